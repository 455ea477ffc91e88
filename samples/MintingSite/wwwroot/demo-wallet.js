// The part of CIP-30 that the page uses, backed by the server's demo key.
import { call } from "./api.js";

const userDeclined = 2;

export const demoWallet = {
  name: "the demo wallet (not real)",
  enable: async () => ({
    getNetworkId: async () => 0,
    getChangeAddress: async () => (await call("demo-wallet")).changeAddress,
    getUtxos: async () => (await call("demo-wallet")).utxos,
    async signTx(transaction) {
      if (!confirm("Demo wallet: sign this transaction?")) {
        throw { code: userDeclined, info: "Declined." };
      }

      return (await call("demo-wallet/signatures", { transaction })).witnessSet;
    },
  }),
};
