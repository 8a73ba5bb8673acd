// The reverse of decoding: packing values for a file.
import { type DType, isBigInt, isFloat } from "../array/dtype.js";
import type { NdArray } from "../array/ndarray.js";
import { evaluate } from "./evaluate.js";
import type { Instruction } from "./program.js";

/**
 * (value − offset) / scale in double precision. For an integer dtype, halves go to the even neighbour, NaN becomes
 * missing, and a value that does not fit is an "overflow" error.
 */
export function packValues(block: NdArray, dtype: DType, scale: number, offset: number): NdArray {
  const program: Instruction[] = [{ op: "load", input: 0, dtype: block.dtype, args: [] }];
  const then = (step: Instruction) => program.push(step) - 1;
  const constant = (value: number) => then({ op: "constant", value, dtype: "float64", args: [] });
  const numbers = isBigInt(block.dtype) ? then({ op: "cast", dtype: "float64", args: [0] }) : 0;
  const shifted = then({ op: "subtract", dtype: "float64", args: [numbers, constant(offset)] });
  const steps = then({ op: "divide", dtype: "float64", args: [shifted, constant(scale)] });
  const rounded = isFloat(dtype) ? steps : then({ op: "round", dtype: "float64", args: [steps] });
  then({ op: "cast", nanIsMissing: true, dtype, args: [rounded] });
  return evaluate(program, [block], block.shape);
}

/** Rounds floats to the nearest multiple of `quantum`. One too large to be counted in those stays as it is. */
export function roundToMultiples(block: NdArray, quantum: number): NdArray {
  const { dtype } = block;
  const program: Instruction[] = [
    { op: "load", input: 0, dtype, args: [] },
    { op: "constant", value: quantum, dtype: "float64", args: [] },
    { op: "divide", dtype: "float64", args: [0, 1] },
    { op: "round", dtype: "float64", args: [2] },
    { op: "multiply", dtype, args: [3, 1] },
    { op: "isFinite", dtype: "bool", args: [2] },
    { op: "where", dtype, args: [5, 4, 0] },
  ];
  return evaluate(program, [block], block.shape);
}
