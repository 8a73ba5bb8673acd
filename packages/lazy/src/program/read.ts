// For kernels with loops of their own: reading an input with no block between the file and where it is wanted.
import type { Box } from "../array/box.js";
import { take } from "../array/copy.js";
import { bytesOf, dtypeOf, itemSize, type NumericDType, type TypedArray, viewBytes } from "../array/dtype.js";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import { span } from "../array/picks.js";
import type { AnyArray, TaskContext } from "../expression/node.js";
import { Scratch } from "../simd/scratch.js";
import { decodeTile } from "./evaluate.js";
import { readProgram } from "./map.js";
import { loadOnly, type Program } from "./program.js";

const conversions = new Map<string, Program>();

/** Decodes a box of an array into `target`, which is as long as that, and gives its mask. */
export async function readFloats(
  array: AnyArray,
  box: Box,
  context: TaskContext,
  target: Float32Array | Float64Array,
): Promise<Uint8Array | undefined> {
  const dtype = dtypeOf(target);
  const key = `${array.dtype} ${dtype}`;
  const program = conversions.get(key) ?? [...loadOnly(array.dtype), { op: "cast", dtype, args: [0] }];
  conversions.set(key, program);
  const { values, mask } = await readProgram(program, [array], box, context, () => target);
  if (values !== target) target.set(values as Float64Array);
  return mask;
}

/** Some positions along one axis of a box, counted from its start. Only they are decoded. */
export async function readPositions(
  array: AnyArray,
  box: Box,
  context: TaskContext,
  axis: number,
  positions: readonly number[],
): Promise<NdArray> {
  const picks = box.shape.map((length, own) => (own === axis ? positions : span(0, length)));
  if (array.dtype === "string") return take(await context.read(array, box), picks);
  const scratch = new Scratch(sizeOf(box.shape) * itemSize(array.dtype));
  const tile = await context.readStored(array, box, scratch.allocate);
  // They are moved as integers, since swapped floats may look like NaN, whose bits a copy need not keep.
  const stored = tile.array.dtype as NumericDType;
  const bits = `uint${8 * itemSize(stored)}` as NumericDType;
  const retyped = (block: NdArray, dtype: NumericDType): NdArray => ({
    ...block,
    dtype,
    values: viewBytes(bytesOf(block.values as TypedArray), dtype),
  });
  const taken = retyped(take(retyped(tile.array, bits), picks), stored);
  scratch.end();
  return decodeTile({ ...tile, array: taken }, array.dtype);
}
