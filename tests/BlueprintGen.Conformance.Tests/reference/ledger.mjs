// The Scalus emulator as a ledger and an evaluator, and a minimum fee that is worked out apart from both it and our code.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const csl = require("@emurgo/cardano-serialization-lib-nodejs");
const uplc = require("@lucid-evolution/uplc");
const { Emulator, Scalus, SlotConfig } = require("scalus");

const parameters = JSON.parse(readFileSync(new URL("../../../samples/Shared/emulator-parameters.json", import.meta.url)));
export const bytes = (hex) => new Uint8Array(Buffer.from(hex, "hex"));

// Submits a scenario's transactions in order.
export function replay(scenario) {
  const registrations = (type, accounts = []) => accounts.map(({ hash, rewards }) => ({ credentialType: type, credentialHash: hash, rewards: BigInt(rewards) }));
  const stakeRegistrations = [...registrations("script", scenario.stakeScripts), ...registrations("key", scenario.stakeKeys)];
  const emulator = Emulator.withState({ utxos: bytes(scenario.utxos), stakeRegistrations }, SlotConfig.mainnet);
  let slot = scenario.slot;
  return scenario.transactions.map((transaction) => {
    emulator.setSlot(slot = transaction.slot ?? slot);
    try {
      const { isSuccess, txHash, error, logs } = emulator.submitTx(bytes(transaction.cbor));
      return isSuccess ? `accepted as ${txHash}` : `refused: ${error} ${logs ?? ""}`;
    } catch (error) {
      // It throws for bytes that it cannot decode.
      return `refused: ${error}`;
    }
  });
}

// The nanoseconds that so many submissions take in all, each to a new emulator whose set-up is not counted.
export function timeSubmissions({ utxos, slot, transaction, count }) {
  let total = 0n;
  for (let i = 0; i < count; i++) {
    const emulator = Emulator.withState({ utxos: bytes(utxos), stakeRegistrations: [] }, SlotConfig.mainnet);
    emulator.setSlot(slot);
    const cbor = bytes(transaction);
    const start = process.hrtime.bigint();
    const { isSuccess, error } = emulator.submitTx(cbor);
    total += process.hrtime.bigint() - start;
    if (!isSuccess) throw new Error(error);
  }
  return Number(total);
}

export function evaluate({ transaction, utxos }) {
  try {
    const redeemers = Scalus.evalPlutusScripts(bytes(transaction), bytes(utxos), SlotConfig.mainnet, Object.values(parameters.costModels));
    return { budgets: redeemers.map(({ tag, index, budget }) => ({ tag, index, memory: Number(budget.memory), steps: Number(budget.steps) })) };
  } catch (error) {
    return { error: String(error.message ?? error), traces: error.logs ?? [] };
  }
}

// Aiken's evaluator, on the same transaction. It gives each redeemer back with its budget filled in.
export function evaluateWithAiken({ transaction, utxos }) {
  const resolved = utxos.map((utxo) => csl.TransactionUnspentOutput.from_hex(utxo));
  const models = csl.Costmdls.new();
  models.insert(csl.Language.new_plutus_v3(), csl.CostModel.from_json(JSON.stringify(parameters.costModels.PlutusV3.map(String))));
  const { memory, steps } = parameters.maxTxExecutionUnits;
  try {
    const redeemers = uplc.eval_phase_two_raw(bytes(transaction), resolved.map((utxo) => utxo.input().to_bytes()), resolved.map((utxo) => utxo.output().to_bytes()),
      models.to_bytes(), BigInt(steps), BigInt(memory), 1596059091000n, 4492800n, 1000);
    const budgets = redeemers.map((cbor) => JSON.parse(csl.Redeemer.from_bytes(cbor).to_json()));
    return { budgets: budgets.map(({ tag, index, ex_units }) => ({ tag, index: Number(index), memory: Number(ex_units.mem), steps: Number(ex_units.steps) })) };
  } catch (error) {
    return { error: String(error.message ?? error), traces: [] };
  }
}

// The script and reference script fees are cardano-serialization-lib's. The size leaves out the validity flag, as the ledger does.
export function minimumFee({ transaction, referenceScriptSize }) {
  const big = (number) => csl.BigNum.from_str(String(number));
  const fraction = (number) => csl.UnitInterval.new(big(Math.round(number * 1e7)), big(1e7));
  const { priceMemory, priceSteps } = parameters.executionUnitPrices;
  const scripts = csl.min_script_fee(csl.Transaction.from_hex(transaction), csl.ExUnitPrices.new(fraction(priceMemory), fraction(priceSteps)));
  const references = csl.min_ref_script_fee(referenceScriptSize, fraction(parameters.minFeeRefScriptCostPerByte));
  const size = (transaction.length / 2 - 1) * parameters.txFeePerByte + parameters.txFeeFixed;
  return size + Number(scripts.to_str()) + Number(references.to_str());
}
