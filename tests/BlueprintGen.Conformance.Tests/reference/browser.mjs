// Drives the minting page in headless Chromium. Its CIP-30 wallet signs with cardano-serialization-lib.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { chromium } from "playwright-core";

const csl = createRequire(import.meta.url)("@emurgo/cardano-serialization-lib-nodejs");
const { address, executable, secret, utxos, poorUtxos, dust, laterUtxos, dedication, screenshots, report } = JSON.parse(process.argv[2]);
const key = csl.PrivateKey.from_hex(secret);
const changeAddress = csl.EnterpriseAddress.new(0, csl.Credential.from_keyhash(key.to_public().hash())).to_address().to_hex();

function sign(hex) {
  const witnesses = csl.Vkeywitnesses.new();
  witnesses.add(csl.make_vkey_witness(csl.FixedTransaction.from_hex(hex).transaction_hash(), key));
  const set = csl.TransactionWitnessSet.new();
  set.set_vkeys(witnesses);
  return set.to_hex();
}

// This runs in the page.
function installWallet({ networkId, changeAddress, utxos, picked, declines, failure, isLate }) {
  const connection = {
    getNetworkId: async () => networkId,
    getChangeAddress: async () => changeAddress,
    getUtxos: async (amount) => (amount ? picked : utxos),
    async signTx(transaction, isPartial) {
      if (!isPartial) throw { code: 1, info: "The policy's key is not in this wallet." };
      if (declines-- > 0) throw { code: 2, info: "user declined" };
      if (failure) throw failure.code ? Object.assign(new Error(), failure) : failure;
      return window.signWithCsl(transaction);
    },
  };
  const wallet = { name: "<i>Test</i>", enable: async () => connection };
  window.inject = () => (window.cardano = { test: wallet, oldName: { ...wallet } });
  if (!isLate) window.inject();
}

// No name resolves, so the browser can reach only the site.
const browser = await chromium.launch({
  executablePath: executable,
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server", "--disable-background-networking", "--disable-component-update"],
});
const seen = { errors: [] };

async function visit(wallet, width = 720) {
  const page = await browser.newPage({ viewport: { width, height: 640 } });
  page.on("pageerror", (error) => seen.errors.push(error.message));
  page.on("dialog", (dialog) => dialog.accept());
  if (wallet) {
    await page.exposeFunction("signWithCsl", sign);
    await page.addInitScript(installWallet, { networkId: 0, changeAddress, utxos, declines: 0, ...wallet });
  }

  await page.goto(address);
  await page.waitForSelector("#wallets button");
  return page;
}

async function note(page, name, selector) {
  seen[name] = await page.locator(selector).innerText();
  await page.screenshot({ path: `${screenshots}/${name}.png` });
}

try {
  let page = await visit();
  await note(page, "missing", "#status");
  await page.getByRole("button", { name: "demo wallet" }).click();
  await page.click("#sign");
  await note(page, "demo", "#status.done");

  page = await visit({ networkId: 1 });
  await page.getByRole("button", { name: "Connect <i>Test</i>" }).click();
  await note(page, "wrongNetwork", "#status.problem");

  page = await visit({ utxos: poorUtxos });
  await page.getByRole("button", { name: "Test" }).click();
  await note(page, "short", "#status.problem");

  page = await visit({ declines: 1 });
  await page.fill("#dedication", dedication);
  await page.getByRole("button", { name: "Test" }).click();
  await page.click("#sign");
  await note(page, "declined", "#status.problem");
  seen.dedication = await page.innerText("#words");
  seen.total = await page.innerText("#total");
  await page.click("#sign");
  await note(page, "minted", "#status.done");

  page = await visit({ utxos: null, isLate: true });
  await page.evaluate(() => window.inject());
  await page.getByRole("button", { name: "Test" }).click();
  await note(page, "empty", "#status.problem");

  for (const [name, failure] of Object.entries({ accountChanged: { code: -4 }, textError: "locked" })) {
    page = await visit({ utxos: laterUtxos, failure });
    await page.getByRole("button", { name: "Test" }).click();
    await page.click("#sign");
    await note(page, name, "#status.problem");
  }

  // A crowded wallet on a phone, whose browser sends the signature twice.
  page = await visit({ utxos: [...Array(3000).fill(dust), ...laterUtxos], picked: laterUtxos }, 320);
  await page.route("**/api/offers/*", async (route) => {
    await route.fetch();
    await route.continue();
  });
  await page.getByRole("button", { name: "Test" }).click();
  await page.click("#sign");
  await note(page, "repeated", "#status.done");
  seen.pageWidth = await page.evaluate(() => document.documentElement.scrollWidth);
  seen.statusBottom = await page.evaluate(() => document.getElementById("status").getBoundingClientRect().bottom);
} finally {
  await browser.close();
}

writeFileSync(report, JSON.stringify(seen));
