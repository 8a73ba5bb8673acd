// One pass over some tiles, feeding any number of reductions that share a layout.
import { type Box, indicesOf, unbroadcastBox } from "../array/box.js";
import { expand } from "../array/copy.js";
import {
  allocate,
  bytesOf,
  type DType,
  isBigInt,
  isFloat,
  itemSize,
  type NumberArray,
  type TypedArray,
  viewBytes,
} from "../array/dtype.js";
import { isPacked, rulesOf, storedDType } from "../array/encoding.js";
import { type NdArray, type Shape, sizeOf, toFloat64 } from "../array/ndarray.js";
import type { AnyArray, LazyArray, StoredTile, TaskContext } from "../expression/node.js";
import { tileAt } from "../plan/tiling.js";
import { decodeTile } from "../program/evaluate.js";
import { integerDecoder } from "../simd/decode.js";
import { blend } from "../simd/masks.js";
import { isAllZero } from "../simd/scan.js";
import { SUM } from "./accumulate.js";
import type { Layout } from "./layout.js";
import { addWeightedRows, shapeOfRows } from "./row-weights.js";
import {
  COLUMNS,
  type Column,
  copyState,
  families,
  type Reduction,
  type State,
  type Statistic,
  startingValues,
} from "./state.js";
import { type Holder, type Workspace, withWorkspace } from "./workspace.js";

export type ReduceNode = LazyArray<Reduction>;

/** A tile in the workspace, and what the fused loop must still do to its values. */
interface LoadedTile {
  readonly double: boolean;
  readonly swapped: boolean;
  readonly markers: readonly number[];
  readonly masked: boolean;
}

/** One call of the fused loop: `at` is its first value in the tile, and the last two are addresses. */
interface Run {
  readonly alongRows: boolean;
  readonly rows: number;
  readonly length: number;
  readonly at: number;
  readonly weighted: boolean;
  readonly counts: number;
  readonly columns: number;
}

/** The SIMD loop reads and rewrites up to three items past the end of a buffer. */
const padded = (bytes: number) => 64 * Math.ceil(bytes / 64 + 1);

/** The missing-value markers, if the fused loop can apply a tile's whole encoding. */
function fusedMarkers({ array, encoding = {} }: StoredTile, dtype: DType): readonly number[] | undefined {
  const { markers } = rulesOf(encoding, array.dtype);
  const plain = !isPacked(encoding) && encoding.validMin === undefined && encoding.validMax === undefined;
  const fits = markers.filter((marker) => !Number.isNaN(marker)).length <= 2;
  return plain && fits && isFloat(array.dtype) && array.dtype === dtype ? markers : undefined;
}

/** Groups neighbouring axes that are all reduced or all kept, ending with the pair that one call handles. */
function foldAxes(shape: Shape, axes: readonly number[]): { reduced: boolean; length: number }[] {
  const groups: { reduced: boolean; length: number }[] = [];
  for (const [axis, length] of shape.entries()) {
    const [last, reduced] = [groups.at(-1), axes.includes(axis)];
    if (last?.reduced === reduced) last.length *= length;
    else if (length > 1) groups.push({ reduced, length });
  }
  while (groups.length < 2) groups.unshift({ reduced: !groups[0]?.reduced, length: 1 });
  return groups;
}

/** What a pass must have room for. It takes no more, since large reservations set the collector off. */
interface Extent {
  readonly nodes: readonly ReduceNode[];
  readonly tileValues: number;
  readonly cells: number;
}

const isWeighted = (node: ReduceNode) => node.inputs.length > 1;
const weightBytes = (nodes: Extent["nodes"], tileValues: number) =>
  nodes.some(isWeighted) ? padded(8 * tileValues) : 0;

/** How many of the columns there are up to the last that any node uses. */
function columnsIn(nodes: Extent["nodes"]): number {
  const starts = nodes.map((node) => startingValues(families[node.params.statistic], isWeighted(node)));
  return COLUMNS.findLastIndex((column) => starts.some((start) => column in start)) + 1;
}

class Pass {
  readonly #workspace: Workspace;
  readonly #context: TaskContext;
  readonly #values: number;
  readonly #integers: number;
  readonly #mask: number;
  readonly #weights: number;
  readonly #states: number;
  readonly #stride: number;
  readonly #columns: number;
  #heldWeights: { array: AnyArray; key: string; mask: Uint8Array | undefined } | undefined;

  static bytesNeeded({ tileValues, cells, nodes }: Extent): number {
    const states = nodes.length * (columnsIn(nodes) + 1) * padded(8 * cells);
    return padded(8 * tileValues) + 5 * padded(tileValues) + weightBytes(nodes, tileValues) + states;
  }

