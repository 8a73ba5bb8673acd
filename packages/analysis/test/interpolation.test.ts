import { interpolate, interpolateLevels, trajectory, transect } from "@cubes/analysis";
import { AuxCoord, CellMeasure, Cube } from "@cubes/core";
import { compute, defineKernel, lazyArray, ndarray, sizeOf, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { PointFinder } from "../src/interpolation/nearest-point.js";
import { axis, expectClose, forPython, listed, pythonPrelude, randomNumbers, sampleCube, steps } from "./fixtures.js";
import { hybridHeight, latLon, pointsOf, rotated, scattered } from "./spatial-fixtures.js";

const line = (points, values, dtype = "float64") =>
  new Cube({ data: ndarray(values, { dtype }), dimCoords: [[axis("height", points, "m"), 0]] });

/** Its values are the sums of their indices, and it counts how many of them are read. */
function counted(shape) {
  const reads = { values: 0 };
  const kernel = defineKernel(
    { module: "test", name: `counted ${shape}`, url: import.meta.url },
    {
      async read(_, { start, shape: [a, b, c] }) {
        reads.values += a * b * c;
        const first = start[0] + start[1] + start[2];
        const values = new Float64Array(a * b * c).map(
          (_, i) => first + Math.floor(i / (b * c)) + (Math.floor(i / c) % b) + (i % c),
        );
        return { dtype: "float64", shape: [a, b, c], values };
      },
    },
  );
  const dimCoords = ["t", "y", "x"].map((name, dim) => [axis(name, steps(shape[dim])), dim]);
  return { reads, cube: new Cube({ data: lazyArray(kernel, { dtype: "float64", shape, params: null }), dimCoords }) };
}

describeWith(["python:scipy"], "against SciPy", () => {
  const cube = sampleCube({ shape: [6, 5, 8], missing: 0.04, chunks: [1, 2, 3] });
  const points = { time: [0, 31, 100, 170], latitude: [-80, -3, 50, 20], longitude: [-20, 10, 181, 350] };

  it("interpolates, extrapolates and wraps in any order and direction of the dimensions", async () => {
    const [linear, nearest, path] = python(
      `${pythonPrelude}
from scipy.interpolate import RegularGridInterpolator as Grid
a = masked(input["cube"]).filled(np.nan)
a = np.concatenate([a, a[..., :1]], -1)
axes = [15 + 30 * np.arange(6), -72 + 36 * np.arange(5), 45 * np.arange(9)]
p = [input["points"]["time"], input["points"]["latitude"], np.mod(input["points"]["longitude"], 360)]
at = lambda method, where: flat(Grid(axes, a, method, False, None)(np.stack(where, -1)))
mesh = np.meshgrid(*p, indexing="ij")
print(json.dumps([at("linear", mesh), at("nearest", mesh), at("linear", p)]))`,
      { cube: await forPython(cube), points },
    );
    expect(linear).toContain(null);
    for (const source of [cube, cube.flip("latitude", "longitude")]) {
      expectClose(await listed(interpolate(source, points)), linear);
      expectClose(await listed(interpolate(source, points, { scheme: "nearest" })), nearest);
      expectClose(await listed(interpolate(source.transpose([2, 0, 1]), points).transpose([1, 2, 0])), linear);
      expectClose(await listed(trajectory(source.transpose(), points)), path);
    }
  });

  it("takes the nearest point along great circles", async () => {
    const grid = latLon(steps(9, -80, 20), steps(6, 0, 60), (y, x) => 1000 * y + x, true);
    const [latitude, longitude] = [
      randomNumbers(300).map((r) => 178 * r - 89),
      randomNumbers(300, 7).map((r) => 720 * r - 360),
    ];
    const expected = python(
      `import numpy as np
from scipy.spatial import cKDTree
def xyz(y, x): y, x = np.radians(y), np.radians(x); return np.stack([np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y)], -1)
y, x = [a.ravel() for a in np.meshgrid(np.arange(-80, 81, 20), np.arange(0, 360, 60), indexing="ij")]
print(json.dumps((1000 * y + x)[cKDTree(xyz(y, x)).query(xyz(*input))[1]].tolist()))`,
      [[...latitude], [...longitude]],
    );
    const coordOf = (of) => latLon(steps(9, -80, 20), steps(6, 0, 60), of).data;
    for (const source of [
      grid,
      scattered(
        coordOf((y) => y),
        coordOf((_, x) => x),
        grid.data,
      ),
    ]) {
      const path = trajectory(source, { latitude, longitude }, { scheme: "nearest" });
      expect(await listed(path)).toEqual(expected);
      expect(pointsOf(path, "latitude").map((y, i) => 1000 * y + pointsOf(path, "longitude")[i])).toEqual(expected);
    }
  });
});

describe("interpolate", () => {
  it("has every extrapolation mode", async () => {
    const at = (extrapolation, scheme = "linear") =>
      listed(interpolate(line([0, 10], [1, 3], "int16"), { height: [-5, 2.5, 20] }, { extrapolation, scheme }));
    expect(await at(undefined)).toEqual([0, 1.5, 5]);
    expect(await at("extrapolate", "nearest")).toEqual([1, 1, 3]);
    expect(await at("mask")).toEqual([null, 1.5, null]);
    expect(await at("nanmask", "nearest")).toEqual([null, 1, null]);
    expect(await at("nan")).toEqual([Number.NaN, 1.5, Number.NaN]);
    expect(await at("nan", "nearest")).toEqual([Number.NaN, 1, Number.NaN]);
    expect(() => at("error")).toThrow('-5 is outside "height", which runs from 0 to 10');
  });

  it("keeps integers and text for the nearest scheme, and widens integers for the linear one", async () => {
    const big = line([0, 1], [2n ** 60n + 1n, 0n], "int64");
    expect(await listed(interpolate(big, { height: 0.5 }, { scheme: "nearest" }))).toEqual([2n ** 60n + 1n]);
    expect(await listed(interpolate(big, { height: 0.5 }))).toEqual([2 ** 59]);
    expect(
      ["uint8", "int16", "int32"].map((dtype) => interpolate(line([0, 1], [1, 2], dtype), { height: 0 }).dtype),
    ).toEqual(["float32", "float32", "float64"]);
    const text = line([0, 1], ["a", "b"], "string");
    expect(await listed(interpolate(text, { height: [0.9] }, { scheme: "nearest" }))).toEqual(["b"]);
    expect(() => interpolate(text, { height: 0.5 })).toThrow("nearest scheme");
  });

  it("is not spoilt by the neighbours of a point that it lands on", async () => {
    const cube = line(Float32Array.of(0.1, 0.2, 0.3), [7, null, Number.NaN]);
    expect(await listed(interpolate(cube, { height: [0.1, 0.11] }, { extrapolation: "error" }))).toEqual([7, null]);
    expect(await listed(interpolate(line([5], [7]), { height: [5, 6] }, { extrapolation: "mask" }))).toEqual([7, null]);
    expect(await listed(interpolate(line([5], [7]), { height: [4, 6] }))).toEqual([7, 7]);
  });

  it("takes dates in the cube's calendar", async () => {
    const cube = sampleCube();
    const result = interpolate(cube, { time: ["2000-02-30", { year: 2000, month: 3, day: 16 }] });
    expect(pointsOf(result, "time")).toEqual([59, 75]);
    expect(await listed(result.index(1))).toEqual(await listed(cube.index(2)));
    expect(result.coord("time").hasBounds).toBe(false);
  });

  it("carries other coordinates along, and drops what cannot be", async () => {
    const cube = line([0, 10], [1, 3])
      .addAuxCoord(new AuxCoord({ longName: "label", points: ["low", "high"] }), 0)
      .addAuxCoord(new AuxCoord({ standardName: "longitude", units: "degrees", points: [178, -178] }), 0)
      .addCellMeasure(new CellMeasure({ data: [1, 2], measure: "area" }), 0);
    const result = interpolate(cube, { height: [7.5, 2.5, 5] });
    expect(pointsOf(result, "longitude")).toEqual([181, 179, 180]);
    expect([result.findCoord("label"), result.cellMeasures, result.dimCoords]).toEqual([undefined, [], []]);
    expect(pointsOf(interpolate(cube, { height: 7.5 }, { scheme: "nearest" }), "label")).toEqual(["high"]);
    const hills = interpolate(hybridHeight(latLon([0, 1], [0, 1], (y, x) => 100 * y + 300 * x)), {
      latitude: 0.5,
      longitude: 0.5,
    });
    expect(pointsOf(hills, "altitude")).toEqual([200, 660, 2080, 6000]);
  });

  it("stays circular only round the whole globe", () => {
    const isCircular = (longitude) => interpolate(sampleCube(), { longitude }).coord("longitude").circular;
    expect([steps(36, 5, 10), [0, 10, 20]].map(isCircular)).toEqual([true, false]);
  });

  it("reads only the columns round a site, and the neighbourhood of a path", async () => {
    const { cube, reads } = counted([1000, 2000, 4000]);
    expect((await listed(interpolate(cube, { y: 700.5, x: 3000.25 })))[10]).toBe(3710.75);
    expect(reads.values).toBe(4000);
    const path = { t: steps(900, 0.5), y: steps(900, 0.5, 2), x: steps(900, 0.5, 4) };
    expect(await listed(trajectory(cube, path))).toEqual(steps(900, 1.5, 7));
    expect(reads.values).toBeLessThan(sizeOf(cube.shape) / 100);
  });

  it("refuses what it cannot do", () => {
    const cube = sampleCube().addAuxCoord(new AuxCoord({ longName: "zigzag", points: [1, 3, 2, 4, 5] }), 1);
    expect(() => interpolate(cube, { zigzag: 2 })).toThrow("not strictly monotonic");
    expect(() => interpolate(cube, { zigzag: 2, latitude: 0 })).toThrow("share a dimension");
    expect(() => interpolate(cube, { latitude: Number.NaN })).toThrow("a finite number");
    expect(() => interpolate(cube, { latitude: "2000" })).toThrow("a finite number");
    expect(() => interpolate(cube, { latitude: [] })).toThrow("empty");
    expect(() => interpolate(cube.index(0), { time: 3 })).toThrow("scalar");
    expect(() => interpolate(cube, { time: 3 }, { scheme: "cubic" })).toThrow('no scheme "cubic"');
    expect(() => interpolate(cube, { time: 3 }, { mdtol: 1 })).toThrow('no option "mdtol"');
    expect(() => trajectory(cube, { time: [1, 2], latitude: [1] })).toThrow("as many values");
  });
});

it("finds the same nearest points as a search of them all", () => {
  const point = fc.tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: -50, max: 50 }));
  const points = fc.array(point, { minLength: 1, maxLength: 200, size: "max" });
  const columns = (list) => [0, 1].map((i) => Float64Array.from(list, (each) => each[i]));
  fc.assert(
    fc.property(points, points, (sources, targets) => {
      const expected = targets.map(([x, y]) => {
        const squares = sources.map(([u, v]) => (u - x) ** 2 + (v - y) ** 2);
        return squares.indexOf(Math.min(...squares));
      });
      expect([...new PointFinder(columns(sources)).findEach(columns(targets)).found]).toEqual(expected);
    }),
  );
});

