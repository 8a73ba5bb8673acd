// Grids as files have them. Expected values are arithmetic.
import {
  add,
  areaWeights,
  collapse,
  globalGrid,
  interpolate,
  maximum,
  mean,
  pearsonr,
  percentile,
  prepareRegridder,
  proportion,
  regrid,
  snapToGrid,
  sum,
  trajectory,
} from "@cubes/analysis";
import { AuxCoord, CellMeasure, Cube, DimCoord, geogCS, mercator } from "@cubes/core";
import { axisLayout, gridsOf, kindOf } from "@cubes/core/grid";
import { ndarray, rechunk } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { axis, expectClose, listed, steps } from "./fixtures.js";
import { field, latLon, projected, radians, scattered } from "./spatial-fixtures.js";

const areaMean = async (cube, options = undefined) => (await listed(collapse(cube, "area", mean(options))))[0];
const withBounds = (name, points, ends) => axis(name, points, "degrees", { bounds: points.map(ends) });
const lazily = (cube) =>
  cube.auxCoords.reduce(
    (own, coord) =>
      own.replaceCoord(
        coord.with({ points: rechunk(coord.points), bounds: coord.bounds && rechunk(coord.bounds) }),
        coord,
      ),
    cube,
  );
const [rows, columns] = [steps(18, -85, 10), steps(36, 5, 10)];
const SPHERE = 4 * Math.PI * 6367470 ** 2;
const totalArea = async (cube) => (await listed(areaWeights(cube))).reduce((a, b) => a + b) / SPHERE;

describe("holes", () => {
  const holesOf = (points) => [...axisLayout(axis("latitude", points, "degrees")).holes.subarray(0, -1)].join("");

  it.each([
    ["one row left out", [0, 1, 2, 4, 5, 6], "00100"],
    ["a row left alone", [0, 1, 2, 10, 20, 21, 22], "001100"],
    ["a lone row at the end", [-80, 60, 70, 80], "100"],
    ["a stretched grid", [0, 1, 2, 3.3, 5, 7.2, 10, 13.7], "0000000"],
    ["a finer band", [0, 3, 6, 9, 10, 11, 12, 15, 18, 21], "000000000"],
    ["a cut through a stretched grid", [0, 1, 2.2, 3.6, 20, 22.5, 25.3], "000100"],
  ])("are told from the points: %s", (_, points, holes) => expect(holesOf(points)).toBe(holes));

  it("widen no cell", async () => {
    expect(await areaMean(latLon([40, 50], [0, 10, 20, 30, 40, 340, 350], (_, x) => (x === 40 ? 70 : 0)))).toBeCloseTo(
      10,
    );
    const caps = latLon([-85, -75, -65, 65, 75, 85], columns);
    expect(await totalArea(caps)).toBeCloseTo(1 - Math.sin(60 * radians), 12);
  });

  it("stay empty, unless extrapolation is asked for", async () => {
    const bands = latLon([0, 10, 20, 60, 70, 80], [0, 10], (y) => y);
    const at = async (options) => listed(interpolate(bands, { latitude: [15, 40], longitude: 0 }, options));
    expect(await at({})).toEqual([15, null]);
    expect(await at({ scheme: "nearest" })).toEqual([10, null]);
    expect(await at({ extrapolation: "linear" })).toEqual([15, 40]);
    await expect(at({ extrapolation: "error" })).rejects.toThrow(/40 is in a hole of "latitude"/);
  });

  it("are not the gaps between the bounds of a thinned grid", async () => {
    const thinned = latLon(rows, columns, (y) => y)
      .guessBounds()
      .index({ step: 2 }, { step: 3 });
    expect(await listed(regrid(thinned, latLon([0], [20, 350])))).toEqual([0, 0]);
  });
});

