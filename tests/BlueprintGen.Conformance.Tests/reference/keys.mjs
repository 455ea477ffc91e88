// Keys, addresses, native scripts and a stand-in for a CIP-30 wallet, from cardano-serialization-lib.
import { createRequire } from "node:module";
import { bytes } from "./ledger.mjs";

const csl = createRequire(import.meta.url)("@emurgo/cardano-serialization-lib-nodejs");
const hex = (data) => Buffer.from(data).toString("hex");
const credential = (key) => csl.Credential.from_keyhash(key.to_raw_key().to_public().hash());

export function walletKeys({ entropy, passphrase, account, index, message }) {
  const root = [1852, 1815, account].reduce((key, step) => key.derive(0x80000000 + step), csl.Bip32PrivateKey.from_bip39_entropy(bytes(entropy), Buffer.from(passphrase)));
  const [payment, change, stake] = [root.derive(0).derive(index), root.derive(1).derive(index), root.derive(2).derive(0)];
  return {
    address: csl.BaseAddress.new(1, credential(payment), credential(stake)).to_address().to_bech32(),
    rewardAddress: csl.RewardAddress.new(0, credential(stake)).to_address().to_bech32(),
    changeKey: change.to_raw_key().to_public().to_hex(),
    signature: payment.to_raw_key().sign(bytes(message)).to_hex(),
    keyFile: hex(payment.to_128_xprv()),
  };
}

export function plainKey({ secret, message }) {
  const key = csl.PrivateKey.from_normal_bytes(bytes(secret));
  return { address: csl.EnterpriseAddress.new(0, csl.Credential.from_keyhash(key.to_public().hash())).to_address().to_bech32(), signature: key.sign(bytes(message)).to_hex() };
}

function nativeScript({ type, keyHash, slot, required, scripts = [] }) {
  const children = scripts.reduce((list, child) => (list.add(nativeScript(child)), list), csl.NativeScripts.new());
  return {
    sig: () => csl.NativeScript.new_script_pubkey(csl.ScriptPubkey.new(csl.Ed25519KeyHash.from_hex(keyHash))),
    all: () => csl.NativeScript.new_script_all(csl.ScriptAll.new(children)),
    any: () => csl.NativeScript.new_script_any(csl.ScriptAny.new(children)),
    atLeast: () => csl.NativeScript.new_script_n_of_k(csl.ScriptNOfK.new(required, children)),
    after: () => csl.NativeScript.new_timelock_start(csl.TimelockStart.new_timelockstart(csl.BigNum.from_str(slot))),
    before: () => csl.NativeScript.new_timelock_expiry(csl.TimelockExpiry.new_timelockexpiry(csl.BigNum.from_str(slot))),
  }[type]();
}

export const nativeScriptHash = (script) => nativeScript(script).hash().to_hex();

// What getChangeAddress and getUtxos give, for a wallet with one UTxO that holds a token.
export function browserWallet({ secret }) {
  const address = csl.EnterpriseAddress.new(1, csl.Credential.from_keyhash(csl.PrivateKey.from_normal_bytes(bytes(secret)).to_public().hash())).to_address();
  const tokens = csl.MultiAsset.new();
  tokens.set_asset(csl.ScriptHash.from_hex("70".repeat(28)), csl.AssetName.new(bytes("ab")), csl.BigNum.from_str("9223372036854775807"));
  const output = csl.TransactionOutput.new(address, csl.Value.new_with_assets(csl.BigNum.from_str("20000000"), tokens));
  return { changeAddress: address.to_hex(), utxo: csl.TransactionUnspentOutput.new(csl.TransactionInput.new(csl.TransactionHash.from_hex("aa".repeat(32)), 3), output).to_hex() };
}

// What signTx(transaction, true) gives.
export function signTx({ secret, transaction }) {
  const keys = csl.Vkeywitnesses.new();
  keys.add(csl.make_vkey_witness(csl.FixedTransaction.from_hex(transaction).transaction_hash(), csl.PrivateKey.from_normal_bytes(bytes(secret))));
  const witnesses = csl.TransactionWitnessSet.new();
  witnesses.set_vkeys(keys);
  return witnesses.to_hex();
}

export function byronAddress({ magic }) {
  const key = csl.Bip32PrivateKey.from_bip39_entropy(new Uint8Array(16), new Uint8Array()).to_public();
  return Buffer.from(csl.ByronAddress.icarus_from_key(key, magic).to_bytes()).toString("hex");
}

export const poolId = ({ hash }) => csl.Ed25519KeyHash.from_hex(hash).to_bech32("pool");
