// Made-up air temperatures for the demo and for the manual's examples. They look plausible and mean nothing.
import { join } from "node:path";
import { AuxCoord, Cube, calendarDate, DimCoord, geogCS, save, Unit } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";

/** The warming that is built in, in kelvin a year, everywhere. */
const TREND = 0.02;

const RADIANS = Math.PI / 180;
const series = (length, at) => Array.from({ length }, (_, index) => at(index));

/** From -1 to 1, and the same for the same integer. */
function noise(seed) {
  let bits = Math.imul(seed ^ (seed >>> 16), 0x45d9f3b);
  bits = Math.imul(bits ^ (bits >>> 16), 0x45d9f3b);
  return (bits ^ (bits >>> 16)) / 2 ** 31;
}

/** The latitude and longitude of a global grid whose cells are `spacing` degrees wide. */
export function globalCoords(spacing) {
  const rows = Math.round(180 / spacing);
  if (!(rows >= 2) || Math.abs(rows * spacing - 180) > 1e-9) {
    throw new RangeError(`a spacing of ${spacing} degrees does not divide 180 into two or more rows`);
  }
  const shared = { units: "degrees", coordSystem: geogCS({ semiMajorAxis: 6371229 }) };
  const centres = (length, edge) => series(length, (index) => edge + (index + 0.5) * spacing);
  return [
    new DimCoord({ ...shared, standardName: "latitude", points: centres(rows, -90) }).guessBounds(),
    new DimCoord({ ...shared, standardName: "longitude", points: centres(2 * rows, 0), circular: true }).guessBounds(),
  ];
}

/** Fills a global field, south to north, for a time in years: climate, seasons, a trend, drifting waves and noise. */
export function fillField(field, time) {
  const rows = Math.sqrt(field.length / 2);
  const seed = Math.imul(Math.round(time * 1e5), 0x9e3779b1);
  const summer = -Math.cos(2 * Math.PI * (time - 0.05));
  const drift = Math.PI * noise(seed);
  const offset = TREND * (time - 2000) + 0.15 * noise(seed + 1);
  const longitudes = series(2 * rows, (column) => ((column + 0.5) * 180 * RADIANS) / rows);
  const continents = longitudes.map((longitude) => Math.sin(2 * longitude - 1.6));
  const waves = longitudes.map((longitude) => Math.sin(5 * longitude + drift));
  for (let row = 0, index = 0; row < rows; row++) {
    const latitude = (((row + 0.5) * 180) / rows - 90) * RADIANS;
    const [sine, storminess] = [Math.sin(latitude), Math.sin(2 * latitude) ** 2];
    const zonal = 300.5 - 30 * sine ** 2 - 14 * sine ** 4 + 3 * sine + offset;
    const season = summer * sine * (12 + 4 * sine);
    for (let column = 0; column < 2 * rows; column++, index++) {
      const eddies = 0.5 * season * continents[column] + 2 * waves[column];
      field[index] = zonal + season + storminess * eddies + 0.3 * noise(seed + 2 + index);
    }
  }
}

function monthlyTime(year) {
  const units = Unit.of("days since 1850-01-01", "standard");
  const edges = series(13, (month) =>
    units.fromDate(calendarDate({ year: year + Math.floor(month / 12), month: (month % 12) + 1 })),
  );
  const bounds = series(12, (month) => edges.slice(month, month + 2));
  return new DimCoord({ standardName: "time", units, bounds, points: bounds.map(([from, to]) => (from + to) / 2) });
}

/** A year of monthly means, by time, latitude and longitude. At a `spacing` of 1 degree it takes 3 MB. */
function syntheticYear(year, { spacing = 5 } = {}) {
  const coords = [monthlyTime(year), ...globalCoords(spacing)];
  const shape = coords.map((coord) => coord.shape[0]);
  const size = shape[1] * shape[2];
  const values = new Float32Array(12 * size);
  for (let month = 0; month < 12; month++) {
    fillField(values.subarray(month * size, (month + 1) * size), year + (month + 0.5) / 12);
  }
  return new Cube({
    standardName: "air_temperature",
    varName: "tas",
    units: "K",
    data: ndarray(values, { shape }),
    dimCoords: coords.map((coord, dim) => [coord, dim]),
    auxCoords: [[new AuxCoord({ standardName: "height", units: "m", points: 2 }), []]],
    cellMethods: [{ method: "mean", coordNames: ["time"] }],
    globalAttributes: { source: "Synthetic: made by a formula, neither observed nor modelled" },
  });
}

/** Writes a file a year, as `tas_2000.nc`, and gives their paths. Other options go to `save`. */
export async function writeSyntheticYears(folder, { first = 2000, last = first, spacing, ...options } = {}) {
  const paths = [];
  for (let year = first; year <= last; year++) {
    const path = join(folder, `tas_${year}.nc`);
    await save(syntheticYear(year, { spacing }), path, { format: netcdf, ...options });
    paths.push(path);
  }
  return paths;
}
