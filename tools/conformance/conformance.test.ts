import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { dataPath, describeWith, run, scratchFolder, sharedPath } from "../testing/index.js";

/** Each suite, with the whole of the comparer's report on any case that docs/differences-from-iris.md accounts for. */
const suites = {
  grib: [],
  "grib-fields": [],
  "awkward-grib": [],
  analysis: [],
  combine: [],
  netcdf: ["long_forecast_air_temp_multi_day", "medium_forecast_air_temp_monotonic"].map(
    (name) =>
      `FAIL netcdf cset/${name}.nc (1)\n    .cubes[air_temperature].coords[grid_longitude].circular: expected true, got false`,
  ),
  mesh: [],
  "awkward-netcdf": [
    String.raw`FAIL awkward-netcdf awkward/cut-short-classic (1)
    .error: expected "cut-short-classic.nc[\\s\\S]*truncated|truncated[\\s\\S]*cut-short-classic.nc", got undefined`,
  ],
  pp: [],
  name: [],
};

const conformance = (name) => sharedPath("conformance", name);
const digest = fileURLToPath(new URL("digest.js", import.meta.url));

describeWith(["shared", "udunits2"], "conformance with Iris and ecCodes", () => {
  const out = scratchFolder();

  it.each(Object.entries(suites))("%s", (suite, allowed) => {
    run(process.execPath, [digest, conformance("cases"), dataPath(), out, suite]);
    const args = [conformance("compare.mjs"), conformance("expected"), out, suite];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    const cases = JSON.parse(readFileSync(conformance(`cases/${suite}.json`), "utf8")).length;
    const tally = `${cases - allowed.length} passed, ${allowed.length} failed`;
    expect(stdout + stderr).toBe(`${[...allowed, tally].join("\n")}\n`);
  });
});
