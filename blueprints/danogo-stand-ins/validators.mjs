// These are not Danogo's validators, which are not public. Each UTxO holds a token that is named after its role.
import { all, at, bind, check, every, field, inputs, int, list, outputs, pairs, plu, referenceInputs, same, some, tag, validFrom, validUntil, validator, when } from "../prelude.mjs";

const bytes = (text) => plu.pByteString(Buffer.from(text).toString("hex"));
const anyPair = (map, test) => pairs(map).some(plu.plam(plu.pair(plu.data, plu.data), plu.bool)(test));
const holdsName = (output, name) => anyPair(field(output, 1), (policy) => anyPair(policy.snd, (token) => same(token.fst, plu.pBSToData.$(name))));

const spent = (tx, index) => field(at(inputs(tx), int(index)), 1);
const referenced = (tx, index) => field(at(referenceInputs(tx), int(index)), 1);
const created = (tx, index) => at(outputs(tx), int(index));
const is = (role, output) => check(`not the ${role}`, holdsName(output, bytes(role)));
const paysTo = (credential) => (output) => same(field(field(output, 0), 0), credential);
const fee = (tx, credential, isPresent, index) =>
  check("not the fee", when(isPresent, paysTo(credential)(created(tx, index)), plu.pnot.$(some(outputs(tx), paysTo(credential)))));
const optionalFee = (tx, credential, option) => fee(tx, credential, tag(option).eq(0), field(option, 0));
const inTime = (tx) => check("the validity range is over six minutes", validUntil(tx).sub(validFrom(tx)).ltEq(360_000));

// The two revisions differ in how an index that may be absent is written.
const fixed = (present, isAbsent, checkFee) => validator(({ parameter, tx, redeemer }) => all(
  inTime(tx),
  check("not CreateLoan", tag(field(redeemer, 0)).eq(2)),
  is("fixed pool", created(tx, field(field(redeemer, 0), 0))),
  is("loan", created(tx, field(field(redeemer, 0), 1))),
  is("fixed pool", spent(tx, present(field(redeemer, 1)))),
  check("a loan is spent", isAbsent(field(redeemer, 2))),
  is("protocol script", referenced(tx, present(field(redeemer, 3)))),
  is("protocol config", referenced(tx, field(redeemer, 4))),
  checkFee(tx, parameter, field(redeemer, 5))));

const flexible = validator(({ parameter, tx, redeemer }) => all(
  inTime(tx),
  check("not TopupWithdraw", tag(redeemer).eq(2)),
  is("flexible config", referenced(tx, field(redeemer, 0))),
  bind(at(list(field(redeemer, 1)), 0), (pool) => all(
    is("flexible pool", created(tx, field(pool, 0))),
    check("interestTime is not the lower bound", int(field(field(field(created(tx, field(pool, 0)), 2), 0), 6)).eq(validFrom(tx))),
    optionalFee(tx, parameter, field(pool, 1)),
    is("market", referenced(tx, field(pool, 2)))))));

const staking = validator(({ tx, redeemer }) => all(check("not TopupWithdrawStaking", tag(redeemer).eq(1)), is("staking contract", created(tx, field(redeemer, 0)))));

// An oracle's token is named by one byte: the number of its type.
const oracle = validator(({ tx, redeemer }) => all(
  inTime(tx),
  is("oracle config", referenced(tx, field(redeemer, 0))),
  every(list(field(redeemer, 1)), (index) => is("oracle path", referenced(tx, index))),
  every(list(field(redeemer, 2)), (entry) => {
    const [target, type, index] = [0, 1, 2].map((i) => at(list(entry), i));
    const name = plu.pconsBs.$(tag(type)).$(bytes(""));
    return check("not the oracle", when(tag(target).eq(0), holdsName(referenced(tx, index), name), holdsName(created(tx, index), name)));
  })));

export default {
  "stand_ins.fixed_revision1": fixed((option) => field(option, 0), (option) => tag(option).eq(1), optionalFee),
  "stand_ins.fixed_revision2": fixed((index) => index, (index) => int(index).eq(-1), (tx, credential, index) => fee(tx, credential, int(index).gtEq(0), index)),
  "stand_ins.flexible": flexible,
  "stand_ins.staking": staking,
  "stand_ins.oracle": oracle,
  "stand_ins.liqwid": validator(() => plu.pBool(true)),
};
