// What the parts of a formula come to, and how their units are brought together.
import { Cube, temperatureKindOf, type Unit } from "@cubes/core";
import { CubesError, cast } from "@cubes/lazy";

/** A bare number is in the units of whatever it is added to or compared with. */
export interface Constant {
  readonly value: number;
  readonly units?: Unit | undefined;
}

export const MISSING = Symbol("missing");

export type Numeric = Cube | Constant;
export type Value = Numeric | string | typeof MISSING;

export const refuse = (fault: string): CubesError => new CubesError("bad-expression", fault);

export function numeric(value: Value): Numeric {
  if (value === MISSING) throw refuse("missing can only be a choice of where(test, a, b); isMissing(a) tests for it");
  if (typeof value === "string") throw refuse("text can only give the units of convert(a, units)");
  return value;
}

/** As the functions of `@cubes/analysis` take it. */
export const operandOf = (value: Numeric): Cube | number => (value instanceof Cube ? value : value.value);

export const asCube = (value: Numeric): Cube =>
  value instanceof Cube ? value : new Cube({ data: value.value, units: value.units ?? "1" });

/** Arithmetic on whole numbers or on true and false would overflow, or be cut short. */
export function floating(value: Numeric): Numeric {
  if (!(value instanceof Cube) || value.dtype.startsWith("float")) return value;
  return value.with({ data: cast(value.data, value.dtype === "bool" ? "float32" : "float64") });
}

const hasOffset = (from: Unit, to: Unit) => from.isConvertible(to) && from.convert(0, to) !== 0;

function constantIn(to: Numeric, { value, units: from }: Constant, isSum: boolean): Constant {
  const { units } = to;
  if (!from || !units) return { value, units: from };
  if (!hasOffset(from, units)) return { value: from.convert(value, units), units };
  const kind = to instanceof Cube ? temperatureKindOf(to) : undefined;
  if (kind === "difference" && !isSum) return { value: from.convert(value, units) - from.convert(0, units), units };
  if (!isSum && kind !== "unknown") return { value: from.convert(value, units), units };
  throw refuse(`${value} ${from} may be a temperature or a difference of two, so write it in ${units}`);
}

function cubeIn(to: Cube, cube: Cube, operator: string): Cube {
  if (!cube.units.isConvertible(to.units) || cube.units.equals(to.units)) return cube;
  // Which of two temperatures is the change cannot be told, and a difference must not be given the offset.
  const [ours, theirs] = [temperatureKindOf(to), temperatureKindOf(cube)];
  const isDoubtful = theirs !== "difference" && (operator === "+" || ours === "difference" || ours === "unknown");
  if (isDoubtful && hasOffset(cube.units, to.units))
    throw refuse(`${to.units} and ${cube.units} have different zeros; give convert(a, "${to.units}") if that is meant`);
  return cube.convertUnits(to.units);
}

/** Two values in the same units, if they can be: those of the first cube. */
export function inSameUnits(a: Numeric, b: Numeric, operator: string): [Numeric, Numeric] {
  if (b instanceof Cube && !(a instanceof Cube)) return inSameUnits(b, a, operator).reverse() as [Numeric, Numeric];
  if (b instanceof Cube) return [a, cubeIn(a as Cube, b, operator)];
  // Water converts between mass and depth only as a cube, whose name says that it is water.
  if (a instanceof Cube && b.units && !b.units.isConvertible(a.units)) return [a.convertUnits(b.units), b];
  return [a, constantIn(a, b, operator === "+" || operator === "-")];
}
