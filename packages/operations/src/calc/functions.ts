// The operators and functions of formulas.
import * as maths from "@cubes/analysis";
import { Cube, Unit } from "@cubes/core";
import {
  asCube,
  floating,
  inSameUnits,
  MISSING,
  type Numeric,
  numeric,
  operandOf,
  refuse,
  type Value,
} from "./values.js";

/** Its length is the number of its arguments. */
type Formula = (...operands: Value[]) => Value;

type Binary = (a: Cube | number, b: Cube | number) => Cube;
type Fold = (a: number, b: number) => number | boolean;

/** Numbers alone stay numbers, so that they can be exponents and take the units of what they meet. */
const unary =
  (ofCube: (cube: Cube) => Cube, fold: (value: number) => number | boolean): Formula =>
  (given) => {
    const a = numeric(given);
    return a instanceof Cube || a.units ? ofCube(asCube(floating(a))) : { value: Number(fold(a.value)) };
  };

/** For operands that must have the same units. */
const agreeing =
  (symbol: string, ofCubes: Binary, fold: Fold, keepsUnits = true): Formula =>
  (first, second) => {
    const prepare = keepsUnits ? floating : (value: Numeric) => value;
    const [a, b] = inSameUnits(prepare(numeric(first)), prepare(numeric(second)), symbol);
    if (a instanceof Cube || b instanceof Cube) return ofCubes(operandOf(a), operandOf(b));
    return { value: Number(fold(a.value, b.value)), units: keepsUnits ? (a.units ?? b.units) : undefined };
  };

const scaling =
  (operation: "multiply" | "divide", fold: Fold): Formula =>
  (first, second) => {
    const [a, b] = [floating(numeric(first)), floating(numeric(second))];
    const unitsOf = () => (a.units ?? Unit.of("1"))[operation](b.units ?? "1");
    if (!(a instanceof Cube || b instanceof Cube))
      return { value: Number(fold(a.value, b.value)), units: b.units ? unitsOf() : a.units };
    const result = (operation === "multiply" ? maths.multiply : maths.divide)(operandOf(a), operandOf(b));
    return [a, b].some((one) => !(one instanceof Cube) && one.units) ? result.with({ units: unitsOf() }) : result;
  };

const logical =
  (ofCubes: Binary, fold: Fold): Formula =>
  (first, second) => {
    const [a, b] = [operandOf(numeric(first)), operandOf(numeric(second))];
    return typeof a === "number" && typeof b === "number" ? { value: Number(fold(a, b)) } : ofCubes(a, b);
  };

/** A fractional power of kelvins, say, has values but no units that can be written. */
function raisable(cube: Cube, exponent: number): Cube {
  try {
    cube.units.power(exponent);
    return cube;
  } catch {
    return cube.with({ units: "unknown" });
  }
}

const power: Formula = (first, second) => {
  const [base, exponent] = [floating(numeric(first)), numeric(second)];
  if (!(exponent instanceof Cube) && exponent.units) throw refuse("an exponent cannot have units");
  if (base instanceof Cube)
    return maths.power(exponent instanceof Cube ? base : raisable(base, exponent.value), operandOf(exponent));
  if (exponent instanceof Cube) return maths.power(base.units ? asCube(base) : base.value, floating(exponent) as Cube);
  return { value: base.value ** exponent.value, units: base.units?.power(exponent.value) };
};

const negate: Formula = (given) => {
  const a = floating(numeric(given));
  return a instanceof Cube ? maths.negate(a) : { ...a, value: -a.value };
};

const limit =
  (end: "min" | "max"): Binary =>
  (a, b) =>
    a instanceof Cube ? maths.clip(a, { [end]: b }) : maths.clip(b as Cube, { [end]: a });

const max = agreeing("max", limit("min"), Math.max);
const min = agreeing("min", limit("max"), Math.min);

