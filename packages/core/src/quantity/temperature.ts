// A temperature converts with an offset, and a difference of temperatures without.

import { CubesError } from "@cubes/lazy";
import { checkDescribed } from "../arguments.js";
import type { CellMethod } from "../cell-methods/index.js";
import type { Described } from "../metadata/described.js";
import type { Unit } from "../units/index.js";

/** The values of CF's attribute `units_metadata` for temperatures. */
export type TemperatureKind = "on_scale" | "difference" | "unknown";

type Quantity = Described & { readonly cellMethods?: readonly CellMethod[] };

// CF's `anomaly_wrt` is followed by the name of its norm.
const differenceMethods =
  /^anomaly_wrt\b|^variance$|(^|_)(standard_deviation|difference|anomaly)$|(?<!^mid)(^|_)range$/;
const differenceStandardNames =
  /^(change_over_time|tendency)_|(^|[_ ])(anomaly|bias|depression|difference|lapse_rate|standard_error)(_|$)/;
const differenceLongNames = /(^|[_ ])anomal(y|ies)$/i;
/** Rates and gradients are made of differences. */
const rateUnits = ["K s-1", "K m-1", "K Pa-1"];

/** Whether temperature is among the dimensions of some units, as in `degC`, `K2` and `K s-1`. */
export const unitsInvolveTemperature = (units: Unit): boolean => units.powerOf("K") !== 0;

/**
 * ```ts
 * import { Cube, temperatureKindOf } from "@cubes/core";
 * temperatureKindOf(new Cube({ data: [1.5], units: "K", standardName: "air_temperature_anomaly" })); // "difference"
 * ```
 * Whether values are temperatures on their scale or differences, going by the cell methods, the names, the attribute
 * `units_metadata` and the units. It is undefined if nothing says, or if the units do not involve temperature.
 */
export function temperatureKindOf(quantity: Quantity): TemperatureKind | undefined {
  checkDescribed("temperatureKindOf", "a cube", quantity);
  const { units, cellMethods = [], standardName = "", longName = "", attributes } = quantity;
  if (!unitsInvolveTemperature(units)) return undefined;
  // These come before the attribute, which other tools copy unchanged to a spread.
  if (cellMethods.some(({ method }) => differenceMethods.test(method))) return "difference";
  if (differenceStandardNames.test(standardName)) return "difference";
  const marked = /temperature:\s*(on_scale|difference|unknown)/.exec(String(attributes.units_metadata))?.[1];
  if (marked) return marked as TemperatureKind;
  const isRate = rateUnits.some((rate) => units.isConvertible(rate));
  return isRate || differenceLongNames.test(longName) ? "difference" : undefined;
}

/** Whether values are points on their scale. A difference of 1 degC is 1 K, not 274.15 K. Throws if that is unknown. */
export function offsetApplies(owner: Quantity, to: Unit): boolean {
  const kind = temperatureKindOf(owner);
  if (kind !== "unknown") return kind !== "difference";
  throw new CubesError(
    "unit-mismatch",
    `Cannot convert "${owner.name}" from "${owner.units}" to "${to}": it may be a difference of temperatures, which ` +
      'takes no offset. Set its attribute units_metadata to "temperature: difference" or "temperature: on_scale"',
  );
}
