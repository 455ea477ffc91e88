// Answers one JSON request a line, so that the tests start Node.js only once.
import { createInterface } from "node:readline";
import * as hardware from "./hardware.mjs";
import * as keys from "./keys.mjs";
import * as ledger from "./ledger.mjs";
import * as machine from "./machine.mjs";
import * as programs from "./programs.mjs";

const operations = { ...hardware, ...keys, ...ledger, ...machine, ...programs };

// The emulator logs to the console, which must not mix with the answers.
console.log = console.info = console.warn = console.error = () => {};

for await (const line of createInterface({ input: process.stdin })) {
  const { operation, input } = JSON.parse(line);
  let answer;
  try {
    answer = { output: operations[operation](input) };
  } catch (error) {
    answer = { fault: String(error?.stack ?? error) };
  }
  process.stdout.write(`${JSON.stringify(answer)}\n`);
}
