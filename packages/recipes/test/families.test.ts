// A recipe of each of CSET's families, on its own files. Iris makes the further inputs, and it or NumPy the answers.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { dataPath, describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { constraint, runner, valuesOf } from "./helpers.js";

const [run, folder] = [runner(), scratchFolder()];

const ANSWERS = `
import warnings, iris, iris.analysis as A, iris.coords as C, numpy as np
from iris.analysis.cartography import unrotate_pole
from scipy.interpolate import interpn
warnings.simplefilter("ignore")
source, folder = input
load = lambda name, **more: iris.load_cube(f"{source}/{name}.nc", iris.Constraint(**more))
save = lambda cube, name: iris.save(cube, f"{folder}/{name}.nc")
random, area, out = np.random.default_rng(1), ["grid_latitude", "grid_longitude"], {}

base = load("air_temp", cube_func=lambda cube: not cube.cell_methods)
out["map"], out["map of a mean"] = base.data, base.collapsed("time", A.MEAN).data
out["series"], out["one time"] = base.collapsed(area, A.MEAN).data, base[1].collapsed(area, A.MEAN).data
warm = base.data > 287.4
assert 0.1 < warm.mean() < 0.9
out["mask"] = np.ma.masked_where(~warm, base.data).mean(axis=(1, 2))
out["histogram"], out["layers"] = base.data, warm[:2].astype(int)

# The other model starts later, runs from north to south, has its longitudes a turn less, and is in Celsius.
other = base[1:].copy(base.data[1:] + random.normal(0.5, 1, base[1:].shape).astype("f4"))
error = other.data.astype("f8") - base.data[1:]
stored = other[:, ::-1].copy()
stored.coord("grid_longitude").points = stored.coord("grid_longitude").points - 360
stored.convert_units("degC")
save(stored, "other")
save(other[:, ::2, ::2], "coarse")
out["difference"] = error[:, ::-1]
out["difference on another grid"] = error[:, ::2, ::2]
out["rmse"], out["mae"] = np.sqrt((error**2).mean(axis=(1, 2))), abs(error).mean(axis=0)[::-1]
out["additive_bias"] = error[:, ::-1]
out["correlation_pearsonr"] = [np.corrcoef(a.ravel(), b.ravel())[0, 1] for a, b in zip(other.data, base.data[1:])]
out["quantiles"] = np.percentile(other.data, [5, 25, 50, 75, 95])

y, x = (base.coord(name).points.astype("f8") for name in area)
at = np.c_[random.uniform(y[0], y[-1], 30), random.uniform(x[0], x[-1], 30)]
pole = base.coord_system()
lons, lats = unrotate_pole(at[:, 1], at[:, 0], pole.grid_north_pole_longitude, pole.grid_north_pole_latitude)
said = np.array([interpn((y, x), field.astype("f8"), at) for field in base.data[:2]])
seen = said + random.normal(0, 1, said.shape)
seen[0, 0] = np.nan
save(iris.cube.Cube(seen, long_name="observed_temperature", units="K",
    dim_coords_and_dims=[(base.coord("time")[:2], 0), (C.DimCoord(np.arange(30), long_name="station"), 1)],
    aux_coords_and_dims=[(C.AuxCoord(lats, "latitude", units="degrees"), 1), (C.AuxCoord(lons, "longitude", units="degrees"), 1)]), "stations")
out["rmse_model_obs"] = np.sqrt(np.nanmean((said - seen) ** 2, axis=1))
paired = np.isfinite(seen)
hits, yes, events = ((own & paired).sum(axis=1) for own in ((said > 287.4) & (seen > 287.4), said > 287.4, seen > 287.4))
chance = yes * events / paired.sum(axis=1)
out["pod_model_obs"], out["ets_model_obs"] = hits / events, (hits - chance) / (yes + events - hits - chance)

members = iris.cube.CubeList(base.copy(base.data + random.normal(0, 1, base.shape).astype("f4")) for _ in range(4))
for number, member in enumerate(members):
    save(member, f"ensemble_em0{number}")
control, *rest = (member.data.astype("f8") for member in members)
spread = np.mean([abs(a - b) for a in rest for b in rest], axis=0)
out["crps"] = (np.mean([abs(a - control) for a in rest], axis=0) - spread / 2).mean(axis=(1, 2))

cases = load("long_forecast_air_temp_multi_day")
values, times = cases.data.astype("f8"), cases.coord("time").points.T
for i in range(3):
    cycle = cases[:, i].copy()
    iris.util.promote_aux_coord_to_dim_coord(cycle, "time")
    save(cycle, f"cycle_{20220100 + 3 - i}")
    save(cycle[:12], f"short_{20220100 + i}")
out["by lead time"] = cases.collapsed("forecast_reference_time", A.MEAN).data
out["by validity time"] = [values[times == time].mean() for time in np.unique(times)]
out["by hour"] = [np.mean([values[times[:, i] % 24 == hour, i].mean(axis=0) for i in range(3)], axis=0) for hour in range(24)]
out["greatest by hour"] = [values[times % 24 == hour].max(axis=0) for hour in range(24)]
out["every case"] = values.mean(axis=(2, 3))
out["cases end to end"] = values[:12].mean(axis=(2, 3)).T
out["cases"] = values[:2]
hourly = load("medium_forecast_air_temp_monotonic").rolling_window("time", A.MAX, 24)
out["daily maximum"] = hourly.data[hourly.coord("time").points // 1 % 24 == 21]

levels = load("transect_test_umml")
out["profile"] = levels.collapsed(["latitude", "longitude"], A.MEAN).data
path = np.c_[np.linspace(-0.94, -0.78, 7), np.linspace(29.06, 29.3, 7)]
grid = [levels.coord(name).points.astype("f8") for name in ("latitude", "longitude")]
out["transect"] = interpn(grid, np.array(levels.data).transpose(2, 3, 0, 1), path, "nearest")

lon, lat = unrotate_pole(*np.meshgrid(x, y), pole.grid_north_pole_longitude, pole.grid_north_pole_latitude)
box = [*np.percentile(lat, [30, 70]), *np.percentile(lon, [30, 70])]
inside = (lat >= box[0]) & (lat <= box[1]) & (lon >= box[2]) & (lon <= box[3])
out["box"], out["subarea"] = box, base.data[:, inside].mean(axis=1)
print(json.dumps({key: np.ravel(value).tolist() for key, value in out.items()}))`;

