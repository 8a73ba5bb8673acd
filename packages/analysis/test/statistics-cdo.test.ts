import { join } from "node:path";
import { anomalies, climatology, collapse, mean, resample, rollingWindow } from "@cubes/analysis";
import { loadCube, registerFormat, save } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";
import { beforeAll, it } from "vitest";
import { describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { expectClose, listed, sampleCube } from "./fixtures.js";

registerFormat(netcdf);

describeWith(["cdo"], "statistics of a file against CDO", () => {
  const folder = scratchFolder();
  const [regular, curvilinear] = ["regular.nc", "curvilinear.nc"].map((name) => join(folder, name));
  const cdo = (...args) =>
    run("cdo", ["-s", "outputf,%.17g", "-setmissval,-999", ...args])
      .trim()
      .split(/\s+/)
      .map((text) => (text === "-999" ? null : Number(text)));

  beforeAll(async () => {
    await save(sampleCube({ shape: [36, 6, 8], missing: 0.3 }).guessBounds(), regular);
    run("cdo", ["-s", "setgridtype,curvilinear", regular, curvilinear]);
  });

  it.each([
    [["-yearstd1", regular], (cube) => resample(cube, "P1Y", "standardDeviation")],
    [["-runmean,5", regular], (cube) => rollingWindow(cube, "time", "mean", 5)],
    [["-yseasmax", regular], (cube) => climatology(cube, "season", "maximum")],
    [["-ymonsub", regular, "-ymonmean", regular], (cube) => anomalies(cube, "month")],
    [["-fldmean", curvilinear], (cube) => collapse(cube, "area", mean({ weights: "area" }))],
  ])(
    "case %#",
    async (args, operate) => {
      expectClose(await listed(operate(await loadCube(args[1], "air_temperature"))), cdo(...args), 1e-9);
    },
    30_000,
  );
});
