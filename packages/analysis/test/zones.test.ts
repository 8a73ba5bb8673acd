import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  collapse,
  count,
  globalGrid,
  maskByShape,
  mean,
  percentile,
  zonalStatistics,
  zoneWeights,
} from "@cubes/analysis";
import { AuxCoord, CellMeasure, Cube, DimCoord, geogCS, polarStereographic, rotatedGeogCS } from "@cubes/core";
import { compute, ndarray, threadExecutor, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";

const R = 6367470;
const RAD = Math.PI / 180;
const range = (length, at = (i) => i) => Array.from({ length }, (_, i) => at(i));
const box = (w, s, e, n) => [
  [w, s],
  [e, s],
  [e, n],
  [w, n],
  [w, s],
];
const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
const feature = (name, geometry) => ({ type: "Feature", properties: { name }, geometry });
const boxArea = (w, s, e, n) => R * R * (e - w) * RAD * (Math.sin(n * RAD) - Math.sin(s * RAD));
const listed = async (cube) => toList(await cube.values());
const expectClose = (found, wanted, tolerance = 1e-9) => {
  expect(found.map((value) => value === null)).toEqual(wanted.map((value) => value === null));
  for (const [i, value] of wanted.entries())
    if (value !== null) expect(Math.abs(found[i] / value - 1)).toBeLessThan(tolerance);
};

function field(names, units, ys, xs, at = () => 1, coordSystem = undefined) {
  return new Cube({
    longName: "thing",
    units: "K",
    data: ys.map((y) => xs.map((x) => at(x, y))),
    dimCoords: [ys, xs].map((points, dim) => [
      new DimCoord({ standardName: names[dim], units, points, coordSystem }),
      dim,
    ]),
  });
}
const [lats, lons] = [range(18, (i) => 85 - 10 * i), range(36, (i) => 5 + 10 * i)];
const plain = (at) => field(["latitude", "longitude"], "degrees", lats, lons, at);
const listOfCells = (places) =>
  new Cube({
    data: places.map(() => 1),
    auxCoords: ["longitude", "latitude"].map((standardName, axis) => [
      new AuxCoord({ standardName, units: "degrees", points: places.map((place) => place[axis]) }),
      [0],
    ]),
  });
const areasOf = async (cube, shapes) => listed(zonalStatistics(cube, shapes, "sum"));

/** The area inside a ring whose sides are straight in longitude and latitude, by integrating along each. */
function ringArea(ring) {
  const sum = ring.slice(1).reduce((total, [x, y], i) => {
    const [a, b] = [ring[i][1] * RAD, y * RAD];
    return (
      total + (x - ring[i][0]) * RAD * (Math.abs(a - b) < 1e-7 ? Math.sin(a) : (Math.cos(a) - Math.cos(b)) / (b - a))
    );
  }, 0);
  return R * R * Math.abs(sum);
}

describe("zonalStatistics", () => {
  const shapes = [
    feature("part", polygon(box(-4, 42, 13, 50))),
    feature("none", null),
    feature("gap", polygon(box(21, 1, 22, 2))),
  ];
  const values = plain((x, y) => (y === 5 || (x === 5 && y === 45) ? null : x));

  it("weights cells by their covered areas, and skips missing ones", async () => {
    const result = zonalStatistics(values, shapes);
    expectClose(await listed(result), [(4 * 355 + 3 * 15) / 7, null, null]);
    expect(toList(result.coord("region").points)).toEqual(["part", "none", "gap"]);
    expect(result.cellMethods).toMatchObject([{ method: "mean", coordNames: ["area"] }]);
    expect(await listed(zonalStatistics(values, shapes, "maximum"))).toEqual([355, null, null]);
    expect(await listed(zonalStatistics(values, shapes, count({ above: 1 })))).toMatchObject({ 0: 2, 1: null });
    expect(await listed(zonalStatistics(values, shapes, mean({ mdtol: 0 })))).toEqual([null, null, null]);
    expect(await listed(zonalStatistics(values, shapes, percentile({ percent: [0, 100] })))).toEqual([
      15,
      null,
      null,
      355,
      null,
      null,
    ]);
    expect(zonalStatistics(values, shapes, "sum").units.equals("K m2")).toBe(true);
  });

  it("takes dimensions in any order, on threads", async () => {
    const { dimCoords } = values.parts;
    const data = lons.map((x) => [1, 2].map((k) => lats.map((y) => k * (x + y))));
    const cube = new Cube({
      data,
      dimCoords: [
        [dimCoords[1][0], 0],
        [dimCoords[0][0], 2],
      ],
    });
    const wanted = 45 + (4 * 355 + 10 * 5 + 3 * 15) / 17;
    const executor = threadExecutor({ workers: 2 });
    expectClose(toList(await compute(zonalStatistics(cube, shapes[0]).data, { executor })), [wanted, 2 * wanted]);
    expect(await listed(zonalStatistics(cube, shapes[2], "median"))).toEqual([30, 60]);
    const weights = zoneWeights(cube, shapes);
    expectClose([toList(await compute(weights.data, { executor }))[35 * 18 + 4]], [boxArea(-4, 42, 0, 50)]);
    expectClose(await listed(collapse(cube, "area", mean({ weights: weights.index(0) }))), [wanted, 2 * wanted]);
  });

  it("uses the cube's own cell areas", async () => {
    const measure = new CellMeasure({
      measure: "area",
      units: "m2",
      standardName: "cell_area",
      data: lats.map(() => lons.map(() => 10)),
    });
    expectClose(await areasOf(plain().addCellMeasure(measure, [0, 1]), polygon(box(0, 0, 15, 10))), [15]);
  });

  const rotated = rotatedGeogCS({ gridNorthPoleLatitude: 37, gridNorthPoleLongitude: 171 });
  const grids = {
    plain: plain(),
    repeated: field(
      ["latitude", "longitude"],
      "degrees",
      lats,
      range(37, (i) => 10 * i - 180),
    ),
    rotated: field(["grid_latitude", "grid_longitude"], "degrees", lats, lons, undefined, rotated),
    reduced: listOfCells(
      lats.flatMap((y) => range(Math.abs(y) > 60 ? 12 : 36, (i) => [(Math.abs(y) > 60 ? 30 : 10) * i, y])),
    ),
    curvilinear: new Cube({
      data: lats.map(() => lons.map(() => 1)),
      auxCoords: [
        ["latitude", (_, y) => y, (_, y) => [y - 5, y - 5, y + 5, y + 5]],
        ["longitude", (x) => x, (x) => [x - 5, x + 5, x + 5, x - 5]],
      ].map(([standardName, ...makers]) => {
        const [points, bounds] = makers.map((at) => lats.map((y) => lons.map((x) => at(x, y))));
        return [new AuxCoord({ standardName, units: "degrees", points, bounds }), [0, 1]];
      }),
    }),
  };

  it.each(Object.keys(grids))("measures holes, parts, the date line and the poles on a %s grid", async (name) => {
    const fiji = [
      [177, -19],
      [-178, -19],
      [-178, -17],
      [-179, -16],
      [177, -16],
      [177, -19],
    ];
    const unwrapped = fiji.map(([x, y]) => [(x + 360) % 360, y]);
    const cases = [
      [polygon(box(-33, 11, 27, 48), box(-3, 21, 14, 33)), boxArea(-33, 11, 27, 48) - boxArea(-3, 21, 14, 33)],
      [
        { type: "MultiPolygon", coordinates: [[box(177, 1, 180, 4)], [box(-180, 1, -171, 4)]] },
        boxArea(177, 1, 189, 4),
      ],
      [polygon(fiji), ringArea(unwrapped)],
      [polygon(fiji.toReversed()), ringArea(unwrapped)],
      [polygon(box(160, -5, -150, 5)), boxArea(160, -5, 210, 5)],
      [polygon(box(120, -5, -80, 5)), boxArea(120, -5, 280, 5)],
      [polygon(box(-179, -5, 179, 5)), boxArea(-179, -5, 179, 5)],
      [polygon(box(-100, -5, 100, 5).toReversed()), boxArea(-100, -5, 100, 5)],
      [polygon(box(-180, -90, 180, 90)), 4 * Math.PI * R * R],
      [polygon(range(36, (i) => [10 * i - 180, -72])), boxArea(0, -90, 360, -72)],
      [polygon(range(37, (i) => [10 * i - 180, 66])), boxArea(0, 66, 360, 90)],
    ];
    const found = await areasOf(
      grids[name],
      cases.map(([shape]) => shape),
    );
    expectClose(
      found,
      cases.map(([, area]) => area),
      1e-4,
    );
  });

  it("gives any polygon its area, however the cells cut it", async () => {
    const reach = fc.array(fc.integer({ min: 1, max: 25 }), { minLength: 4, maxLength: 12 });
    const stars = fc.sample(fc.tuple(fc.integer({ min: -200, max: 360 }), fc.integer({ min: -60, max: 60 }), reach), {
      seed: 1,
      numRuns: 40,
    });
    const rings = stars.map(([x, y, radii]) =>
      [...radii, radii[0]].map((radius, i) => {
        const angle = (2 * Math.PI * (i % radii.length)) / radii.length;
        return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
      }),
    );
    for (const grid of Object.values(grids)) {
      expectClose(
        await areasOf(
          grid,
          rings.map((ring) => polygon(ring)),
        ),
        rings.map(ringArea),
        1e-4,
      );
    }
  });

  it("counts a repeated column once", async () => {
    const seam = polygon(box(175, 0, 185, 20));
    expect(await listed(zonalStatistics(grids.repeated, seam, "count", { by: "centre" }))).toEqual([2]);
  });

  it("keeps a tiny region, and no sliver that single precision leaves", async () => {
    expect(await listed(zonalStatistics(values, polygon(box(12, 22, 12.00001, 22.00001))))).toEqual([15]);
    const points = (first) => ndarray(Float32Array.from(range(20, (i) => first + 0.1 * i)));
    const dimCoords = [
      ["latitude", 50.05],
      ["longitude", 100.05],
    ].map(([standardName, first], dim) => [
      new DimCoord({ standardName, units: "degrees", points: points(first) }),
      dim,
    ]);
    const fine = new Cube({ data: range(20, () => range(20)), dimCoords });
    expect(await listed(zonalStatistics(fine, polygon(box(100.3, 50.2, 101.1, 50.9)), "count"))).toEqual([56]);
  });

  it("counts sites alike", async () => {
    const auxCoords = Object.entries({ latitude: [1, 2.5, 60, 7], longitude: [359, 3, 20, 80] }).map(
      ([standardName, points]) => [new AuxCoord({ standardName, units: "degrees", points }), [0]],
    );
    expect(
      await listed(zonalStatistics(new Cube({ data: [1, 2, 6, 50], auxCoords }), polygon(box(-5, 0, 30, 70)))),
    ).toEqual([3]);
  });

  it("gives no number for a region that is off the grid", async () => {
    const regional = field(["latitude", "longitude"], "degrees", [5, 15], [5, 15]);
    const [off, half] = [polygon(box(50, 0, 60, 10)), polygon(box(10, 0, 30, 10))];
    for (const statistic of ["mean", "sum", "count", "median", "sumOfWeights"]) {
      expect((await listed(zonalStatistics(regional, [off, half], statistic))).map((value) => value === null)).toEqual([
        true,
        false,
      ]);
    }
    expect(await listed(zonalStatistics(regional, half, mean({ mdtol: 0.4 })))).toEqual([null]);
    expect(() => zonalStatistics(regional, off)).toThrow("No shape holds any part");
  });

  it("says what is wrong with its arguments", () => {
    expect(() => zonalStatistics(values, shapes, "mean", { label: "iso" })).toThrow(
      'no property "iso"; they have name',
    );
    expect(() => zonalStatistics(values, "countries.shp")).toThrow("loadShapes");
    expect(() => zonalStatistics(values, polygon(box(177, 0, -178, 5).toReversed()))).toThrow("may or may not cross");
    expect(() => zonalStatistics(values, feature("A1", { type: "LineString" }))).toThrow(
      '"A1": its type is LineString',
    );
  });

  it("shares its reading of the date line with masks", async () => {
    const masked = maskByShape(globalGrid("10x10"), polygon(box(171, 1, -171, 9)));
    expect((await listed(masked)).filter((value) => value !== null)).toHaveLength(2);
  });
});

describeWith(["python:pyproj"], "zones on a projected grid", () => {
  it("agree with a fine sample that pyproj places", async () => {
    const system = polarStereographic({
      centralLat: 90,
      centralLon: -45,
      trueScaleLat: 70,
      ellipsoid: geogCS({ semiMajorAxis: R }),
    });
    const axis = range(21, (i) => 2e5 * (i - 10));
    const at = (x, y) => (x === 2e5 ? null : 10 + x / 1e6 + (y / 1e6) ** 2);
    const cube = field(["projection_y_coordinate", "projection_x_coordinate"], "m", axis, axis, at, system);
    const boxes = [
      [150, 77, 215, 86],
      [-180, 84, 180, 90],
      [-20, 75, 60, 88],
    ];
    const wanted = python(
      `
import json, sys, numpy as np, pyproj
project = pyproj.Proj("+proj=stere +lat_0=90 +lon_0=-45 +lat_ts=70 +R=${R}")
def mean(w, s, e, n):
    steps = (np.arange(700) + 0.5) / 700
    lon, lat = np.meshgrid(w + (e - w) * steps, s + (n - s) * steps)
    x, y = (2e5 * np.round(v / 2e5) for v in project(lon, lat))
    return np.average(10 + x / 1e6 + (y / 1e6) ** 2, weights=np.cos(np.radians(lat)) * (x != 2e5))
print(json.dumps([mean(*box) for box in ${JSON.stringify(boxes)}]))`,
    );
    expectClose(
      await listed(
        zonalStatistics(
          cube,
          boxes.map((edges) => polygon(box(...edges))),
        ),
      ),
      wanted,
      1e-4,
    );
  });
});

describeWith(["cdo"], "zones and CDO", () => {
  const folder = scratchFolder();
  const numbers = (...operators) =>
    run("cdo", ["-s", "outputf,%.10g,1", ...operators])
      .trim()
      .split(/\s+/)
      .map(Number);

  it("agree with conservative regridding to one cell, with missing data", async () => {
    const sea = ["-setrtomiss,0,9999", "-topo,r36x18"];
    const depths = numbers("-setmisstoc,1", ...sea).map((depth) => (depth === 1 ? null : depth));
    const cube = plain()
      .flip(0)
      .with({ data: range(18, (j) => depths.slice(36 * j, 36 * j + 36)) });
    const shifted = cube.replaceCoord(cube.coord("longitude").with({ points: range(36, (i) => 10 * i) }));
    const grid = join(folder, "box.txt");
    writeFileSync(grid, "gridtype=lonlat\nxsize=1\nysize=1\nxvals=0\nyvals=40\nxbounds=-33 27.5\nybounds=12 68\n");
    const found = await listed(zonalStatistics(shifted, polygon(box(-33, 12, 27.5, 68))));
    expectClose(found, numbers(`-remapcon,${grid}`, ...sea), 1e-6);
  });
});
