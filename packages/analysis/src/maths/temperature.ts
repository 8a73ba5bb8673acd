// What arithmetic makes of temperatures and of their differences. CF's `units_metadata` records the answer.
import { type Cube, type TemperatureKind, temperatureKindOf, type Unit, unitsInvolveTemperature } from "@cubes/core";
import type { Field } from "./align.js";

/** Undefined where nothing says, which converts as a temperature does. */
type Kind = TemperatureKind | undefined;

/** A bare number or array is undefined. */
type Operands = readonly (Field | undefined)[];

const isOffScale = (kind: Kind) => kind === "difference" || kind === "unknown";
const hasOffset = (units: Unit) => units.isConvertible("K") && units.convert(0, "K") !== 0;

/** Marks a cube if its units involve temperature, and otherwise takes away a mark that it has inherited. */
export function withTemperatureKind(cube: Cube, kind: Kind): Cube {
  const { units_metadata: mark, ...others } = cube.attributes;
  if (!unitsInvolveTemperature(cube.units)) {
    return String(mark).startsWith("temperature") ? cube.with({ attributes: others }) : cube;
  }
  return kind ? cube.with({ attributes: { ...others, units_metadata: `temperature: ${kind}` } }) : cube;
}

function kindOfDifference([from, taken]: readonly Kind[]): Kind {
  if (isOffScale(taken)) return undefined;
  // What is taken away may be another temperature or, as in a bias correction, a difference that is not marked.
  return from === "on_scale" && taken === "on_scale" ? "difference" : "unknown";
}

/** The kind of a result that has a temperature on its scale among its operands. */
function kindWithTemperature(operation: string, kinds: readonly Kind[], result: Cube): Kind {
  if (operation === "subtract" && kinds.length === 2) return kindOfDifference(kinds);
  // A temperature stays one when a change is added to it, but squares add up only if they are all of differences.
  if (operation === "add" && result.units.isConvertible("K")) return undefined;
  if (operation === "where") return kinds.includes("difference") ? "unknown" : undefined;
  return kinds.some(isOffScale) ? "unknown" : undefined;
}

function resultingKind(operation: string, operands: Operands, result: Cube): Kind {
  const thermal = operands.flatMap((field) => (field && unitsInvolveTemperature(field.units) ? [field] : []));
  if (thermal.length === 0) return undefined;
  const kinds = thermal.map(temperatureKindOf);
  if (kinds.every(isOffScale)) {
    const isShifted = kinds.length < operands.length && (operation === "add" || operation === "subtract");
    return isShifted || operation === "custom" || kinds.includes("unknown") ? "unknown" : "difference";
  }
  // A product of degrees Celsius is written in kelvins, whose zero it does not have.
  const losesZero = operation !== "custom" && thermal.some(({ units }) => hasOffset(units)) && !hasOffset(result.units);
  // A temperature over a time or a length would pass for a rate of change.
  const looksLikeRate = operation !== "custom" && temperatureKindOf(result) === "difference";
  return losesZero || looksLikeRate ? "unknown" : kindWithTemperature(operation, kinds, result);
}

/** Marks the unmarked result of an operation, such as "add". A function of the user's own is "custom". */
export const withResultingKind = (result: Cube, operation: string, operands: Operands): Cube =>
  withTemperatureKind(result, resultingKind(operation, operands, result));
