// Plutus programs from two other implementations: Aiken's uplc crate, and Harmonic Labs' flat encoder.
import { createRequire } from "node:module";
import { bytes } from "./ledger.mjs";

const require = createRequire(import.meta.url);
const uplc = require("@lucid-evolution/uplc");
const { Application, Builtin, compileUPLC, constT, DataI, Delay, ErrorUPLC, Force, Lambda, ByteString, parseUPLC, UPLCConst, UPLCProgram, UPLCVar } = require("@harmoniclabs/plu-ts");

const hex = (data) => Buffer.from(data).toString("hex");
const flat = (version, term) => hex(compileUPLC(new UPLCProgram(version, term)).toBuffer().buffer);
const call = (...terms) => terms.reduce((applied, argument) => new Application(applied, argument));

export const applyData = ({ code, parameters }) => hex(uplc.apply_params_to_script(bytes(parameters), bytes(code)));

// One constant of each builtin type, in the order of the test that asks for them.
export const applyBuiltins = ({ program }) => flat([1, 1, 0], call(
  parseUPLC(bytes(program), "flat").body,
  UPLCConst.int(-(2n ** 70n)),
  UPLCConst.byteString(new ByteString("ab".repeat(300))),
  UPLCConst.str("é"),
  UPLCConst.unit,
  UPLCConst.bool(true),
  UPLCConst.listOf(constT.int)([1n, 2n]),
  UPLCConst.pairOf(constT.data, constT.bool)(new DataI(7), false)));

// A V2 stake validator that passes only if its redeemer's two fields are the mint value and the withdrawals exactly as it sees them.
export function legacyOrderValidator() {
  const [redeemer, context] = [new UPLCVar(1), new UPLCVar(0)];
  const drop = (items, count) => (count === 0 ? items : drop(call(Builtin.tailList, items), count - 1));
  const field = (data, index) => call(Builtin.headList, drop(call(Builtin.sndPair, call(Builtin.unConstrData, data)), index));
  const expect = (own, seen, then) =>
    new Force(call(Builtin.ifThenElse, call(Builtin.equalsData, field(redeemer, own), field(field(context, 0), seen)), new Delay(then), new Delay(new ErrorUPLC())));
  return flat([1, 0, 0], new Lambda(new Lambda(expect(0, 4, expect(1, 6, UPLCConst.unit)))));
}
