// Elementwise work as plain data.
import { type DType, isBigInt, itemSize } from "../array/dtype.js";
import type { OperationName } from "./operations.js";

export type Action =
  /** Takes an input, and does whatever decoding its tile still needs. */
  | { readonly op: "load"; readonly input: number }
  | { readonly op: "constant"; readonly value: number }
  | { readonly op: "linear"; readonly scale: number; readonly offset: number }
  /** An integer has no NaN. By default that is an error. */
  | { readonly op: "cast"; readonly nanIsMissing?: boolean }
  | { readonly op: OperationName | "where" | "maskWhere" | "fillMissing" | "isMissing" };

/** Its result is rounded to `dtype`. `args` are the places in the program of earlier instructions. */
export type Instruction = Action & { readonly dtype: DType; readonly args: readonly number[] };

/** The last instruction gives the result. */
export type Program = readonly Instruction[];

export const resultOf = (program: Program): Instruction => program[program.length - 1];

/** The program that gives its one input. */
export const loadOnly = (dtype: DType): Program => [{ op: "load", input: 0, dtype, args: [] }];

/** Whether a float holds every value. Registers are of floats, so other dtypes take plain loops. */
export const fitsRegister = (dtype: DType): boolean => dtype !== "string" && !isBigInt(dtype);
export const fitsRegisters = (program: Program): boolean => program.every(({ dtype }) => fitsRegister(dtype));

/** Whether float32 is too narrow for some value. */
export const needsDouble = (dtype: DType): boolean => dtype !== "float32" && itemSize(dtype) >= 4;