const step = (operator, args) => ({ operator, ...args });
const plain = (varname) =>
  step("constraints.combine_constraints", {
    name: constraint("var", { varname }),
    methods: constraint("cell_methods", { cell_methods: [], varname }),
    levels: constraint("level", { coordinate: "pressure", levels: [] }),
  });
const SCREEN = "temperature_at_screen_level";
const given = (name) => dataPath("cset", `${name}.nc`);
const made = (name) => join(folder, `${name}.nc`);
const read = (file_paths, more) => step("read.read_cubes", { file_paths, constraint: plain(SCREEN), ...more });
const models = (other) => read([given("air_temp"), made(other)], { model_names: ["Control", "Trial"] });
const one = read(given("air_temp"));
const levels = step("read.read_cube", { file_paths: given("transect_test_umml"), constraint: "air_temperature" });
const cases = (name = "cycle_*") => [read(made(name)), step("aggregate.ensure_aggregatable_across_cases")];
const areaMean = step("collapse.collapse", { coordinate: ["grid_latitude", "grid_longitude"], method: "MEAN" });
const map = (sequence_coordinate) => step("plot.spatial_pcolormesh_plot", { sequence_coordinate });
const series = step("plot.plot_line_series");
const score = (name, preserved_coordinates, more) =>
  step(`scoreswrappers.scores_${name}`, { preserved_coordinates, ...more });
const pick = (name) => step("filters.filter_cubes", { constraint: name });
const atStations = [
  read([made("stations"), given("air_temp")], {
    model_names: ["Stations", "Control"],
    constraint: plain(["observed_temperature", SCREEN]),
  }),
  step("misc.extract_common_points", { coordinate: "time" }),
  step("misc.combine_cubes_into_cubelist", {
    first: pick("observed_temperature"),
    second: step("regrid.interpolate_to_point_cube", { fld: pick(SCREEN), point_cube: pick("observed_temperature") }),
  }),
];
const event = { threshold: 287.4, op_func: "gt" };

