import { Cube, CubeList, parseCellMethods, rotatedGeogCS, Unit } from "@cubes/core";
import { describe, expect, it } from "vitest";
import {
  axis,
  constraint,
  cubeOf,
  get,
  hours,
  latitudes,
  longitudes,
  pointsOf,
  runner,
  scalar,
  steps,
  valuesOf,
} from "./helpers.js";

const run = runner();
const apply = async (cube, step, others = {}) =>
  (await run([get("it"), step], { cubes: { it: cube, ...others } })).result;
const filter = (cubes, kind, args) =>
  apply(cubes, { operator: "filters.filter_cubes", constraint: constraint(kind, args) });

const plane = cubeOf([latitudes(...steps(21)), longitudes(...steps(31, 350))], (y, x) => 1000 * y + x);
const globe = cubeOf(
  [latitudes(-60, -30, 0, 30, 60), axis("longitude", "degrees", steps(12, 0, 30), { circular: true })],
  (y, x) => 1000 * y + x,
);
const series = cubeOf([hours(...steps(8, 4))], (t) => t);

describe("constraints and filters", () => {
  const levels = cubeOf([axis("air_pressure", "hPa", [1000, 850, 500])], (p) => p, {
    attributes: { STASH: "m01s16i203" },
  });
  const highest = series.with({ cellMethods: parseCellMethods("time: maximum (interval: 1 hour)") });
  const instant = series.with({ cellMethods: parseCellMethods("time: point") });

  it("choose by name, STASH code and level", async () => {
    const all = [levels, series.rename("rain")];
    expect((await filter(all, "var", { varname: "rain" })).name).toBe("rain");
    expect(await filter(all, "var", { varname: "m01s16i203" })).toBe(levels);
    expect(await filter(all, "stash", { stash: "m01s16i203" })).toBe(levels);
    expect(await filter(all, "level", { coordinate: "pressure", levels: "*" })).toBe(levels);
    expect((await filter(all, "level", { coordinate: "pressure", levels: [] })).name).toBe("rain");
    expect(await valuesOf(await filter(all, "level", { coordinate: "pressure", levels: [500, 1000] }))).toEqual([
      1000, 500,
    ]);
    expect((await filter(all, "level", { coordinate: "air_pressure", levels: 850 })).shape).toEqual([]);
  });

  it("choose by cell method", async () => {
    expect(await filter([highest, instant], "cell_methods", { cell_methods: [] })).toBe(instant);
    for (const method of ["maximum", "time: maximum", "time: maximum (interval: 1 hour)"]) {
      expect(await filter([highest, instant], "cell_methods", { cell_methods: [method] })).toBe(highest);
    }
    await expect(
      filter(highest, "cell_methods", { cell_methods: ["time: maximum (interval: 3 hour)"] }),
    ).rejects.toThrow("no cube");
  });

  it("take times as instants, with both ends", async () => {
    const days = cubeOf([hours(...steps(12, 0, 6))], (t) => t);
    const during = async (time_start, time_end) => valuesOf(await filter(days, "time", { time_start, time_end }));
    expect(await during("1970-01-02")).toEqual([24]);
    expect(await during("1970-01-01T12:00", "1970-01-02")).toEqual([12, 18, 24]);
    expect(await during("19700101T0600Z", "1970-01-01 13:00+01:00")).toEqual([6, 12]);
    const model = cubeOf([axis("time", Unit.of("days since 2000-01-01", "360_day"), [58, 59, 60])], (t) => t);
    expect(await valuesOf(await filter(model, "time", { time_start: "2000-02-30" }))).toEqual([59]);
  });

  it("take what is inside an area, in any range of longitudes", async () => {
    const area = (cube, lat_start, lat_end, lon_start, lon_end) =>
      filter(cube, "area", { lat_start, lat_end, lon_start, lon_end });
    expect(await valuesOf(await area(plane, 1, 3, -2, 2))).toEqual([2359, 2360, 2361]);
    const across = await area(globe, -1, 1, -70, 40);
    expect([pointsOf(across.coord("longitude")), await valuesOf(across)]).toEqual([
      [-60, -30, 0, 30],
      [300, 330, 0, 30],
    ]);
    expect((await valuesOf(await area(globe.flip("longitude"), -1, 1, -70, 40))).sort()).toEqual([0, 30, 300, 330]);
    const pacific = await area(globe.intersection({ longitude: [-180, 179] }), -1, 1, 140, -140);
    expect([pointsOf(pacific.coord("longitude")), await valuesOf(pacific)]).toEqual([
      [150, 180, 210],
      [150, 180, 210],
    ]);
    expect((await area(globe, -90, 90, -180, 180)).shape).toEqual([5, 12]);
    expect(await area(globe, null, null, null, null)).toBe(globe);
  });

  it("combine, and give one cube for each", async () => {
    const both = {
      operator: "constraints.combine_constraints",
      a: constraint("var", { varname: "air_temperature" }),
      b: constraint("cell_methods", { cell_methods: [] }),
    };
    const step = {
      operator: "filters.filter_multiple_cubes",
      z: both,
      a: constraint("cell_methods", { cell_methods: ["maximum"] }),
    };
    expect([...(await apply([highest, series], step))]).toEqual([series, highest]);
    await expect(filter([highest, series], "var", { varname: "air_temperature" })).rejects.toThrow(
      /found 2.*cell method/s,
    );
    await expect(filter(series, "var", { varname: "rain" })).rejects.toThrow("the cubes are air_temperature");
  });
});

