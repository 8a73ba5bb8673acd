import { join } from "node:path";
import { stockCube } from "@cubes/cml-testing";
import { AuxCoord, Cube, DimCoord, FormatRegistry, load, save, toRows, Unit } from "@cubes/core";
import { csv } from "@cubes/csv";
import { ndarray, rechunk, toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { read, write } from "./helpers.js";

const time = new DimCoord({
  standardName: "time",
  units: Unit.of("days since 2000-01-01", "360_day"),
  points: [59, 60.5],
  bounds: [
    [58, 60],
    [60, 61],
  ],
});
const station = new AuxCoord({ longName: "station", points: ['Oban, "pier"', "=1+1"] });
const cubeOf = (longName, data, dtype, lazy = true) => {
  const array = ndarray(data, { dtype });
  return new Cube({
    longName,
    units: "mm",
    data: lazy ? rechunk(array, [1, 1]) : array,
    dimCoords: [[time, 0]],
    auxCoords: [[station, [1]]],
  });
};
const rain = cubeOf(
  "rain",
  [
    [0.1, null],
    [-2.5, 1e-7],
  ],
  "float32",
);

it.each([true, false])("writes cubes of several dtypes as columns (lazy: %s)", async (lazy) => {
  const count = cubeOf(
    "count",
    [
      [2n ** 63n - 1n, -(2n ** 62n) - 1n],
      [null, 0n],
    ],
    "int64",
    lazy,
  );
  expect(await write([rain, count.transpose()])).toBe(`time,station,rain,count
2000-02-30T00:00:00,"Oban, ""pier""",0.1,9223372036854775807
2000-02-30T00:00:00,'=1+1,,-4611686018427387905
2000-03-01T12:00:00,"Oban, ""pier""",-2.5,
2000-03-01T12:00:00,'=1+1,1e-7,0
`);
});

it("puts a dimension across the columns", async () => {
  expect(await write(rain, { across: "station", decimal: "," })).toBe(`time;"Oban, ""pier""";'=1+1
2000-02-30T00:00:00;0,1;
2000-03-01T12:00:00;-2,5;1e-7
`);
  expect((await write([rain, rain.rename("snow")], { across: "time" })).split("\n")[2]).toBe("'=1+1,,1e-7,,1e-7");
  await expect(write(rain, { across: "height" })).rejects.toThrow(/time, station/);
});

it("reads back labels, units and bounds", async () => {
  const [cube] = await read(await write(rain, { units: true, bounds: true }), { calendar: "360_day" });
  expect([cube.units.text, toList(cube.coord("station").points)]).toEqual(["mm", ['Oban, "pier"', "=1+1"]]);
  expect(toList(cube.coord("time").convertUnits(time.units).bounds)).toEqual([58, 60, 60, 61]);
});

it("refuses cubes whose rows are in different places, and labels those that differ in a scalar", async () => {
  await expect(write([rain, rain.flip(1)])).rejects.toThrow(/their station differs/);
  await expect(write([rain, rain.replaceCoord(time.with({ points: [59.5, 60.5] }))])).rejects.toThrow(
    /their time differs/,
  );
  const at = (name, points) =>
    rain
      .index(0, 0)
      .rename(name)
      .addAuxCoord(new AuxCoord({ standardName: "height", units: "m", points }));
  expect((await toRows([at("a", 2), at("b", 10)]))[0]).toMatchObject({ "a.height": 2, "b.height": 10 });
});

it("writes every float32 with the fewest digits that identify it", async () => {
  const check = async (given) => {
    const values = Float32Array.of(...given, 1e-5, 1e-4, 999999.94, 0.001, 100);
    const lines = (await write(new Cube({ data: values }))).trim().split("\n").slice(1);
    for (const [i, value] of values.entries()) {
      const shortest = [1, 2, 3, 4, 5, 6, 7, 8, 9].find(
        (digits) => Math.fround(Number(value.toPrecision(digits))) === value,
      );
      const written = Number(lines[i].split(",")[1]);
      expect(Math.fround(written)).toBe(value + 0);
      // Subnormal numbers get six digits whether they need them or not.
      if (Math.abs(value) > 1e-37) expect(Number(written.toPrecision(shortest))).toBe(written);
    }
  };
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.float({ noNaN: true, noDefaultInfinity: true }), { minLength: 50, maxLength: 100 }),
      check,
    ),
  );
});

