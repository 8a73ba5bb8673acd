// Elementwise operations. Operands broadcast as in NumPy, and a missing operand gives a missing result. The result is
// in memory when every operand is and broadcasting does not enlarge it; otherwise it is lazy.
import {
  allocate,
  type DType,
  integerRange,
  isBigInt,
  isFloat,
  isInteger,
  promote,
  type Scalar,
} from "../array/dtype.js";
import { type NdArray, ndarray, sizeOf } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import { type AnyArray, isLazy } from "../expression/node.js";
import { builtIn } from "../expression/registry.js";
import { applyBlocks, defineBlockFunction } from "./apply.js";
import { operations, runStep, type Step } from "./elementwise-blocks.js";
import type { BinaryOperation, UnaryOperation } from "./operations.js";

/** An array, or a single value that takes on the other operand's dtype if that can hold it. */
export type Operand = AnyArray | Scalar;

const stepFunction = defineBlockFunction<Step>(builtIn("elementwise"), runStep);

function applyStep(step: Step, arrays: readonly AnyArray[], dtype: DType): AnyArray {
  const transient = step.kind === "linear" || Object.hasOwn(operations, step.kind);
  const node = applyBlocks(stepFunction, arrays, { dtype, params: step, work: 2, transient });
  const stays = arrays.some(isLazy) || arrays.every((array) => sizeOf(array.shape) < sizeOf(node.shape));
  return stays
    ? node
    : runStep(node.inputs as NdArray[], step, {
        dtype,
        shape: node.shape,
        allocate: () => allocate(dtype, sizeOf(node.shape)),
      });
}

function scalarDType(value: Scalar, beside: DType | undefined): DType {
  if (typeof value === "string") return "string";
  if (beside && isFloat(beside)) return beside;
  if (typeof value === "number" && !(Number.isSafeInteger(value) && beside)) return "float64";
  const candidates: DType[] = [...(beside && isInteger(beside) ? [beside] : []), "int32", "int64"];
  return candidates.find((dtype) => value >= integerRange(dtype)[0] && value <= integerRange(dtype)[1]) ?? "uint64";
}

/** The operands as arrays, and the dtype that holds them all. `precise` keeps a number beside float32 as a double. */
function lineUp(operands: readonly Operand[], precise: boolean): { arrays: AnyArray[]; dtype: DType } {
  const beside = operands.find((operand) => typeof operand === "object")?.dtype;
  const dtypes = operands.map((operand) =>
    typeof operand === "object" ? operand.dtype : scalarDType(operand, beside),
  );
  const arrays = operands.map((operand, i) => {
    if (typeof operand === "object") return operand;
    return ndarray(operand, { dtype: precise && dtypes[i] === "float32" ? "float64" : dtypes[i] });
  });
  return { arrays, dtype: dtypes.reduce(promote) };
}

const floating = (dtype: DType): DType => (dtype === "float32" ? dtype : "float64");

function operate(kind: UnaryOperation | BinaryOperation, operands: readonly Operand[]): AnyArray {
  if (!Object.hasOwn(operations, kind)) throw new CubesError("bad-option", `there is no operation "${kind}"`);
  const { result } = operations[kind];
  // A threshold of 0.1 must equal the float32 that was stored for 0.1, so comparisons round it first.
  const { arrays, dtype } = lineUp(operands, result !== "bool");
  if (dtype === "string" && !/qual$|^less$|^greater$/.test(kind)) {
    throw new CubesError("bad-dtype", `${kind} does not apply to text`);
  }
  if (result === "bool") return applyStep({ kind }, arrays, "bool");
  const widened = isBigInt(dtype) ? "int64" : promote(dtype, isFloat(dtype) ? dtype : "int32");
  return applyStep({ kind }, arrays, { same: dtype, wider: widened, float: floating(dtype) }[result]);
}

/** Applies a function of one value, such as "sqrt". */
export const unary = <A extends AnyArray>(operation: UnaryOperation, array: A): A => operate(operation, [array]) as A;

/**
 * Applies a function of two values, such as "add" or "greater". Integer arithmetic is widened to at least int32, and
 * a result that still does not fit is an error.
 */
export const binary = (operation: BinaryOperation, a: Operand, b: Operand): AnyArray => operate(operation, [a, b]);

/** `array * scale + offset` in double precision, rounded once to `dtype`: float32 if the array is, else float64. */
export function linear<A extends AnyArray>(array: A, scale: number, offset: number, dtype = floating(array.dtype)): A {
  if (array.dtype === "string") throw new CubesError("bad-dtype", "text cannot be scaled");
  return applyStep({ kind: "linear", scale, offset }, [array], dtype) as A;
}

/** Converts to another dtype. Fractions are cut toward zero, and a value that does not fit is an error. */
export function cast<A extends AnyArray>(array: A, dtype: DType): A {
  return array.dtype === dtype ? array : (applyStep({ kind: "cast" }, [array], dtype) as A);
}

/** `yes` where `condition` is not zero, and `no` elsewhere. */
export function where(condition: AnyArray, yes: Operand, no: Operand): AnyArray {
  const { arrays, dtype } = lineUp([yes, no], false);
  return applyStep({ kind: "where" }, [condition, ...arrays], dtype);
}

/** Masks the values at which `condition` is not zero, or is missing. */
export const maskWhere = (array: AnyArray, condition: AnyArray): AnyArray =>
  applyStep({ kind: "maskWhere" }, [array, condition], array.dtype);

/** Replaces the missing values. */
export function fillMissing(array: AnyArray, fill: Operand): AnyArray {
  const { arrays, dtype } = lineUp([array, fill], false);
  return applyStep({ kind: "fillMissing" }, arrays, dtype);
}

/** The mask, as a bool array. */
export const isMissing = <A extends AnyArray>(array: A): A => applyStep({ kind: "isMissing" }, [array], "bool") as A;