describe("statistics", () => {
  const sample = cubeOf([hours(0, 1, 2, 3)], (t) => 2 ** t);

  it.each([
    ["MEAN", 3.75],
    ["MAX", 8],
    ["min", 1],
    ["MEDIAN", 3],
    ["SUM", 15],
    ["RANGE", 7],
    ["VARIANCE", 28.75 / 3],
    ["STD_DEV", Math.sqrt(28.75 / 3)],
    ["RMS", Math.sqrt(85 / 4)],
    ["GMEAN", 2 ** 1.5],
    ["HMEAN", 4 / 1.875],
    ["PEAK", 8],
  ])("collapse by %s", async (method, value) => {
    const [result] = await valuesOf(await apply(sample, { operator: "collapse.collapse", coordinate: "time", method }));
    expect(result).toBeCloseTo(value, 10);
  });

  it("collapse by percentiles, and over the grid by the UM's names", async () => {
    const step = { operator: "collapse.collapse", coordinate: "time", method: "PERCENTILE" };
    expect(await valuesOf(await apply(sample, { ...step, additional_percent: [0, 50, 75] }))).toEqual([1, 3, 5]);
    expect((await apply(sample, { ...step, additional_percent: 75 })).shape).toEqual([]);
    const poleward = cubeOf([latitudes(-60, 0, 60), longitudes(0, 180)], (y) => Math.abs(y));
    const mean = { operator: "collapse.collapse", coordinate: ["grid_latitude", "grid_longitude"], method: "MEAN" };
    expect(await valuesOf(await apply(poleward, mean))).toEqual([40]);
    expect((await valuesOf(await apply(poleward, { ...mean, weights: "area" })))[0]).toBeCloseTo(30, 10);
    await expect(apply(sample, { ...mean, coordinate: "tme" })).rejects.toThrow('the nearest is "time"');
  });

  it("aggregate over intervals, whatever the units of time", async () => {
    const sums = (cube, interval_iso) =>
      apply(cube, { operator: "aggregate.time_aggregate", method: "SUM", interval_iso });
    const result = await sums(series, "PT3H");
    expect(await valuesOf(result)).toEqual([4 + 5, 6 + 7 + 8, 9 + 10 + 11]);
    expect(pointsOf(result.coord("interval_end"))).toEqual([6, 9, 12]);
    expect(result.cellMethods).toMatchObject([{ method: "sum", coordNames: ["time"] }]);
    expect(await valuesOf(await sums(result, "PT6H"))).toEqual([9, 51]);
    const inDays = series.replaceCoord(series.coord("time").convertUnits("days since 1850-01-01"));
    expect(await valuesOf(await sums(inDays, "PT3H"))).toEqual([9, 21, 30]);
    expect(
      await valuesOf(
        await sums(
          cubeOf([hours(0, 0.25, 0.5, 0.75, 1)], () => 1),
          "PT30M",
        ),
      ),
    ).toEqual([2, 2, 1]);
    const daily = cubeOf([axis("time", "days since 1959-12-01", steps(92))], () => 1);
    expect(await valuesOf(await sums(daily, "P1M"))).toEqual([31, 31, 29, 1]);
    expect(await valuesOf(await sums(series.index(1), "P1D"))).toEqual([5]);
  });
});

