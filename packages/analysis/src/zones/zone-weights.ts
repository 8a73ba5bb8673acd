import { Cube } from "@cubes/core";
import { binary, CubesError, reshape, stack, transpose } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube } from "../check-cube.js";
import type { GeoJson } from "../shapes/geojson.js";
import { alignWeights } from "../weights/weights.js";
import { regionsOf, type ZoneOptions, zoneOptionNames } from "./regions.js";
import { sparseField } from "./sparse-field.js";

export interface ZoneWeightOptions extends ZoneOptions {
  /** Gives the share of each cell that is covered, from 0 to 1, in place of the area. */
  readonly fraction?: boolean | undefined;
}

/**
 * ```ts
 * import { globalGrid, zoneWeights } from "@cubes/analysis";
 * const triangle = { type: "Polygon", coordinates: [[[-10, 50], [5, 50], [0, 60], [-10, 50]]] };
 * zoneWeights(globalGrid("1x1"), triangle).shape; // 1, 180, 360
 * ```
 * The area in m² of each cell that lies in each feature, lazily, as a cube of regions and the horizontal dimensions.
 * These are the weights of {@link zonalStatistics}.
 */
export function zoneWeights(cube: Cube, features: GeoJson | readonly GeoJson[], options: ZoneWeightOptions = {}): Cube {
  checkCube("zoneWeights", cube);
  checkOptions("zoneWeights", options, [...zoneOptionNames, "fraction"]);
  const { fraction = false } = options ?? {};
  if (typeof fraction !== "boolean") throw new CubesError("bad-option", "fraction must be true or false");
  const { grid, covers, coord } = regionsOf(cube, features, options ?? {});
  const dims = grid.dims.toSorted((a, b) => a - b);
  const fields = stack(covers.map(({ cells, shares }) => sparseField(grid.shape, cells, shares)));
  const shares = transpose(fields, [0, ...dims.map((dim) => 1 + grid.dims.indexOf(dim))]);
  const { parts } = cube.mapParts(
    {
      coord: (own, spanned) => {
        const isWithin = spanned.length > 0 && spanned.every((dim) => dims.includes(dim));
        return isWithin ? [own, spanned.map((dim) => 1 + dims.indexOf(dim))] : undefined;
      },
      variable: () => undefined,
    },
    { data: shares },
  );
  const result = new Cube({ ...parts, data: shares }).addAuxCoord(coord, [0]);
  if (fraction) return result.with({ standardName: "area_fraction", units: "1" });
  const { array, units } = alignWeights(cube, "area", dims, false);
  if (array.shape.some((length, dim) => length > 1 && !dims.includes(dim))) {
    throw new CubesError("bad-weights", `The cell areas of "${cube.name}" vary off its grid; ask for fraction`);
  }
  const areas = reshape(array, [1, ...dims.map((dim) => array.shape[dim])]);
  return result.with({ data: binary("multiply", shares, areas), longName: "covered_area", units });
}
