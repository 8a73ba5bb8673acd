// Elementwise work on blocks in memory.
import { castValues } from "../array/cast.js";
import { expand } from "../array/copy.js";
import {
  allocate,
  type DType,
  integerRange,
  isBigInt,
  isFloat,
  isInteger,
  type NumberArray,
  type Slots,
} from "../array/dtype.js";
import { assemble, type NdArray, type Shape, sizeOf, toFloat64 } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import { blend, unionOf } from "../simd/masks.js";
import { runByStrips, type StripOperation } from "../simd/strips.js";
import type { BlockResult } from "./apply.js";
import {
  type BinaryOperation,
  binaryOperations,
  type Operation,
  type UnaryOperation,
  unaryOperations,
} from "./operations.js";

export type Step =
  | { readonly kind: UnaryOperation | BinaryOperation | "cast" | "where" | "maskWhere" | "fillMissing" | "isMissing" }
  | { readonly kind: "linear"; readonly scale: number; readonly offset: number };

export const operations: Record<UnaryOperation | BinaryOperation, Operation> = {
  ...unaryOperations,
  ...binaryOperations,
};

function eitherMask(blocks: readonly NdArray[], shape: Shape): Uint8Array | undefined {
  let mask: Uint8Array | undefined;
  for (const block of blocks) {
    if (!block.mask) continue;
    const next = expand({ dtype: "bool", shape: block.shape, values: block.mask }, shape).values as Uint8Array;
    mask = mask ? unionOf(mask, next) : next;
  }
  return mask;
}

function numbersOf(block: NdArray, shape: Shape): NumberArray {
  const { dtype, values } = block;
  const plain = isBigInt(dtype)
    ? ({ dtype: "float64", shape: block.shape, values: toFloat64(block) } as const)
    : { dtype, shape: block.shape, values };
  return (values.length === 1 ? plain : expand(plain, shape)).values as NumberArray;
}

function byStrips(blocks: readonly NdArray[], wanted: BlockResult, run: StripOperation) {
  const { dtype, shape } = wanted;
  const size = sizeOf(shape);
  const result = (isInteger(dtype) ? allocate("float64", size) : wanted.allocate()) as NumberArray;
  runByStrips(
    run,
    blocks.map((block) => numbersOf(block, shape)),
    result,
  );
  let mask = eitherMask(blocks, shape);
  if (!isInteger(dtype)) return assemble(dtype, shape, result, mask);
  // Only a remainder of division by zero gives NaN among integers.
  if (result.includes(Number.NaN)) mask = Uint8Array.from(result, (x, i) => Number(Number.isNaN(x) || !!mask?.[i]));
  return assemble(dtype, shape, castValues({ dtype: "float64", shape, values: result, mask }, dtype), mask);
}

function exactly(blocks: readonly NdArray[], dtype: DType, shape: Shape, exact: NonNullable<Operation["exact"]>) {
  const [left, right = left] = blocks.map((block) => expand(block, shape).values);
  const mask = eitherMask(blocks, shape)?.slice() ?? new Uint8Array(left.length);
  const values = allocate(dtype, left.length);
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
  return assemble(dtype, shape, values, mask);
}

function operate({ of, exact, simdCode }: Operation, blocks: readonly NdArray[], result: BlockResult): NdArray {
  const { dtype, shape } = result;
  const dtypes = [dtype, ...blocks.map((block) => block.dtype)];
  const needsExact = dtypes.includes("string") || (dtypes.some(isBigInt) && !dtypes.some(isFloat));
  if (exact && needsExact) return exactly(blocks, dtype, shape, exact);
  return byStrips(blocks, result, (a, b, simd) => {
    if (simd && simdCode !== undefined) simd.operate(simdCode, a.byteOffset, b.byteOffset, a.length);
    else for (let i = 0; i < a.length; i++) a[i] = Number(of(a[i], b[i]));
  });
}

/** A byte for each value, which is zero where the value is. */
const flagsOf = ({ values }: NdArray): Uint8Array =>
  values instanceof Uint8Array ? values : Uint8Array.from(values as ArrayLike<unknown>, (value) => (value ? 1 : 0));

/** Takes from `yes` where `choice` is not zero, and from `no` elsewhere. */
function choose(choice: Uint8Array | undefined, yes: NdArray, no: NdArray, dtype: DType, shape: Shape): NdArray {
  const converted = (block: NdArray) => ({ ...block, dtype, values: castValues(block, dtype) });
  const a = yes.values.length === 1 ? converted(yes) : expand(converted(yes), shape);
  const b = expand(converted(no), shape);
  const values = b.values.slice();
  if (choice) blend(values, a.values, choice);
  if (!a.mask && (!b.mask || b.mask === choice)) return { dtype, shape, values };
  const mask = b.mask?.slice() ?? new Uint8Array(values.length);
  if (choice) blend(mask, a.mask ?? Uint8Array.of(0), choice);
  return assemble(dtype, shape, values, mask);
}

export function runStep(blocks: readonly NdArray[], step: Step, result: BlockResult): NdArray {
  const { dtype, shape } = result;
  const [first, second, third] = blocks;
  switch (step.kind) {
    case "cast":
      return { ...first, dtype, values: castValues(first, dtype) };
    case "isMissing":
      return { dtype, shape, values: first.mask ?? new Uint8Array(sizeOf(shape)) };
    case "linear":
      return byStrips(blocks, result, (strip, _, simd) => {
        const { scale, offset } = step;
        if (simd) simd.scaleAndShift(strip.byteOffset, strip.length, scale, offset);
        else for (let i = 0; i < strip.length; i++) strip[i] = strip[i] * scale + offset;
      });
    case "maskWhere": {
      const [array, condition] = [expand(first, shape), expand(second, shape)];
      return assemble(dtype, shape, array.values, unionOf(eitherMask([array, condition], shape), flagsOf(condition)));
    }
    case "fillMissing":
      return choose(expand(first, shape).mask, second, first, dtype, shape);
    case "where": {
      const condition = expand(first, shape);
      const chosen = choose(flagsOf(condition), second, third, dtype, shape);
      return assemble(dtype, shape, chosen.values, eitherMask([condition, chosen], shape));
    }
    default:
      return operate(operations[step.kind], blocks, result);
  }
}
