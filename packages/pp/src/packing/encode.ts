// Turns values into a file's words. Worker threads import this module, so it must stay free of @cubes/core.
import { type Box, CubesError, isFloat, type NdArray, type TypedArray } from "@cubes/lazy";
import {
  allocate,
  bytesOf,
  defineTaskFunction,
  includesValue,
  joinBytes,
  stridesOf,
  swapBytes,
} from "@cubes/lazy/plugin";
import type { WordLayout } from "../files/words.js";
import { packWgdos } from "./wgdos-pack.js";

export interface Encoding {
  readonly layout: WordLayout;
  /** The lengths of the array's axes that count fields. */
  readonly outerShape: readonly number[];
  /** The BMDI of each field. */
  readonly missing: Float64Array;
  /** The WGDOS accuracy of each field, or NaN for one that is unpacked. Absent if all are. */
  readonly accuracies?: Float64Array;
}

/** The number of the first field in a block that is an unbroken run of whole fields. */
export function firstFieldOf(box: Box, outerShape: readonly number[]): number {
  return stridesOf(outerShape).reduce((sum, stride, axis) => sum + stride * box.start[axis], 0);
}

const refusal = (reason: string) => new CubesError("cannot-save", `The values cannot be saved: ${reason}`);
const clash = (missing: number) => refusal(`${missing} is among them, but it marks missing data; choose another bmdi`);

function fillReals(
  source: ArrayLike<number>,
  mask: Uint8Array | undefined,
  target: Float32Array | Float64Array,
  bmdi: number,
) {
  const missing = target instanceof Float32Array ? Math.fround(bmdi) : bmdi;
  const narrows = source instanceof Float64Array && target instanceof Float32Array;
  target.set(source);
  if (!mask && !narrows) {
    if (includesValue(target, missing)) throw clash(missing);
    return;
  }
  for (let i = 0; i < target.length; i++) {
    if (mask?.[i]) target[i] = missing;
    else if (target[i] === missing) throw clash(missing);
    else if (Math.abs(target[i]) === Infinity && Number.isFinite(source[i]))
      throw refusal(`${source[i]} needs wordSize: 8`);
  }
}

function fillIntegers(
  source: ArrayLike<number | bigint>,
  mask: Uint8Array | undefined,
  target: Int32Array | BigInt64Array,
  missing: number,
) {
  const isWide = target instanceof BigInt64Array;
  const limit = isWide ? 2 ** 63 : 2 ** 31;
  for (let i = 0; i < target.length; i++) {
    const value = mask?.[i] ? missing : source[i];
    if (!mask?.[i] && Number(value) === missing) throw clash(missing);
    if (value < -limit || value >= limit || !Number.isInteger(Number(value))) {
      throw refusal(`${mask?.[i] ? "the bmdi " : ""}${value} is not a ${isWide ? 64 : 32}-bit integer`);
    }
    if (isWide) target[i] = BigInt(value);
    else target[i] = Number(value);
  }
}

function fillWords(source: ArrayLike<number>, mask: Uint8Array | undefined, target: TypedArray, missing: number) {
  if (target instanceof Float32Array || target instanceof Float64Array) fillReals(source, mask, target, missing);
  else fillIntegers(source, mask, target as Int32Array | BigInt64Array, missing);
}

/** The bytes of the packed field that starts at `at`, from its first 32-bit word. */
export function packedSizeAt(bytes: Uint8Array, at: number, { wordSize, littleEndian }: WordLayout): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const length = view.getUint32(at + (littleEndian ? wordSize - 4 : 0), littleEndian);
  return wordSize * Math.ceil((4 * length) / wordSize);
}

export const encodeFields = defineTaskFunction(
  { module: "@cubes/pp", name: "encode", url: import.meta.url },
  async ({ block, box, params }: { readonly block: NdArray; readonly box: Box; readonly params: Encoding }) => {
    const { wordSize, littleEndian } = params.layout;
    const all = block.values as Float64Array;
    const words = allocate(`${isFloat(block.dtype) ? "float" : "int"}${wordSize === 4 ? 32 : 64}`, all.length);
    const [rows, columns] = block.shape.slice(-2);
    const size = rows * columns;
    const parts: Uint8Array[] = [];
    for (let at = 0, field = firstFieldOf(box, params.outerShape); at < all.length; at += size, field++) {
      const [values, mask] = [all.subarray(at, at + size), block.mask?.subarray(at, at + size)];
      const [missing, accuracy] = [params.missing[field], params.accuracies?.[field] ?? Number.NaN];
      if (Number.isNaN(accuracy)) {
        const target = words.subarray(at, at + size);
        fillWords(values, mask, target, missing);
        parts.push(bytesOf(target));
        if (!littleEndian) swapBytes(bytesOf(target), wordSize);
      } else {
        const packed = bytesOf(packWgdos({ values, mask, columns, accuracy, missing }, wordSize === 4 ? 1 : 2));
        // The packed field is a big-endian stream, which a little-endian file holds with each of its words reversed.
        swapBytes(packed, 4);
        if (littleEndian) swapBytes(packed, wordSize);
        parts.push(packed);
      }
    }
    return params.accuracies ? joinBytes(parts) : bytesOf(words);
  },
);
