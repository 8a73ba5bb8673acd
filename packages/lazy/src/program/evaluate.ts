// Running a program over a whole block.
import { castValues } from "../array/cast.js";
import {
  allocate,
  bytesOf,
  type DType,
  isFloat,
  itemSize,
  type NumericDType,
  type TypedArray,
  type Values,
  viewBytes,
} from "../array/dtype.js";
import { decodePlainly, isPacked, storedDType } from "../array/encoding.js";
import { assemble, type NdArray, type Shape, sizeOf } from "../array/ndarray.js";
import type { StoredTile } from "../expression/node.js";
import { borrow, type Loan } from "../simd/memory.js";
import { swapBytes } from "../simd/scan.js";
import { compile } from "./compile.js";
import { type Input, Machine } from "./machine.js";
import { hasGaps } from "./operations.js";
import { runPlainly } from "./plain.js";
import { fitsRegisters, loadOnly, needsDouble, type Program, resultOf } from "./program.js";
import { REGISTER_VALUES, Registers } from "./registers.js";
import { isClearInPlace, isLoadable } from "./source.js";

/** Fewer values do not repay compiling. */
const FEWEST_VALUES = 128;

/** Series differ from `Math` in the last place, and a value must not depend on the size of its block. */
const usesSeries = (program: Program) => program.some(({ op }) => hasGaps(op));

/** The bytes that `runInLoan` needs. */
export const machineBytes = (program: Program): number =>
  Registers.bytesFor(compile(program, needsDouble(resultOf(program).dtype)).registers);

export const suitsMachine = (program: Program, size: number): boolean =>
  fitsRegisters(program) && (size >= FEWEST_VALUES || usesSeries(program));

/** Writes the values to `values`, if that is given, and gives their mask. The machine is at the start of the loan. */
export function runInLoan(
  program: Program,
  inputs: readonly Input[],
  shape: Shape,
  values: Values | undefined,
  { simd, base }: Loan,
): Uint8Array | undefined {
  const { dtype } = resultOf(program);
  const [size, width, double] = [sizeOf(shape), itemSize(dtype), needsDouble(dtype)];
  const machine = new Machine(compile(program, double), simd, base, inputs.map(loadable), shape);
  const { result, registers } = machine;
  const { bytes, staging } = registers;
  const [target, areFloats] = [values && bytesOf(values as TypedArray), isFloat(dtype)];
  let mask: Uint8Array | undefined;
  for (let at = 0; at < size; at += REGISTER_VALUES) {
    const count = Math.min(REGISTER_VALUES, size - at);
    machine.run(at, count);
    if (target) {
      if (!areFloats) simd.writeIntegers(result.values, staging, count, double, width);
      const from = areFloats ? result.values : staging;
      target.set(bytes.subarray(from, from + count * width), at * width);
    }
    if (result.mask && simd.anyFlag(result.mask, count)) {
      mask ??= new Uint8Array(size);
      mask.set(bytes.subarray(result.mask, result.mask + count), at);
    }
  }
  return mask;
}

/** Does the steps that remain for a tile, swapping in place. Values that need no change are shared with it. */
export function decodeTile({ array, swapped, encoding }: StoredTile, dtype: DType): NdArray {
  if (swapped) swapBytes(bytesOf(array.values as TypedArray), itemSize(array.dtype));
  if (!encoding) return array;
  const { shape } = array;
  const stored = storedDType(array.dtype, encoding) as NumericDType;
  const keepsValues = !isPacked(encoding) && (dtype === stored || !isFloat(dtype));
  if (keepsValues && dtype === stored && isClearInPlace(array, encoding)) return array;
  const input = { tile: { array, encoding }, dtype: keepsValues ? stored : dtype };
  const program = loadOnly(input.dtype);
  const suits = isLoadable(input.tile, input.dtype) && suitsMachine(program, sizeOf(shape));
  const loan = suits ? borrow(machineBytes(program)) : undefined;
  if (!loan) return decodePlainly(array, encoding, dtype);
  const values = keepsValues ? viewBytes(bytesOf(array.values as TypedArray), stored) : allocate(dtype, sizeOf(shape));
  const mask = runInLoan(program, [input], shape, keepsValues ? undefined : values, loan);
  loan.giveBack();
  const decoded = assemble(input.dtype, shape, values, mask);
  return { ...decoded, dtype, values: castValues(decoded, dtype) };
}

/** The input, decoded ahead if a load cannot do that. */
export function loadable({ tile, dtype }: Input): Input {
  return { tile: isLoadable(tile, dtype) ? tile : { array: decodeTile(tile, dtype) }, dtype };
}

/** The blocks have the rank of `shape`, and are broadcast to it. The result may be in storage from `allocateResult`. */
export function evaluate(
  program: Program,
  blocks: readonly NdArray[],
  shape: Shape,
  allocateResult: () => Values = () => allocate(resultOf(program).dtype, sizeOf(shape)),
): NdArray {
  const loan = suitsMachine(program, sizeOf(shape)) ? borrow(machineBytes(program)) : undefined;
  if (!loan) return runPlainly(program, blocks, shape);
  const inputs = blocks.map((array) => ({ tile: { array }, dtype: array.dtype }));
  const values = allocateResult();
  const mask = runInLoan(program, inputs, shape, values, loan);
  loan.giveBack();
  return assemble(resultOf(program).dtype, shape, values, mask);
}
