// Aiken's machine: single programs and builtins for comparison, and timed rounds for the benchmarks.
import { createRequire } from "node:module";
import { bytes } from "./ledger.mjs";

const require = createRequire(import.meta.url);
const csl = require("@emurgo/cardano-serialization-lib-nodejs");
const uplc = require("@lucid-evolution/uplc");

const [maxSteps, maxMemory] = [100_000_000_000n, 165_000_000n];
const numbers = (costModel) => BigInt64Array.from(costModel, BigInt);

function run(flat, language, protocolVersion, costModel) {
  const result = uplc.eval_program_raw(flat, [], language, protocolVersion, costModel, maxSteps, maxMemory, false);
  // Aiken adds the ledger's rule that a V3 script returns unit, which is no part of the machine.
  const succeeded = result.ok || result.error_kind === 3;
  const answer = { succeeded, steps: String(result.cpu), memory: String(result.mem), traces: result.logs };
  result.free?.();
  return answer;
}

export function runPrograms({ programs, language, protocolVersion, costModel }) {
  const costs = numbers(costModel);
  return programs.map((flat) => {
    try {
      return run(bytes(flat), language, protocolVersion, costs);
    } catch (error) {
      return { fault: String(error.message ?? error) };
    }
  });
}

function timeEach(inputs, work) {
  return inputs.map((input) => {
    const start = process.hrtime.bigint();
    work(input);
    return Number(process.hrtime.bigint() - start);
  });
}

let loaded;

export function loadPrograms({ programs, costModel }) {
  loaded = { programs: programs.map(bytes), costModel: numbers(costModel) };
  return true;
}

export const timePrograms = () => timeEach(loaded.programs, (flat) => {
  if (!run(flat, 3, 11, loaded.costModel).succeeded) throw new Error("A benchmark's program failed.");
});

export function loadTransactions({ transactions, costModels }) {
  const models = csl.Costmdls.new();
  const languages = [csl.Language.new_plutus_v1(), csl.Language.new_plutus_v2(), csl.Language.new_plutus_v3()];
  languages.forEach((language, i) => models.insert(language, csl.CostModel.from_json(JSON.stringify(costModels[i].map(String)))));
  loaded = {
    costModels: models.to_bytes(),
    transactions: transactions.map(({ tx, utxos }) => [bytes(tx), utxos.map(([input]) => bytes(input)), utxos.map(([, output]) => bytes(output))]),
  };
  return true;
}

export const timeTransactions = () => timeEach(loaded.transactions, (parts) =>
  uplc.eval_phase_two_raw(...parts, loaded.costModels, maxSteps, maxMemory, 1596059091000n, 4492800n, 1000, 11));
