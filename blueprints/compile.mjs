// Compiles each validators.mjs and writes the code and hash into the plutus.json beside it. The schemas there are edited by hand.
// With --check it changes nothing, and fails if a blueprint is out of date.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { plu } from "./prelude.mjs";

const csl = createRequire(import.meta.url)("@emurgo/cardano-serialization-lib-nodejs");

for (const folder of readdirSync(new URL(".", import.meta.url)).sort()) {
  const source = new URL(`${folder}/validators.mjs`, import.meta.url);
  if (!existsSync(source)) continue;

  const path = new URL("plutus.json", source);
  const before = readFileSync(path, "utf8");
  const blueprint = JSON.parse(before);
  for (const [name, term] of Object.entries((await import(source)).default)) {
    const compiledCode = csl.PlutusScript.new_v3(plu.compile(term)).to_hex();
    const hash = csl.PlutusScript.new_v3(Buffer.from(compiledCode, "hex")).hash().to_hex();
    for (const entry of blueprint.validators.filter(({ title }) => title.startsWith(`${name}.`))) Object.assign(entry, { compiledCode, hash });
  }

  const after = `${JSON.stringify(blueprint, null, 2)}\n`;
  if (after === before) continue;
  if (process.argv.includes("--check")) {
    console.error(`blueprints/${folder}/plutus.json is out of date. Run: npm run compile`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, after);
  }
}
