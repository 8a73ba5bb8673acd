import { CubesError } from "@cubes/lazy";
import type { CellMethod } from "../cell-methods/index.js";
import type { Described } from "../metadata/described.js";
import type { Unit } from "../units/index.js";

const differenceNames = /^(difference|change_over_time)_|[_ ](anomaly|depression|difference|standard_error)$/;

/** Whether values are points on their scale. A difference of 1 degC is 1 K, not 274.15 K. Throws if that is unknown. */
export function offsetApplies(owner: Described & { readonly cellMethods?: readonly CellMethod[] }, to: Unit): boolean {
  if (!to.isConvertible("K")) return true;
  if (owner.cellMethods?.some(({ method }) => method === "standard_deviation" || method === "range")) return false;
  if (differenceNames.test(owner.standardName ?? "")) return false;
  const kind = /temperature:\s*(\w+)/.exec(String(owner.attributes.units_metadata))?.[1];
  if (kind !== "unknown") return kind !== "difference";
  throw new CubesError(
    "unit-mismatch",
    `Cannot convert "${owner.name}" from "${owner.units}" to "${to}": it may be a difference of temperatures, which ` +
      'takes no offset. Set its attribute units_metadata to "temperature: difference" or "temperature: on_scale"',
  );
}
