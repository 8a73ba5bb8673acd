// Elementwise operations. Operands broadcast as in NumPy, and a missing operand gives a missing result. The result is
// in memory when every operand is and broadcasting does not enlarge it; otherwise it is lazy.
import { type DType, integerRange, isBigInt, isFloat, isInteger, promote, type Scalar } from "../array/dtype.js";
import { type NdArray, ndarray, sizeOf } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import { type AnyArray, isLazy } from "../expression/node.js";
import { evaluate } from "../program/evaluate.js";
import { mapNode } from "../program/map.js";
import { type BinaryOperation, type OperationName, operations, type UnaryOperation } from "../program/operations.js";
import { type Action, fitsRegister, type Instruction } from "../program/program.js";
import { broadcastShapes } from "./rearrange.js";
import { toRank } from "./reshape.js";

/** An array, or a single value that takes on the other operand's dtype if that can hold it. */
export type Operand = AnyArray | Scalar;

const RADIANS_PER_DEGREE = Math.PI / 180;

const isConstant = (array: AnyArray): array is NdArray =>
  !isLazy(array) && array.values.length === 1 && !array.mask && fitsRegister(array.dtype);

function applyStep(action: Action, operands: readonly AnyArray[], dtype: DType): AnyArray {
  const shape = broadcastShapes(operands.map((operand) => operand.shape));
  const hasOthers = !operands.every(isConstant);
  const inputs: AnyArray[] = [];
  const program = operands.map((operand): Instruction => {
    const common = { dtype: operand.dtype, args: [] };
    if (hasOthers && isConstant(operand)) return { op: "constant", value: operand.values[0] as number, ...common };
    return { op: "load", input: inputs.push(toRank(operand, shape.length)) - 1, ...common };
  });
  program.push({ ...action, dtype, args: [...operands.keys()] });
  const stays = operands.some(isLazy) || operands.every((operand) => sizeOf(operand.shape) < sizeOf(shape));
  return stays ? mapNode(program, inputs) : evaluate(program, inputs as NdArray[], shape);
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

function operate(kind: OperationName, operands: readonly Operand[]): AnyArray {
  if (!Object.hasOwn(operations, kind)) throw new CubesError("bad-option", `there is no operation "${kind}"`);
  const { result } = operations[kind];
  // A threshold of 0.1 must equal the float32 that was stored for 0.1, so comparisons round it first.
  const { arrays, dtype } = lineUp(operands, result !== "bool");
  if (dtype === "string" && !/qual$|^less$|^greater$/.test(kind)) {
    throw new CubesError("bad-dtype", `${kind} does not apply to text`);
  }
  if (result === "bool") return applyStep({ op: kind }, arrays, "bool");
  const widened = isBigInt(dtype) ? "int64" : promote(dtype, isFloat(dtype) ? dtype : "int32");
  return applyStep({ op: kind }, arrays, { same: dtype, wider: widened, float: floating(dtype) }[result]);
}

/** Applies a function of one value, such as "sqrt". */
export function unary<A extends AnyArray>(operation: UnaryOperation, array: A): A {
  if (operation !== "radians" && operation !== "degrees") return operate(operation, [array]) as A;
  if (array.dtype === "string") throw new CubesError("bad-dtype", `${operation} does not apply to text`);
  const op = operation === "radians" ? "multiply" : "divide";
  return applyStep({ op }, [array, ndarray(RADIANS_PER_DEGREE)], floating(array.dtype)) as A;
}

/**
 * Applies a function of two values, such as "add" or "greater". Integer arithmetic is widened to at least int32, and
 * a result that still does not fit is an error.
 */
export const binary = (operation: BinaryOperation, a: Operand, b: Operand): AnyArray => operate(operation, [a, b]);

/** `array * scale + offset` in double precision, rounded once to `dtype`: float32 if the array is, else float64. */
export function linear<A extends AnyArray>(array: A, scale: number, offset: number, dtype = floating(array.dtype)): A {
  if (array.dtype === "string") throw new CubesError("bad-dtype", "text cannot be scaled");
  if (dtype === "bool" || dtype === "string") return cast(linear(array, scale, offset, "float64"), dtype);
  return applyStep({ op: "linear", scale, offset }, [array], dtype) as A;
}

/** Converts to another dtype. Fractions are cut toward zero, and a value that does not fit is an error. */
export function cast<A extends AnyArray>(array: A, dtype: DType): A {
  return array.dtype === dtype ? array : (applyStep({ op: "cast" }, [array], dtype) as A);
}

/** `yes` where `condition` is not zero, and `no` elsewhere. */
export function where(condition: AnyArray, yes: Operand, no: Operand): AnyArray {
  const { arrays, dtype } = lineUp([yes, no], false);
  return applyStep({ op: "where" }, [condition, ...arrays], dtype);
}

/** Masks the values at which `condition` is not zero, or is missing. */
export const maskWhere = (array: AnyArray, condition: AnyArray): AnyArray =>
  applyStep({ op: "maskWhere" }, [array, condition], array.dtype);

/** Replaces the missing values. */
export function fillMissing(array: AnyArray, fill: Operand): AnyArray {
  const { arrays, dtype } = lineUp([array, fill], false);
  return applyStep({ op: "fillMissing" }, arrays, dtype);
}

/** The mask, as a bool array. */
export const isMissing = <A extends AnyArray>(array: A): A => applyStep({ op: "isMissing" }, [array], "bool") as A;
