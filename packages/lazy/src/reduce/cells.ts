// The maps from the positions of a reduction's inputs to the cells of its result.
import type { Box } from "../array/box.js";
import { type Shape, sizeOf } from "../array/ndarray.js";
import type { AnyArray, LazyArray } from "../expression/node.js";
import { type Defined, lookUp } from "../expression/registry.js";
import type { Members } from "./groups.js";
import type { Reducer } from "./reducer.js";

/** Along `axis`, which is one of those reduced, the result has `count` cells. */
export type CellMap = { readonly axis: number; readonly count: number } & (
  | /** Each position along the axis is in one group at most. */
  { readonly kind: "groups"; readonly members: Members }
  /** The node's last input gives the bin of each value. */
  | { readonly kind: "bins" }
  /** Positions count through all the reduced axes, and each has a weight. Zones may overlap. */
  | { readonly kind: "zones"; readonly members: Members; readonly weights: Float64Array }
);

export interface Reduction {
  readonly reducer: Defined<Reducer>;
  readonly params: unknown;
  /** Ascending. */
  readonly axes: readonly number[];
  /** Without one, each of the axes is reduced to one cell. */
  readonly map: CellMap | undefined;
  readonly mdtol: number;
  /** The bytes that a task may hold. */
  readonly budget: number;
}

/**
 * Its inputs are the reducer's, then any weights, then any bins, all of one rank. Its first axis runs over the
 * reducer's outputs, and the others match the inputs'.
 */
export type ReduceNode = LazyArray<Reduction>;

export interface Operands {
  readonly reducer: Reducer;
  /** What the inputs broadcast to. */
  readonly shape: Shape;
  readonly values: readonly AnyArray[];
  readonly weights: AnyArray | undefined;
  readonly bins: AnyArray | undefined;
  readonly weighted: boolean;
}

export function operandsOf({ inputs, params }: Pick<ReduceNode, "inputs" | "params">): Operands {
  const reducer = lookUp(params.reducer);
  const rest = inputs.slice(reducer.inputs);
  const bins = params.map?.kind === "bins" ? rest.pop() : undefined;
  const shape = inputs[0].shape.map((_, axis) => inputs.find((input) => input.shape[axis] !== 1)?.shape[axis] ?? 1);
  const weighted = rest.length > 0 || params.map?.kind === "zones";
  return { reducer, shape, values: inputs.slice(0, reducer.inputs), weights: rest[0], bins, weighted };
}

export const cellShape = (shape: Shape, { axes, map }: Reduction): number[] =>
  shape.map((length, axis) => (axis === map?.axis ? map.count : axes.includes(axis) ? 1 : length));

/** How many values each cell in a box is due, missing or not. Bins cannot tell, and are due none. */
export function valuesDue({ axes, map }: Reduction, shape: Shape, box: Box): Float64Array {
  const due = new Float64Array(sizeOf(box.shape));
  const whole = sizeOf(axes.filter((axis) => axis !== map?.axis).map((axis) => shape[axis]));
  if (!map) return due.fill(whole);
  if (map.kind === "bins") return due;
  const { ends } = map.members;
  const inner = sizeOf(box.shape.slice(map.axis + 1));
  for (let row = 0; row * inner < due.length; row++) {
    const list = box.start[map.axis] + (row % box.shape[map.axis]);
    const members = ends[list] - (ends[list - 1] ?? 0);
    due.fill(map.kind === "groups" ? members * whole : members, row * inner, (row + 1) * inner);
  }
  return due;
}
