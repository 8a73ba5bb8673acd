// Runs users' functions on blocks and on columns.
import {
  broadcast,
  CubesError,
  cast,
  defineBlockFunction,
  type NdArray,
  ndarray,
  sizeOf,
  type TypedArray,
  toFloat64,
  transpose,
} from "@cubes/lazy";
import { maskingNaN, origin, otherAxes, range, readAll } from "./blocks.js";
import { columnsOf } from "./columns.js";
import { type CodeOf, loadCode } from "./user-code.js";

/**
 * Is given a copy of one block of each cube, all of one shape, and gives a block of that shape. Bare values are missing
 * wherever an input is; an `NdArray` has its own mask.
 */
export type BlockMapper<Args = undefined> = (
  blocks: NdArray[],
  args: Args,
) => NdArray | TypedArray | Promise<NdArray | TypedArray>;

/** One number for a column, or one for each of its cells. `null` and NaN are missing. */
export type ColumnValue = number | null | ArrayLike<number | null>;

/** Is given a copy of one column of each cube, with NaN for missing values. It gives several results by name. */
export type ColumnMapper<Args = undefined> = (
  columns: Float64Array[],
  args: Args,
) => ColumnValue | Readonly<Record<string, ColumnValue>>;

const badResult = (message: string) => new CubesError("bad-result", message);

function anyMissing(blocks: readonly NdArray[]): Uint8Array | undefined {
  const masks = blocks.map((block) => block.mask).filter((mask) => mask !== undefined);
  return masks.length === 0 ? undefined : masks.reduce((all, mask) => all.map((missing, i) => missing | mask[i]));
}

export const mapBlocksFunction = defineBlockFunction<{ code: CodeOf<BlockMapper<unknown>>; args: unknown }>(
  origin("mapBlocks", import.meta.url),
  async (blocks, { code, args }, { dtype, shape }, context) => {
    const full = await Promise.all(blocks.map((block) => readAll(broadcast(block, shape), context)));
    const copies = full.map(({ mask, ...block }) => ({
      ...block,
      values: block.values.slice(),
      ...(mask && { mask: mask.slice() }),
    }));
    const given = await (await loadCode(code, context))(copies, args);
    const values = ArrayBuffer.isView(given) ? given : given?.values;
    if (Array.isArray(given) || values?.length !== sizeOf(shape)) {
      throw badResult(`the function of mapBlocks must give a typed array or an NdArray of ${sizeOf(shape)} values`);
    }
    const result = ArrayBuffer.isView(given)
      ? ndarray(given, { shape, mask: anyMissing(full) })
      : ndarray(values as TypedArray, { shape, mask: given.mask });
    return cast(result, dtype);
  },
);

export interface ColumnMapping {
  readonly code: CodeOf<ColumnMapper<unknown>>;
  readonly args: unknown;
  readonly axis: number;
  /** Laid one after another along the axis. Without a key, the function's result is the value itself. */
  readonly outputs: readonly { readonly key?: string; readonly perCell: boolean }[];
  /** The lengths of the cubes' columns, if they lie end to end in one input. */
  readonly parts?: readonly number[] | undefined;
}

function store(value: unknown, into: Float64Array, perCell: boolean, name: string): void {
  const items = (perCell ? value : [value]) as ArrayLike<unknown> | undefined;
  for (let i = 0; i < into.length; i++) {
    const item = items?.length === into.length ? items[i] : undefined;
    if (item !== null && typeof item !== "number") {
      throw badResult(
        `the function of mapColumns must give ${perCell ? `${into.length} numbers` : "a number or null"} for ${name}`,
      );
    }
    into[i] = item ?? Number.NaN;
  }
}

function cutInto(column: Float64Array, lengths: readonly number[]): Float64Array[] {
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return column.slice(end - length, end);
  });
}

export const mapColumnsFunction = defineBlockFunction<ColumnMapping & { readonly rows: number }>(
  origin("mapColumns", import.meta.url),
  async (blocks, { code, args, axis, outputs, rows, parts }, { shape }, context) => {
    const mapper = await loadCode(code, context);
    const height = parts ? blocks[0].shape[axis] : rows;
    const lined = await Promise.all(blocks.map((block) => columnsOf(block, shape.with(axis, height), [axis], context)));
    const inputs = lined.map(toFloat64);
    const results = new Float64Array(sizeOf(shape));
    for (let first = 0, at = 0; at < results.length; first += height) {
      const columns = inputs.map((values) => values.slice(first, first + height));
      const given = mapper(parts ? cutInto(columns[0], parts) : columns, args);
      for (const { key, perCell } of outputs) {
        const value = key === undefined ? given : (given as Record<string, ColumnValue> | null)?.[key];
        const length = perCell ? rows : 1;
        store(value, results.subarray(at, at + length), perCell, key ?? "each column");
        at += length;
      }
    }
    const order = [...otherAxes(shape.length, [axis]), axis];
    const block = maskingNaN(
      results,
      order.map((own) => shape[own]),
      "float64",
    );
    return transpose(
      block,
      range(shape.length).map((own) => order.indexOf(own)),
    );
  },
);