  constructor(workspace: Workspace, context: TaskContext, { tileValues, cells, nodes }: Extent) {
    this.#workspace = workspace;
    this.#context = context;
    this.#values = workspace.base;
    this.#integers = this.#values + padded(8 * tileValues);
    this.#mask = this.#integers + 4 * padded(tileValues);
    this.#weights = this.#mask + padded(tileValues);
    this.#states = this.#weights + weightBytes(nodes, tileValues);
    this.#stride = padded(8 * cells);
    this.#columns = columnsIn(nodes);
  }

  #bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#workspace.buffer, address, length);
  }

  #address(slot: number, column: Column | "counts"): number {
    return this.#states + (slot * (this.#columns + 1) + COLUMNS.indexOf(column as Column) + 1) * this.#stride;
  }

  /** The state of the `slot`th reduction for some cells, in place. */
  view(node: ReduceNode, slot: number, cell: number, cells: number): Omit<State, "seen"> & { missing: Uint32Array } {
    const { buffer } = this.#workspace;
    const columns = Object.keys(startingValues(families[node.params.statistic], isWeighted(node))) as Column[];
    const entries = columns.map((name) => [
      name,
      new Float64Array(buffer, this.#address(slot, name) + 8 * cell, cells),
    ]);
    const missing = new Uint32Array(buffer, this.#address(slot, "counts") + 4 * cell, cells);
    return { missing, ...Object.fromEntries(entries) };
  }

  #unpack({ array, swapped, encoding = {} }: StoredTile, dtype: DType): LoadedTile | undefined {
    const { buffer, simd } = this.#workspace;
    const from = storedDType(array.dtype, encoding);
    if (!simd || isFloat(from) || (!isFloat(dtype) && dtype !== from)) return undefined;
    const decoder = integerDecoder(from, rulesOf(encoding, from));
    if (!decoder) return undefined;
    const stored = bytesOf(array.values as TypedArray);
    if (stored.buffer !== buffer) this.#bytes(this.#integers, stored.length).set(stored);
    // Single precision holds the smaller integers exactly.
    const double = dtype !== "float32" && itemSize(dtype) >= 4;
    const count = array.values.length;
    decoder(simd, count, { stored: this.#integers, values: this.#values, mask: this.#mask, double, swapped });
    if (array.mask) blend(this.#bytes(this.#mask, count), Uint8Array.of(1), array.mask);
    return { double, swapped: false, markers: [], masked: true };
  }

  async #loadValues(input: AnyArray, box: Box): Promise<LoadedTile> {
    const placeFor = (dtype: DType) => (isFloat(dtype) || isBigInt(dtype) ? this.#values : this.#integers);
    const allocator = (dtype: DType, length: number) =>
      dtype === "string"
        ? allocate(dtype, length)
        : viewBytes(this.#bytes(placeFor(dtype), length * itemSize(dtype)), dtype);
    const tile = await this.#context.readStored(input, box, allocator);
    const unpacked = this.#unpack(tile, input.dtype);
    if (unpacked) return unpacked;
    const markers = fusedMarkers(tile, input.dtype);
    const array = markers ? tile.array : decodeTile(tile, input.dtype);
    const double = array.dtype !== "float32";
    const numbers = isBigInt(array.dtype) ? toFloat64(array) : (array.values as NumberArray);
    if (numbers.buffer !== this.#workspace.buffer || !isFloat(array.dtype)) {
      (allocator(double ? "float64" : "float32", numbers.length) as NumberArray).set(numbers);
    }
    if (array.mask) this.#bytes(this.#mask, array.mask.length).set(array.mask);
    return { double, swapped: !!markers && !!tile.swapped, markers: markers ?? [], masked: !!array.mask };
  }

  /** Gives the weights' own mask. Weights that were loaded for the last tile are not loaded again. */
  async #loadWeights(weights: AnyArray, box: Box): Promise<Uint8Array | undefined> {
    const part = unbroadcastBox(box, weights.shape);
    const key = `${part.start} ${box.shape}`;
    if (this.#heldWeights?.array !== weights || this.#heldWeights.key !== key) {
      const block: NdArray = expand(await this.#context.read(weights, part), box.shape);
      new Float64Array(this.#workspace.buffer, this.#weights, block.values.length).set(toFloat64(block));
      this.#heldWeights = { array: weights, key, mask: block.mask };
    }
    return this.#heldWeights.mask;
  }

  #accumulate(tile: LoadedTile, statistic: Statistic, run: Run): void {
    const { double, swapped, markers, masked } = tile;
    const [marker = Number.NaN, otherMarker = Number.NaN] = markers.filter((value) => !Number.isNaN(value));
    this.#workspace.accumulate(
      families[statistic],
      double,
      run.alongRows,
      run.rows,
      run.length,
      this.#values + run.at * (double ? 8 : 4),
      masked ? this.#mask + run.at : 0,
      run.weighted ? this.#weights + run.at * 8 : 0,
      run.counts,
      run.columns,
      this.#stride,
      swapped,
      marker,
      otherMarker,
      markers.includes(Number.NaN),
      statistic === "maximum",
    );
  }

  async #addByRows(node: ReduceNode, slot: number, firstCell: number, box: Box, shape: Shape): Promise<void> {
    const [input, lazyWeights] = node.inputs;
    const weights = expand(await this.#context.read(lazyWeights, unbroadcastBox(box, lazyWeights.shape)), shape);
    const tile = await this.#loadValues(input, box);
    // The rows' sums take the place of expanded weights.
    this.#heldWeights = undefined;
    const rows = sizeOf(shape);
    const [columns, counts, length] = [this.#weights, this.#weights + 8 * rows, sizeOf(box.shape) / rows];
    const sums = new Float64Array(this.#workspace.buffer, columns, rows).fill(0);
    const missing = new Uint32Array(this.#workspace.buffer, counts, rows).fill(0);
    this.#accumulate(tile, "sum", { alongRows: true, rows, length, at: 0, weighted: false, counts, columns });
    const cells = sizeOf(shape.filter((_, axis) => !node.params.axes.includes(axis)));
    addWeightedRows(this.view(node, slot, firstCell, cells), { length, sums, missing, weights }, node.params.axes);
  }

  async add(node: ReduceNode, slot: number, firstCell: number, box: Box): Promise<void> {
    const [[input, weights], { statistic, axes }] = [node.inputs, node.params];
    const rowShape = weights && families[statistic] === SUM && shapeOfRows(box.shape, weights.shape, axes);
    if (rowShape) return this.#addByRows(node, slot, firstCell, box, rowShape);
    const unweighed = weights && (await this.#loadWeights(weights, box));
    let tile = await this.#loadValues(input, box);
    if (unweighed) {
      const mask = this.#bytes(this.#mask, unweighed.length);
      for (let i = 0; i < mask.length; i++) mask[i] = unweighed[i] | (tile.masked ? mask[i] : 0);
      tile = { ...tile, masked: true };
    }
    const outer = foldAxes(box.shape, axes);
    const [{ length: rows }, { length, reduced: alongRows }] = outer.splice(-2);
    let at = 0;
    for (const index of indicesOf(outer.map((group) => group.length))) {
      const block = index.reduce((sum, i, group) => (outer[group].reduced ? sum : sum * outer[group].length + i), 0);
      const cell = firstCell + block * (alongRows ? rows : length);
      const [counts, columns] = [this.#address(slot, "counts") + 4 * cell, this.#address(slot, "first") + 8 * cell];
      this.#accumulate(tile, statistic, { alongRows, rows, length, at, weighted: !!weights, counts, columns });
      at += rows * length;
    }
  }
}

/**
 * The partial states of one part, for each node and then each of the `kept` tiles. With `hold` they are not copied
 * out of the workspace, and last until it gives that back.
 */
export function runPass(
  nodes: readonly ReduceNode[],
  layout: Layout,
  kept: readonly Box[],
  [firstTile, endTile]: readonly [number, number],
  context: TaskContext,
  hold?: Holder,
): Promise<State[][]> {
  const { axes } = nodes[0].params;
  const firstCells = [0];
  for (const box of kept) firstCells.push(firstCells[firstCells.length - 1] + sizeOf(box.shape));
  const cells = firstCells[kept.length];
  const extent = { nodes, tileValues: layout.tileValues, cells };
  const run = async (workspace: Workspace) => {
    const pass = new Pass(workspace, context, extent);
    for (const [slot, node] of nodes.entries()) {
      const state = pass.view(node, slot, 0, cells);
      const starts = startingValues(families[node.params.statistic], isWeighted(node));
      state.missing.fill(0);
      for (const column of COLUMNS) state[column]?.fill(starts[column] ?? 0);
    }
    // With weights, staying on one reduced tile reuses them; without, staying on one kept tile keeps its sums in cache.
    const weighted = nodes.some(isWeighted);
    const count = endTile - firstTile;
    let seen = 0;
    for (let step = 0; step < count * kept.length; step++) {
      const k = weighted ? step % kept.length : Math.floor(step / count);
      const along = tileAt(layout.reduced, firstTile + (weighted ? Math.floor(step / kept.length) : step % count));
      if (k === 0) seen += sizeOf(along.shape);
      const side = (axis: number) => (axes.includes(axis) ? along : kept[k]);
      const box = {
        start: along.start.map((_, axis) => side(axis).start[axis]),
        shape: along.shape.map((_, axis) => side(axis).shape[axis]),
      };
      for (const [slot, node] of nodes.entries()) await pass.add(node, slot, firstCells[k], box);
    }
    return nodes.map((node, slot) =>
      kept.map((box, k) => {
        const { missing, ...columns } = pass.view(node, slot, firstCells[k], sizeOf(box.shape));
        const state = { ...columns, missing: isAllZero(missing) ? undefined : missing, seen };
        return hold ? state : copyState(state);
      }),
    );
  };
  return withWorkspace(Pass.bytesNeeded(extent), run, hold);
}
