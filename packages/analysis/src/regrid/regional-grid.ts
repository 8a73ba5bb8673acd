import { type CoordSystem, Cube, regularCoord, type Steps } from "@cubes/core";
import { broadcast, CubesError, ndarray, toFloat64 } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkGiven } from "../check-cube.js";

function axesIn(system: CoordSystem | undefined) {
  const kind = system?.gridMappingName ?? "latitude_longitude";
  if (kind === "latitude_longitude") return { names: ["longitude", "latitude"], units: "degrees" };
  if (kind === "rotated_latitude_longitude") return { names: ["grid_longitude", "grid_latitude"], units: "degrees" };
  const names = ["projection_x_coordinate", "projection_y_coordinate"];
  return { names, units: kind === "geostationary" ? "radians" : "m" };
}

/**
 * ```ts
 * import { regionalGrid } from "@cubes/analysis";
 * regionalGrid({ x: { start: -20, step: 0.5, count: 121 }, y: { start: 30, step: 0.5, count: 81 } }).shape; // [81, 121]
 * ```
 * An evenly spaced grid with bounds, to regrid to. `start` is the centre of the first cell. The axes are longitude and
 * latitude in degrees, or else those of `coordSystem`, in metres for a projection.
 */
export function regionalGrid(grid: { readonly x: Steps; readonly y: Steps; readonly coordSystem?: CoordSystem }): Cube {
  checkGiven("regionalGrid", grid?.x && grid.y, "{ x: { start, step, count }, y: { start, step, count } }");
  checkOptions("regionalGrid", grid, ["x", "y", "coordSystem"]);
  const { coordSystem } = grid;
  const { names, units } = axesIn(coordSystem);
  const [x, y] = [grid.x, grid.y].map((steps, axis) => {
    checkOptions("An axis of regionalGrid", steps, ["start", "step", "count"]);
    return regularCoord({ ...steps, standardName: names[axis], units, coordSystem, withBounds: true });
  });
  const isGeographic = units === "degrees";
  const turns = Math.abs(grid.x.step * grid.x.count) / 360;
  if (isGeographic && (turns > 1 + 1e-9 || toFloat64(y.points).some((latitude) => Math.abs(latitude) > 90))) {
    throw new CubesError("bad-option", "A grid may not pass a pole, nor go more than once round the Earth");
  }
  return new Cube({
    longName: "grid",
    data: broadcast(ndarray(0, { dtype: "int8" }), [y.shape[0], x.shape[0]]),
    dimCoords: [
      [y, 0],
      [x.with({ circular: isGeographic && turns > 1 - 1e-9 }), 1],
    ],
  });
}