describe("regridding", () => {
  const point = (lat_pt, lon_pt, more) => ({ operator: "regrid.regrid_to_single_point", lat_pt, lon_pt, ...more });

  it("goes onto a cube, extrapolating as Iris does", async () => {
    const target = cubeOf([latitudes(0.5, 21), longitudes(355.5, 361)], () => 0);
    const step = { operator: "regrid.regrid_onto_cube", target: get("target"), method: "Linear" };
    expect(await valuesOf(await apply(plane, step, { target }))).toEqual([855.5, 861, 21355.5, 21361]);
    expect(await valuesOf(await apply(plane, { ...step, extrapolation: "mask" }, { target }))).toEqual([
      855.5,
      861,
      null,
      null,
    ]);
    expect(await apply([plane, plane], step, { target })).toBeInstanceOf(CubeList);
  });

  it("leaves a hole missing", async () => {
    const bands = cubeOf([latitudes(-80, -70, -60, 60, 70, 80), longitudes(0, 10)], (y) => y);
    const target = cubeOf([latitudes(0, 65), longitudes(2, 4)], () => 0);
    const step = { operator: "regrid.regrid_onto_cube", target: get("target"), method: "Linear" };
    expect(await valuesOf(await apply(bands, step, { target }))).toEqual(
      [null, null, 65, 65].map((y) => y && expect.closeTo(y, 9)),
    );
  });

  it("averages by area, or the points in each cell", async () => {
    const cells = (name, ...bounds) =>
      axis(
        name,
        "degrees",
        bounds.map(([a, b]) => (a + b) / 2),
        { bounds },
      );
    const source = cubeOf(
      [cells("latitude", [0, 30], [30, 90]), cells("longitude", [0, 10], [10, 20], [20, 40])],
      (y, x) => y + x,
    );
    const target = cubeOf([cells("latitude", [-90, 0], [0, 90]), cells("longitude", [0, 12], [12, 40])], () => 0);
    const onto = async (method) =>
      valuesOf(await apply(source, { operator: "regrid.regrid_onto_cube", target: get("target"), method }, { target }));
    // Half of a hemisphere lies within 30° of the equator, so the two rows weigh the same.
    const byArea = [(10 * 5 + 2 * 15) / 12, (8 * 15 + 20 * 30) / 28].map((x) => expect.closeTo(37.5 + x, 9));
    expect(await onto("AreaWeighted")).toEqual([null, null, ...byArea]);
    expect(await onto("PointInCell")).toEqual([null, null, 37.5 + 5, 37.5 + 22.5]);
  });

  it("goes onto a spacing", async () => {
    const result = await apply(plane, {
      operator: "regrid.regrid_onto_xyspacing",
      xspacing: 12.5,
      yspacing: 10,
      method: "Linear",
    });
    expect(await valuesOf(result)).toEqual([350, 362.5, 375, 10350, 10362.5, 10375]);
  });

  it("goes to a point, and warns near the edge", async () => {
    expect(await valuesOf(await apply(plane, point(10.4, 1.25, { method: "Linear" })))).toEqual([10761.25]);
    expect(await valuesOf(await apply(globe, point(1, -10)))).toEqual([0]);
    const warnings = async (step) => (await run([get("plane"), step], { cubes: { plane } })).warnings;
    expect(await warnings(point(7, 5))).toEqual([]);
    expect(await warnings(point(6.9, 5))).toEqual([expect.stringContaining("within 8 grid lengths")]);
    expect(await warnings(point(6.9, 5, { boundary_margin: 2 }))).toEqual([]);
    await expect(apply(plane, point(10, 25))).rejects.toThrow("longitude 25 is outside the domain");
  });

  it("finds a true position on a rotated grid", async () => {
    const coordSystem = rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 });
    const grid = [
      axis("grid_latitude", "degrees", steps(5, -2), { coordSystem }),
      axis("grid_longitude", "degrees", steps(5, 358), { coordSystem }),
    ];
    const rotated = cubeOf(grid, (y, x) => 1000 * y + x);
    expect(await valuesOf(await apply(rotated, point(53.5, -2.5, { latlon_in_type: "realworld" })))).toEqual([1360]);
  });
});

describe("a transect", () => {
  const between = (cube, startcoords, endcoords) =>
    apply(cube, { operator: "transect.calc_transect", startcoords, endcoords });

  it("follows the longer side, about a cell at a time", async () => {
    const eastward = await between(plane, [2, -3], [5, 1]);
    expect([eastward.dimCoords[0].name, pointsOf(eastward.dimCoords[0])]).toEqual(["longitude", [-3, -2, -1, 0, 1]]);
    expect(await valuesOf(eastward)).toEqual([2357, 3358, 3359, 4360, 5361]);
    const southward = await between(plane.flip("latitude"), [6, 355], [2, 355]);
    expect([southward.dimCoords[0].name, await valuesOf(southward)]).toEqual(["latitude", [6355, 5355, 3355, 2355]]);
  });

  it("crosses the seam of a global grid, but not the edge of a regional one", async () => {
    expect(await valuesOf(await between(globe, [0, -65], [0, 55]))).toEqual([300, 330, 0, 60]);
    await expect(between(plane, [2, 355], [30, 355])).rejects.toThrow("latitude 30 is outside");
  });
});

