import { microsBetween } from "../time/instant.js";
import type { TimeOptions, TimeScale } from "../time/time-scale.js";
import { type Definition, tidy } from "./definition.js";

/** A conversion between units as plain data, so that it can be a part of a lazy expression. */
export type UnitConverter =
  /** `x * scale + offset`. Between time references, `(x * exact[0] + exact[1]) / exact[2]` is the same with less rounding. */
  | {
      readonly kind: "linear";
      readonly scale: number;
      readonly offset: number;
      readonly exact?: readonly [number, number, number];
    }
  /** `exp(x * rate) * factor + shift` */
  | { readonly kind: "fromLog"; readonly rate: number; readonly factor: number; readonly shift: number }
  /** `ln(x * factor + shift) / rate` */
  | { readonly kind: "toLog"; readonly rate: number; readonly factor: number; readonly shift: number };

export const identity: UnitConverter = Object.freeze({ kind: "linear", scale: 1, offset: 0 });

/** Converts one value. */
export function applyConverter(converter: UnitConverter, value: number): number {
  switch (converter.kind) {
    case "linear": {
      const { exact } = converter;
      return exact ? (value * exact[0] + exact[1]) / exact[2] : value * converter.scale + converter.offset;
    }
    case "fromLog":
      return Math.exp(value * converter.rate) * converter.factor + converter.shift;
    case "toLog":
      return Math.log(value * converter.factor + converter.shift) / converter.rate;
  }
}

export function physicalConverter(from: Definition, to: Definition): UnitConverter {
  const factor = tidy(from.scale / to.scale);
  const [fromZero, toZero] = [from.offset / to.scale, to.offset / to.scale];
  const shift = tidy(fromZero - toZero, Math.abs(fromZero) + Math.abs(toZero)) + 0;
  if (from.logRate === undefined) {
    if (to.logRate === undefined) return { kind: "linear", scale: factor, offset: shift };
    return { kind: "toLog", rate: to.logRate, factor, shift };
  }
  if (to.logRate === undefined) return { kind: "fromLog", rate: from.logRate, factor, shift };
  return { kind: "linear", scale: tidy(from.logRate / to.logRate), offset: tidy(Math.log(factor) / to.logRate) };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** For two scales of one calendar. Gives nothing if months of no fixed length stand in the way. */
export function timeConverter(from: TimeScale, to: TimeScale, options?: TimeOptions): UnitConverter | undefined {
  const [fromStep, toStep] = [from.stepMicros(options), to.stepMicros(options)];
  const gap = microsBetween(to.origin, from.origin);
  if (fromStep === undefined || toStep === undefined) {
    if (gap !== 0 || !("months" in from.step && "months" in to.step)) return undefined;
    return { kind: "linear", scale: from.step.months / to.step.months, offset: 0 };
  }
  const divisor = Number.isInteger(fromStep) && Number.isInteger(toStep) ? commonDivisor(fromStep, toStep) : 1;
  const shift =
    ((from.origin.days - to.origin.days) * 86400) / (divisor / 1e6) + (from.origin.micros - to.origin.micros) / divisor;
  const exact = [fromStep / divisor, Number.isSafeInteger(gap) ? gap / divisor : shift, toStep / divisor] as const;
  return { kind: "linear", scale: tidy(exact[0] / exact[2]), offset: exact[1] / exact[2], exact };
}