it.each(["global", "masked", "hybridHeight", "stations", "mesh"])(
  "writes the rows of the %s cube in any budget",
  async (name) => {
    const cube = stockCube(name);
    const lazy = cube.rechunk(cube.shape.map(() => 2));
    const text = await write(cube);
    expect(await write([lazy], { memory: "1MB" })).toBe(text);
    const values = text
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").at(-1));
    const rounded = (value) => (value === null || value === "" ? null : Math.fround(Number(value)));
    expect(values.map(rounded)).toEqual(toList(await cube.values()).map(rounded));
  },
);

describeWith(["python:pandas", "python:xarray", "python:pyproj", "python:netCDF4"], "pandas", () => {
  const folder = scratchFolder();

  it("finds each value at its place, on plain, projected and rotated grids", async () => {
    const grids = {
      plain: null,
      lambert: {
        grid_mapping_name: "lambert_conformal_conic",
        standard_parallel: [40, 60],
        longitude_of_central_meridian: 10,
        latitude_of_projection_origin: 50,
        earth_radius: 6371229,
      },
      rotated: {
        grid_mapping_name: "rotated_latitude_longitude",
        grid_north_pole_latitude: 37.5,
        grid_north_pole_longitude: 177.5,
        earth_radius: 6371229,
      },
    };
    const prelude = `
import numpy as np, pandas as pd, pyproj, xarray as xr
folder, grids = input
axes = dict(plain=("latitude", "longitude", "degrees", 1), rotated=("grid_latitude", "grid_longitude", "degrees", 1),
            lambert=("projection_y_coordinate", "projection_x_coordinate", "m", 1e4))
`;
    python(
      `${prelude}
for name, mapping in grids.items():
    y, x, units, scale = axes[name]
    values = np.random.default_rng(1).normal(size=(3, 40, 50)).astype("f4") ** 5
    values[values > 2] = np.nan
    coords = {axis: (axis, points * scale, dict(standard_name=axis, units=units))
              for axis, points in ((y, 20 - np.arange(40.0)), (x, np.arange(50.0) / 2 - 5))}
    data = xr.Dataset({"v": (("time", y, x), values)}, dict(coords, time=pd.date_range("2000-02-28", periods=3, freq="18h")))
    if mapping:
        data["crs"] = ((), 0, mapping)
        data.v.attrs["grid_mapping"] = "crs"
    data.to_netcdf(f"{folder}/{name}.nc", encoding={"v": dict(_FillValue=-9e9, chunksizes=(3, 7, 9))})
`,
      [folder, grids],
    );
    const registry = new FormatRegistry([csv, netcdf]);
    for (const name of Object.keys(grids)) {
      const cubes = await load(join(folder, `${name}.nc`), { registry });
      await save(cubes, join(folder, `${name}.csv`), { registry, workers: 2 });
      const [again] = await load(join(folder, `${name}.csv`), { registry });
      expect(again.shape).toEqual([3, 40, 50]);
    }
    const found = python(
      `${prelude}
found = {}
for name, mapping in grids.items():
    y, x = axes[name][:2]
    ours = pd.read_csv(f"{folder}/{name}.csv", parse_dates=["time"])
    theirs = xr.open_dataset(f"{folder}/{name}.nc").v.to_dataframe().reset_index()
    for column in ("time", y, x):
        np.testing.assert_array_equal(ours[column], theirs[column])
    np.testing.assert_array_equal(ours.v.astype("f4"), theirs.v)
    if mapping:
        sphere = pyproj.CRS("+proj=longlat +R=6371229")
        lon, lat = pyproj.Transformer.from_crs(pyproj.CRS.from_cf(mapping), sphere, always_xy=True).transform(theirs[x].values, theirs[y].values)
        np.testing.assert_allclose([ours.longitude, ours.latitude], [lon, lat], atol=1e-7)
    found[name] = [len(ours), ours.columns[-1]]
print(json.dumps(found))
`,
      [folder, grids],
    );
    expect(found).toEqual({ plain: [6000, "v"], lambert: [6000, "v"], rotated: [6000, "v"] });
  });
});
