import type { Described } from "../metadata/described.js";

export type Axis = "X" | "Y" | "Z" | "T";

const axisOfName = new Map<string | undefined, Axis>([
  ["longitude", "X"],
  ["grid_longitude", "X"],
  ["projection_x_coordinate", "X"],
  ["projection_x_angular_coordinate", "X"],
  ["latitude", "Y"],
  ["grid_latitude", "Y"],
  ["projection_y_coordinate", "Y"],
  ["projection_y_angular_coordinate", "Y"],
]);

/** The signs that Iris goes by, and then the other signs that CF allows. */
export function guessAxis({ standardName, units, attributes }: Described): Axis | undefined {
  const named = axisOfName.get(standardName);
  if (named) return named;
  if (units.isTimeReference) return "T";
  if (/^(up|down)$/i.test(String(attributes.positive)) || units.isConvertible("hPa")) return "Z";
  if (/^degrees?_?(east|E)$/.test(units.text)) return "X";
  if (/^degrees?_?(north|N)$/.test(units.text)) return "Y";
  const declared = String(attributes.axis).toUpperCase();
  return /^[XYZT]$/.test(declared) ? (declared as Axis) : undefined;
}
