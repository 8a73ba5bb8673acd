// A program run a whole block and a value at a time: for text and 64-bit integers, and where there is no SIMD.
import { castValues } from "../array/cast.js";
import { expand } from "../array/copy.js";
import { allocate, type DType, integerRange, isBigInt, isFloat, type Slots } from "../array/dtype.js";
import { assemble, type NdArray, type Shape, sizeOf, toFloat64 } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import { type Operation, operations } from "./operations.js";
import type { Instruction, Program } from "./program.js";

const converted = (block: NdArray, dtype: DType): NdArray => ({ ...block, dtype, values: castValues(block, dtype) });

function maskOf(blocks: readonly NdArray[]): Uint8Array {
  const union = new Uint8Array(blocks[0].values.length);
  for (const { mask } of blocks) if (mask) for (let i = 0; i < mask.length; i++) union[i] |= mask[i];
  return union;
}

/** Among integers, as from a remainder of division by zero, NaN becomes a missing value. */
function inDoubles(blocks: readonly NdArray[], dtype: DType, of: Operation["of"]): NdArray {
  const [left, right = left] = blocks.map(toFloat64);
  const [values, mask] = [new Float64Array(left.length), maskOf(blocks)];
  for (let i = 0; i < left.length; i++) values[i] = Number(of(left[i], right[i]));
  if (!isFloat(dtype)) for (let i = 0; i < left.length; i++) if (Number.isNaN(values[i])) mask[i] = 1;
  return converted(assemble("float64", blocks[0].shape, values, mask), dtype);
}

function exactly(blocks: readonly NdArray[], dtype: DType, exact: NonNullable<Operation["exact"]>): NdArray {
  const [left, right = left] = blocks.map((block) => block.values);
  const [values, mask] = [allocate(dtype, left.length), maskOf(blocks)];
  const slots: Slots = values;
  const [least, greatest] = integerRange(dtype);
  const operand = (value: number | bigint | string) => (typeof value === "number" ? BigInt(value) : (value as bigint));
  for (let i = 0; i < left.length; i++) {
    const value = mask[i] ? null : exact(operand(left[i]), operand(right[i]));
    if (value === null) mask[i] = 1;
    else if (typeof value === "boolean") slots[i] = Number(value);
    else if (value < least || value > greatest) throw new CubesError("overflow", `${value} does not fit in ${dtype}`);
    else slots[i] = value;
  }
  return assemble(dtype, blocks[0].shape, values, mask);
}

function operate({ of, exact }: Operation, blocks: readonly NdArray[], dtype: DType): NdArray {
  const dtypes = [dtype, ...blocks.map((block) => block.dtype)];
  const needsExact = dtypes.includes("string") || (dtypes.some(isBigInt) && !dtypes.some(isFloat));
  return exact && needsExact ? exactly(blocks, dtype, exact) : inDoubles(blocks, dtype, of);
}

function choose(choice: ArrayLike<unknown>, options: readonly NdArray[], dtype: DType, mask: Uint8Array): NdArray {
  const [yes, no] = options.map((block) => converted(block, dtype));
  const values = allocate(dtype, mask.length);
  const slots: Slots = values;
  for (let i = 0; i < mask.length; i++) {
    const chosen = choice[i] ? yes : no;
    slots[i] = chosen.values[i];
    if (chosen.mask?.[i]) mask[i] = 1;
  }
  return assemble(dtype, yes.shape, values, mask);
}

function runInstruction(step: Instruction, args: readonly NdArray[], inputs: readonly NdArray[], shape: Shape) {
  const { dtype } = step;
  const [first, second, third] = args;
  const size = sizeOf(shape);
  switch (step.op) {
    case "load":
      return expand(inputs[step.input], shape);
    case "constant":
      return converted({ dtype: "float64", shape, values: new Float64Array(size).fill(step.value) }, dtype);
    case "cast":
      return step.nanIsMissing ? inDoubles(args, dtype, (a) => a) : converted(first, dtype);
    case "linear":
      return inDoubles(args, dtype, (a) => a * step.scale + step.offset);
    case "isMissing":
      return { dtype, shape, values: first.mask ?? new Uint8Array(size) };
    case "maskWhere": {
      const mask = maskOf(args);
      for (let i = 0; i < size; i++) if (second.values[i]) mask[i] = 1;
      return assemble(dtype, shape, first.values, mask);
    }
    case "fillMissing":
      return choose(first.mask ?? [], [second, first], dtype, new Uint8Array(size));
    case "where":
      return choose(first.values, [second, third], dtype, maskOf([first]));
    default:
      return operate(operations[step.op], args, dtype);
  }
}

/** The inputs are decoded, and broadcast to `shape`. */
export function runPlainly(program: Program, inputs: readonly NdArray[], shape: Shape): NdArray {
  const lastUses = new Map(program.flatMap(({ args }, at) => args.map((arg) => [arg, at])));
  const results = new Map<number, NdArray>();
  for (const [at, step] of program.entries()) {
    const args = step.args.map((arg) => results.get(arg) as NdArray);
    for (const arg of step.args) if (lastUses.get(arg) === at) results.delete(arg);
    results.set(at, runInstruction(step, args, inputs, shape));
  }
  return results.get(program.length - 1) as NdArray;
}
