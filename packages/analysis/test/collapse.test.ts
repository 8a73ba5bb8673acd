import {
  aggregateBy,
  areaWeights,
  collapse,
  cosineLatitudeWeights,
  mean,
  rollingWindow,
  rootMeanSquare,
  sum,
} from "@cubes/analysis";
import { AuxCoord, CellMeasure, Cube, formatCellMethods, geogCS, lambertAzimuthalEqualArea } from "@cubes/core";
import { isLazy, ndarray, rechunk, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { axis, expectClose, listed, plainCube, randomNumbers, sampleCube, steps } from "./fixtures.js";

const SPHERE = 4 * Math.PI * 6_367_470 ** 2;
const total = async (cube) => (await listed(cube)).reduce((a, b) => a + b);
const cells = (coord) => [toList(coord.points), toList(coord.bounds)];

describe("coordinates of joined cells", () => {
  const base = plainCube(ndarray(steps(8), { shape: [4, 2] })).addAuxCoord(
    new AuxCoord({ longName: "key", points: [0, 1, 0, 1] }),
    0,
  );
  const height = ndarray([
    [1, 9, 5, 3],
    [20, 10, 40, null],
  ]);
  const text = ndarray(["p", "q", "r", "s"]);

  it.each([false, true])("are the same whether or not they are lazy (%s)", async (lazy) => {
    const held = (array) => (lazy ? rechunk(array) : array);
    const cube = base
      .addAuxCoord(new AuxCoord({ longName: "h", points: held(height) }), [1, 0])
      .addAuxCoord(new AuxCoord({ longName: "t", points: held(text) }), 0);
    const results = [collapse(cube, "a", "sum"), aggregateBy(cube, "key", "sum"), rollingWindow(cube, "a", "sum", 3)];
    expect(results.map((result) => result.coord("h").isLazy)).toEqual([lazy, lazy, lazy]);
    const done = await Promise.all(results.map((result) => result.compute()));
    expect(done.map((result) => cells(result.coord("h")))).toEqual([
      [
        [5, 25],
        [1, 9, 10, 40],
      ],
      [
        [3, 6, 30, 10],
        [1, 5, 3, 9, 20, 40, 10, 10],
      ],
      [
        [3, 6, 30, null],
        [1, 5, 9, 3, 20, 40, 10, null],
      ],
    ]);
    expect(done.map((result) => toList(result.coord("t").points))).toEqual([
      ["p|q|r|s"],
      ["p|r", "q|s"],
      ["p|q|r", "q|r|s"],
    ]);
  });

  it("span a whole turn of a circular coordinate, and lose measures that no longer fit", () => {
    const cube = sampleCube().addCellMeasure(new CellMeasure({ data: ndarray(steps(30), { shape: [5, 6] }) }), [1, 2]);
    expect(cells(collapse(cube, "longitude", "mean").coord("longitude"))).toEqual([[180], [0, 360]]);
    expect(["longitude", "time"].map((name) => collapse(cube, name, "mean").cellMeasures.length)).toEqual([0, 1]);
  });
});

describe("collapse", () => {
  const cube = sampleCube({ missing: 0.1 });

  it("follows a text of cell methods, weighting means over the area", async () => {
    const result = collapse(cube, "time: maximum (interval: 1 month) area: mean");
    const byHand = collapse(collapse(cube, "time", "maximum"), ["latitude", "longitude"], mean({ weights: "area" }));
    expect([await listed(result), isLazy(result.data)]).toEqual([await listed(byHand), true]);
    expect(formatCellMethods(result.cellMethods)).toBe("time: maximum (interval: 1 month) area: mean");
    expect(() => collapse(cube, "area: mean where land")).toThrow(/not supported/);
    expect(() => collapse(cube, "time")).toThrow(/needs an aggregator/);
  });

  it("treats a scalar coordinate as one cell", async () => {
    for (const method of ["mean", "median", "peak"])
      expect(await listed(collapse(cube.index(0), "time", method))).toEqual(await listed(cube.index(0)));
  });
});

describe("rolling windows", () => {
  it("are the statistics of each window, for any length, axis and blocks", async () => {
    const methods = {
      sum: (x) => x.reduce((a, b) => a + b),
      minimum: (x) => Math.min(...x),
      maximum: (x) => Math.max(...x),
    };
    const check = async (rows, columns, share, method, dtype, memory) => {
      const window = 1 + Math.floor(share * (rows - 1));
      const values = Array.from(randomNumbers(2 * rows * columns, rows), (x) => (x < 0.3 ? null : Math.round(100 * x)));
      const result = rollingWindow(
        plainCube(ndarray(values, { shape: [2, rows, columns], dtype })),
        "b",
        method,
        window,
      );
      const at = (outer, row, column) =>
        steps(window, (outer * rows + row) * columns + column, columns)
          .map((i) => values[i])
          .filter(Boolean);
      const windows = [0, 1].flatMap((outer) =>
        steps(rows - window + 1).flatMap((row) => steps(columns).map((column) => at(outer, row, column))),
      );
      expect(await listed(result, { memory })).toEqual(
        windows.map((own) => (own.length ? methods[method](own) : null)),
      );
    };
    const choices = [
      fc.constantFrom(...Object.keys(methods)),
      fc.constantFrom("int16", "float32"),
      fc.constantFrom(65_536, undefined),
    ];
    const sizes = [
      fc.integer({ min: 1, max: 30 }),
      fc.constantFrom(1, 3, 260),
      fc.integer({ min: 0, max: 10 }).map((n) => n / 10),
    ];
    await fc.assert(fc.asyncProperty(...sizes, ...choices, check), { numRuns: 60 });
  }, 60_000);

  it("weigh the positions in the window, leaving out what is missing", async () => {
    const cube = plainCube(
      ndarray([
        [4, null, 8, 0],
        [null, null, null, 2],
      ]),
    );
    const filtered = (aggregator) => listed(rollingWindow(cube, "b", aggregator, 3));
    const weights = [1, 2, 3];
    expect(await filtered(sum({ weights }))).toEqual([28, 16, null, 6]);
    expect(await filtered(mean({ weights, mdtol: 0.5 }))).toEqual([7, 3.2, null, null]);
    expectClose(await filtered(rootMeanSquare({ weights })), [52 ** 0.5, 25.6 ** 0.5, null, 2]);
  });

  it("let a huge value or NaN spoil only the windows that hold it", async () => {
    const cube = plainCube(ndarray([1e30, 1, 2, Number.NaN, 3, 4]));
    expect(await listed(rollingWindow(cube, "a", "sum", 2))).toEqual([1e30, 3, Number.NaN, Number.NaN, 7]);
    expect(await listed(rollingWindow(cube.index({ start: 4 }), "a", sum({ weights: [-1, 1] }), 2))).toEqual([1]);
    expect(() => rollingWindow(cube, "a", sum({ weights: [1, 1] }), 3)).toThrow(/3 numbers/);
    expect(() => rollingWindow(cube, "a", "sum", 7)).toThrow(/from 1 to 6/);
  });
});

describe("weights", () => {
  const cube = sampleCube({ shape: [6, 6, 6] });

  it("of area cover the sphere, on the horizontal dimensions alone", async () => {
    const areas = areaWeights(cube.transpose());
    expect([areas.dimCoords.map((coord) => coord.name), areas.units.text]).toEqual([["longitude", "latitude"], "m2"]);
    expectClose([await total(areas), await total(areaWeights(cube, { normalize: true }))], [SPHERE, 1]);
    const integral = collapse(
      cube.index(0).with({ data: ndarray(new Array(36).fill(2), { shape: [6, 6] }) }),
      "area",
      sum({ weights: "area" }),
    );
    expectClose(await listed(integral), [2 * SPHERE]);
    expect(integral.units.equals("K m2")).toBe(true);
    expectClose(
      await listed(cosineLatitudeWeights(cube)),
      steps(6, -75, 30).map((lat) => Math.cos((lat * Math.PI) / 180)),
    );
  });

  it("of area follow cells across the seam, corners and projections", async () => {
    const seam = new AuxCoord({
      standardName: "longitude",
      units: "degrees",
      points: [0, 180],
      bounds: [
        [315, 45],
        [45, 315],
      ],
    });
    const rows = cube.index(0, null, { stop: 2 }).replaceCoord(seam, "longitude");
    expectClose([await total(areaWeights(rows.index(null, 0)))], [SPHERE / 4]);
    const corner = (standardName, bounds) => [
      new AuxCoord({ standardName, units: "degrees", points: [0, 0], bounds }),
      [0],
    ];
    const faces = new Cube({
      data: [1, 2],
      auxCoords: [
        corner("longitude", [
          [0, 90, 0, null],
          [350, 10, 80, 0],
        ]),
        corner("latitude", [
          [0, 0, 90, null],
          [0, 0, 0, -90],
        ]),
      ],
    });
    expectClose(await listed(areaWeights(faces)), [SPHERE / 8, SPHERE / 8]);
    const coordSystem = lambertAzimuthalEqualArea({
      latitudeOfProjectionOrigin: 50,
      ellipsoid: geogCS({ semiMajorAxis: 6e6 }),
    });
    const side = (name, dim) => [axis(`projection_${name}_coordinate`, [2000, 2002], "km", { coordSystem }), dim];
    expectClose(
      await listed(
        areaWeights(
          new Cube({
            data: [
              [1, 2],
              [3, 4],
            ],
            dimCoords: [side("y", 0), side("x", 1)],
          }),
        ),
      ),
      [4e6, 4e6, 4e6, 4e6],
      1e-6,
    );
  });

  it("come from a cell measure first, and from bounds, cubes and lists", async () => {
    const column = new Cube({
      data: [1, 10],
      units: "kg m-3",
      dimCoords: [
        [
          axis("depth", [1, 5], "m", {
            bounds: [
              [0, 2],
              [2, 8],
            ],
          }),
          0,
        ],
      ],
    });
    const measured = column.addCellMeasure(new CellMeasure({ longName: "patch", units: "m2", data: [3, 5] }), 0);
    const summed = (weights) => collapse(measured, "depth", sum({ weights }));
    const sources = [
      "area",
      "patch",
      "thickness",
      { extent: "depth" },
      "volume",
      ["depth", "patch"],
      column.flip(0),
      [2, null],
    ];
    expect(await Promise.all(sources.map((weights) => total(summed(weights))))).toEqual([
      53, 53, 62, 62, 306, 253, 101, 2,
    ]);
    expect(summed("volume").units.equals("kg")).toBe(true);
  });

  it("serve a zonal mean, but refuse to guess where that could mislead", async () => {
    const zonal = new Cube({ data: [0, 0, 8], dimCoords: [[axis("latitude", [-60, 0, 60], "degrees"), 0]] });
    expectClose(await listed(collapse(zonal, "latitude", mean({ weights: "area" }))), [2]);
    expect(() => collapse(zonal, "latitude", sum({ weights: "area" }))).toThrow(/an x and a y/);
    expect(() => collapse(cube, "area", mean({ weights: steps(6) }))).toThrow(
      /shape \(6\), not \(6, 6, 6\) or \(6, 6\)/,
    );
    const unbounded = cube.replaceCoord(cube.coord("time").with({ points: steps(6), bounds: undefined }));
    expect(() => collapse(unbounded, "time", mean({ weights: "time" }))).toThrow(/guessBounds, with \{ monthly/);
    expect(() => collapse(cube, "time", mean({ weights: "mass" }))).toThrow(/"mass" is not one of/);
  });
});

describe("results that must not mislead", () => {
  it("weights a mean over area, however it is asked for", async () => {
    const latitude = axis("latitude", [-30, 60], "degrees", {
      bounds: [
        [-90, 30],
        [30, 90],
      ],
    });
    const longitude = axis("longitude", [180], "degrees", { bounds: [[0, 360]] });
    const uneven = new Cube({
      data: [[0], [4]],
      dimCoords: [
        [latitude, 0],
        [longitude, 1],
      ],
    });
    // A quarter of the sphere lies north of 30 degrees.
    expectClose(await listed(collapse(uneven, "area", mean())), [1]);
    expectClose(await listed(collapse(uneven, "area", "mean")), [1]);
    expect(await listed(collapse(uneven, ["latitude", "longitude"], mean()))).toEqual([2]);
    expect(await listed(collapse(uneven, ["latitude", "longitude"], sum()))).toEqual([4]);
    expect(collapse(uneven, "area", sum()).units.equals(uneven.units.multiply("m2"))).toBe(true);
  });

  it("bounds a list of polygons by their points, as Iris does", () => {
    const faces = new AuxCoord({
      longName: "x",
      points: [10, 40],
      bounds: [
        [0, 15, 15],
        [20, 50, 50],
      ],
    });
    const pair = new Cube({ data: [1, 2], auxCoords: [[faces, [0]]] });
    expect(cells(collapse(pair, "x", mean()).coord("x"))).toEqual([[25], [10, 40]]);
  });
});
