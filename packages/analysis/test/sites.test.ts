import {
  areaWeights,
  collapse,
  extractBox,
  extractSites,
  globalGrid,
  interpolate,
  regrid,
  zonalMean,
} from "@cubes/analysis";
import { CellMeasure, formatCellMethods } from "@cubes/core";
import { isLazy, rechunk } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import {
  asCurvilinear,
  filled,
  placesOf,
  polar,
  reduced,
  rotatedGlobe,
  rotatedGrid,
  skewed,
  smooth,
  triangles,
  tripolar,
} from "./every-grid.js";
import { expectClose, forPython, listed, pythonPrelude, randomNumbers, sampleCube, steps } from "./fixtures.js";
import { latLon, radians, scattered } from "./spatial-fixtures.js";

const regional = {
  rectilinear: () => latLon(steps(31, 65, -1), steps(61, -30), smooth),
  rotated: rotatedGrid,
  projected: polar,
  curvilinear: skewed,
  faces: () => triangles("face"),
  "cut reduced": () => extractBox(reduced(), { west: -30, east: 30, south: 30, north: 70 }),
};
const global = {
  "rotated globe": rotatedGlobe,
  "curvilinear globe": () => asCurvilinear(rotatedGlobe()),
  reduced,
  tripolar: () => tripolar(false),
  "tripolar with halos": () => tripolar(true),
};
const grids = Object.entries({ ...regional, ...global, nodes: () => triangles("node") });
const ascending = (values) => values.filter((value) => value !== null).sort((a, b) => a - b);
const withLazyCoords = (cube) =>
  cube.auxCoords.reduce((own, coord) => own.replaceCoord(coord.with({ points: rechunk(coord.points) }), coord), cube);

describe("a box", () => {
  const box = { west: 350.25, east: 12.35, south: 44.15, north: 56.75 };

  it.each(grids)("holds just the points within it on a %s grid", async (name, make) => {
    const whole = name.includes("halos") ? tripolar(false) : make();
    const { x, y } = placesOf(whole);
    const isInside = (i) => (x[i] + 369.75) % 360 <= 22.1 && y[i] >= 44.15 && y[i] <= 56.75;
    const expected = (await listed(whole)).filter((_, i) => isInside(i));
    const values = await listed(extractBox(make(), box));
    expect(expected.length).toBeGreaterThan(5);
    expectClose(ascending(values), ascending(expected));
    expect(values.length).toBeLessThan(3 * expected.length);
    expect(await listed(extractBox(make(), box, { outside: "keep" }))).not.toContain(null);
  });

  it.each(Object.entries(regional))("is refused off a %s grid", (_, make) => {
    expect(() => extractBox(make(), { west: 100, east: 120, south: -40, north: -30 })).toThrow(
      /No point|nothing is in/,
    );
  });

  it("follows the dimensions of a transposed cube, and checks its limits", async () => {
    const expected = await listed(extractBox(skewed(), box).transpose([1, 0]));
    expect(await listed(extractBox(skewed().transpose([1, 0]), box))).toEqual(expected);
    expect(() => extractBox(skewed(), { ...box, north: 0 })).toThrow("A box needs");
  });
});