const RECIPES = {
  map: [one, step("collapse.collapse", { coordinate: ["time"], method: "SEQ" }), map()],
  "map of a mean": [one, step("collapse.collapse", { coordinate: ["time"], method: "MEAN" }), map()],
  layers: [
    atStations[0],
    atStations[1],
    step("plot.spatial_multi_pcolormesh_plot", {
      cube: pick(SCREEN),
      overlay_cube: step("filters.generate_mask", { mask_field: pick(SCREEN), condition: "gt", value: 287.4 }),
      contour_cube: pick(SCREEN),
      point_cube: pick("observed_temperature"),
    }),
    pick("mask_for_air_temperature_gt_287.4"),
  ],
  difference: [models("other"), step("misc.difference"), map()],
  "difference on another grid": [models("coarse"), step("misc.difference"), map()],
  mask: [
    one,
    step("filters.apply_mask", { mask: step("filters.generate_mask", { condition: "gt", value: 287.4 }) }),
    areaMean,
    series,
  ],
  series: [one, areaMean, series],
  "one time": [one, pick(constraint("time", { time_start: "2022-09-21T04:00" })), areaMean, series],
  histogram: [one, step("plot.plot_histogram_series")],
  profile: [levels, areaMean, step("plot.plot_vertical_line_series")],
  transect: [
    levels,
    step("transect.calc_transect", { startcoords: [-0.94, 29.06], endcoords: [-0.78, 29.3] }),
    step("plot.spatial_contour_plot"),
  ],
  "by lead time": [...cases(), step("collapse.collapse", { coordinate: "forecast_reference_time", method: "MEAN" })],
  "by validity time": [...cases(), areaMean, step("collapse.collapse_by_validity_time", { method: "MEAN" }), series],
  "by hour": [...cases(), step("collapse.collapse_by_hour_of_day", { method: "MEAN" })],
  "greatest by hour": [
    read(given("long_forecast_air_temp_multi_day")),
    step("collapse.collapse_by_hour_of_day", { method: "MAX" }),
  ],
  "every case": [
    step("read.read_cube", { file_paths: made("cycle_*") }),
    areaMean,
    step("collapse.collapse_by_validity_time", { method: "SEQ" }),
    series,
  ],
  "cases end to end": [
    ...cases("short_*"),
    areaMean,
    step("collapse.collapse_by_validity_time", { method: "SEQ" }),
    series,
  ],
  cases: [
    ...cases(),
    pick(constraint("level", { coordinate: "forecast_period", levels: [0, 1] })),
    step("aggregate.add_hour_coordinate"),
    step("plot.plot_histogram_series", { sequence_coordinate: "hour" }),
  ],
  "daily maximum": [
    read(given("medium_forecast_air_temp_monotonic")),
    step("aggregate.rolling_window_time_aggregation", { method: "MAX", window: 24 }),
    step("aggregate.add_hour_coordinate"),
    pick(constraint("hour", { hour_start: 21 })),
    map(),
  ],
  rmse: [models("other"), score("rmse", "time"), series],
  mae: [models("other"), score("mae", ["grid_latitude", "grid_longitude"]), map()],
  additive_bias: [models("other"), score("additive_bias", ["time", "grid_latitude", "grid_longitude"])],
  correlation_pearsonr: [models("other"), score("correlation_pearsonr", "time")],
  rmse_model_obs: [...atStations, score("rmse_model_obs", "time"), series],
  pod_model_obs: [...atStations, score("pod_model_obs", "time", event)],
  ets_model_obs: [...atStations, score("ets_model_obs", "time", event)],
  crps: [read(made("ensemble_em*")), step("scoreswrappers.scores_crps_for_ensemble"), series],
  quantiles: [
    models("other"),
    step("plot.qq_plot", {
      coordinates: ["time", "grid_latitude", "grid_longitude"],
      percentiles: [5, 25, 50, 75, 95],
    }),
    pick(constraint("attribute", { attribute: "model_name", value: "Trial" })),
  ],
};

describeWith(["shared", "conda:iris"], "a recipe for", () => {
  let answers = {};
  beforeAll(() => {
    answers = python(ANSWERS, [dataPath("cset"), folder], { environment: "iris" });
  }, 300_000);

  async function check(title, steps) {
    const recipe = JSON.stringify({ title, steps: [...steps, step("write.write_cube_to_nc")] }, null, 1);
    const { result, files, index } = await run(recipe);
    expect(await valuesOf(result)).toEqual(answers[title].map((value) => expect.closeTo(value, 3)));
    expect(files.every(existsSync)).toBe(true);
    const isPlotted = steps.some(({ operator }) => operator.startsWith("plot."));
    expect(/<(img|iframe)/.test(readFileSync(index, "utf8"))).toBe(isPlotted);
  }

  it.each(Object.entries(RECIPES))("%s", check, 120_000);

  it("a true box on a rotated grid", () =>
    check("subarea", [{ ...one, subarea_type: "realworld", subarea_extent: answers.box }, areaMean]));
});