describe("levels", () => {
  const hills = hybridHeight(latLon([0, 1], [0, 1], (y, x) => 100 * y + 300 * x));

  it("follows a derived coordinate, and masks what is underground", async () => {
    const result = interpolateLevels(hills.transpose([1, 0, 2]), "altitude", [0.2, 3], { units: "km" }).transpose([
      1, 0, 2,
    ]);
    expectClose(await listed(result), [200, null, 200, null, 3000, 3000, 3000, 3000]);
    expect(result.coords().map((coord) => `${coord.name} ${coord.units}`)).toEqual([
      "altitude km",
      "latitude degrees",
      "longitude degrees",
      "surface_altitude m",
    ]);
    expectClose(
      await listed(interpolateLevels(hills, "altitude", 200, { extrapolation: "extrapolate" })),
      [200, 200, 200, 200],
    );
    expect(
      await listed(interpolateLevels(hills, "altitude", 7000, { extrapolation: "extrapolate", scheme: "nearest" })),
    ).toEqual([6000, 6000, 6000, 6000]);
    await expect(listed(interpolateLevels(hills, "altitude", 200, { extrapolation: "error" }))).rejects.toThrow(
      "200 is outside a column",
    );
  });

  it("is exact in the logarithm of pressure for an isothermal atmosphere", async () => {
    const values = hills.data.values.map((altitude) => 1e5 * Math.exp(-altitude / 8000));
    const pressure = hills
      .with({ data: { ...hills.data, values }, units: "Pa" })
      .rename("air_pressure")
      .transpose();
    const result = interpolateLevels(hills, pressure, [850, 500], { units: "hPa", logarithmic: true });
    expectClose(
      await listed(result),
      [850, 500].flatMap((level) => new Array(4).fill(8000 * Math.log(1000 / level))),
    );
    const shifted = pressure.replaceCoord(axis("latitude", [0, 2], "degrees"));
    expect(() => interpolateLevels(hills, shifted, [500])).toThrow("latitude");
  });

  it("takes the first crossing, and respects both masks", async () => {
    const height = new AuxCoord({
      longName: "h",
      points: [
        [0, 0, 0],
        [10, 10, 10],
        [0, null, 20],
      ],
    });
    const cube = new Cube({
      data: [
        [0, 0, 0],
        [1, 1, null],
        [8, 8, 8],
      ],
      auxCoords: [[height, [0, 1]]],
    });
    expect(await listed(interpolateLevels(cube, "h", [5, 20], { along: 0 }))).toEqual([0.5, 0.5, null, null, null, 8]);
    expect(() => interpolateLevels(cube, "h", [5])).toThrow("set `along`");
  });

  it("lets a flight track give altitudes", async () => {
    const track = trajectory(hills, { latitude: [0.2, 0.9], longitude: [0.5, 0.1], altitude: [700, 4000] });
    expectClose(await listed(track), [700, 4000]);
    expectClose(toList(await compute(track.coord("surface_altitude").lazyPoints)), [170, 120]);
    expect(pointsOf(track, "altitude")).toEqual([700, 4000]);
  });
});

