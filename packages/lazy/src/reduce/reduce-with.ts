import { type DType, isInteger } from "../array/dtype.js";
import { formatShape, type Shape, sameShape, sizeOf } from "../array/ndarray.js";
import { axisOf, distinctAxes } from "../array/picks.js";
import { CubesError, checkOptions } from "../errors.js";
import type { AnyArray, LazyArray } from "../expression/node.js";
import { type Defined, lookUp } from "../expression/registry.js";
import { broadcastShapes } from "../kernels/rearrange.js";
import { toRank } from "../kernels/reshape.js";
import { blockBudget, DEFAULT_MEMORY } from "../plan/costs.js";
import type { CellMap } from "./cells.js";
import { type Members, toMembers } from "./groups.js";
import { reduceNode } from "./node.js";
import type { Reducer } from "./reducer.js";

/** Positions that count in row-major order through the reduced axes, and what each weighs in the zone. */
export interface Zone {
  readonly positions: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** Which cell of the result each position goes to. */
export type Cells =
  /** The positions in each group along one of the reduced axes. No two may share one. */
  | { readonly axis: number; readonly groups: readonly ArrayLike<number>[] }
  /** Integers that broadcast against the inputs. A value is left out unless its bin is from 0 up to `count`. */
  | { readonly bins: AnyArray; readonly count: number }
  | { readonly zones: readonly Zone[] };

export interface ReduceWithOptions<Params> {
  readonly params: Params;
  readonly axes: readonly number[];
  /** By default each axis is reduced to one cell. Bins and zones lie along the first of the axes. */
  readonly cells?: Cells | undefined;
  /** Broadcast against the inputs. A value whose weight is missing counts as missing. */
  readonly weights?: AnyArray | undefined;
  /** A result is missing when more than this fraction of its values are; 1 by default. It is not for bins. */
  readonly mdtol?: number | undefined;
  /** float64 by default. */
  readonly dtype?: DType | undefined;
}

const badOption = (message: string) => new CubesError("bad-option", message);

function checkedMembers(kind: string, lists: readonly ArrayLike<number>[], length: number): Members {
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (Number.isInteger(list[i]) && list[i] >= 0 && list[i] < length) continue;
      throw new CubesError("bad-index", `a ${kind} has the position ${list[i]}, but there are ${length}`);
    }
  }
  return toMembers(lists);
}

function mapOf(cells: Cells, axes: readonly number[], shape: Shape): CellMap {
  if ("groups" in cells) {
    const axis = axisOf(cells.axis, shape.length);
    if (!axes.includes(axis)) throw badOption(`groups must lie along a reduced axis, not ${axis}`);
    const members = checkedMembers("group", cells.groups, shape[axis]);
    const uses = new Uint8Array(shape[axis]);
    if (members.positions.some((at) => uses[at]++ > 0)) throw badOption("a position may be in only one group");
    return { kind: "groups", axis, count: cells.groups.length, members };
  }
  if (axes.length === 0) throw badOption("bins and zones need an axis to reduce");
  if ("bins" in cells) {
    const { bins, count } = cells;
    if (!isInteger(bins.dtype)) throw new CubesError("bad-dtype", `bins must be integers, not ${bins.dtype}`);
    if (!Number.isInteger(count) || count < 1) throw badOption(`there must be 1 or more bins, not ${count}`);
    return { kind: "bins", axis: axes[0], count };
  }
  const lists = cells.zones.map((zone) => zone.positions);
  const members = checkedMembers("zone", lists, sizeOf(axes.map((axis) => shape[axis])));
  const weights = new Float64Array(members.positions.length);
  for (const [i, zone] of cells.zones.entries()) {
    if (zone.weights.length !== zone.positions.length) throw badOption("a zone needs a weight for each position");
    weights.set(zone.weights, members.ends[i] - zone.weights.length);
  }
  return { kind: "zones", axis: axes[0], count: cells.zones.length, members, weights };
}

/**
 * Reduces arrays that broadcast together, in one pass. The result keeps their axes, and has a new first one for the
 * reducer's outputs.
 */
export function reduceWith<Params>(
  reducer: Defined<Reducer<Params>>,
  arrays: readonly AnyArray[],
  options: ReduceWithOptions<Params>,
): LazyArray {
  const { name } = reducer;
  checkOptions(name, options, ["params", "axes", "cells", "weights", "mdtol", "dtype"]);
  const { params, cells, weights, mdtol = 1, dtype = "float64" } = options;
  const { inputs: wanted } = lookUp(reducer);
  if (arrays.length !== wanted) throw badOption(`${name} takes ${wanted} arrays, not ${arrays.length}`);
  if (!(mdtol >= 0 && mdtol <= 1)) throw badOption(`mdtol must lie from 0 to 1, not ${mdtol}`);
  const bins = cells && "bins" in cells ? cells.bins : undefined;
  if (bins && mdtol < 1) throw badOption("mdtol does not apply to bins");
  const shape = broadcastShapes(arrays.map((array) => array.shape));
  for (const [kind, extra] of Object.entries({ weights, bins })) {
    if (!extra || sameShape(broadcastShapes([extra.shape, shape]), shape)) continue;
    const shapes = `${formatShape(extra.shape)} do not fit data of shape ${formatShape(shape)}`;
    throw new CubesError("bad-shape", `${kind} of shape ${shapes}`);
  }
  const inputs = [...arrays, weights, bins].flatMap((array) => (array ? [toRank(array, shape.length)] : []));
  if (inputs.some((input) => input.dtype === "string")) {
    throw new CubesError("bad-dtype", `${name} does not apply to text`);
  }
  const axes = distinctAxes(options.axes, shape.length).sort((a, b) => a - b);
  const map = cells && mapOf(cells, axes, shape);
  const budget = blockBudget(DEFAULT_MEMORY);
  return reduceNode(inputs, { reducer: reducer as Defined<Reducer>, params, axes, map, mdtol, budget }, dtype);
}