describe("sites", () => {
  const sites = [
    { name: "London", latitude: 51.53, longitude: -0.12 },
    { name: "Bern", latitude: 46.95, longitude: 367.44 },
  ];
  const sydney = { name: "Sydney", latitude: -33.9, longitude: 151.2 };

  it.each(grids)("are interpolated on a %s grid", async (_, make) => {
    const result = extractSites(make(), sites, { scheme: "linear" });
    expect([isLazy(result.data), result.coord("site").points.values]).toEqual([true, ["London", "Bern"]]);
    expectClose(await listed(result), [smooth(51.53, -0.12), smooth(46.95, 7.44)], 1e-3);
    const line = interpolate(make(), { latitude: 50.2, longitude: [3, -2, 1] });
    expect(line.shape).toEqual([3]);
    expectClose(await listed(line), [smooth(50.2, 3), smooth(50.2, -2), smooth(50.2, 1)], 1e-3);
  });

  it.each(grids)("take the nearest point of a %s grid", async (_, make) => {
    const cube = make();
    const [{ x, y }, values] = [placesOf(cube), await listed(cube)];
    const closeness = (i) =>
      Math.sin(y[i] * radians) * Math.sin(46.95 * radians) +
      Math.cos(y[i] * radians) * Math.cos(46.95 * radians) * Math.cos((x[i] - 7.44) * radians);
    const best = steps(x.length).reduce((a, b) => (closeness(b) > closeness(a) ? b : a));
    const result = extractSites(cube, sites[1]);
    expect(result.shape).toEqual([]);
    expectClose([await listed(result)].flat(), [values[best]]);
  });

  it.each(Object.entries(regional))("are missing off a %s grid, or an error", async (_, make) => {
    for (const scheme of ["nearest", "linear"]) {
      expect(await listed(extractSites(make(), [sydney], { scheme }))).toEqual([null]);
      expect(() => extractSites(make(), [sydney], { scheme, extrapolation: "error" })).toThrow("outside");
    }
  });

  it.each(Object.entries(global))("find no slit at the seam, fold or poles of a %s grid", async (name, make) => {
    const [ups, rounds] = [randomNumbers(3000, 3), randomNumbers(3000, 77)];
    const south = name.startsWith("tripolar") ? -40 : -90;
    const places = Array.from(ups, (up, i) => ({ latitude: 90 - (90 - south) * up ** 2, longitude: 360 * rounds[i] }));
    const expected = places.map(({ latitude, longitude }) => smooth(latitude, longitude));
    expectClose(await listed(extractSites(make(), places, { scheme: "linear" })), expected, 0.02);
  });

  it("keep other dimensions, and name the one that is wrong", () => {
    expect(extractSites(sampleCube(), sites).shape).toEqual([24, 2]);
    expect(extractSites(sampleCube().transpose([2, 0, 1]), sydney).shape).toEqual([24]);
    expect(() => extractSites(sampleCube(), [{ ...sydney, latitude: 151 }])).toThrow('"Sydney" needs a latitude');
  });

  it("give a grid's own values at its points, beside missing ones", async () => {
    for (const make of [skewed, reduced, () => triangles("node")]) {
      const cube = filled(make(), (y, x) => (Math.sin(40 * x * y) > 0.5 ? null : smooth(y, x)));
      expectClose(await listed(regrid(cube, cube)), await listed(cube));
    }
  });
});

describe("a zonal mean", () => {
  it.each(Object.entries(global))("is the closed form on a %s grid", async (_, make) => {
    const edges = steps(5, -30, 30);
    const sines = edges.map((edge) => Math.sin(edge * radians));
    const result = zonalMean(make(), { bands: edges });
    expectClose(
      await listed(result),
      steps(4).map((i) => 10 + 2.5 * (sines[i] + sines[i + 1])),
      2e-3,
    );
    expect(formatCellMethods(result.cellMethods)).toBe("longitude: mean");
  });

  it("keeps the rows of a reduced grid, and counts a repeated column once", async () => {
    const rows = steps(60, -88.5, 3).map((latitude) => 10 + 5 * Math.sin(latitude * radians));
    expectClose(await listed(zonalMean(reduced())), rows, 1e-9);
    const cube = latLon([-45, 45], [0, 120, 240, 360], (y, x) => (x % 360 ? (y > 0 && x > 200 ? null : 0) : 6));
    for (const bands of [undefined, 90]) expectClose(await listed(zonalMean(cube, { bands })), [2, 3]);
    for (const bands of [undefined, 90]) expectClose(await listed(zonalMean(cube, { bands, mdtol: 0 })), [2, null]);
  });

  it("covers a regional grid, is missing beyond it, and needs cells", async () => {
    const ones = filled(rotatedGrid(), () => 1);
    expect(zonalMean(ones).coord("latitude").bounds.values.slice(0, 2)).toEqual(Float64Array.of(29, 30));
    expectClose(await listed(zonalMean(ones, { bands: [-90, 0, 90] })), [null, 1]);
    expect(() => zonalMean(scattered([1, 2], [3, 4], [5, 6]))).toThrow("needs cells");
    for (const bands of [0, -1, [5], [9, 3]]) expect(() => zonalMean(ones, { bands })).toThrow("bands must be");
  });
});

