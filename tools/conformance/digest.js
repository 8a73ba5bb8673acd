// Runs conformance cases through the public API. Usage: digest.js CASES_DIR DATA_DIR OUT_DIR [SUITE...]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { runCase } from "./run-case.js";

const [casesFolder, dataFolder, outFolder, ...chosen] = process.argv.slice(2);
if (!outFolder) {
  console.error("Usage: digest CASES_DIR DATA_DIR OUT_DIR [SUITE...]");
  process.exit(2);
}

const everySuite = readdirSync(casesFolder).flatMap((name) => /^(.*)\.json$/.exec(name)?.[1] ?? []);
const unknown = chosen.find((suite) => !everySuite.includes(suite));
if (unknown) {
  console.error(`There is no suite "${unknown}" in ${casesFolder}, only ${everySuite.join(", ")}`);
  process.exit(2);
}

mkdirSync(outFolder, { recursive: true });
for (const suite of chosen.length > 0 ? chosen : everySuite) {
  const results = [];
  for (const { id, steps } of JSON.parse(readFileSync(join(casesFolder, `${suite}.json`), "utf8"))) {
    results.push([id, await runCase(steps, resolve(dataFolder))]);
  }
  writeFileSync(join(outFolder, `${suite}.json`), `${JSON.stringify(Object.fromEntries(results))}\n`);
}
