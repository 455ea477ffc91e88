// What our validators share. They work on plain Data, so each reads like the layout it checks.
import { createRequire } from "node:module";

export const plu = createRequire(import.meta.url)("@harmoniclabs/plu-ts");

// plu-ts's own pair accessors convert from Data, which a constructor's index and fields are not.
const builtin = (name, from, to) => (term) => plu.papp(new plu.Term(plu.lam(from, to), () => plu.IRNative[name]), term);
const constructor = plu.pair(plu.int, plu.list(plu.data));

export const tag = (data) => builtin("fstPair", constructor, plu.int)(plu.punConstrData.$(data));
export const field = (data, index) => at(builtin("sndPair", constructor, plu.list(plu.data))(plu.punConstrData.$(data)), index);
export const int = (data) => plu.punIData.$(data);
export const list = (data) => plu.punListData.$(data);
export const pairs = (data) => plu.punMapData.$(data);
export const same = (left, right) => plu.peqData.$(left).$(right);
export const at = (items, index) => (typeof index !== "number" ? items.at(index) : index === 0 ? items.head : at(items.tail, index - 1));
export const when = (condition, then, otherwise) => plu.pif(plu.bool).$(condition).then(then).else(otherwise);
export const all = (...conditions) => conditions.reduceRight((rest, condition) => when(condition, rest, plu.pBool(false)));
export const every = (items, test) => items.every(plu.plam(plu.data, plu.bool)(test));
export const some = (items, test) => items.some(plu.plam(plu.data, plu.bool)(test));
export const bind = (data, body) => plu.plam(plu.data, plu.bool)(body).$(data);

// Traces the message if the condition is false.
export const check = (message, condition) => when(condition, plu.pBool(true), plu.ptrace(plu.bool).$(message).$(plu.pBool(false)));

// The fields of a Plutus V3 TxInfo.
export const inputs = (tx) => list(field(tx, 0));
export const referenceInputs = (tx) => list(field(tx, 1));
export const outputs = (tx) => list(field(tx, 2));
export const mint = (tx) => pairs(field(tx, 4));
export const withdrawals = (tx) => pairs(field(tx, 6));
export const signedBy = (tx, keyHash) => some(list(field(tx, 8)), (signer) => same(signer, keyHash));

// An open bound has no time, so asking for it fails the script.
export const validFrom = (tx) => int(field(field(field(field(tx, 7), 0), 0), 0));
export const validUntil = (tx) => int(field(field(field(field(tx, 7), 1), 0), 0));

// A Plutus V3 validator with one parameter.
export const validator = (body) => plu.pfn([plu.data, plu.data], plu.unit)((parameter, context) => plu.passert.$(
  bind(field(context, 0), (tx) => bind(field(context, 1), (redeemer) => bind(field(context, 2), (purpose) => body({ parameter, tx, redeemer, purpose }))))));
