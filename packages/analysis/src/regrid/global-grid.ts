import { type CoordSystem, Cube, DimCoord } from "@cubes/core";
import { broadcast, CubesError, ndarray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";

export interface GlobalGridOptions {
  /** The figure of the Earth to state, such as `ellipsoidOf(source.coordSystem)`. It does not move the points. */
  readonly coordSystem?: CoordSystem | undefined;
  /** The longitude of the first cell's western edge: 0 by default, or -180, say. */
  readonly west?: number | undefined;
}

/** Beyond this, the coordinates alone would fill the memory. */
const MOST_CELLS = 1 << 24;

function stepsOf(spacing: string | number | readonly [number, number]): readonly number[] {
  const given = typeof spacing === "string" ? spacing.split(/x/i).map(Number) : [spacing].flat();
  if (given.length >= 1 && given.length <= 2 && given.every((step) => Number.isFinite(step) && step > 0)) {
    return [given[0], given[1] ?? given[0]];
  }
  throw new CubesError(
    "bad-option",
    `"${spacing}" is not a grid spacing: give degrees of longitude and latitude, as in 2.5x2`,
  );
}

function cellsAlong(name: string, start: number, extent: number, step: number) {
  const count = Math.round(extent / step);
  if (count < 1 || Math.abs(count * step - extent) > 1e-5 * extent) {
    throw new CubesError("bad-option", `A spacing of ${step} does not divide the ${extent} degrees of ${name}`);
  }
  if (count > MOST_CELLS)
    throw new CubesError("bad-option", `A spacing of ${step} degrees is too fine for a global grid`);
  // One division for each value gives the double that is nearest to, say, 0.3.
  const at = (cells: number) => (start * count + cells * extent) / count;
  const bounds = new Float64Array(2 * count).map((_, i) => at((i + 1) >> 1));
  const points = new Float64Array(count).map((_, i) => at(i + 0.5));
  return { standardName: name, units: "degrees", points, bounds: ndarray(bounds, { shape: [count, 2] }) };
}

/**
 * ```ts
 * import { globalGrid } from "@cubes/analysis";
 * globalGrid("2.5x2").shape; // [90, 144]
 * ```
 * A global latitude-longitude grid to regrid to, with cell edges on the poles and at `west`. The spacing is in
 * degrees, longitude first; one number serves for both.
 */
export function globalGrid(
  spacing: string | number | readonly [number, number],
  options: GlobalGridOptions = {},
): Cube {
  checkOptions("globalGrid", options, ["coordSystem", "west"]);
  const { coordSystem, west = 0 } = options;
  if (coordSystem && coordSystem.gridMappingName !== "latitude_longitude") {
    throw new CubesError("bad-option", `A global grid cannot be in the system ${coordSystem.gridMappingName}`);
  }
  if (!Number.isFinite(west)) throw new CubesError("bad-option", `west must be a longitude, not ${west}`);
  const [across, up] = stepsOf(spacing);
  const latitude = new DimCoord({ ...cellsAlong("latitude", -90, 180, up), coordSystem });
  const longitude = new DimCoord({ ...cellsAlong("longitude", west, 360, across), coordSystem, circular: true });
  return new Cube({
    longName: "grid",
    data: broadcast(ndarray(0, { dtype: "int8" }), [latitude.shape[0], longitude.shape[0]]),
    dimCoords: [
      [latitude, 0],
      [longitude, 1],
    ],
  });
}