describe("a global grid", () => {
  const clipped = (point) => [Math.max(0, point - 5), point + 5];
  const slit = (point) => [point - 4.9, point + 4.9];
  const toLastPoint = (point) => [Math.max(-85, point - 5), Math.min(85, point + 5)];
  const grids = {
    "with a repeated column": latLon(rows, steps(37, 0, 10), () => 7),
    "with slits": field(withBounds("latitude", rows, slit), withBounds("longitude", columns, slit), () => 7),
    "with clipped bounds": field(
      withBounds("latitude", rows, toLastPoint),
      withBounds("longitude", steps(36, 0, 10), clipped),
      () => 7,
    ),
    "of one circular longitude": latLon(rows, [180], () => 7, true),
    "with Gaussian rows": latLon([-59.4444, -19.8757, 19.8757, 59.4444], columns, () => 7),
  };

  it.each(Object.entries(grids))("%s covers the sphere once", async (_, cube) => {
    expect(await totalArea(cube)).toBeCloseTo(1, 12);
    for (const scheme of ["linear", "nearest", "areaWeighted"]) {
      expectClose(await listed(regrid(cube, globalGrid("4x4"), { scheme })), new Array(45 * 90).fill(7));
    }
  });

  it("counts a repeated column once in a cell measure, and fills it as a target", async () => {
    const cube = latLon([-45, 45], [0, 120, 240, 360], (_, x) => (x % 360 === 0 ? 3 : 0));
    const even = new CellMeasure({ measure: "area", units: "m2", data: [1, 1, 1, 1] });
    expect(await areaMean(cube.addCellMeasure(even, 1))).toBe(1);
    for (const scheme of ["areaWeighted", "pointInCell"]) {
      expectClose(await listed(regrid(tilted({ of: () => 2 }), cube, { scheme })), new Array(8).fill(2));
    }
  });

  it("has axes in any letter case", async () => {
    const named = (varName, points) => new DimCoord({ varName, units: "degrees", points });
    const cube = field(
      named("Latitude", [0, 60]).with({
        bounds: [
          [-30, 30],
          [30, 90],
        ],
      }),
      named("LON", [0, 20]),
      (y) => y,
    );
    expect(await areaMean(cube)).toBeCloseTo(20, 12);
    expect(cube.intersection({ latitude: [40, 90], longitude: [15, 30] }, { ignoreBounds: true }).shape).toEqual([
      1, 1,
    ]);
  });
});

it("samples a Mercator grid on both sides of the date line", async () => {
  const system = mercator({ standardParallel: 60, ellipsoid: geogCS({ semiMajorAxis: 6e6 }) });
  const perDegree = 3e3 * radians;
  const xs = steps(31, 150 * perDegree, 2 * perDegree);
  const cube = projected(system, [-500, 500], xs, (_, x) => x / perDegree, "km");
  expectClose(await listed(regrid(cube, scattered([0, 0, 0], [165, -165, 0], [0, 0, 0]))), [165, 195, null], 1e-9);
});

/** A globe whose pole is moved by `tilt`. Its values are a function of the true latitude. */
function tilted({ tilt = 30, of = (latitude) => latitude, corners = undefined, isLabelled = false } = {}) {
  const place = (y, x) => {
    const [a, b, c] = [
      Math.cos(y * radians) * Math.cos(x * radians),
      Math.cos(y * radians) * Math.sin(x * radians),
      Math.sin(y * radians),
    ];
    const [cos, sin] = [Math.cos(tilt * radians), Math.sin(tilt * radians)];
    return { latitude: Math.asin(c * cos - a * sin) / radians, longitude: Math.atan2(b, a * cos + c * sin) / radians };
  };
  const each = (valueAt) => rows.map((y) => columns.map((x) => valueAt(y, x)));
  const coordOf = (name) =>
    new AuxCoord({
      standardName: name,
      varName: `true_${name}`,
      units: "degrees",
      points: each((y, x) => place(y, x)[name]),
      bounds: corners && each((y, x) => corners.map(([up, across]) => place(y + up, x + across)[name])),
    });
  const base = isLabelled ? latLon(rows, columns) : new Cube({ data: each(() => 0) });
  const data = each((y, x) => of(place(y, x).latitude));
  return base.with({ data }).addAuxCoord(coordOf("latitude"), [0, 1]).addAuxCoord(coordOf("longitude"), [0, 1]);
}

const around = [
  [-5, -5],
  [-5, 5],
  [5, 5],
  [5, -5],
];
const sineSquared = (latitude) => Math.sin(latitude * radians) ** 2;

