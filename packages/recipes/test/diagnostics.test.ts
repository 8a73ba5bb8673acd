// CSET's diagnostics, on fields that are small enough to work out on paper.
import { AuxCoord, DimCoord } from "@cubes/core";
import { expect, it } from "vitest";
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
const resultOf = async (step, cubes) => (await run([step].flat(), { cubes })).result;
const listed = (values, more) =>
  cubeOf([hours(...values.keys())], (at) => values[at], { standardName: undefined, ...more });
const on = (cubes, operator, args) => resultOf([get("cubes"), { operator, ...args }], { cubes });

it("gives the WMO's Beaufort forces, from any units", async () => {
  const knots = listed([0, 2, 5, 13, 33, 34, 47, 48, 64], { longName: "gust", units: "knots" });
  const force = await on(knots, "wind.convert_to_beaufort_scale");
  expect([force.name, ...(await valuesOf(force))]).toEqual(["gust_on_Beaufort_Scale", 0, 1, 2, 4, 7, 8, 9, 10, 12]);
  expect(await valuesOf(await on(listed([18], { units: "ms-1" }), "wind.convert_to_beaufort_scale"))).toEqual([8]);
});

it("gives the worse of the colour states", async () => {
  const cubes = {
    visibility: listed([9000, 7999, 3000, 799, 20000], { units: "m" }),
    cloud: listed([9, 9, 1.25, 9, 1.1], { units: "kft" }),
    ground: cubeOf([], () => 304.8, { units: "m" }),
  };
  const state = {
    operator: "aviation.aviation_colour_state",
    aviation_state_visibility: { operator: "aviation.aviation_colour_state_visibility", visibility: get("visibility") },
    aviation_state_cloud_base: {
      operator: "aviation.aviation_colour_state_cloud_base",
      cloud_base: get("cloud"),
      orography: get("ground"),
    },
  };
  expect(await valuesOf(await resultOf(state, cubes))).toEqual([0, 1, 5, 6, 6]);
});

it("takes thresholds of rain in mm/h, and multiplies the masks of each model", async () => {
  const rain = (values) =>
    listed(
      values.map((own) => own / 3600),
      { units: "kg m-2 s-1", attributes: { STASH: "m01s04i203" } },
    );
  const mask = (condition, value) => ({ operator: "filters.generate_mask", condition, value });
  const light = { operator: "misc.multiplication", multiplicand: mask("gt", 0), multiplier: mask("<", 2) };
  const cubes = [rain([0, 1, 3]), rain([1.5, 9, 0])];
  const { result, warnings } = await run([get("cubes"), light], { cubes: { cubes } });
  expect(await Promise.all(result.map(valuesOf))).toEqual([
    [0, 1, 0],
    [1, 0, 0],
  ]);
  expect(warnings[0]).toContain("is in mm/h");
  const depth = await on(cubes[0].rename("rainfall_flux"), "misc.convert_units", { units: "mm/h" });
  expect(await valuesOf(depth)).toEqual([0, 1, 3].map((value) => expect.closeTo(value, 9)));
});

it("leaves NaN and infinities out of a collapse", async () => {
  const cube = listed([1, Number.NaN, 3, Infinity]);
  expect(await valuesOf(await on(cube, "collapse.collapse", { coordinate: "time", method: "MEAN" }))).toEqual([2]);
  const share = await on(cube, "collapse.proportion", { coordinate: "time", condition: "gt", threshold: 2 });
  expect(await valuesOf(share)).toEqual([0.5]);
});

it("refuses the difference of means over different times", async () => {
  const mean = { operator: "collapse.collapse", coordinate: "time", method: "MEAN" };
  const cubes = [listed([1, 2, 3]), listed([1, 2])];
  await expect(resultOf([get("cubes"), mean, { operator: "misc.difference" }], { cubes })).rejects.toThrow("in common");
});

