// Functions of one operand.
import { type Cube, type CubeList, Unit } from "@cubes/core";
import * as lazy from "@cubes/lazy";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { floating } from "../arrays/blocks.js";
import { checkField } from "../check-cube.js";
import { withoutRanges } from "../common/cubes.js";
import { asCube, type Field } from "./align.js";
import { lineUp, withNature } from "./combine.js";
import { unaryMaths } from "./lists.js";

type Change = (data: lazy.AnyArray) => lazy.AnyArray;

function apply(field: Field, operation: string, change: Change, units: Unit | string): Cube {
  const { grid } = lineUp([field]);
  return withNature(grid.with({ data: change(grid.data), units }), operation, [field]);
}

const simple = (operation: lazy.UnaryOperation, unitsOf: (units: Unit) => Unit | string) =>
  unaryMaths((field) => {
    checkField(operation, field);
    return apply(field, operation, (data) => lazy.unary(operation, data), unitsOf(field.units));
  });

/** The values with their signs reversed. */
export const negate = simple("negate", (units) => units);
/** The absolute values. */
export const abs = simple("abs", (units) => units);
/** The square root, in the root of the units. */
export const sqrt = simple("sqrt", (units) => units.root(2));
/** Whether each value is zero. */
export const not = simple("not", () => "1");
/** Whether each value is missing. */
export const isMissing = unaryMaths((field) => apply(field, "isMissing", lazy.isMissing, "1"));

/** The exponential: a pure number, unless it undoes `log`. */
export const exp = simple("exp", (units) => /^ln\(re (.*)\)$/.exec(units.text)?.[1] ?? "1");

function logarithmic(symbol: string) {
  return (units: Unit) => {
    if (units.isUnknown || units.equals("1")) return units;
    const result = Unit.of(`${symbol}(re ${units})`);
    return result.isParsed ? result : "unknown";
  };
}

/** The natural logarithm, in units such as "ln(re Pa)". */
export const log = simple("log", logarithmic("ln"));
/** The logarithm to base 2. */
export const log2 = simple("log2", logarithmic("lb"));
/** The logarithm to base 10. */
export const log10 = simple("log10", logarithmic("lg"));

/** Applies a function to the values as a number of radians or a pure number, whatever multiple their units are. */
const scaled = (operation: lazy.UnaryOperation, result: string) =>
  unaryMaths((field) => {
    checkField(operation, field);
    const { units } = field;
    if (!units.isUnknown && !units.isDimensionless) {
      throw new CubesError("unit-mismatch", `Cannot take the ${operation} of "${field.name}", which is in "${units}"`);
    }
    const scale = units.isUnknown ? 1 : units.convert(1, units.modulus === undefined ? "1" : "radians");
    const doubles = (data: lazy.AnyArray) => (scale === 1 ? data : lazy.linear(data, scale, 0, "float64"));
    const change: Change = (data) => lazy.cast(lazy.unary(operation, doubles(data)), floating(data.dtype));
    return apply(field, operation, change, result);
  });

/** The sine of an angle in any units. Pure numbers are radians. */
export const sin = scaled("sin", "1");
/** The cosine of an angle in any units. */
export const cos = scaled("cos", "1");
/** The tangent of an angle in any units. */
export const tan = scaled("tan", "1");
/** The inverse sine, in radians. */
export const asin = scaled("asin", "radians");
/** The inverse cosine, in radians. */
export const acos = scaled("acos", "radians");
/** The inverse tangent, in radians. */
export const atan = scaled("atan", "radians");
/** The hyperbolic sine. */
export const sinh = scaled("sinh", "1");
/** The hyperbolic cosine. */
export const cosh = scaled("cosh", "1");
/** The hyperbolic tangent. */
export const tanh = scaled("tanh", "1");

function rounded(field: Field, operation: lazy.UnaryOperation, decimals = 0): Cube {
  checkField(operation, field);
  const cube = asCube(field);
  const factor = 10 ** Math.abs(decimals);
  const [there, back] = decimals > 0 ? (["multiply", "divide"] as const) : (["divide", "multiply"] as const);
  const scaledBy = (way: typeof there, data: lazy.AnyArray) => lazy.binary(way, lazy.cast(data, "float64"), factor);
  const plain = decimals === 0 || (decimals > 0 && !lazy.isFloat(cube.dtype));
  const data = plain
    ? lazy.unary(operation, cube.data)
    : scaledBy(back, lazy.unary(operation, scaledBy(there, cube.data)));
  return cube.with({ data: lazy.cast(data, cube.dtype), attributes: withoutRanges(cube.attributes) });
}

/** Rounds to the nearest whole number, or to some decimal places. Halves go to the even neighbour, as in NumPy. */
export function round(cubes: readonly Cube[], options?: { readonly decimals?: number }): CubeList;
export function round(field: Field, options?: { readonly decimals?: number }): Cube;
export function round(field: Field | readonly Cube[], options: { readonly decimals?: number } = {}): Cube | CubeList {
  if (typeof options !== "object" || options === null || !Number.isInteger(options.decimals ?? 0)) {
    throw new CubesError("bad-option", "round takes a whole number of decimals, as in { decimals: 2 }");
  }
  checkOptions("round", options, ["decimals"]);
  return unaryMaths((own) => rounded(own, "round", options.decimals))(field as Field);
}

/** Rounds down. */
export const floor = unaryMaths((field) => rounded(field, "floor"));
/** Rounds up. */
export const ceil = unaryMaths((field) => rounded(field, "ceil"));
/** Rounds toward zero. */
export const trunc = unaryMaths((field) => rounded(field, "trunc"));