describe.each([
  ["in memory", (cube) => cube],
  ["lazy", lazily],
])("positions that are %s", (_, held) => {
  const regridded = async (cube, target, scheme) => listed((await prepareRegridder(cube, target, { scheme }))(cube));

  it("win over nominal axes", async () => {
    const cube = held(tilted({ isLabelled: true }));
    const nearest = await regridded(cube, latLon([-40, 50], [0]), "nearest");
    expectClose(nearest, [-40, 50], 0.15);
    expect(await areaMean(held(tilted({ isLabelled: true, of: sineSquared })))).toBeCloseTo(1 / 3, 2);
    expectClose(await regridded(cube, latLon([-40, 50], [0]), "linear"), [-40, 50], 0.01);
    const unread = lazily(tilted({ isLabelled: true }));
    await expect(async () => listed(regrid(unread, latLon([0], [0])))).rejects.toThrow("true positions");
  });

  it("win when only the nominal axes are named latitude and longitude", async () => {
    const renamed = tilted({ isLabelled: true }).mapParts({
      coord: (coord, dims) => [coord.ndim === 1 ? coord : coord.rename(`nav_${coord.name.slice(0, 3)}`), dims],
    });
    const site = { latitude: [50], longitude: [0] };
    await expect(async () => listed(interpolate(lazily(renamed), site))).rejects.toThrow("true positions");
    expectClose(await listed(interpolate(renamed, site)), [50], 0.01);
    expectClose(await listed(trajectory(renamed, site, { scheme: "nearest" })), [50], 0.15);
  });

  it("leave a grid rectilinear if they only repeat its axes", async () => {
    const cube = held(tilted({ isLabelled: true, tilt: 0 }));
    expectClose(await listed(regrid(cube, latLon([12], [7]))), [12]);
    expectClose(await regridded(cube, latLon([12], [7]), "linear"), [12]);
    expectClose(await listed(areaWeights(cube)), await listed(areaWeights(latLon(rows, columns))));
  });

  it("have their corners guessed", async () => {
    const cube = held(tilted({ of: sineSquared }));
    expect(await totalArea(cube)).toBeCloseTo(1, 3);
    expect(await areaMean(cube)).toBeCloseTo(1 / 3, 2);
    const whole = field(
      withBounds("latitude", [0], () => [-30, 30]),
      withBounds("longitude", [0], () => [-180, 180]),
    );
    expect((await regridded(cube, whole, "areaWeighted"))[0]).toBeCloseTo(1 / 12, 2);
  });

  it.each([
    [/all in one place/, around.map(() => [0, 0])],
    [/outside their corners/, around.map(([up, across]) => [up / 5, across / 5 + 90])],
    [/in order/, [0, 1, 3, 2].map((i) => around[i])],
  ])("are refused with corners that are nonsense: %s", async (fault, corners) => {
    const cube = held(tilted({ corners }));
    await expect(async () => areaMean(cube)).rejects.toThrow(fault);
    await expect(regridded(cube, globalGrid("30x30"), "areaWeighted")).rejects.toThrow(fault);
  });

  it("have areas if they are in the rows of a reduced grid, and none as sites", async () => {
    const places = rows.flatMap((y) => steps(40 - Math.abs(y) / 5, 0, 360 / (40 - Math.abs(y) / 5)).map((x) => [y, x]));
    const [ys, xs] = [0, 1].map((i) => places.map((place) => place[i]));
    const reduced = scattered(ys, xs, ys.map(sineSquared));
    expect(kindOf(gridsOf(reduced)[0])).toBe("reduced");
    expect(await totalArea(held(reduced))).toBeCloseTo(1, 12);
    expect(await areaMean(held(reduced))).toBeCloseTo(await areaMean(latLon(rows, columns, sineSquared)), 12);
    const onRows = await regridded(held(reduced), latLon(rows, [90, 270]), "areaWeighted");
    expectClose(
      onRows,
      rows.flatMap((y) => [sineSquared(y), sineSquared(y)]),
    );
    const sites = held(scattered([1, 5, 9], [3, 2, 8], [1, 2, 3]));
    await expect(async () => areaMean(sites)).rejects.toThrow(/no cell corners/);
  });
});

