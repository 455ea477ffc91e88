// Submits the transactions of a scenario file to the ledger emulator: npm run replay -- FILE
import { readFileSync } from "node:fs";
import { replay } from "./ledger.mjs";

const scenario = JSON.parse(readFileSync(process.argv[2]));
const results = replay(scenario);
results.forEach((result, i) => console.log(`${scenario.transactions[i].name}: ${result}`));
process.exitCode = results.length > 0 && results.every((result) => result.startsWith("accepted")) ? 0 : 1;
