import { addLatitudeLongitude, globalGrid, regrid } from "@cubes/analysis";
import { AuxCoord, Cube, geogCS, polarStereographic } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { axis, expectClose, forPython, listed, pythonPrelude, steps } from "./fixtures.js";
import { europe, field, latLon, projected, radians, rotated } from "./spatial-fixtures.js";

const conservative = { scheme: "areaWeighted" };
const arctic = polarStereographic({
  centralLat: 90,
  centralLon: -45,
  trueScaleLat: 70,
  ellipsoid: geogCS({ semiMajorAxis: 6371e3 }),
});

/** The mean over the sphere of a field whose rows are `step` degrees apart. */
function globalMean(values, step) {
  const row = (i) => -90 + step * Math.floor(i / (360 / step));
  const area = (i) => Math.sin((row(i) + step) * radians) - Math.sin(row(i) * radians);
  return values.reduce((sum, value, i) => sum + value * area(i), 0) / (2 * (360 / step));
}

it("is exact for the octants of the sphere, whose corners are at the poles", async () => {
  const octants = [90, -90].flatMap((pole) => [0, 90, 180, 270].map((west) => ({ pole, west })));
  const coord = (standardName, point, corners) => [
    new AuxCoord({ standardName, units: "degrees", points: octants.map(point), bounds: octants.map(corners) }),
    [0],
  ];
  const auxCoords = [
    coord(
      "latitude",
      ({ pole }) => pole / 3,
      ({ pole }) => [0, 0, pole, null],
    ),
    coord(
      "longitude",
      ({ west }) => west + 45,
      ({ west }) => [west, west + 90, 17, null],
    ),
  ];
  const faces = new Cube({ data: steps(8), auxCoords });
  expectClose(
    await listed(regrid(faces, globalGrid("120x90"), conservative)),
    [4.25, 5.5, 6.75, 0.25, 1.5, 2.75],
    1e-9,
  );
  const bands = latLon([-60, 0, 60], [60, 180, 300], (y) => y, true);
  expectClose(
    await listed(regrid(bands, faces, conservative)),
    octants.map(({ pole }) => pole / 3),
    1e-9,
  );
});

it("keeps the mean of a rotated globe", async () => {
  const along = (name, points) => axis(name, points, "degrees", { coordSystem: europe });
  const globe = field(
    along("grid_latitude", steps(18, -85, 10)),
    along("grid_longitude", steps(36, 5, 10)),
    (y, x) => 2 + Math.sin(y * x),
  );
  const values = await listed(regrid(globe, globalGrid(5), conservative));
  expect(values).not.toContain(null);
  expect(globalMean(values, 5)).toBeCloseTo(globalMean([...globe.data.values], 10), 5);
});

it("refuses two grids of which neither has latitude and longitude dimensions", () => {
  const plane = projected(arctic, [0, 1], [0, 1]);
  expect(() => regrid(plane, projected({ ...arctic, centralLon: 0 }, [0, 1], [0, 1]), conservative)).toThrow(
    "in one projection",
  );
});

describeWith(["cdo", "python:netCDF4"], "against CDO", () => {
  const folder = scratchFolder();
  const bumpy = (y, x) => (Math.sin(y * x + y) > 0.9 ? null : 2 + Math.sin(x + 2 * y));
  const sources = {
    rotated: rotated(bumpy),
    "round a pole": projected(arctic, steps(31, -1.5e6, 1e5), steps(30, -1.42e6, 1e5), bumpy),
  };

  it.each(Object.entries(sources))("gives remapcon's values from and to a grid that is %s", async (_, source) => {
    const located = addLatitudeLongitude(source, { bounds: true });
    const curvilinear = source.dimCoords.reduce((cube, coord) => cube.removeCoord(coord), located);
    const globe = latLon(steps(90, -89, 2), steps(180, -179, 2), (y, x) => 2 + Math.sin(x + 2 * y), true);
    const arrays = (name) => [toList(located.coord(name).points), toList(located.coord(name).bounds)];
    const [there, back] = python(
      `${pythonPrelude}
import netCDF4, os, subprocess
os.chdir(input["folder"])
shape = input["source"]["shape"]
with netCDF4.Dataset("source.nc", "w") as f:
    for name, n in zip("yxv", shape + [4]): f.createDimension(name, n)
    for name, units in [("lat", "degrees_north"), ("lon", "degrees_east")]:
        v = f.createVariable(name, "f8", ("y", "x")); v.units = units; v.bounds = name + "_bnds"; v[:] = np.reshape(input[name][0], shape)
        f.createVariable(name + "_bnds", "f8", ("y", "x", "v"))[:] = np.reshape(input[name][1], shape + [4])
    v = f.createVariable("t", "f8", ("y", "x"), fill_value=1e20); v.coordinates = "lon lat"; v[:] = masked(input["source"])
def remap(grid, source, out):
    subprocess.run(["cdo", "-s", "-O", "remapcon," + grid, source, out], check=True)
    with netCDF4.Dataset(out) as f: return flat(f["t"][:])
there = remap("global_2", "source.nc", "globe.nc")
with netCDF4.Dataset("globe.nc", "a") as f: f["t"][:] = masked(input["globe"])
print(json.dumps([there, remap("source.nc", "globe.nc", "back.nc")]))`,
      {
        folder,
        source: await forPython(source),
        globe: await forPython(globe),
        lat: arrays("latitude"),
        lon: arrays("longitude"),
      },
    );
    // CDO takes the sides of cells for great circles, as we do only for the curvilinear grid.
    for (const [grid, tolerance] of [
      [curvilinear, 5e-4],
      [source, 1e-2],
    ]) {
      const values = await listed(regrid(grid, globe, conservative));
      const present = values.filter((value) => value !== null).length;
      expect(present / there.filter((value) => value !== null).length).toBeGreaterThan(0.7);
      // CDO also fills the cells that are partly covered.
      expectClose(
        values,
        there.map((value, i) => (values[i] === null ? null : value)),
        tolerance,
      );
      expectClose(await listed(regrid(globe, grid, conservative)), back, tolerance);
    }
  });
});
