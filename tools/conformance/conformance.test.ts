import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { dataPath, describeWith, run, scratchFolder, sharedPath } from "../testing/index.js";

const suites = [
  "grib",
  "grib-fields",
  "awkward-grib",
  "analysis",
  "combine",
  "netcdf",
  "mesh",
  "awkward-netcdf",
  "pp",
  "name",
  "nimrod",
];

const conformance = (name) => sharedPath("conformance", name);
const digest = fileURLToPath(new URL("digest.js", import.meta.url));

describeWith(["shared", "udunits2"], "conformance with Iris and ecCodes", () => {
  const out = scratchFolder();

  it.each(suites)("%s", (suite) => {
    run(process.execPath, [digest, conformance("cases"), dataPath(), out, suite]);
    const args = [conformance("compare.mjs"), conformance("expected"), out, suite];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    const cases = JSON.parse(readFileSync(conformance(`cases/${suite}.json`), "utf8")).length;
    expect(stdout + stderr).toBe(`${cases} passed, 0 failed\n`);
  });
});
