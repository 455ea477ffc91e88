import { all, at, check, every, field, inputs, int, list, mint, outputs, referenceInputs, same, validator, withdrawals } from "../prelude.mjs";

// Each claim is a tuple of a position and what should stand there.
const holds = (name, claims, itemAt) =>
  check(`wrong ${name} index`, every(list(claims), (claim) => same(itemAt(int(at(list(claim), 0))), at(list(claim), 1))));

// Runs for any purpose, and checks every position in its redeemer. The parameter only makes instances differ.
const indices = validator(({ tx, redeemer, purpose }) => all(
  check("the redeemer is for something else", same(field(purpose, 0), field(redeemer, 0))),
  holds("input", field(redeemer, 1), (i) => field(at(inputs(tx), i), 0)),
  holds("reference input", field(redeemer, 2), (i) => field(at(referenceInputs(tx), i), 0)),
  holds("output", field(redeemer, 3), (i) => field(at(outputs(tx), i), 0)),
  holds("policy", field(redeemer, 4), (i) => at(mint(tx), i).fst),
  holds("withdrawal", field(redeemer, 5), (i) => at(withdrawals(tx), i).fst)));

export default { "index_checks.indices": indices };
