// The rows of fields and time series. NAME leaves out those whose values are all zero.
import { type ByteSource, CubesError, type SourceRef, sizeOf } from "@cubes/lazy";
import { allocate, defineRecordDecoder } from "@cubes/lazy/plugin";
import { eachRow, type Line, lineError } from "../text/lines.js";
import { finiteAt, numberAt, timeAt } from "../text/values.js";
import type { Axis, ListedAxis } from "./layouts.js";

/** All that is needed to read the rows. */
export interface Rows {
  readonly encoding: string;
  /** The number of the last line of headings. */
  readonly after: number;
  readonly width: number;
  readonly leading: number;
  readonly axes: readonly Axis[];
  readonly dtype: "float32" | "float64";
}

/** Some rows: the offset of each in a field, and their values, row by row. */
interface RowBlock {
  readonly offsets: number[];
  readonly values: Float32Array | Float64Array;
}

const BLOCK_VALUES = 8192;

export const shapeOf = (axes: readonly Axis[]): number[] =>
  axes.map((axis) => ("count" in axis ? axis.count : axis.points.length));

function pointOf({ kind, cell, span }: ListedAxis, cells: readonly string[], line: Line): number {
  return kind === "T" ? timeAt(line, cells.slice(cell, cell + span).join(" ")) : finiteAt(line, cells[cell]);
}

/** Finds the points of the listed axes. They ascend, unless `keepOrder` is set and they descend in the file. */
export async function listPoints(source: ByteSource, rows: Rows, keepOrder: boolean): Promise<Axis[]> {
  const found = new Map(rows.axes.flatMap((axis) => ("points" in axis ? [[axis, new Set<number>()] as const] : [])));
  if (found.size === 0) return [...rows.axes];
  await eachRow(source, rows, (cells, line) => {
    for (const [axis, points] of found) points.add(pointOf(axis, cells, line));
  });
  return rows.axes.map((axis) => {
    if (!("points" in axis)) return axis;
    const points = [...(found.get(axis) ?? [])];
    if (points.length === 0) throw new CubesError("truncated", "the file is truncated: it has headings, but no rows");
    const descend = points.every((point, i) => i === 0 || point < points[i - 1]);
    return { ...axis, points: keepOrder && descend ? points : points.sort((a, b) => a - b) };
  });
}

function indexer(axis: Axis): (cells: readonly string[], line: Line) => number {
  if ("points" in axis) {
    const indices = new Map(axis.points.map((point, index) => [point, index]));
    return (cells, line) => indices.get(pointOf(axis, cells, line)) as number;
  }
  return (cells, line) => {
    // NAME II gives the middle of the first cell as 1.5.
    const position = Math.floor(numberAt(line, cells[axis.cell]));
    if (position >= 1 && position <= axis.count) return position - 1;
    throw lineError(line, `the ${axis.kind} index ${position} is not within the grid's 1 to ${axis.count}`);
  };
}

async function readBlocks(source: ByteSource, rows: Rows): Promise<RowBlock[]> {
  const { axes, dtype, leading, width } = rows;
  const shape = shapeOf(axes);
  const indexers = axes.map(indexer);
  const seen = new Uint8Array(sizeOf(shape));
  const count = width - leading;
  const rowsInBlock = Math.ceil(BLOCK_VALUES / count);
  const blocks: RowBlock[] = [];
  await eachRow(source, rows, (cells, line) => {
    let offset = 0;
    for (let dim = 0; dim < shape.length; dim++) offset = offset * shape[dim] + indexers[dim](cells, line);
    if (seen[offset]) throw lineError(line, `an earlier row has the same ${axes.map(({ kind }) => kind).join(", ")}`);
    seen[offset] = 1;
    if (blocks.length === 0 || blocks[blocks.length - 1].offsets.length === rowsInBlock) {
      blocks.push({ offsets: [], values: allocate(dtype, rowsInBlock * count) as RowBlock["values"] });
    }
    const { offsets, values } = blocks[blocks.length - 1];
    const start = (offsets.push(offset) - 1) * count;
    for (let column = 0; column < count; column++) values[start + column] = numberAt(line, cells[leading + column]);
  });
  return blocks;
}

const bytesIn = (blocks: readonly RowBlock[]) =>
  blocks.reduce((sum, { offsets, values }) => sum + 8 * offsets.length + values.byteLength, 0);

// Sources are told apart by identity, since two sets of bytes can have the same name and size.
const cacheKeys = new WeakMap<SourceRef, string>();
let keyCount = 0;

/** One column as a field. The rows are parsed once for all the columns that a computation needs. */
export const columnDecoder = defineRecordDecoder<{ readonly rows: Rows; readonly column: number }>(
  { module: "@cubes/name", name: "column", url: import.meta.url },
  async ({ ranges: [{ source }], params: { rows, column } }, into, context) => {
    const key = cacheKeys.get(source) ?? `@cubes/name rows ${keyCount++}`;
    cacheKeys.set(source, key);
    const blocks = await context.cached(key, () => readBlocks(context.open(source), rows), bytesIn);
    const field = (into as RowBlock["values"]).fill(0);
    const count = rows.width - rows.leading;
    for (const { offsets, values } of blocks) {
      for (let row = 0; row < offsets.length; row++) field[offsets[row]] = values[row * count + column];
    }
    return undefined;
  },
);
