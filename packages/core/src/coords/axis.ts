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

/** The signs that Iris goes by, then the other signs that CF allows, and last a name such as Lat. */
export function guessAxis({ standardName, longName, varName, units, attributes }: Described): Axis | undefined {
  const named = axisOfName.get(standardName);
  if (named) return named;
  if (units.isTimeReference) return "T";
  if (/^(up|down)$/i.test(String(attributes.positive)) || units.isConvertible("hPa")) return "Z";
  if (/^degrees?_?(east|E)$/i.test(units.text)) return "X";
  if (/^degrees?_?(north|N)$/i.test(units.text)) return "Y";
  const declared = String(attributes.axis).toUpperCase();
  if (/^[XYZT]$/.test(declared)) return declared as Axis;
  if (standardName !== undefined || !(units.isUnknown || units.modulus)) return undefined;
  const isNamed = (pattern: RegExp) => pattern.test(longName ?? "") || pattern.test(varName ?? "");
  if (isNamed(/^(grid_|nav_)?lon(gitude)?$/i)) return "X";
  return isNamed(/^(grid_|nav_)?lat(itude)?$/i) ? "Y" : undefined;
}
