// The memory that a program works in.
import type { Simd } from "../simd/memory.js";

/** The most values in a register. The first-level cache would hold a quarter of this, but the calls then cost more. */
export const REGISTER_VALUES = 1 << 13;

/** With room for the loops, which read and rewrite a little past the end of a buffer. */
export const padded = (bytes: number): number => 64 * Math.ceil(bytes / 64 + 1);

const VALUE_BYTES = padded(8 * REGISTER_VALUES);
const REGISTER_BYTES = VALUE_BYTES + padded(REGISTER_VALUES);

/** A strip of floats and their mask. All four fields are addresses. */
export interface Register {
  /** Where a step that sets this register may write. */
  ownValues: number;
  ownMask: number;
  /** Where the values are: a load may leave them in their tile. */
  values: number;
  /** `ownMask`, or 0 if nothing is missing. */
  mask: number;
}

/** What every step may use. */
export class Registers {
  readonly simd: Simd;
  readonly bytes: Uint8Array;
  readonly singles: Float32Array;
  readonly doubles: Float64Array;
  readonly list: readonly Register[];
  /** A strip of zeros, which also stands for a mask that hides nothing. */
  readonly zeros: number;
  /** Strips for use within one step. */
  readonly staging: number;
  readonly spare: number;
  /** The strip in hand: its place in the block, and its length. */
  start = 0;
  count = 0;

  static bytesFor(registers: number): number {
    return 3 * VALUE_BYTES + registers * REGISTER_BYTES;
  }

  /** No strip will be longer than `longest`. */
  constructor(simd: Simd, base: number, registers: number, longest: number) {
    const { buffer } = simd.memory;
    this.simd = simd;
    this.bytes = new Uint8Array(buffer);
    this.singles = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.zeros = base;
    this.staging = base + VALUE_BYTES;
    this.spare = base + 2 * VALUE_BYTES;
    this.list = Array.from({ length: registers }, (_, i) => {
      const ownValues = base + Registers.bytesFor(i);
      return { ownValues, ownMask: ownValues + VALUE_BYTES, values: ownValues, mask: 0 };
    });
    simd.fillStrip(this.zeros, Math.min(longest, REGISTER_VALUES), true, 0);
  }

  /** Gives the address at which to write a register's new values, and masks them where either mask does. */
  begin(register: Register, mask: number, otherMask = 0): number {
    if (mask || otherMask) this.simd.eitherFlag(mask || otherMask, otherMask || mask, register.ownMask, this.count);
    register.mask = mask || otherMask ? register.ownMask : 0;
    register.values = register.ownValues;
    return register.values;
  }
}
