// The steps that a program is compiled to. Each sets one register from others, for the strip in hand.
import { type DType, integerRange } from "../array/dtype.js";
import { CubesError } from "../errors.js";
import type { LoopName } from "./loops.js";
import type { Operation } from "./operations.js";
import type { Register, Registers } from "./registers.js";
import type { Source } from "./source.js";

/** `to` is none of the operands. Those that a step does not have are `a` again. */
export type Step = (
  registers: Registers,
  to: Register,
  a: Register,
  b: Register,
  c: Register,
  sources: readonly Source[],
) => void;

const sizeOf = (double: boolean) => (double ? 8 : 4);

export const load =
  (input: number): Step =>
  (registers, to, _a, _b, _c, sources) =>
    sources[input].load(registers, to);

export const constant =
  (value: number, double: boolean): Step =>
  (registers, to) =>
    registers.simd.fillStrip(registers.begin(to, 0), registers.count, double, value);

export const convert =
  (fromDouble: boolean, double: boolean): Step =>
  (registers, to, a) =>
    registers.simd.convert(a.values, fromDouble, registers.begin(to, a.mask), double, registers.count);

export const rescale =
  (fromDouble: boolean, double: boolean, scale: number, offset: number): Step =>
  (registers, to, a) =>
    registers.simd.rescale(a.values, fromDouble, registers.begin(to, a.mask), double, registers.count, scale, offset);

export function operate(name: LoopName, double: boolean): Step {
  const loop = `${name}Strip` as const;
  return (registers, to, a, b) =>
    registers.simd[loop](a.values, b.values, registers.begin(to, a.mask, b.mask), registers.count, double);
}

/** Puts zeros under the mask, lest what lies there be taken for an unusual value. */
function clearMissing({ simd, zeros, count }: Registers, { values, mask }: Register, double: boolean): void {
  if (mask) simd.chooseByFlag(mask, zeros, values, values, count, sizeOf(double));
}

export function operateWithGaps(name: LoopName, of: Operation["of"], precise: boolean): Step {
  const loop = `${name}Strip` as const;
  return (registers, to, a, b) => {
    const { simd, doubles, count } = registers;
    if (!simd[loop](a.values, b.values, registers.begin(to, a.mask, b.mask), count, precise)) return;
    clearMissing(registers, to, true);
    if (simd.areInside(to.values, count, true, -Infinity, Infinity)) return;
    const [left, right, result] = [a.values / 8, b.values / 8, to.values / 8];
    for (let i = 0; i < count; i++) {
      if (Number.isNaN(doubles[result + i])) doubles[result + i] = Number(of(doubles[left + i], doubles[right + i]));
    }
  };
}

/** Cuts toward zero, and refuses what the dtype cannot hold. */
export function fitInteger(dtype: DType, double: boolean, nanIsMissing: boolean): Step {
  const [least, greatest] = integerRange(dtype).map(Number);
  return (registers, to, a) => {
    const { simd, bytes, count } = registers;
    simd.wholeStrip(a.values, a.values, registers.begin(to, a.mask), count, double);
    clearMissing(registers, to, double);
    if (simd.areInside(to.values, count, double, least - 1, greatest + 1)) return;
    if (nanIsMissing) {
      simd.flagEqual(to.values, double, to.mask || registers.zeros, to.ownMask, count, Number.NaN);
      to.mask = to.ownMask;
      clearMissing(registers, to, double);
      if (simd.areInside(to.values, count, double, least - 1, greatest + 1)) return;
    }
    const [floats, first] = [double ? registers.doubles : registers.singles, a.values / sizeOf(double)];
    for (let i = 0; i < count; i++) {
      const value = floats[first + i];
      if ((value > least - 1 && value < greatest + 1) || (to.mask && bytes[to.mask + i])) continue;
      throw new CubesError("overflow", `${value} does not fit in ${dtype}`);
    }
  };
}

export const isMissing: Step = (registers, to, a) => {
  const { simd, zeros, count } = registers;
  simd.readIntegers(a.mask || zeros, registers.begin(to, 0), count, 1, false, false, 0, 0);
};

export const maskWhere =
  (double: boolean, conditionDouble: boolean): Step =>
  (registers, to, a, condition) => {
    const { simd, zeros, count } = registers;
    simd.convert(a.values, double, registers.begin(to, a.mask, condition.mask), double, count);
    simd.flagSet(condition.values, conditionDouble, to.mask || zeros, to.ownMask, count);
    to.mask = simd.anyFlag(to.ownMask, count) ? to.ownMask : 0;
  };

function choose(registers: Registers, flags: number, yes: Register, no: Register, to: Register, double: boolean) {
  const { simd, zeros, count } = registers;
  simd.chooseByFlag(flags, yes.values, no.values, registers.begin(to, 0), count, sizeOf(double));
  if (!yes.mask && !no.mask) return;
  simd.chooseByFlag(flags, yes.mask || zeros, no.mask || zeros, to.ownMask, count, 1);
  to.mask = simd.anyFlag(to.ownMask, count) ? to.ownMask : 0;
}

export const fillMissing =
  (double: boolean): Step =>
  (registers, to, a, fill) =>
    choose(registers, a.mask || registers.zeros, fill, a, to, double);

export const where =
  (double: boolean, conditionDouble: boolean): Step =>
  (registers, to, condition, yes, no) => {
    const { simd, zeros, spare, count } = registers;
    simd.flagSet(condition.values, conditionDouble, zeros, spare, count);
    choose(registers, spare, yes, no, to, double);
    registers.begin(to, to.mask, condition.mask);
  };
