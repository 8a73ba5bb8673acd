import { readdirSync, readFileSync } from "node:fs";
import { openDataset } from "@cubes/netcdf";
import { expect, it } from "vitest";
import { dataPath, describeWith } from "../../../tools/testing/index.js";
import { seenByNetcdfC, summarise } from "./reference.js";

describeWith(["shared", "python:netCDF4"], "the conformance files", () => {
  const paths = () =>
    readdirSync(dataPath(), { recursive: true, encoding: "utf8" })
      .filter((name) => /\.nc(4\.k3)?$/.test(name))
      .map((name) => dataPath(name))
      .filter((path) => /^(CDF|.HDF)/.test(readFileSync(path).toString("latin1", 0, 4)));

  it("hold what netcdf-c finds in them", { timeout: 120_000 }, async () => {
    // netCDF4-python cannot decode Latin-1, and netcdf-c reads a cut file as if it went on with zeros.
    const whole = paths().filter((path) => !/cut-short|latin1/.test(path));
    expect(whole.length).toBeGreaterThan(100);
    for (const [i, expected] of seenByNetcdfC(whole).entries()) {
      expect.soft(await summarise(await openDataset(whole[i])), whole[i]).toEqual(expected);
    }
  });
});
