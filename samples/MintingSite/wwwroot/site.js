// Text from visitors, wallets and the server goes only into textContent.
import { call, refusal } from "./api.js";

// CIP-30's codes.
const accessRefused = -3;
const userDeclined = 2;

const utxoCharacterLimit = 200_000;
const element = (id) => document.getElementById(id);
const ada = (lovelace) => `${(lovelace / 1e6).toLocaleString("en", { maximumFractionDigits: 6 })} ADA`;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

let site;

function say(text, kind = "") {
  element("status").textContent = text;
  element("status").className = kind;
}

function adviceFor(error) {
  switch (error?.code) {
    case accessRefused:
      return "You declined to connect. Connect again when you are ready.";
    case userDeclined:
      return "You declined to sign, so nothing was paid. Sign when you are ready.";
    case "wrong-network":
      return `${error.message} ${site.isDemo ? "This demo has a chain of its own: use the demo wallet." : `Switch it to ${site.network}, then connect again.`}`;
    case "short-of-funds":
      return `${error.message} Add funds, then connect again.`;
    case "busy":
    case "chain-down":
    case "no-answer":
      return `${error.message} Try again in a minute.`;
    case "no-offer":
    case "rejected":
    case "bad-signature":
      return `${error.message} Start again.`;
    default:
      return error?.message ?? `The wallet reported a problem: ${error?.info ?? "it gave no reason"}.`;
  }
}

async function attempt(step) {
  const buttons = [...document.querySelectorAll("button")];
  buttons.forEach((button) => (button.disabled = true));
  try {
    await step();
  } catch (error) {
    say(adviceFor(error), "problem");
  } finally {
    buttons.forEach((button) => (button.disabled = false));
  }
}

async function showWallets() {
  const wallets = Object.values(window.cardano ?? {}).filter((wallet) => typeof wallet?.enable === "function");
  const missing = "No Cardano wallet was found. Install one for this browser, then reload the page.";
  say(wallets.length > 0 ? "" : `${missing}${site.isDemo ? " Or try the demo wallet." : ""}`);
  if (site.isDemo) {
    wallets.push((await import("./demo-wallet.js")).demoWallet);
  }

  element("wallets").replaceChildren(...wallets.map(connectButton));
  element("connect").hidden = false;
  element("offer").hidden = true;
}

function connectButton(wallet) {
  const button = document.createElement("button");
  button.textContent = `Connect ${wallet.name}`;
  button.onclick = () => attempt(() => connect(wallet));
  return button;
}

// Short ones hold few tokens, so they are the cheapest to spend.
function fitting(utxos) {
  let size = 0;
  return [...utxos].sort((a, b) => a.length - b.length).filter((utxo) => (size += utxo.length + 3) <= utxoCharacterLimit);
}

async function connect(wallet) {
  say("Waiting for your wallet…");
  const connection = await wallet.enable();
  if ((await connection.getNetworkId()) !== site.networkId) {
    throw refusal("wrong-network", "The wallet is on another network.");
  }

  say("Preparing your token…");
  const offer = await call("offers", {
    changeAddress: await connection.getChangeAddress(),
    utxos: fitting((await connection.getUtxos()) ?? []),
    dedication: element("dedication").value,
  });
  showOffer(offer);
  element("sign").onclick = () => attempt(() => accept(connection, offer));
}

function showOffer(offer) {
  element("token").textContent = offer.metadata.name;
  element("words").textContent = offer.metadata.description ?? "None";
  element("price").textContent = ada(offer.priceLovelace);
  element("fee").textContent = ada(offer.feeLovelace);
  element("total").textContent = ada(offer.priceLovelace + offer.feeLovelace);
  element("connect").hidden = true;
  element("offer").hidden = false;
  element("sign").hidden = false;
  say(`This offer stands until ${new Date(offer.expires).toLocaleTimeString()}.`);
}

async function accept(connection, offer) {
  say("Sign in your wallet…");
  const witnessSet = await connection.signTx(offer.transaction, true);

  say("Submitting…");
  try {
    await call(`offers/${offer.id}`, { witnessSet });
  } catch (error) {
    // With no answer it may have gone through, and starting again could pay twice.
    if (error.code !== "no-answer") {
      throw error;
    }
  }

  element("sign").hidden = true;
  say(`Waiting for transaction ${offer.transactionId} to reach a block…`);
  const isOnChain = await waitFor(offer);
  say(
    isOnChain
      ? `Minted. ${offer.metadata.name} is in your wallet. Transaction ${offer.transactionId}.`
      : `Transaction ${offer.transactionId} was not seen in time. Check your wallet before you start again.`,
    isOnChain ? "done" : "problem",
  );
}

// The transaction's validity ends with the offer. The margin is for the provider to catch up.
async function waitFor(offer) {
  const deadline = Math.max(Date.now(), new Date(offer.expires).getTime()) + 120_000;
  while (Date.now() < deadline) {
    const progress = await call(`transactions/${offer.transactionId}`).catch(() => null);
    if (progress?.isOnChain) {
      return true;
    }

    await pause(4000);
  }

  return false;
}

// Extensions add themselves to window.cardano as the page loads.
addEventListener("load", () =>
  attempt(async () => {
    site = await call("site");
    element("demo").hidden = !site.isDemo;
    element("image").src = site.image.replace(/^ipfs:\/\//, "https://ipfs.io/ipfs/");
    element("terms").textContent = `${ada(site.priceLovelace)} and the network's fee, on ${site.isDemo ? "a demo chain" : site.network}.`;
    element("back").onclick = () => attempt(showWallets);
    await showWallets();
  }),
);
