// Small cubes to save, and what ecCodes reads of them.
import * as core from "@cubes/core";
import { Cube, DimCoord, saveBytes } from "@cubes/core";
import { grib } from "@cubes/grib";
import { ndarray } from "@cubes/lazy";
import { expect } from "vitest";
import { counting, eccodes, messagesOf } from "./reference.js";

export const ellipsoid = core.geogCS({ semiMajorAxis: 6371229 });
export const coord = (name, units, points, more = {}) => DimCoord.orAux({ units, points, ...more }).rename(name);
export const time = (points, more) => coord("time", "days since 2020-02-28", points, more);
export const even = (first, step, count) => counting(count).map((i) => first + i * step);

export function cubeOn(
  x,
  y,
  { names = ["longitude", "latitude"], axisUnits = "degrees", coordSystem, scalars = [time(1.25)], ...more } = {},
) {
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data: ndarray(Float64Array.from(counting(x.length * y.length, 250)), { shape: [y.length, x.length] }),
    dimCoords: [y, x].map((points, dim) => [coord(names[1 - dim], axisUnits, points, { coordSystem }), dim]),
    auxCoords: scalars.map((scalar) => [scalar, []]),
    ...more,
  });
}
export const plain = (more) => cubeOn([10, 11, 12], [50, 51], more);
export const projected = (coordSystem, y = even(1e5, 3e4, 4)) =>
  cubeOn(even(-2e5, 5e4, 5), y, {
    names: ["projection_x_coordinate", "projection_y_coordinate"],
    axisUnits: "m",
    coordSystem,
  });

export const bytesOf = (cubes, options = {}) =>
  saveBytes(cubes, { format: grib, onWarning: (warning) => expect.fail(String(warning)), ...options });
export async function readBack(bytes, request) {
  const offsets = (await messagesOf(bytes)).map(({ offset }) => offset);
  return Object.values(
    eccodes(offsets.map((offset, i) => ({ bytes: bytes.subarray(offset, offsets[i + 1]), ...request }))),
  );
}
