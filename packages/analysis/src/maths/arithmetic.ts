// Functions of two or more operands.

import { type Cube, type CubeList, Unit } from "@cubes/core";
import * as lazy from "@cubes/lazy";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube, checkGiven } from "../check-cube.js";
import { countedUnits, stepUnits, withoutRanges } from "../common/cubes.js";
import { lineUp, type Operand, withNature } from "./combine.js";
import { binaryMaths, isCubeList, type Operands, overLists } from "./lists.js";

type Given = readonly (Unit | undefined)[];

/** The units that all the operands with units must have. */
function commonUnits(action: string, given: Given): Unit {
  const [first = Unit.of("1"), ...others] = given.filter((units) => units !== undefined);
  const odd = others.find((units) => !units.equals(first));
  if (!odd) return first;
  const calendars = first.calendar !== odd.calendar && first.calendar && odd.calendar;
  const remedy = odd.isConvertible(first) ? "; use convertUnits on one of them" : "";
  const reason = calendars
    ? `the calendars differ (${first.calendar} and ${odd.calendar})`
    : `the units differ${remedy}`;
  throw new CubesError("unit-mismatch", `Cannot ${action} values in "${first}" and "${odd}": ${reason}`);
}

/** A rule for units: the operands' must agree, and the result's are always the same. */
const agreeingThen = (action: string, result: string) => (given: Given) => {
  commonUnits(action, given);
  return result;
};

/** A time and a span of time in its own steps give a time. */
const shiftedTime = (time?: Unit, span?: Unit) =>
  time?.isTimeReference && [stepUnits(time), countedUnits(time)].some((own) => span?.equals(own)) ? time : undefined;