describe("the same grid", () => {
  const ys = [-59.4444123, -19.8757321, 19.8757321, 59.4444123];
  const on = (latitudes, of) =>
    field(axis("latitude", latitudes, "degrees"), axis("longitude", [0, 180], "degrees"), of);
  const tas = on(ys, (y) => (y > 0 && y < 30 ? 290 : 270));
  const isLand = (y) => Number(y > 0 && y < 30);

  it.each([
    ["the last digits", ys.map((y) => y + 1e-13)],
    ["single precision", ndarray(ys, { dtype: "float32" })],
    ["single precision, widened", ys.map(Math.fround)],
  ])("may differ by %s", async (_, latitudes) => {
    const land = on(latitudes, isLand);
    expect(await areaMean(tas, { weights: land })).toBeCloseTo(290, 9);
    expect(await areaMean(tas.maskWhere(land))).toBeCloseTo(270, 9);
    expect((await listed(add(tas, land)))[4]).toBe(291);
    expect(await listed(regrid(tas, land))).not.toContain(null);
  });

  it("may differ by more with a tolerance", async () => {
    const land = on(
      ys.map((y) => y + 0.004),
      isLand,
    );
    expect(() => add(tas, land)).toThrow(/not on the same grid/);
    expect((await listed(add(tas, snapToGrid(land, tas, { tolerance: 0.01 }))))[4]).toBe(291);
    expect(() => snapToGrid(land, tas, { tolerance: 0.001 })).toThrow(/not within 0.001/);
    const cut = (tolerance) => tas.intersection({ latitude: [19.88, 60] }, { tolerance }).shape[0];
    expect([cut(undefined), cut(0.01)]).toEqual([1, 2]);
  });

  it("is never a cell away, however large its values", () => {
    const metres = (first) => projected(undefined, steps(3, first, 1), [0, 1]);
    expect(() => add(metres(9e6), metres(9e6 + 1))).toThrow(/not on the same grid/);
  });
});

describe("a statistic over area", () => {
  // The tropics are a third of the rows, and half of the area.
  const cube = latLon(rows, columns, (y) => (Math.abs(y) < 30 ? 300 : 260));
  const over = async (aggregator, coords = "area") => (await listed(collapse(cube, coords, aggregator)))[0];

  it("is weighted if it can be", async () => {
    expect(await over(proportion({ above: 290 }))).toBeCloseTo(0.5, 12);
    expect(await over(percentile({ percent: 55 }))).toBe(300);
    expect((await over(sum())) / SPHERE).toBeCloseTo(280, 9);
    expect(await over(maximum())).toBe(300);
    expect(await over(proportion({ above: 290 }), ["latitude", "longitude"])).toBeCloseTo(1 / 3, 12);
    expect(() => collapse(cube, "area", percentile({ percent: 5, alphap: 0 }))).toThrow(/takes no alphap/);
  });

  it("has further weights multiplied in, and areas only once", async () => {
    const thrice = latLon(rows, columns, (y) => (Math.abs(y) < 30 ? 3 : 1));
    for (const weights of [thrice, thrice.data, ["area", thrice]])
      expect(await over(mean({ weights }))).toBeCloseTo(290, 9);
    for (const weights of ["cosineLatitude", areaWeights(cube), areaWeights(cube, { normalize: true })]) {
      expect(await over(mean({ weights }))).toBeCloseTo(280, 9);
    }
  });

  it("may be a correlation", async () => {
    // Indicators of a half of the area and of a quarter within it.
    const quarter = latLon(rows, columns, (y) => Number(y > 0 && y < 30));
    expectClose(await listed(pearsonr(cube, quarter, "area")), [1 / Math.sqrt(3)]);
  });
});

describe("a warning", () => {
  const warningsOf = (work) => {
    const messages = [];
    work({ onWarning: (message) => messages.push(message) });
    return messages.join("\n");
  };
  const region = latLon([40, 50], [0, 10]);

  it("is given for extrapolation by more than a cell that was not asked for", () => {
    expect(warningsOf((options) => interpolate(region, { latitude: 75 }, options))).toMatch(/75 is extrapolated/);
    expect(warningsOf((options) => interpolate(region, { latitude: 58 }, options))).toBe("");
    expect(
      warningsOf((options) => interpolate(region, { latitude: 75 }, { ...options, extrapolation: "linear" })),
    ).toBe("");
    const path = { latitude: [45], longitude: [120] };
    expect(warningsOf((options) => trajectory(region, path, { ...options, scheme: "nearest" }))).toMatch(/120 is/);
  });

  it("is given for a nearest point that is far away", () => {
    const sites = scattered([50, 51, 52], [0, 1, 0], [1, 2, 3]);
    const at = (latitude) =>
      warningsOf((options) => regrid(sites, latLon([latitude], [0]), { ...options, scheme: "nearest" }));
    expect([at(53), at(-30)]).toEqual(["", expect.stringMatching(/far outside/)]);
    const patch = tilted().index({ start: 8, stop: 12 }, { stop: 4 });
    const path = { latitude: [0], longitude: [200] };
    expect(warningsOf((options) => trajectory(patch, path, { ...options, scheme: "nearest" }))).toMatch(/far outside/);
  });
});