describe("the miscellany", () => {
  const [a, b] = [new Cube({ data: [6, 8], units: "m" }), new Cube({ data: [3, 2], units: "m" })];

  it.each([
    ["addition", "addend_1", "addend_2", [9, 10]],
    ["subtraction", "minuend", "subtrahend", [3, 6]],
    ["multiplication", "multiplicand", "multiplier", [18, 16]],
    ["division", "numerator", "denominator", [2, 4]],
  ])("does %s", async (name, first, second, values) => {
    const step = { operator: `misc.${name}`, [second]: get("b") };
    expect(await valuesOf(await apply(a, step, { b }))).toEqual(values);
    expect(await valuesOf(await apply(b, { ...step, [first]: get("a") }, { a, b }))).toEqual(values);
  });

  it("takes numbers, and lists that pair up", async () => {
    expect(await valuesOf(await apply(a, { operator: "misc.multiplication", multiplier: 10 }))).toEqual([60, 80]);
    const sums = await apply([a, a], { operator: "misc.addition", addend_2: 1 });
    expect(await valuesOf(sums[1])).toEqual([7, 9]);
    const uneven = apply([a, b], { operator: "misc.addition", addend_2: get("three") }, { three: [a, a, a] });
    await expect(uneven).rejects.toThrow("they hold 2 and 3 cubes");
  });

  it("gathers cubes and removes attributes", async () => {
    const step = {
      operator: "misc.combine_cubes_into_cubelist",
      second: get("both"),
      third: { operator: "misc.noop" },
    };
    expect([...(await apply(a, step, { both: [b, b] }))]).toEqual([a, b, b, a]);
    const marked = a.with({ attributes: { x: 1, y: 2 }, globalAttributes: { z: 3 } });
    const [bare] = await apply(marked, { operator: "misc.remove_attribute", attribute: ["x", "z", "absent"] });
    expect([{ ...bare.attributes }, { ...bare.globalAttributes }]).toEqual([{ y: 2 }, {}]);
  });
});

describe("convection", () => {
  const field = (data, units?) => new Cube({ data, units, attributes: { STASH: "m01s20i114" } });

  it("has a CAPE ratio only where the CAPE can be released", async () => {
    const others = { mu: field([0.1, 0.1, 0, 0.1, 0.1], "kJ kg-1"), cin: field([-10, -75, 0, null, -74]) };
    const step = { operator: "convection.cape_ratio", MUCAPE: get("mu"), MUCIN: get("cin") };
    const ratio = await apply(field([25, 25, 5, 25, 100]), step, others);
    expect(await valuesOf(ratio)).toEqual([0.75, Number.NaN, Number.NaN, Number.NaN, 0]);
    expect([ratio.name, `${ratio.units}`, ratio.attributes.STASH]).toEqual(["cape_ratio", "1", undefined]);
    expect((await valuesOf(await apply(field([25, 25, 5, 25, 100]), { ...step, MUCIN_thresh: -80 }, others)))[1]).toBe(
      0.75,
    );
  });

  it("finds inflow above the boundary layer, over the first orography", async () => {
    const x = longitudes(0, 1, 2, 3);
    const at = (data, units?) =>
      field(data, units)
        .addDimCoord(x, 0)
        .addAuxCoord(scalar("time", "hours since 1970-01-01", 9));
    const land = cubeOf([hours(0, 1), x], (t) => 100 + 1000 * t, { units: "m" });
    const cubes = { base: at([601, 600, null, 700]), layer: at([0.5, 0.5, 0.5, null], "km"), land };
    const step = {
      operator: "convection.inflow_layer_properties",
      EIB: get("base"),
      BLheight: get("layer"),
      Orography: get("land"),
    };
    const { result, warnings } = await run([step], { cubes });
    expect([await valuesOf(result), pointsOf(result.coord("time"))]).toEqual([[1, 0, 0, null], [9]]);
    expect(warnings).toEqual([expect.stringContaining("assumed not to vary")]);
  });
});