describe("the halos and fold of an ocean grid", () => {
  const [plain, haloed] = [tripolar(false), tripolar(true)];
  const isHalo = (cell) => cell >= 30 * 74 || [0, 73].includes(cell % 74);
  const spoiled = haloed.with({
    data: { ...haloed.data, values: haloed.data.values.map((value, cell) => (isHalo(cell) ? 0 : value)) },
  });

  it("have no area, read or unread, even in a cell measure", async () => {
    for (const cube of [spoiled, withLazyCoords(spoiled)]) {
      expect((await listed(areaWeights(cube))).map((area) => area === 0)).toEqual(steps(31 * 74).map(isHalo));
      const measure = new CellMeasure({ measure: "area", units: "m2", data: filled(haloed, () => 1).data });
      const total = (await listed(plain)).reduce((a, b) => a + b);
      expectClose([await listed(collapse(cube.addCellMeasure(measure, [0, 1]), "area", "mean"))].flat(), [
        total / 2160,
      ]);
    }
  });

  it.each(["areaWeighted", "pointInCell", "linear", "nearest"])("do not count in %s regridding", async (scheme) => {
    const target = globalGrid(10).index({ start: 5 });
    const [got, expected] = [spoiled, plain].map((cube) => listed(regrid(cube, target, { scheme })));
    expectClose(await got, await expected, scheme === "nearest" ? 0.05 : 1e-3);
  });

  it("are not the wedges round a pole", async () => {
    const cube = asCurvilinear(latLon(steps(7, 60, 5), steps(12, 0, 30)));
    expect((await listed(areaWeights(cube))).slice(-12)).not.toContain(0);
  });
});

describeWith(["cdo", "python:netCDF4"], "against CDO", () => {
  const folder = scratchFolder();

  it("agrees with remapbil and sellonlatbox on a curvilinear grid with missing values", async () => {
    const cube = filled(skewed(), (y, x) => (Math.hypot(y - 50, x) < 4 ? null : Math.sin(x * y)));
    const [ys, xs] = [steps(9, 41.13, 2.01), steps(12, -14.07, 2.03)];
    const { x, y } = placesOf(cube);
    const expected = python(
      `${pythonPrelude}
import netCDF4, os, subprocess
os.chdir(input["folder"])
with netCDF4.Dataset("in.nc", "w") as ds:
    ds.createDimension("j", 40), ds.createDimension("i", 60)
    for name, units in [("lat", "degrees_north"), ("lon", "degrees_east")]:
        v = ds.createVariable(name, "f8", ("j", "i")); v.units = units; v[:] = np.reshape(input[name], (40, 60))
    v = ds.createVariable("v", "f8", ("j", "i"), fill_value=1e20); v.coordinates = "lat lon"; v[:] = masked(input["v"])
open("grid.txt", "w").write("gridtype=lonlat\\nxsize=12\\nysize=9\\nxfirst=-14.07\\nxinc=2.03\\nyfirst=41.13\\nyinc=2.01\\n")
def cdo(operator):
    subprocess.run(["cdo", "-s", "-O", operator, "in.nc", "out.nc"], check=True)
    with netCDF4.Dataset("out.nc") as ds: return flat(ds["v"][:])
print(json.dumps([cdo("remapbil,grid.txt"), cdo("sellonlatbox,-10.01,12.03,44.01,56.03")]))`,
      { folder, lat: [...y], lon: [...x], v: await forPython(cube) },
    );
    expect(expected[0]).toContain(null);
    expectClose(await listed(regrid(cube, latLon(ys, xs))), expected[0], 1e-6);
    const box = { west: -10.01, east: 12.03, south: 44.01, north: 56.03 };
    expectClose(await listed(extractBox(cube, box, { outside: "keep" })), expected[1]);
  });
});
