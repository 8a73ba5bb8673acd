// Turns values into a file's words. Worker threads import this module, so it must stay free of @cubes/core.
import {
  allocate,
  type Box,
  bytesOf,
  CubesError,
  defineTaskFunction,
  includesValue,
  isFloat,
  type NdArray,
  stridesOf,
  swapBytes,
} from "@cubes/lazy";
import type { WordLayout } from "../files/words.js";

export interface Encoding {
  readonly layout: WordLayout;
  /** The lengths of the array's axes that count fields. */
  readonly outerShape: readonly number[];
  /** The BMDI of each field. */
  readonly missing: Float64Array;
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

export const encodeFields = defineTaskFunction(
  { module: "@cubes/pp", name: "encode", url: import.meta.url },
  async ({ block, box, params }: { readonly block: NdArray; readonly box: Box; readonly params: Encoding }) => {
    const { wordSize, littleEndian } = params.layout;
    const values = block.values as Float64Array;
    const words = allocate(`${isFloat(block.dtype) ? "float" : "int"}${wordSize === 4 ? 32 : 64}`, values.length);
    const size = block.shape[block.shape.length - 2] * block.shape[block.shape.length - 1];
    for (let at = 0, field = firstFieldOf(box, params.outerShape); at < values.length; at += size, field++) {
      const [source, mask, target] = [
        values.subarray(at, at + size),
        block.mask?.subarray(at, at + size),
        words.subarray(at, at + size),
      ];
      if (target instanceof Float32Array || target instanceof Float64Array)
        fillReals(source, mask, target, params.missing[field]);
      else fillIntegers(source, mask, target as Int32Array | BigInt64Array, params.missing[field]);
    }
    const bytes = bytesOf(words);
    if (!littleEndian) swapBytes(bytes, wordSize);
    return bytes;
  },
);
