import { CubesError } from "@cubes/lazy";

/** The radian comes last: it is tracked, so that it shows in results, but it is no obstacle to conversion. */
export const baseSymbols = ["m", "kg", "s", "A", "K", "mol", "cd", "rad"];

/** What a unit means. A value x is `scale * x + offset` in base units, or `scale * exp(logRate * x)` if logarithmic. */
export interface Definition {
  readonly scale: number;
  readonly offset: number;
  readonly powers: readonly number[];
  readonly logRate?: number;
}

export const unitError = (message: string) => new CubesError("bad-unit", message);

export const numberDefinition = (scale: number): Definition => ({ scale, offset: 0, powers: baseSymbols.map(() => 0) });

export const sameDimensions = (a: Definition, b: Definition) =>
  a.powers.every((power, i) => power === b.powers[i] || baseSymbols[i] === "rad");

export const isPureNumber = (unit: Definition) =>
  unit.logRate === undefined && unit.powers.every((power, i) => power === 0 || baseSymbols[i] === "rad");

/** Removes the rounding error of arithmetic on decimal factors: 1e-3 / 1e-6 is 1000. For a difference, `size` is that of its terms. */
export function tidy(value: number, size = Math.abs(value)): number {
  const short = Number(value.toPrecision(12));
  return Math.abs(short - value) <= 4 * Number.EPSILON * size ? short : value;
}

/** The unit that is `factor` times as large, with the same zero. */
export function scaled(unit: Definition, factor: number): Definition {
  if (unit.logRate !== undefined) return { ...unit, logRate: unit.logRate * factor };
  return { ...unit, scale: unit.scale * factor };
}

/** As in UDUNITS, a product or power of a unit with an offset is one of differences: `degC m` is `K m`. */
export function product(a: Definition, b: Definition): Definition {
  if (a.logRate !== undefined || b.logRate !== undefined) {
    if (isPureNumber(a)) return scaled(b, a.scale);
    if (isPureNumber(b)) return scaled(a, b.scale);
    throw unitError("a logarithmic unit can be multiplied only by a number");
  }
  return { scale: a.scale * b.scale, offset: 0, powers: a.powers.map((power, i) => power + b.powers[i]) };
}

export function raised(unit: Definition, exponent: number): Definition {
  if (exponent === 1) return unit;
  if (exponent === 0) return numberDefinition(1);
  if (unit.logRate !== undefined) throw unitError("a logarithmic unit has no powers");
  return { scale: unit.scale ** exponent, offset: 0, powers: unit.powers.map((power) => power * exponent + 0) };
}

/** The same text for units that mean the same. */
export function definitionKey({ scale, offset, powers, logRate = 0 }: Definition): string {
  return [scale, offset, logRate]
    .map((value) => Number(value.toPrecision(13)))
    .concat(powers)
    .join();
}
