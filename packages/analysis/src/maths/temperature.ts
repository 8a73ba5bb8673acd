// A temperature converts with an offset, and a difference of temperatures without. CF's `units_metadata` says which.
import type { Cube } from "@cubes/core";
import type { Field } from "./align.js";

type Kind = "on_scale" | "difference" | "unknown";

const kindOf = ({ attributes }: Field) =>
  /temperature:\s*(on_scale|difference|unknown)/.exec(String(attributes.units_metadata))?.[1] as Kind | undefined;

const isOffScale = (kind: Kind | undefined) => kind === "difference" || kind === "unknown";

/** Marks a cube, if it is in units of temperature. */
export function withTemperatureKind(cube: Cube, kind: Kind | undefined): Cube {
  if (!kind || !cube.units.isConvertible("K")) return cube;
  return cube.with({ attributes: { ...cube.attributes, units_metadata: `temperature: ${kind}` } });
}

/** What arithmetic makes of its operands, in which a bare number or array is undefined. */
export function resultingKind(operation: string, operands: readonly (Field | undefined)[]): Kind | undefined {
  const kinds = operands.flatMap((field) => (field?.units.isConvertible("K") ? [kindOf(field)] : []));
  if (kinds.length > 0 && kinds.every(isOffScale)) {
    const isShifted = kinds.length < operands.length && (operation === "add" || operation === "subtract");
    return isShifted || kinds.includes("unknown") ? "unknown" : "difference";
  }
  if (operation !== "subtract" || kinds.length < 2 || isOffScale(kinds[1])) return undefined;
  // What is taken away may be another temperature or, as in a bias correction, a difference that is not marked.
  return kinds.every((kind) => kind === "on_scale") ? "difference" : "unknown";
}
