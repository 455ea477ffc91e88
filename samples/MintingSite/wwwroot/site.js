// Text from visitors, wallets and the server goes only into textContent.
import { call, refusal } from "./api.js";

// CIP-30's codes.
const accountChanged = -4;
const accessRefused = -3;
const cannotSign = 1;
const userDeclined = 2;

const endsOffer = [accountChanged, accessRefused, "no-offer", "rejected", "bad-signature"];
const utxoCharacterLimit = 200_000;
const element = (id) => document.getElementById(id);
const ada = (lovelace) => `${(lovelace / 1e6).toLocaleString("en", { maximumFractionDigits: 6 })} ADA`;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

let site;
let demoWallets = [];
let listedNames;

function say(text, kind = "") {
  element("status").textContent = text;
  element("status").className = kind;
  if (text) {
    // On a phone it is below the screen's edge.
    element("status").scrollIntoView({ block: "nearest" });
  }
}

function show(section) {
  element("connect").hidden = section !== "connect";
  element("offer").hidden = section !== "offer";
}

function adviceFor(error) {
  switch (error?.code) {
    case accessRefused:
      return "The wallet refused the connection. Connect again when you are ready.";
    case accountChanged:
      return "The wallet's account has changed. Connect again.";
    case cannotSign:
      return "The wallet could not sign, so nothing was paid. Sign again, or start again with another wallet.";
    case userDeclined:
      return "You declined to sign, so nothing was paid. Sign when you are ready.";
    case "wrong-network":
      return `${error.message} ${site.isDemo ? "This demo has a chain of its own: use the demo wallet." : `Connect again when its funds are on ${site.network}.`}`;
    case "short-of-funds":
      return `${error.message} Add funds, then connect again.`;
    case "scattered":
      return `${error.message} Add funds, or send your ADA to yourself to join it, then connect again.`;
    case "busy":
    case "chain-down":
    case "no-answer":
      return `${error.message} Try again in a minute.`;
    case "no-offer":
    case "rejected":
    case "bad-signature":
      return `${error.message} Connect again for a new offer.`;
    case "bad-dedication":
    case "bad-wallet":
      return error.message;
    default:
      return `The wallet reported a problem: ${reasonOf(error) || "it gave no reason."}`;
  }
}

// Wallets throw CIP-30's objects, Errors and plain text.
const reasonOf = (error) => (typeof error === "string" ? error : error?.info || error?.message);

async function attempt(step) {
  const buttons = [...document.querySelectorAll("button")];
  buttons.forEach((button) => (button.disabled = true));
  try {
    await step();
  } catch (error) {
    if (endsOffer.includes(error?.code)) {
      show("connect");
    }

    say(adviceFor(error), "problem");
  } finally {
    buttons.forEach((button) => (button.disabled = false));
  }
}

// By name, because a wallet may be listed under an old key too.
function findWallets() {
  const entries = Object.entries(window.cardano ?? {}).filter(([, wallet]) => typeof wallet?.enable === "function");
  return new Map(entries.map(([key, wallet]) => [wallet.name || key, wallet]));
}

const namesOf = (wallets) => [...wallets.keys()].join();

function showWallets() {
  const wallets = findWallets();
  listedNames = namesOf(wallets);
  const missing = "No Cardano wallet was found. Install one for this browser, then reload the page.";
  say(wallets.size > 0 ? "" : `${missing}${site.isDemo ? " Or try the demo wallet." : ""}`);
  element("wallets").replaceChildren(...[...wallets, ...demoWallets].map(connectButton));
  show("connect");
}

// An extension may add itself to window.cardano after the page has loaded.
function showLateWallets() {
  const isChoosing = !element("connect").hidden && !document.querySelector("button:disabled");
  if (isChoosing && namesOf(findWallets()) !== listedNames) {
    showWallets();
  }
}

function connectButton([name, wallet]) {
  const button = document.createElement("button");
  button.textContent = `Connect ${name}`;
  button.onclick = () => attempt(() => connect(wallet));
  return button;
}

// Short ones hold few tokens, so they are the cheapest to spend.
function fitting(utxos) {
  let size = 0;
  return [...utxos].sort((a, b) => a.length - b.length).filter((utxo) => (size += utxo.length + 3) <= utxoCharacterLimit);
}

async function fundsOf(connection) {
  const all = (await connection.getUtxos()) ?? [];
  if (fitting(all).length === all.length) {
    return all;
  }

  // Too many to send, so the wallet picks enough for the price, the fee and the change. The amount is CBOR.
  const amount = `1b${(site.priceLovelace + 10_000_000).toString(16).padStart(16, "0")}`;
  const picked = await connection.getUtxos(amount).catch(() => null);
  return fitting(picked ?? all);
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
    utxos: await fundsOf(connection),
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
  element("sign").hidden = false;
  show("offer");
  say(`This offer stands until ${new Date(offer.expires).toLocaleTimeString()}.`);
}

async function accept(connection, offer) {
  say("Sign in your wallet…");
  const witnessSet = await connection.signTx(offer.transaction, true);

  say("Submitting…");
  try {
    await call(`offers/${offer.id}`, { witnessSet });
  } catch (error) {
    // It may have gone through, and starting again could pay twice.
    if (error.code !== "no-answer" && error.code !== "used") {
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

addEventListener("load", () =>
  attempt(async () => {
    site = await call("site");
    element("demo").hidden = !site.isDemo;
    element("image").src = site.image.replace(/^ipfs:\/\//, "https://ipfs.io/ipfs/");
    element("terms").textContent = `${ada(site.priceLovelace)} and the network's fee, on ${site.isDemo ? "a demo chain" : site.network}.`;
    element("back").onclick = () => attempt(showWallets);
    if (site.isDemo) {
      const { demoWallet } = await import("./demo-wallet.js");
      demoWallets = [[demoWallet.name, demoWallet]];
    }

    showWallets();
    setInterval(showLateWallets, 500);
  }),
);
