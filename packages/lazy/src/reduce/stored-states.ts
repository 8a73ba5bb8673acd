// Partial states in scratch storage, where workers combine them. A file holds its columns one after another.
import type { Box } from "../array/box.js";
import { bytesOf, viewBytes } from "../array/dtype.js";
import { type NdArray, sizeOf, stridesOf } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import type { TaskContext } from "../expression/node.js";
import { lookUp } from "../expression/registry.js";
import { placeIn } from "../stores/locations.js";
import type { Place } from "../stores/store.js";
import type { ReduceNode } from "./cells.js";
import { finish } from "./finish.js";
import { combineStates, type State } from "./reducer.js";

/** A state with the place of each column in place of its values. */
export interface StoredState {
  readonly key: string;
  readonly columns: readonly number[];
  readonly shortfall?: number | undefined;
  readonly alone?: readonly (readonly number[])[] | undefined;
}

/** The bytes are a copy. */
export function toStored(state: State, key: string): { readonly stored: StoredState; readonly bytes: Uint8Array } {
  const all: Float64Array[] = [];
  const place = (column: Float64Array) => all.push(column) - 1;
  const stored = {
    key,
    columns: state.columns.map(place),
    shortfall: state.shortfall && place(state.shortfall),
    alone: state.alone?.map((columns) => columns.map(place)),
  };
  const cells = all[0]?.length ?? 0;
  const values = new Float64Array(all.length * cells);
  for (const [i, column] of all.entries()) values.set(column, i * cells);
  return { stored, bytes: bytesOf(values) };
}

/** Cuts a box into about `count` unbroken runs of its cells. */
export function runsOf(box: Box, count: number): Box[] {
  const axis = box.shape.findIndex((length) => length > 1);
  if (axis < 0 || count <= 1) return [box];
  const length = box.shape[axis];
  const pieces = Math.min(count, length);
  return Array.from({ length: pieces }, (_, piece) => {
    const [from, to] = [piece, piece + 1].map((edge) => Math.floor((edge * length) / pieces));
    const run = { start: box.start.with(axis, box.start[axis] + from), shape: box.shape.with(axis, to - from) };
    return runsOf(run, Math.floor(count / length));
  }).flat();
}

export interface Combination {
  /** The cells that the states hold. */
  readonly whole: Box;
  /** The run of them to finish. */
  readonly box: Box;
  readonly parts: readonly StoredState[];
}

/** Adds the parts in their order, as one thread would. */
export async function combineStored(
  node: ReduceNode,
  { whole, box, parts }: Combination,
  folder: Place,
  context: TaskContext,
): Promise<NdArray> {
  const first = stridesOf(whole.shape).reduce((sum, stride, i) => sum + stride * (box.start[i] - whole.start[i]), 0);
  async function read({ key, columns, shortfall, alone }: StoredState): Promise<State> {
    const file = placeIn(folder, key);
    const readColumn = async (column: number) => {
      const range = { offset: 8 * (column * sizeOf(whole.shape) + first), length: 8 * sizeOf(box.shape) };
      const found = await context.readObject({ ...file, range });
      if (!found) throw new CubesError("not-found", "a partial result has been removed", { file: file.location });
      return viewBytes(found.bytes, "float64") as Float64Array;
    };
    const readAll = (list: readonly number[]) => Promise.all(list.map(readColumn));
    return {
      columns: await readAll(columns),
      shortfall: shortfall === undefined ? undefined : await readColumn(shortfall),
      alone: alone && (await Promise.all(alone.map(readAll))),
    };
  }
  const reducer = lookUp(node.params.reducer);
  let total = await read(parts[0]);
  for (const part of parts.slice(1)) total = combineStates(reducer, total, await read(part));
  return finish(node, total, box);
}
