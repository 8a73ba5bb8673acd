import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createDataset, datasetToCubes } from "@cubes/cf";
import { Cube, DimCoord, load, registerFormat, save, Unit } from "@cubes/core";
import { compute, ndarray, rechunk, toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { run } from "../../../tools/testing/index.js";

registerFormat(netcdf);

export const listOf = async (array) => toList(await compute(array));
export const loadQuietly = (paths, options = {}) =>
  load(paths, undefined, { combine: "none", onWarning() {}, ...options });

/** Saves, and gives the warnings. */
export async function saveNoting(cubes, path, options = {}) {
  const warnings = [];
  await save(cubes, path, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings;
}

/** Makes a file with netcdf-c. */
export function fromCdl(folder, name, body) {
  const path = join(folder, name);
  writeFileSync(`${path}.cdl`, `netcdf x {\n${body}\n}`);
  run("ncgen", ["-k", "nc4", "-o", path, `${path}.cdl`]);
  return path;
}

/** A group from `{ dimension: length }` and `{ variable: ["dimensions", values, attributes] }`. Text values are char. */
export function group(lengths, variables, rest = {}, inherited = {}) {
  const all = { ...inherited, ...lengths };
  return createDataset({
    dimensions: Object.entries(lengths).map(([name, length]) => ({ name, length })),
    variables: Object.entries(variables).map(([name, [names, values, attributes = {}]]) => {
      const dimensions = names.split(" ").filter(Boolean);
      const isChar = typeof values === "string";
      const shape = dimensions.map((dimension) => all[dimension]);
      const data = ndarray(isChar ? Uint8Array.from(values, (c) => c.charCodeAt(0)) : values, { shape });
      return {
        name,
        dimensions,
        dtype: isChar ? "char" : data.dtype,
        attributes,
        data: rechunk(data),
        defaultFill: true,
      };
    }),
    ...rest,
  });
}

export async function interpret(dataset, context = {}) {
  const problems = [];
  const cubes = await datasetToCubes(dataset, {
    ...context,
    problem: ({ place, cause }) => problems.push(`${place}: ${cause}`),
  });
  return { cubes, cube: cubes[0], problems };
}

export const timeCoord = (points, units = "days since 2000-01-01", calendar = "360_day") =>
  new DimCoord({
    standardName: "time",
    units: Unit.of(units, calendar),
    points,
    bounds: points.map((t) => [t - 0.5, t + 0.5]),
  });
export const latitude = new DimCoord({ standardName: "latitude", units: "degrees", points: [-45, 45] });
const longitude = new DimCoord({
  standardName: "longitude",
  units: "degrees",
  points: [0, 120, 240],
  circular: true,
});

/** A lazy float32 cube on (time, latitude, longitude), whose values are 250 + 10 time + position. */
export function temperature(times = [0, 1], changes = {}) {
  const values = Float32Array.from(
    { length: times.length * 6 },
    (_, i) => 250 + 10 * times[Math.floor(i / 6)] + (i % 6),
  );
  return new Cube({
    standardName: "air_temperature",
    varName: "tas",
    units: "K",
    data: rechunk(ndarray(values, { shape: [times.length, 2, 3] })),
    dimCoords: [
      [timeCoord(times), 0],
      [latitude, 1],
      [longitude, 2],
    ],
    ...changes,
  });
}
