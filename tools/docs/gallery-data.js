// @ts-check
// The synthetic files that the gallery's scripts read. They look like weather, and are not.
import { join } from "node:path";
import { AuxCoord, Cube, DimCoord, save, Unit } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";

const RADIANS = Math.PI / 180;
/** @type {(start: number, step: number, length: number) => number[]} */
const steps = (start, step, length) => Array.from({ length }, (_, i) => start + i * step);
/** @type {(standardName: string, units: string | Unit, points: number[]) => DimCoord} */
const dim = (standardName, units, points) => new DimCoord({ standardName, units, points });
/** @type {(standardName: string, units: string, points: number[]) => AuxCoord} */
const aux = (standardName, units, points) => new AuxCoord({ standardName, units, points });
/** @type {(x: number, y: number, width: number) => number} */
const hill = (x, y, width) => Math.exp(-(x * x + y * y) / width ** 2);

/** From −1 to 1, and the same for the same keys. @param {number[]} keys */
const noise = (...keys) =>
  (Math.sin(keys.reduce((sum, key, i) => sum + key * (12.9898 + 65.243 * i), 0)) * 43758.5453) % 1;

/**
 * @param {string} standardName
 * @param {string} units
 * @param {DimCoord[]} coords
 * @param {(...points: number[]) => number} valueAt
 */
function field(standardName, units, coords, valueAt) {
  /** @type {(points: number[]) => number[]} */
  const fill = (points) => {
    if (points.length === coords.length) return [valueAt(...points)];
    const { length } = points;
    return steps(0, 1, coords[length].shape[0]).flatMap((i) => fill([...points, along[length][i]]));
  };
  const along = coords.map((coord) => steps(0, 1, coord.shape[0]).map((i) => Number(coord.cell(i).point)));
  const data = ndarray(Float32Array.from(fill([])), { shape: along.map(({ length }) => length) });
  return new Cube({ standardName, units, data, dimCoords: coords.map((coord, i) => [coord, i]) });
}

const days = Unit.of("days since 2000-01-01", "360_day");
const globe = () => [dim("latitude", "degrees", steps(-87.5, 5, 36)), dim("longitude", "degrees", steps(2.5, 5, 72))];
const atlantic = () => [dim("latitude", "degrees", steps(35, 1, 34)), dim("longitude", "degrees", steps(-40, 1, 61))];

/** @type {(y: number, x: number) => number} */
const pressure = (y, x) => 1014 - 38 * hill((x + 18) * 0.6, y - 57, 9) + 16 * hill((x - 6) * 0.6, y - 42, 11);
/** @type {(y: number, x: number) => number} */
const land = (y, x) => hill((x - 90) / 2, y - 55, 25) + 0.8 * hill(x - 265, y - 55, 25);

function climate() {
  const years = dim("time", days, steps(180, 360, 30));
  const annual = field("air_temperature", "K", [years, ...globe()], (day, y, x) => {
    const rate = 0.012 + 0.05 * hill(0, y - 90, 30) + 0.025 * land(y, x) - 0.055 * hill((x - 325) / 1.5, y - 55, 13);
    const cooling = 0.02 * hill(0, y + 60, 14) + 0.018 * hill((x - 240) / 3, y + 5, 14);
    return 288 + ((rate - cooling) * day) / 360 + 0.3 * noise(day, y, x);
  });
  const monthly = field("air_temperature", "degC", [dim("time", days, steps(15, 30, 24)), ...globe()], (day, y, x) => {
    const swing = (12 * Math.sin(y * RADIANS) + 16 * land(y, x)) * Math.cos((day - 195) * RADIANS);
    return 28 - 48 * Math.sin(y * RADIANS) ** 2 + swing - 5 * land(y, x);
  });
  const since = dim("time", days, steps(180 - 50 * 360, 360, 151));
  /** @type {(rise: number) => Cube} */
  const scenario = (rise) =>
    field("air_temperature_anomaly", "K", [dim("realization", "1", steps(0, 1, 12)), since], (model, day) => {
      const future = Math.max(0, day / 360 - 15) / 85;
      const forced = 1.1 * (Math.min(65, day / 360 + 50) / 65) ** 2 + rise * future ** (rise > 2 ? 1.3 : 0.6);
      return forced * (0.75 + model / 22) + 0.15 * noise(model, day);
    });
  return { annual, monthly, low: scenario(0.8), high: scenario(3.6) };
}