it("joins cases that lack lead times, and keeps the leads that all have", async () => {
  const cycle = (start, count) =>
    cubeOf([hours(...steps(count, start))], (time) => 100 * start + time, {
      auxCoords: [[scalar("forecast_reference_time", "hours since 1970-01-01", [start]), []]],
    });
  const join = [get("cubes"), { operator: "aggregate.ensure_aggregatable_across_cases" }];
  const { result, warnings } = await run(join, { cubes: { cubes: [cycle(6, 3), cycle(0, 2)] } });
  expect(await valuesOf(result[0])).toEqual([0, 606, 1, 607]);
  expect(pointsOf(result[0].coord("time"))).toEqual([0, 1, 6, 7]);
  expect(warnings).toEqual([expect.stringContaining("only the 2 that all have")]);
  expect((await resultOf(join, { cubes: [cycle(6, 1), cycle(0, 1)] }))[0].shape).toEqual([1, 2]);
  expect((await resultOf(join, { cubes: cycle(6, 3) }))[0].shape).toEqual([3, 1]);
});

const column = (values, units) =>
  cubeOf(
    [
      new DimCoord({
        standardName: "model_level_number",
        units: "1",
        points: Int32Array.from(values.keys(), (i) => i + 1),
      }),
    ],
    (level) => values[level - 1],
    {
      standardName: undefined,
      units,
      auxCoords: [
        [new AuxCoord({ longName: "level_height", units: "m", points: values.map((_, i) => 100 * i * i) }), [0]],
      ],
    },
  );

it.each([
  ["number", 2],
  ["base", 900],
  ["depth", 700],
  ["wind_below", 4],
  ["directional_shear", 90],
])("gives the %s of the deepest unstable layer", async (output, expected) => {
  // The wind veers from south at the base to west at the top.
  const cubes = {
    mask: column([1, 1, 0, 1, 1], "1"),
    u: column([3, 0, 3, 0, 9, 0], "m/s"),
    v: column([0, 4, 4, 9, 0, 0], "m/s"),
  };
  const step = {
    operator: "precipitation.MAUL_properties",
    cubes: get("mask"),
    u_cubes: get("u"),
    v_cubes: get("v"),
    output,
  };
  expect(await valuesOf(await resultOf(step, cubes))).toEqual([expected]);
});

it("finds unstable layers from temperature, humidity and pressure", async () => {
  // Saturated and cooling fast in the lowest three levels, and then dry and stable.
  const cubes = {
    t: column([300, 298, 292, 292, 292], "K"),
    q: column([0.022, 0.0197, 0.0142, 0.001, 0.001], "1"),
    p: column([1000, 989, 955, 900, 830], "hPa"),
  };
  const relative_humidity = {
    operator: "humidity.relative_humidity_from_specific_humidity",
    specific_humidity: get("q"),
    temperature: get("t"),
    pressure: get("p"),
  };
  const slope = (of) => ({ operator: "misc.differentiate", cubes: of, coordinate: "level_height" });
  const thetaE = {
    operator: "temperature.equivalent_potential_temperature",
    temperature: get("t"),
    relative_humidity,
    pressure: get("p"),
  };
  const between = {
    operator: "regrid.vertical_interpolation",
    cubes: relative_humidity,
    coordinate: "model_level_number",
    target: slope(get("p")),
  };
  const layers = {
    operator: "misc.multiplication",
    multiplicand: { operator: "filters.generate_mask", mask_field: slope(thetaE), condition: "lt", value: 0 },
    multiplier: { operator: "filters.generate_mask", mask_field: between, condition: "gt", value: 90 },
  };
  expect(await valuesOf(await resultOf(layers, cubes))).toEqual([1, 1, 0, 0]);
  const depth = await resultOf([layers, { operator: "precipitation.MAUL_properties", output: "depth" }], cubes);
  expect(await valuesOf(depth)).toEqual([200]);
});

it("gives each member's kinetic energy of departure from the first", async () => {
  const wind = (factor) =>
    cubeOf([axis("realization", "1", [0, 1, 2])], (member) => 5 + factor * member, {
      standardName: undefined,
      units: "m s-1",
    });
  const energy = await resultOf({ operator: "ensembles.DKE", u: get("u"), v: get("v") }, { u: wind(3), v: wind(4) });
  expect(await valuesOf(energy)).toEqual([12.5, 50]);
});

