// The geometry of grids whose coordinates are not in memory. Workers import this file, so it keeps clear of the model.
import { CubesError, defineBlockFunction, type NdArray, toFloat64 } from "@cubes/lazy";
import { cornerFault, cornersRefusal } from "./check-corners.js";
import { guessCorners } from "./guessed-corners.js";
import { edgesByPosition, type LayoutOptions, layOut } from "./layout.js";
import { reducedBoxes } from "./reduced.js";
import { repeatsAmong } from "./repeats.js";

const origin = (name: string) => ({ module: "@cubes/core", name, url: import.meta.url });

function doubles(values: Float64Array, shape: readonly number[]): NdArray {
  const mask = new Uint8Array(values.length).map((_, i) => Number(Number.isNaN(values[i])));
  return { dtype: "float64", shape, values, ...(mask.includes(1) && { mask }) };
}

/** From points and perhaps bounds. */
export function countedEdges(blocks: readonly NdArray[], options: LayoutOptions & { name: string }): NdArray {
  const [stored, bounds] = blocks.map(toFloat64);
  const fail = (fault: string) => new CubesError("bad-coord", `Cannot find the cells of "${options.name}": ${fault}`);
  if (bounds && bounds.length !== 2 * stored.length) throw fail("it needs two bounds for each cell");
  if (stored.some((point) => Math.abs(point) > 1.0001 * (options.pole ?? Infinity))) {
    throw new CubesError("bad-weights", `"${options.name}" has points beyond the poles`);
  }
  const placed = [...stored.keys()].filter((at) => Number.isFinite(stored[at]));
  if (placed.length === 0) throw fail("all its points are missing");
  const points = Float64Array.from(placed, (at) => stored[at]);
  const ends = bounds && Float64Array.from(placed.flatMap((at) => [bounds[2 * at], bounds[2 * at + 1]]));
  const layout = layOut(points, ends?.every(Number.isFinite) ? ends : undefined, options);
  if (Number.isNaN(layout.lower[0])) throw fail("it has only one point, and no bounds");
  if (!options.period && layout.points.length < points.length) throw fail("it has the same point twice");
  const own = edgesByPosition(layout, points);
  const edges = new Float64Array(2 * stored.length).fill(Number.NaN);
  for (const [i, at] of placed.entries()) {
    const isRepeat = layout.positions[layout.cells[i]] !== i;
    edges.set([own[2 * i], own[isRepeat ? 2 * i : 2 * i + 1]], 2 * at);
  }
  return doubles(edges, [stored.length, 2]);
}

export const countedEdgesBlock = defineBlockFunction(origin("countedEdges"), countedEdges);

/** From longitudes and latitudes of shape (rows, columns, 1): the four x and then the four y of each cell. */
export function guessedCorners([x, y]: readonly NdArray[]): NdArray {
  const corners = guessCorners({ x: toFloat64(x), y: toFloat64(y) }, x.shape);
  const values = new Float64Array(2 * corners.x.length).map(
    (_, i) => (i & 4 ? corners.y : corners.x)[4 * (i >> 3) + (i & 3)],
  );
  return doubles(values, [x.shape[0], x.shape[1], 8]);
}

export const guessedCornersBlock = defineBlockFunction<undefined>(origin("guessedCorners"), guessedCorners);

/** From longitudes and latitudes of shape (rows, columns): 0 for a cell that repeats another, and 1 for the rest. */
export function cellCounts([x, y]: readonly NdArray[]): NdArray {
  const repeats = repeatsAmong({ x: toFloat64(x), y: toFloat64(y) }, x.shape);
  const values = new Uint8Array(x.values.length).fill(1);
  for (const cell of repeats.keys()) values[cell] = 0;
  return { dtype: "uint8", shape: x.shape, values };
}

export const cellCountsBlock = defineBlockFunction<undefined>(origin("cellCounts"), cellCounts);

/** From a list of longitudes and one of latitudes: areas on the unit sphere. Throws `refusal` if they are not in rows. */
export function reducedAreas([x, y]: readonly NdArray[], refusal: string): NdArray {
  const boxes = reducedBoxes({ x: toFloat64(x), y: toFloat64(y) });
  if (!boxes) throw new CubesError("bad-weights", refusal);
  const { west, east, south, north } = boxes;
  const radians = Math.PI / 180;
  const heightOf = (i: number) => Math.sin(north[i] * radians) - Math.sin(south[i] * radians);
  return doubles(
    west.map((edge, i) => (east[i] - edge) * radians * heightOf(i)),
    x.shape,
  );
}

export const reducedAreasBlock = defineBlockFunction(origin("reducedAreas"), reducedAreas);

/** From the x and y of centres and then of corners, in degrees: a single false, or an error about the named coordinate. */
export function checkedCorners(blocks: readonly NdArray[], name: string): NdArray {
  const [x, y, cornerX, cornerY] = blocks.map(toFloat64);
  const fault = cornerFault({ x, y }, { x: cornerX, y: cornerY });
  if (!fault) return { dtype: "bool", shape: blocks[0].shape.map(() => 1), values: new Uint8Array(1) };
  throw cornersRefusal(name, fault);
}

export const checkedCornersBlock = defineBlockFunction(origin("checkedCorners"), checkedCorners);
