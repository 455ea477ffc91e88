import { all, at, bind, check, field, inputs, int, same, signedBy, tag, validFrom, validator, when } from "../prelude.mjs";

// The beneficiary claims from the deadline on, naming its own input by position. The owner can cancel at any time.
const vesting = validator(({ parameter: owner, tx, redeemer, purpose }) => all(
  check("only spending is allowed", tag(purpose).eq(1)),
  when(tag(redeemer).eq(0),
    bind(field(field(purpose, 1), 0), (datum) => all(
      check("input_index names another input", same(field(at(inputs(tx), int(field(redeemer, 0))), 0), field(purpose, 0))),
      check("the beneficiary has not signed", signedBy(tx, field(datum, 0))),
      check("the deadline has not passed", validFrom(tx).gtEq(int(field(datum, 1)))))),
    check("the owner has not signed", signedBy(tx, owner)))));

export default { "vesting.vesting": vesting };
