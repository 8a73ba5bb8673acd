/** @module-tag release */
// Follows the tutorial from top to bottom, on the demo's files.
import { spawnSync } from "node:child_process";
import { readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { describeWith, run, scratchFolder } from "../testing/index.js";
import { root } from "../workspace/pnpm.js";
import { read } from "./pages.js";

const blocksOf = (page) =>
  Array.from(read(page).matchAll(/^```(.*)\n([\s\S]*?)^```/gm), ([, language, code]) => ({ language, code }));
const blocks = blocksOf("docs/tutorial.md");
const steps = blocks.flatMap(({ language, code }, i) => {
  const printed = blocks[i + 1]?.language === "text" ? blocks[i + 1].code : "";
  return language === "sh" ? [{ title: code.split("\n")[0], code, printed }] : [];
});

const scratch = scratchFolder();
const folder = join(scratch, "demo-output");
const contentOf = (file) => readFileSync(join(folder, file), "utf8");

function type(code) {
  const cubes = `cubes() { "${process.execPath}" "${join(root, "packages/cli/bin/cubes.js")}" "$@"; }`;
  return spawnSync("sh", ["-ec", `${cubes}\n${code}`], { cwd: folder, encoding: "utf8" });
}

/** The data come from Math.sin, whose last digit depends on the version of Node. */
const partsOf = (text, ofNumber) => text.split(/(\d+\.\d+)/).map((part, i) => (i % 2 ? ofNumber(Number(part)) : part));

beforeAll(() => {
  symlinkSync(join(root, "node_modules"), join(scratch, "node_modules"), "junction");
  run(process.execPath, [join(root, "tools/demo/demo.js")], { env: { ...process.env, INIT_CWD: scratch } });
  writeFileSync(join(folder, "warming.mjs"), blocks.find(({ language }) => language === "js").code);
}, 300_000);

it.each(steps)("$title prints what the page shows", { timeout: 120_000 }, ({ code, printed }) => {
  const { status, stdout, stderr } = type(code);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(partsOf(stdout, Number)).toEqual(partsOf(printed, (value) => expect.closeTo(value, 3)));
});

it("leaves the figures, and the same table by command and by script", () => {
  for (const file of ["july.png", "warming.png", "warming.pdf"]) {
    expect(statSync(join(folder, file)).size).toBeGreaterThan(5000);
  }
  expect(contentOf("decades-by-script.csv")).toBe(contentOf("decades.csv"));
});

it("has the README's command working on the same files", { timeout: 120_000 }, () => {
  const { code } = blocksOf("README.md").find((block) => block.code.includes(" then "));
  expect(type(code.replace("npx ", "").replaceAll("demo-output/", ""))).toMatchObject({ status: 0, stderr: "" });
});

describeWith(["cdo"], "CDO", () => {
  it("finds the same warming", { timeout: 120_000 }, () => {
    const { stdout } = type(`cdo -s mergetime tas_*.nc all.nc
      cdo -s -L outputf,%.6f -yearmonmean -fldmean -ymonsub all.nc -ymonmean -selyear,1991/2000 all.nc`);
    const expected = stdout.trim().split(/\s+/).map(Number);
    const { code } = steps.find((step) => step.code.includes("-o warming.nc"));
    const rows = type(`${code}cubes convert warming.nc`).stdout.trim().split("\n").slice(1);
    expect(expected).toHaveLength(30);
    expect(rows.map((row) => Number(row.split(",").at(-1)))).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });
});