function choose(test: Cube, a: Numeric, b: Numeric): Cube {
  const chosen = maths.where(test, operandOf(a), operandOf(b));
  return a instanceof Cube || b instanceof Cube ? chosen : chosen.with({ units: a.units ?? b.units ?? "1" });
}

const where: Formula = (given, yes, no) => {
  const test = asCube(numeric(given));
  if (yes !== MISSING && no !== MISSING)
    return choose(test, ...inSameUnits(floating(numeric(yes)), floating(numeric(no)), "where"));
  const kept = numeric(yes === MISSING ? no : yes);
  return maths.maskWhere(
    kept instanceof Cube ? kept : choose(test, kept, kept),
    yes === MISSING ? test : maths.not(test),
  );
};

const fillMissing: Formula = (given, fill) => {
  const [cube, other] = inSameUnits(floating(asCube(numeric(given))), numeric(fill), "fillMissing");
  return maths.fillMissing(cube as Cube, operandOf(other));
};

const convert: Formula = (given, units) => {
  if (typeof units !== "string") throw refuse('convert takes units in quotes, as in convert(tas, "degC")');
  return asCube(numeric(given)).convertUnits(units);
};

export const functions: ReadonlyMap<string, Formula> = new Map(
  Object.entries({
    "+": agreeing("+", maths.add, (a, b) => a + b),
    "-": agreeing("-", maths.subtract, (a, b) => a - b),
    "*": scaling("multiply", (a, b) => a * b),
    "/": scaling("divide", (a, b) => a / b),
    "%": agreeing("%", maths.modulo, (a, b) => a - b * Math.floor(a / b)),
    "^": power,
    "<": agreeing("<", maths.less, (a, b) => a < b, false),
    "<=": agreeing("<=", maths.lessEqual, (a, b) => a <= b, false),
    ">": agreeing(">", maths.greater, (a, b) => a > b, false),
    ">=": agreeing(">=", maths.greaterEqual, (a, b) => a >= b, false),
    "==": agreeing("==", maths.equal, (a, b) => a === b, false),
    "!=": agreeing("!=", maths.notEqual, (a, b) => a !== b, false),
    and: logical(maths.and, (a, b) => a !== 0 && b !== 0),
    or: logical(maths.or, (a, b) => a !== 0 || b !== 0),
    not: unary(maths.not, (a) => a === 0),
    negate,
    abs: unary(maths.abs, Math.abs),
    sqrt: unary((cube) => maths.sqrt(raisable(cube, 0.5)), Math.sqrt),
    exp: unary(maths.exp, Math.exp),
    log: unary(maths.log, Math.log),
    log2: unary(maths.log2, Math.log2),
    log10: unary(maths.log10, Math.log10),
    sin: unary(maths.sin, Math.sin),
    cos: unary(maths.cos, Math.cos),
    tan: unary(maths.tan, Math.tan),
    asin: unary(maths.asin, Math.asin),
    acos: unary(maths.acos, Math.acos),
    atan: unary(maths.atan, Math.atan),
    sinh: unary(maths.sinh, Math.sinh),
    cosh: unary(maths.cosh, Math.cosh),
    tanh: unary(maths.tanh, Math.tanh),
    floor: unary(maths.floor, Math.floor),
    ceil: unary(maths.ceil, Math.ceil),
    trunc: unary(maths.trunc, Math.trunc),
    ln: unary(maths.log, Math.log),
    round: (a) => maths.round(asCube(numeric(a))),
    pow: power,
    hypot: agreeing("hypot", maths.hypot, Math.hypot),
    atan2: agreeing("atan2", maths.atan2, Math.atan2, false),
    min,
    max,
    clip: (a, least, most) => min(max(a, least), most),
    where,
    isMissing: (a) => maths.isMissing(asCube(numeric(a))),
    fillMissing,
    convert,
    number: (a) => asCube(numeric(a)).with({ units: "1" }),
  } satisfies Record<string, Formula>),
);
