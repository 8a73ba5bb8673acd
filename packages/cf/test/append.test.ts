import { join } from "node:path";
import { cubesToAppend, cubesToDataset } from "@cubes/cf";
import { AuxCoord, save } from "@cubes/core";
import { cast, maskWhere, ndarray } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { fromCdl, latitude, temperature, timeCoord } from "./helpers.js";

const height = (points) => new AuxCoord({ standardName: "height", units: "m", points });
const step = (times, changes) =>
  temperature(times, { attributes: { experiment: "a", history: `step ${times}` }, ...changes }).addAuxCoord(height(2));
const unlimitedDimensions = ["time"];

describe("checking that cubes fit", () => {
  const next = step([2]);

  it.each([
    ["units", next.convertUnits("degC"), /units are "degC", but the file's are "K"/],
    ["grid", next.replaceCoord(latitude.with({ points: [-40, 40] })), /latitude differs/],
    ["shape", next.index(null, [0]), /shape is \(1, 1, 3\)/],
    ["scalar", next.replaceCoord(height(10)), /height differs/],
    ["coordinates", next.removeCoord("height"), /it has no height/],
    ["calendar", next.replaceCoord(timeCoord([2], "days since 2000-01-01", "noleap")), /calendar/],
    ["bounds", next.replaceCoord(next.coord("time").with({ bounds: undefined })), /time has no bounds/],
    ["order", step([1]), /time would not be monotonic: 1 cannot follow 1/],
    ["name", next.rename("air_pressure"), /no such variable/],
    ["cell methods", next.addCellMethod({ method: "mean", coordNames: ["time"] }), /cell methods/],
    ["attribute", next.with({ attributes: { experiment: "b" } }), /attribute experiment is "b"/],
    ["type", next.with({ data: cast(next.data, "float64") }), /holds it as float32/],
  ])("refuses a change of %s", async (_, cube, message) => {
    await expect(cubesToAppend([cube], await cubesToDataset([step([0, 1])], { unlimitedDimensions }))).rejects.toThrow(
      message,
    );
  });

  it("needs an unlimited dimension, every variable on it, and options that agree", async () => {
    await expect(cubesToAppend([next], await cubesToDataset([step([0])]))).rejects.toThrow(/no unlimited dimension/);
    const pair = await cubesToDataset([step([0]), step([0], { varName: "other" })], { unlimitedDimensions });
    await expect(cubesToAppend([next], pair)).rejects.toThrow(/no cube continues its variable other/);
    await expect(cubesToAppend([next, step([3], { varName: "other" })], pair)).rejects.toThrow(/disagree on time/);
    await expect(cubesToAppend([next, next], pair, { packing: "int16" })).rejects.toThrow(/packing is not the one/);
    await expect(cubesToAppend([next, next], pair, { fillValue: 0 })).rejects.toThrow(/fillValue 0 is not the one/);
  });
});

describeWith(["ncgen", "python:netCDF4"], "appending", () => {
  const folder = scratchFolder();
  const rawValues = (path) =>
    python(
      `import netCDF4
d = netCDF4.Dataset(input)
d.set_auto_maskandscale(False)
print(json.dumps({k: v[...].ravel().tolist() for k, v in d.variables.items()}))`,
      path,
    );

  it("builds a series from steps whose times are scalars", async () => {
    const path = join(folder, "steps.nc");
    for (const day of [0, 1, 2]) {
      const period = new AuxCoord({ standardName: "forecast_period", units: "hours", points: 24 * day });
      await save(step([day]).index(0, 0, [0]).addAuxCoord(period), path, { append: true, unlimitedDimensions });
    }
    expect(rawValues(path)).toMatchObject({
      tas: [250, 260, 270],
      time: [0, 1, 2],
      forecast_period: [0, 24, 48],
      time_bnds: [-0.5, 0.5, 0.5, 1.5, 1.5, 2.5],
    });
  });

  it("uses the epoch, types, packing and fill value of a file that netcdf-c made", async () => {
    const path = fromCdl(
      folder,
      "theirs.nc",
      `dimensions: t = UNLIMITED; nv = 2; lat = 2;
      variables: int t(t); t:standard_name = "time"; t:units = "hours since 1999-12-30"; t:calendar = "360_day"; t:bounds = "tb"; int tb(t, nv);
        float lat(lat); lat:units = "degrees_north";
        short v(t, lat); v:standard_name = "air_temperature"; v:units = "kelvin"; v:scale_factor = 0.5; v:add_offset = 200.; v:missing_value = -1s; v:_FillValue = -2s;
      data: t = 0; tb = -12, 12; lat = -45, 45; v = 1, 2;`,
    );
    const cube = temperature([1]).index(null, null, 0).removeCoord("longitude");
    await save(cube.with({ data: maskWhere(cube.data, ndarray([0, 1])) }), path, { append: true });
    expect(rawValues(path)).toMatchObject({ t: [0, 48], tb: [-12, 12, 36, 60], v: [1, 2, 120, -2] });
    await expect(save(cube.replaceCoord(timeCoord([2.01])), path, { append: true })).rejects.toThrow(
      /int32 cannot hold exactly/,
    );
  });
});
