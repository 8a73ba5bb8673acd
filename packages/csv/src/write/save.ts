import type { Cube, SaveContext } from "@cubes/core";
import type { Column } from "@cubes/core/rows";
import { type ByteSink, CubesError, compute, isLazy, type NdArray, sizeOf, streamBlocks } from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import type { CsvSaveOptions } from "../options.js";
import { valueWriter } from "./cells.js";
import { lanesOf } from "./lanes.js";
import { type Layout, layOut } from "./layout.js";
import { encode, TextBuffer } from "./text-buffer.js";

const NEW_LINE = 10;
const BYTES_FOR_EACH_WRITE = 1 << 20;
/** Coordinates up to this size are held in memory, and their text is made once. */
const MOST_HELD = 1 << 20;

/** Where the writer is: the row's index on each dimension, and the position of its first cell in the latest block. */
interface Cursor {
  readonly index: number[];
  block?: NdArray;
  cell: number;
}

/** Writes a column's cell of the cursor's row, so many steps across. */
type CellWriter = (out: TextBuffer, cursor: Cursor, step: number) => void;

function heldWriter(column: Column, array: NdArray, decimal: string, cells: number): CellWriter {
  const { values, mask, shape } = array;
  const write = valueWriter(column);
  const strides = stridesOf(shape).map((stride, dim) => (shape[dim] > 1 ? stride : 0));
  const across = strides.pop() ?? 0;
  const spanned = [...strides.keys()].filter((dim) => strides[dim] > 0);
  const positionOf = ({ index }: Cursor, step: number) => {
    let at = step * across;
    for (let i = 0; i < spanned.length; i++) at += index[spanned[i]] * strides[spanned[i]];
    return at;
  };
  if (values.length === cells || values.length > MOST_HELD) {
    return (out, cursor, step) => {
      const at = positionOf(cursor, step);
      if (!mask?.[at]) write(out, values[at]);
    };
  }
  const texts = new TextBuffer(decimal);
  const starts = new Uint32Array(values.length + 1);
  for (let at = 0; at < values.length; at++) {
    if (!mask?.[at]) write(texts, values[at]);
    starts[at + 1] = texts.length;
  }
  const { bytes } = texts;
  return (out, cursor, step) => {
    const at = positionOf(cursor, step);
    out.copy(bytes, starts[at], starts[at + 1]);
  };
}

/** A writer for each column, and the lanes of those that are computed as they are written. */
async function prepare({ shape, coords, values }: Layout, decimal: string, context: SaveContext) {
  const columns = [...coords, ...values];
  const isStreamed = ({ array }: Column, i: number) =>
    isLazy(array) && array.dtype !== "string" && (i >= coords.length || sizeOf(array.shape) > MOST_HELD);
  const streamed = columns.filter(isStreamed);
  const held = columns.filter((column) => !streamed.includes(column));
  const quiet = { ...context.compute, onProgress: undefined };
  const arrays = await compute(
    held.map(({ array }) => array),
    quiet,
  );
  const lanes = streamed.length > 0 ? lanesOf(streamed, shape) : undefined;
  const writers = columns.map((column): CellWriter => {
    const read = lanes?.readers[streamed.indexOf(column)];
    if (!read) return heldWriter(column, arrays[held.indexOf(column)], decimal, sizeOf(shape));
    const write = valueWriter(column);
    return (out, { block, cell }, step) => {
      const value = read(block as NdArray, cell + step);
      if (value !== null) write(out, value);
    };
  });
  return { writers, lanes };
}

function delimiterFor({ delimiter, decimal }: CsvSaveOptions, path: string): string {
  if (delimiter !== undefined && delimiter === decimal) {
    throw new CubesError("bad-option", "decimal commas need another delimiter than the comma");
  }
  return delimiter ?? (/\.tsv$/i.test(path) ? "\t" : decimal === "," ? ";" : ",");
}

export async function saveTable(
  cubes: readonly Cube[],
  sink: ByteSink,
  options: CsvSaveOptions,
  context: SaveContext,
): Promise<void> {
  const [delimiter, decimal] = [delimiterFor(options, context.path), options.decimal ?? "."];
  const layout = await layOut(cubes, options, context);
  const { shape, coords, header } = layout;
  const { writers, lanes } = await prepare(layout, decimal, context);
  const [rowShape, width] = [shape.slice(0, -1), shape[shape.length - 1]];
  const separator = delimiter.charCodeAt(0);
  const cursor: Cursor = { index: rowShape.map(() => 0), cell: 0 };
  const out = new TextBuffer(decimal);
  let offset = 0;

  function writeRow(): void {
    const start = out.length;
    for (let i = 0; i < writers.length; i++) {
      for (let step = 0; step < (i < coords.length ? 1 : width); step++) {
        if (i + step > 0) out.byte(separator);
        writers[i](out, cursor, step);
      }
    }
    // Readers skip an empty line.
    if (out.length === start) out.ascii('""');
    out.byte(NEW_LINE);
    cursor.cell += width;
    const { index } = cursor;
    for (let dim = index.length - 1; dim >= 0 && ++index[dim] === rowShape[dim]; dim--) index[dim] = 0;
  }

  async function flush(): Promise<void> {
    context.compute.signal?.throwIfAborted();
    await sink.write(offset, out.bytes);
    offset += out.length;
    out.length = 0;
  }

  async function writeRows(count: number): Promise<void> {
    for (let row = 0; row < count; row++) {
      writeRow();
      if (out.length >= BYTES_FOR_EACH_WRITE) await flush();
    }
  }

  out.copy(encode(`${options.bom ? "\ufeff" : ""}${header.join(delimiter)}\n`));
  if (lanes && sizeOf(shape) > 0) {
    const unit = lanes.array.shape.map((length, dim) => (dim < rowShape.length ? 1 : length));
    const target = { array: lanes.array, unit, sequential: true, transient: true };
    for await (const { result } of streamBlocks([target], context.compute)) {
      [cursor.block, cursor.cell] = [result, 0];
      await writeRows(sizeOf(result.shape) / (width * lanes.count));
    }
  } else if (sizeOf(shape) > 0) await writeRows(sizeOf(rowShape));
  await flush();
}