describeWith(["python:pyproj"], "transect", () => {
  it("follows a great circle across the seam", async () => {
    const ends = [
      { latitude: 35, longitude: 140 },
      { latitude: 48, longitude: -122 },
    ];
    const section = transect(
      latLon(steps(19, -90, 10), steps(36, -180, 10), (y) => y, true),
      ends,
      { count: 7 },
    );
    const [places, metres] = python(`from pyproj import Geod
g = Geod(a=6367470, b=6367470)
print(json.dumps([g.npts(140, 35, -122, 48, 7, initial_idx=0, terminus_idx=0), g.inv(140, 35, -122, 48)[2]]))`);
    expectClose(
      pointsOf(section, "longitude"),
      places.map(([x]) => (x + 360) % 360),
    );
    expectClose(
      await listed(section),
      places.map(([, y]) => y),
    );
    expectClose(pointsOf(section, "distance"), steps(7, 0, metres / 6000));
  });

  it("can keep to a parallel, on a rotated grid, a cell apart", async () => {
    const ends = [
      { latitude: 52.5, longitude: -12.5 },
      { latitude: 52.5, longitude: 7.5 },
    ];
    const section = transect(
      rotated((_, x) => x - 360),
      ends,
      { route: "straight" },
    );
    expect(pointsOf(section, "latitude")).toEqual(new Array(13).fill(52.5));
    expect((await listed(section))[6]).toBeCloseTo(0, 6);
    expect(() => transect(rotated(), [ends[0], ends[0]])).toThrow("different waypoints");
  });
});
