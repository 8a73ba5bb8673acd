// The benchmark's synthetic inputs, by file name. Each is made only when a job needs it.
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { AuxCoord, Cube, DimCoord, geogCS, save } from "@cubes/core";
import { grib } from "@cubes/grib";
import { netcdf } from "@cubes/netcdf";
import { pp } from "@cubes/pp";
import { field } from "./field.js";

const range = (length, at) => Array.from({ length }, (_, i) => at(i));
const coord = (standardName, units, points, more) => new DimCoord({ standardName, units, points, ...more });

function series(days, [rows, columns], { firstDay = 0, masked, coordSystem } = {}) {
  const latitudes = range(rows, (i) => (180 * (i + 0.5)) / rows - 90);
  const longitudes = range(columns, (i) => (360 * (i + 0.5)) / columns);
  return new Cube({
    data: field([days, rows, columns], { firstDay, masked }),
    standardName: "air_temperature",
    varName: "tas",
    units: "K",
    dimCoords: [
      [
        coord(
          "time",
          "days since 2000-01-01",
          range(days, (i) => firstDay + i),
        ),
        0,
      ],
      [coord("latitude", "degrees", latitudes, { varName: "lat", coordSystem }), 1],
      [coord("longitude", "degrees", longitudes, { varName: "lon", coordSystem, circular: true }), 2],
    ],
  });
}

const QUARTER_DEGREE = [720, 1440];
const sphere = { coordSystem: geogCS({ semiMajorAxis: 6371229 }) };
const toNetcdf = (cubes, path, options) =>
  save(cubes, path, { format: netcdf, unlimitedDimensions: ["time"], ...options });
const large = (options, more) => (path, scale) => toNetcdf(series(240 * scale, QUARTER_DEGREE, more), path, options);
const classic = { netcdfFormat: "NETCDF3_64BIT_OFFSET" };

function forecast(packing) {
  return (path, scale) => {
    const cube = series(120 * scale, QUARTER_DEGREE, sphere)
      .addAuxCoord(coord("forecast_reference_time", "days since 2000-01-01", 0))
      .addAuxCoord(coord("height", "m", 2));
    return save(cube, path, { format: grib, packing, bitsPerValue: 16 });
  };
}

function monthOfLevels(month) {
  const levels = series(85, [144, 192], { ...sphere, firstDay: month }).removeCoord("time");
  return levels
    .with({ attributes: { STASH: "m01s16i004" } })
    .addDimCoord(
      coord(
        "height",
        "m",
        range(85, (i) => 100 * (i + 1)),
      ),
      0,
    )
    .addAuxCoord(new AuxCoord({ standardName: "time", units: "days since 1850-01-01", points: 30 * month }));
}

/** Small fields, whose headers are the work. */
function saveFields(path, format, times, levels) {
  const fields = series(times, [12, 16], sphere);
  const cubes = range(levels, (i) => fields.addAuxCoord(coord("height", "m", 100 * (i + 1))));
  const reference = coord("forecast_reference_time", "days since 2000-01-01", 0);
  return save(
    cubes.map((cube) => cube.addAuxCoord(reference)),
    path,
    { format },
  );
}

function folderOf(count, write) {
  return async (path, scale) => {
    mkdirSync(path, { recursive: true });
    for (let i = 0; i < count * scale; i++) await write(i, join(path, String(i).padStart(5, "0")));
  };
}

const makers = {
  "small.nc": (path) => toNetcdf(series(12, [36, 72]), path),
  "table.nc": (path, scale) => toNetcdf(series(Math.ceil(160 * scale), [180, 360]), path),
  "plain.nc": large(classic),
  "deflated.nc": large({ deflate: 1, chunkSizes: { time: 1, latitude: 720, longitude: 1440 } }),
  "packed.nc": large({ ...classic, packing: "int16" }, { masked: true }),
  "masked.nc": large({}, { masked: true }),
  "time-chunks.nc": large({ chunkSizes: { time: 240, latitude: 16, longitude: 16 } }),
  "time-chunks-deflated.nc": large({ deflate: 1, chunkSizes: { time: 240, latitude: 16, longitude: 16 } }),
  "tiny-chunks.nc": (path, scale) => toNetcdf(series(5000 * scale, [5, 10]), path, { chunkSizes: { time: 1 } }),
  "decades.nc": (path, scale) =>
    toNetcdf(series(Math.ceil(7305 * scale), [90, 180]), path, {
      deflate: 1,
      chunkSizes: { time: 1, latitude: 90, longitude: 180 },
    }),
  "many-variables.nc": (path, scale) => {
    const cube = series(2, [36, 72]);
    return toNetcdf(
      range(300 * scale, (i) =>
        cube.rename(`v${String(i).padStart(3, "0")}`).with({ varName: `v${String(i).padStart(3, "0")}` }),
      ),
      path,
    );
  },
  daily: folderOf(730, (firstDay, stem) => toNetcdf(series(1, [180, 360], { firstDay }), `${stem}.nc`)),
  pp: folderOf(48, (month, stem) => save(monthOfLevels(month), `${stem}.pp`, { format: pp })),
  "levels.pp": (path) => saveFields(path, pp, 1000, 20),
  "times.pp": (path) => saveFields(path, pp, 20_000, 1),
  "levels.grib2": (path) => saveFields(path, grib, 1000, 20),
  "times.grib2": (path) => saveFields(path, grib, 20_000, 1),
  "simple.grib2": forecast("simple"),
  "ccsds.grib2": forecast("ccsds"),
};

export async function ensureInput(folder, name, scale) {
  const path = join(folder, name);
  if (existsSync(path)) return;
  console.error(`Making ${name}`);
  await makers[name](`${path}.new`, scale);
  renameSync(`${path}.new`, path);
}
