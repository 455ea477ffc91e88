// What a hardware wallet's software makes of a transaction (CIP-21).
import { createRequire } from "node:module";

const interop = createRequire(import.meta.url)("cardano-hw-interop-lib");

export function checkForHardware({ transaction }) {
  const cbor = Buffer.from(transaction, "hex");
  return {
    faults: interop.validateTx(cbor).map(({ reason, position }) => `${position}: ${reason}`),
    transformed: interop.encodeTx(interop.transformTx(interop.decodeTx(cbor))).toString("hex"),
  };
}