it("selects by attribute, by cell method and without a level", async () => {
  const summed = listed([1], {
    longName: "sum",
    cellMethods: "time: sum (interval: 1 hour)",
    attributes: { height: 2 },
  });
  const names = async (kind, args) =>
    Array.from(
      await on([listed([2], { longName: "plain" }), summed], "filters.filter_multiple_cubes", {
        own: constraint(kind, args),
      }),
      ({ name }) => name,
    );
  expect(await names("attribute", { attribute: "height", value: 2 })).toEqual(["sum"]);
  expect(await names("attribute", { attribute: "height" })).toEqual(["sum"]);
  expect(await names("cell_methods", { cell_methods: [], varname: "air_temperature" })).toEqual(["plain"]);
  expect(await names("cell_methods", { cell_methods: [], varname: "surface_microphysical_rainfall_amount" })).toEqual([
    "sum",
  ]);
  expect(await names("cell_methods", { cell_methods: ["sum"], coord: "time", interval: "1 hour" })).toEqual(["sum"]);
  await expect(names("cell_methods", { cell_methods: ["sum"], interval: "3 hour" })).rejects.toThrow(/no cube/i);
  const without = constraint("remove_single_level", { coord: "model_level_number", level: 2 });
  expect(await valuesOf(await on(column([7, 8, 9], "1"), "filters.filter_cubes", { constraint: without }))).toEqual([
    7, 9,
  ]);
});

const grid = [hours(0, 1), latitudes(...steps(12, 50, 0.1)), longitudes(...steps(12, 0, 0.1))];
const ripples = cubeOf(grid, (time, y, x) => 280 + time + Math.sin(90 * x * y));

it("finds a field wholly like itself, and a constant one without perturbations", async () => {
  const alike = await on([ripples, ripples], "imageprocessing.mean_structural_similarity_model_comparisons");
  expect(await valuesOf(alike)).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
  const rest = await on(
    cubeOf(grid, () => 5),
    "mesoscale.spatial_perturbation_field",
    { Gaussian_filter: false },
  );
  expect(Math.max(...(await valuesOf(rest)).map(Math.abs))).toBeLessThan(1e-12);
  expect(rest.attributes.perturbation_field).toBe("Uniform_with_40_grid_point_filter_scale");
});

it.each([
  [
    { operator: "power_spectrum.calculate_power_spectrum" },
    { operator: "plot.plot_line_series", series_coordinate: "physical_wavenumber" },
  ],
  [{ operator: "misc.noop" }, { operator: "plot.vector_plot", cube_v: get("cube") }],
  [{ operator: "misc.combine_cubes_into_cubelist", second: get("cube") }, { operator: "plot.plot_scatter_series" }],
])(
  "draws a frame for each time %#",
  async (first, second) => {
    const { files } = await run([get("cube"), first, second], { cubes: { cube: ripples } });
    expect(files.map((file) => file.split("/").at(-1))).toEqual(["untitled.html", "untitled_1.png", "untitled_2.png"]);
  },
  60_000,
);

it("gives the saturation fraction of a column", async () => {
  // At 0, 100 and 400 m the trapezoids weigh 50, 200 and 150 m.
  const cubes = { ratio: column([8, 4, 1], "g/kg"), humidity: column([100, 50, 25], "%") };
  const step = {
    operator: "humidity.saturation_fraction",
    mixing_ratio: get("ratio"),
    relative_humidity: get("humidity"),
  };
  expect(await valuesOf(await resultOf(step, cubes))).toEqual([expect.closeTo(1350 / 2600, 12)]);
});

it("counts lead times from the origin of LFRic's time", async () => {
  const attributes = { time_origin: "1970-01-02 06:00:00" };
  const cube = cubeOf([axis("time", "seconds since 1970-01-02", [25200, 28800], { attributes })], () => 1);
  const [joined] = await on(cube, "aggregate.ensure_aggregatable_across_cases");
  expect(pointsOf(joined.coord("forecast_period"))).toEqual([1, 2]);
});
