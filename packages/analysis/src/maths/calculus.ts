import type { Coord, CoordQuery, Cube, CubeOptions } from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, concatenate, isFloat, toFloat64 } from "@cubes/lazy";
import { checkOptions, scan } from "@cubes/lazy/plugin";
import { along, floating } from "../arrays/blocks.js";
import { halfway } from "../arrays/cells.js";
import { checkCube } from "../check-cube.js";
import { dimensionOf, spread, stepUnits, withCells, withoutRanges } from "../common/cubes.js";
import { afterWeighting } from "../statistics/identity.js";
import { joinable } from "../statistics/join-cells.js";
import { alignWeights, type Weights } from "../weights/weights.js";
import { lineUp } from "./combine.js";
import { withResultingAxes } from "./components.js";
import { withResultingKind, withTemperatureKind } from "./temperature.js";

/** What to add to the first point of a circular coordinate to reach it again after the last; 0 for any other. */
export function turnOf(coord: Coord): number {
  const { modulus } = coord.units;
  if (!coord.circular || modulus === undefined) return 0;
  const points = toFloat64(coord.points);
  const span = points[points.length - 1] - points[0];
  // A last point that repeats the first has closed the circle already.
  return Math.abs(span) < modulus ? modulus * (span < 0 ? -1 : 1) : 0;
}

/** Each value along an axis, and the next. With `wraps`, the first, moved by `turn`, follows the last. */
function neighbours(array: AnyArray, axis: number, wraps: boolean, turn = 0): [AnyArray, AnyArray] {
  const later = along(array, axis, { start: 1 });
  if (!wraps) return [along(array, axis, { stop: -1 }), later];
  const first = along(array, axis, { stop: 1 });
  return [array, concatenate([later, turn === 0 ? first : binary("add", first, turn)], axis)];
}

function midpoints(coord: Coord, axis: number, wraps: boolean): Coord | undefined {
  const turn = turnOf(coord);
  const isAngle = coord.axis === "X" && coord.units.modulus !== undefined;
  // Halfway between 359 and 1 degrees is not 180, so a longitude that may hold such a jump is left out.
  if (coord.dtype === "string" || (isAngle && !turn && coord.ndim > 1)) return undefined;
  const between = (array: AnyArray) => halfway(...neighbours(array, axis, wraps, turn));
  const [points, bounds] = [between(coord.lazyPoints), coord.lazyBounds && between(coord.lazyBounds)];
  return turn && wraps ? coord.with({ points, bounds }) : withCells(coord, points, bounds);
}

const change = ([before, after]: readonly AnyArray[]) => binary("subtract", after, before);

/** The cube's grid, halfway between the points along a dimension. */
function onMidpoints(cube: Cube, dim: number, wraps: boolean, changes: Partial<CubeOptions>): Cube {
  return lineUp([cube]).grid.mapParts(
    {
      coord(own, dims) {
        const moved = dims.includes(dim) ? midpoints(joinable(own), dims.indexOf(dim), wraps) : own;
        return moved && [moved, dims];
      },
      variable: (variable, dims) => (dims.includes(dim) ? undefined : [variable, dims]),
    },
    changes,
  );
}

/**
 * Each value less the one before it along a 1-D coordinate, placed halfway between the points. The dimension loses one
 * cell, unless the coordinate is circular.
 */
export function cubeDelta(cube: Cube, coord: CoordQuery): Cube {
  checkCube("cubeDelta", cube);
  const found = cube.coord(coord);
  const dim = dimensionOf(cube, found, "take differences along");
  if (cube.shape[dim] < 2)
    throw new CubesError("bad-coord", `Cannot take differences along "${found.name}": it has one point`);
  const wraps = turnOf(found) !== 0;
  const data = change(neighbours(cube.data, dim, wraps));
  const result = onMidpoints(cube, dim, wraps, { data, units: stepUnits(cube.units) });
  const delta = withTemperatureKind(withResultingAxes(result, "differentiate", [cube]), "difference");
  return delta.with({ longName: `change_in_${cube.name}_wrt_${found.name}` });
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { differentiate } from "@cubes/analysis";
 * const height = new DimCoord({ standardName: "height", units: "m", points: [0, 100, 300] });
 * const cube = new Cube({ data: [288, 287, 286], units: "K", dimCoords: [[height, 0]] });
 * await differentiate(cube, "height").values(); // -0.01, -0.005 K m-1, at 50 and 200 m
 * ```
 * The differences of neighbouring values over those of a 1-D coordinate, placed halfway between the points. The
 * dimension loses one cell, unless the coordinate is circular.
 */
export function differentiate(cube: Cube, coord: CoordQuery): Cube {
  checkCube("differentiate", cube);
  const dim = dimensionOf(cube, cube.coord(coord), "differentiate along");
  const found = joinable(cube.coord(coord));
  if (cube.shape[dim] < 2)
    throw new CubesError("bad-coord", `Cannot differentiate along "${found.name}": it has one point`);
  const turn = turnOf(found);
  const steps = change(neighbours(cast(found.lazyPoints, "float64"), 0, turn !== 0, turn));
  const dtype = floating(cube.dtype);
  const rises = change(neighbours(isFloat(cube.dtype) ? cube.data : cast(cube.data, dtype), dim, turn !== 0));
  const data = cast(binary("divide", rises, spread(steps, [dim], cube.ndim)), dtype);
  const units = stepUnits(cube.units).divide(stepUnits(found.units));
  const result = onMidpoints(cube, dim, turn !== 0, { data, units });
  const derivative = withTemperatureKind(withResultingAxes(result, "differentiate", [cube]), "difference");
  return derivative.with({ longName: `derivative_of_${cube.name}_wrt_${found.name}` });
}

/**
 * Running totals along a coordinate. A missing value adds nothing and stays missing. With weights, such as "time" to
 * turn a rate into an amount, each value is first multiplied by its own, and so are the units.
 */
export function cumulativeSum(cube: Cube, coord: CoordQuery, options: { readonly weights?: Weights } = {}): Cube {
  checkCube("cumulativeSum", cube);
  checkOptions("cumulativeSum", options, ["weights"]);
  if (cube.dtype === "string") throw new CubesError("bad-dtype", "cumulativeSum does not apply to text");
  const found = cube.coord(coord);
  const dim = dimensionOf(cube, found, "sum along");
  const weights = options.weights === undefined ? undefined : alignWeights(cube, options.weights, [dim], false);
  const terms = weights ? binary("multiply", cube.data, cast(weights.array, "float64")) : cube.data;
  const result = cube.with({
    data: cast(scan(terms, "sum", dim), floating(cube.dtype)),
    units: weights ? cube.units.multiply(weights.units) : cube.units,
    attributes: withoutRanges(cube.attributes),
    ancillaryVariables: [],
  });
  const totals = weights ? withResultingKind(afterWeighting(result, cube), "multiply", [cube]) : result;
  return totals.addCellMethod({ method: "sum", coordNames: [found.name], comments: ["cumulative"] });
}