function combine(
  operation: lazy.BinaryOperation,
  operands: readonly Operand[],
  unitsOf: (units: Given) => Unit | string,
): Cube {
  const { grid, values, units } = lineUp(operands);
  const result = grid.with({ units: unitsOf(units), data: lazy.binary(operation, values[0], values[1]) });
  return withNature(result, operation, operands);
}

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { add } from "@cubes/analysis";
 * const rain = new Cube({ data: [1, 2], units: "mm" });
 * await add(rain, rain).values(); // 2, 4
 * ```
 * The sum. Here and in all arithmetic, cubes line up by their coordinates, and the result has no name or cell methods.
 * Units must be the same; a number or array is taken to be in the cube's.
 */
export const add = binaryMaths((a, b) =>
  combine(
    "add",
    [a, b],
    (units) => shiftedTime(units[0], units[1]) ?? shiftedTime(units[1], units[0]) ?? commonUnits("add", units),
  ),
);

/** The difference. That of two times is in the steps of their units. */
export const subtract = binaryMaths((a, b) =>
  combine("subtract", [a, b], (units) => {
    const result = shiftedTime(units[0], units[1]) ?? commonUnits("subtract", units);
    return units[1]?.isTimeReference ? stepUnits(result) : result;
  }),
);

/** The product, in the product of the units. */
export const multiply = binaryMaths((a, b) =>
  combine("multiply", [a, b], ([ours = Unit.of("1"), theirs = Unit.of("1")]) => ours.multiply(theirs)),
);

/** The quotient, in the quotient of the units. It is floating-point, and infinite or NaN where the divisor is zero. */
export const divide = binaryMaths((a, b) =>
  combine("divide", [a, b], ([ours = Unit.of("1"), theirs = Unit.of("1")]) => ours.divide(theirs)),
);

/** Raises values and their units to a power. Unless the exponent is a number, neither operand may have a dimension. */
export const power = binaryMaths((base, exponent) =>
  combine("power", [base, exponent], (units) => {
    if (typeof exponent === "number" && units[0]) return units[0].power(exponent);
    const odd = units.find((own) => own && !own.isUnknown && !own.equals("1"));
    if (odd) throw new CubesError("unit-mismatch", `A power with a varying exponent needs pure numbers, not "${odd}"`);
    return units[0]?.isUnknown ? units[0] : "1";
  }),
);

/** The remainder, which has the sign of the divisor. */
export const modulo = binaryMaths((a, b) =>
  combine("modulo", [a, b], (units) => commonUnits("take the remainder of", units)),
);

/** The length of a vector, such as the speed of a wind, from its components. */
export const hypot = binaryMaths((x, y) => combine("hypot", [x, y], (units) => commonUnits("combine", units)));

/** The angle of a vector from the x axis, in radians. */
export const atan2 = binaryMaths((y, x) => combine("atan2", [y, x], agreeingThen("combine", "radians")));

const comparison = (operation: lazy.BinaryOperation) =>
  binaryMaths((a, b) => combine(operation, [a, b], agreeingThen("compare", "1")));

/** Whether a = b, as a cube of bool. */
export const equal = comparison("equal");
/** Whether a ≠ b, as a cube of bool. */
export const notEqual = comparison("notEqual");
/** Whether a < b, as a cube of bool. */
export const less = comparison("less");
/** Whether a ≤ b, as a cube of bool. */
export const lessEqual = comparison("lessEqual");
/** Whether a > b, as a cube of bool. */
export const greater = comparison("greater");
/** Whether a ≥ b, as a cube of bool. */
export const greaterEqual = comparison("greaterEqual");
/** Whether both are other than zero. */
export const and = binaryMaths((a, b) => combine("and", [a, b], () => "1"));
/** Whether either is other than zero. */
export const or = binaryMaths((a, b) => combine("or", [a, b], () => "1"));

const asArray = (value: lazy.AnyArray | number | bigint) => (typeof value === "object" ? value : lazy.ndarray(value));

/** `yes` where the condition is other than zero, and `no` elsewhere. */
export function where(condition: readonly Cube[], yes: Operands, no: Operands): CubeList;
export function where(condition: Operands, yes: readonly Cube[], no: Operands): CubeList;
export function where(condition: Operands, yes: Operands, no: readonly Cube[]): CubeList;
export function where(condition: Operand, yes: Operand, no: Operand): Cube;
export function where(condition: Operands, yes: Operands, no: Operands): Cube | CubeList {
  return overLists<[Operand, Operand, Operand]>([condition, yes, no], choose);
}

function choose(condition: Operand, yes: Operand, no: Operand): Cube {
  const { grid, values, units } = lineUp([condition, yes, no]);
  const data = lazy.where(asArray(values[0]), values[1], values[2]);
  const result = grid.with({ data, units: commonUnits("choose between", units.slice(1)) });
  return withNature(result, "where", [yes, no]);
}

/** New data for a cube that stays the same phenomenon, on a grid that another operand may have enlarged. */
function amended(cube: Cube, grid: Cube, data: lazy.AnyArray): Cube {
  if (lazy.sameShape(grid.shape, cube.shape)) return cube.with({ data });
  return grid.with({ ...cube.metadata, cellMethods: cube.cellMethods, data });
}

/** Masks a cube where the condition is other than zero, or is missing. */
export function maskWhere(cubes: readonly Cube[], condition: Operands): CubeList;
export function maskWhere(cube: Cube, condition: Operand): Cube;
export function maskWhere(cubes: Cube | readonly Cube[], condition: Operands): Cube | CubeList {
  return overLists<[Cube, Operand]>([cubes, condition], masked);
}

function masked(cube: Cube, condition: Operand): Cube {
  const { grid, values } = lineUp([cube, condition]);
  const { actual_range: _, ...attributes } = cube.attributes;
  return amended(cube.with({ attributes }), grid, lazy.maskWhere(asArray(values[0]), asArray(values[1])));
}

function replaceValues(
  cube: Cube,
  other: Operand,
  replace: (own: lazy.AnyArray, other: lazy.Operand) => lazy.AnyArray,
): Cube {
  const { grid, values, units } = lineUp([cube, other]);
  commonUnits("combine", units);
  return amended(cube, grid, replace(asArray(values[0]), values[1])).with({
    attributes: withoutRanges(cube.attributes),
  });
}

/** Puts `fill` in the place of missing values. */
export function fillMissing(cubes: readonly Cube[], fill: Operands): CubeList;
export function fillMissing(cube: Cube, fill: Operand): Cube;
export function fillMissing(cubes: Cube | readonly Cube[], fill: Operands): Cube | CubeList {
  return overLists<[Cube, Operand]>([cubes, fill], (cube, own) => replaceValues(cube, own, lazy.fillMissing));
}

/** Keeps values within limits. */
export function clip(cubes: readonly Cube[], limits: { readonly min?: Operands; readonly max?: Operands }): CubeList;
export function clip(cube: Cube, limits: { readonly min?: Operand; readonly max?: Operand }): Cube;
export function clip(
  cubes: Cube | readonly Cube[],
  limits: { readonly min?: Operands; readonly max?: Operands },
): Cube | CubeList {
  if (!isCubeList(cubes)) checkCube("clip", cubes);
  checkGiven("clip", limits, "{ min: 0 }");
  const { min, max } = limits;
  if (min === undefined && max === undefined) throw new CubesError("bad-option", "clip needs { min }, { max } or both");
  checkOptions("clip", limits, ["min", "max"]);
  return overLists<[Cube, Operand | undefined, Operand | undefined]>([cubes, min, max], clipped);
}

function clipped(cube: Cube, min: Operand | undefined, max: Operand | undefined): Cube {
  if (typeof min === "number" && typeof max === "number" && !(min <= max)) {
    throw new CubesError("bad-option", `clip's min, ${min}, is not at most its max, ${max}`);
  }
  const raised =
    min === undefined ? cube : replaceValues(cube, min, (own, limit) => lazy.binary("maximum", own, limit));
  return max === undefined ? raised : replaceValues(raised, max, (own, limit) => lazy.binary("minimum", own, limit));
}
