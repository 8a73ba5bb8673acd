// @ts-check
// Runs the named groups of tests, or all of them. Other arguments go to vitest.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../workspace/pnpm.js";
import { groups } from "./groups.js";

const tags = Object.keys(groups);
/** @type {Record<string, string>} */
const filters = {
  unit: tags.map((tag) => `!${tag}`).join(" && "),
  ...Object.fromEntries(tags.map((tag) => [tag, tag])),
};

const words = process.argv.slice(2);
const chosen = words.filter((word) => Object.hasOwn(filters, word));
const filter = chosen.length > 0 ? [`--tags-filter=${chosen.map((name) => `(${filters[name]})`).join(" || ")}`] : [];
const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", ...filter];
const others = words.filter((word) => !chosen.includes(word));
process.exitCode = spawnSync(process.execPath, [...vitest, ...others], { cwd: root, stdio: "inherit" }).status ?? 1;
