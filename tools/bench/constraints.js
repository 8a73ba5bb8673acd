// @ts-check
// Times loading 20,000 small fields with and without a constraint. Each load is the first of its process.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ensureInput } from "./inputs.js";

const MOST_RATIO = 1.3;
const loader = fileURLToPath(new URL("timed-load.js", import.meta.url));

/** Each keeps nearly everything, which is the most work. */
const constraints = { none: {}, time: { time: { min: "2000-01-03" } }, latitude: { latitude: { min: -60 } } };

/**
 * @param {string} path
 * @param {object} constraint
 * @returns {{ seconds: number, size: number }}
 */
const timeLoad = (path, constraint) =>
  JSON.parse(execFileSync(process.execPath, [loader, path, JSON.stringify(constraint)], { encoding: "utf8" }));

/**
 * Prints a table, and says whether every load was within the target.
 * @param {string} folder
 * @param {number} runs
 */
export async function raceConstraints(folder, runs) {
  console.log("\n| 20,000 fields | Load (s) | With time (ratio) | With latitude (ratio) |\n|---|---|---|---|");
  let isWithin = true;
  for (const input of ["levels.pp", "times.pp", "levels.grib2", "times.grib2"]) {
    await ensureInput(folder, input, 1);
    const rounds = Array.from({ length: runs }, () =>
      Object.values(constraints).map((constraint) => timeLoad(join(folder, input), constraint)),
    );
    const [whole, ...parts] = rounds[0];
    if (!parts.every(({ size }) => size > 0 && size < whole.size)) throw new Error(`${input} was not constrained`);
    const [plain, ...others] = rounds[0].map((_, i) => Math.min(...rounds.map((round) => round[i].seconds)));
    isWithin &&= others.every((seconds) => seconds <= MOST_RATIO * plain);
    const figures = [plain, ...others.map((seconds) => seconds / plain)];
    console.log(`| ${input} | ${figures.map((figure) => figure.toFixed(2)).join(" | ")} |`);
  }
  return isWithin;
}