function weather() {
  const members = dim("realization", "1", steps(0, 1, 12));
  return {
    surface: [
      field("air_pressure_at_mean_sea_level", "hPa", atlantic(), pressure),
      field("eastward_wind", "m s-1", atlantic(), (y, x) => 3.5 * (pressure(y - 1, x) - pressure(y + 1, x))),
      field("northward_wind", "m s-1", atlantic(), (y, x) => 5.8 * (pressure(y, x + 1) - pressure(y, x - 1))),
      field("air_temperature", "degC", atlantic(), (y, x) => 42 - 0.62 * y + 3 * Math.sin((x + 18) / 9)),
    ],
    ensemble: field("geopotential_height", "m", [members, ...atlantic()], (member, y, x) => {
      const wave = (90 + 30 * noise(member)) * Math.sin((x + 3 * noise(member, 1)) / 8);
      return 5500 - 17 * (y - 52) + wave + 15 * noise(member, 2);
    }),
    classes: field("cloud_area_fraction", "1", atlantic(), (y, x) =>
      Math.min(3, Math.max(0, Math.floor((1024 - pressure(y, x) + 4 * Math.sin(x / 3 + y / 2)) / 11))),
    ).with({
      standardName: undefined,
      longName: "weather",
      attributes: { flag_values: Float32Array.of(0, 1, 2, 3), flag_meanings: "clear cloudy showers heavy_rain" },
    }),
  };
}

function section() {
  const longitudes = steps(5, 0.1, 91);
  const heights = steps(0, 1, 30).map((level) => 20 + 9 * level ** 2 + 60 * level);
  /** @type {(x: number) => number} */
  const terrain = (x) => 200 + 2300 * hill(x - 9, 0, 0.9) + 900 * hill(x - 11, 0, 0.5);
  /** @type {(height: number) => number} */
  const share = (height) => Math.max(0, 1 - height / 8000) ** 2;
  const a = dim("atmosphere_hybrid_height_coordinate", "m", heights).with({ attributes: { positive: "up" } });
  const b = new AuxCoord({ longName: "sigma", units: "1", points: heights.map(share) });
  const orog = aux("surface_altitude", "m", longitudes.map(terrain));
  /** @type {(name: string, units: string, valueAt: (z: number, wave: number) => number) => Cube} */
  const slice = (name, units, valueAt) =>
    field(name, units, [a, dim("longitude", "degrees", longitudes)], (height, x) => {
      const z = height + share(height) * terrain(x);
      return valueAt(z, hill(x - 10, 0, 2) * Math.sin(3 * (x - 9) + z / 1800));
    }).with({
      auxCoords: [
        [b, [0]],
        [orog, [1]],
      ],
      derived: [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog } }],
    });
  return [
    slice("upward_air_velocity", "m s-1", (z, wave) => -2.4 * wave * Math.exp(-z / 12000)),
    slice("air_potential_temperature", "K", (z, wave) => 285 + z / 230 + 2.5 * wave),
  ];
}

function observations() {
  const places = {
    Valentia: [-10.2, 51.9],
    Lerwick: [-1.2, 60.1],
    Brest: [-4.4, 48.4],
    Bergen: [5.3, 60.4],
    Madrid: [-3.7, 40.4],
    Payerne: [6.9, 46.8],
  };
  const [x, y] = [0, 1].map((part) => Object.values(places).map((place) => place[part]));
  const names = new AuxCoord({ standardName: "platform_name", points: Object.keys(places) });
  /** @type {(...coords: AuxCoord[]) => [AuxCoord, number[]][]} */
  const along = (...coords) => coords.map((coord) => [coord, [0]]);
  const stations = new Cube({
    standardName: "air_temperature",
    units: "degC",
    data: y.map((latitude, i) => 42 - 0.62 * latitude + 4 * noise(i + 1)),
    auxCoords: along(aux("longitude", "degrees", x), aux("latitude", "degrees", y), names),
  });
  const hours = steps(0, 12, 19);
  const storm = field(
    "wind_speed",
    "m s-1",
    [dim("time", "hours since 2000-09-01", hours)],
    (hour) => 18 + 45 * hill(hour - 100, 0, 60),
  ).with({
    auxCoords: along(
      aux(
        "longitude",
        "degrees",
        hours.map((hour) => -78 + ((hour - 115) / 22) ** 2),
      ),
      aux(
        "latitude",
        "degrees",
        hours.map((hour) => 15 + hour / 14 + (hour / 55) ** 2),
      ),
    ),
  });
  const year = dim("time", days, steps(15, 30, 12));
  const site = [
    field("air_temperature", "degC", [year], (day) => 24 + 7 * Math.cos((day - 140) * RADIANS)),
    field("lwe_thickness_of_precipitation_amount", "mm", [year], (day) => 10 + 280 * hill(day - 205, 0, 50)),
  ];
  return { stations, storm, site };
}

/** @param {string} folder */
export async function writeGalleryData(folder) {
  for (const [name, cubes] of Object.entries({ ...climate(), ...weather(), ...observations(), section: section() })) {
    await save(cubes, join(folder, `${name}.nc`), { format: netcdf });
  }
}
