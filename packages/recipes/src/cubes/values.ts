// Small changes to a cube's values and names that several operators make.
import type { Cube } from "@cubes/core";
import { binary, cast, isFloat, maskWhere } from "@cubes/lazy";

/** With NaN and infinities missing, so that statistics leave them out. */
export function finite(cube: Cube): Cube {
  const { data } = cube;
  if (!isFloat(data.dtype)) return cube;
  return cube.with({ data: maskWhere(data, binary("notEqual", binary("subtract", data, data), 0)) });
}

/** Ones and zeros that can be added and averaged. */
export const asNumbers = (truths: Cube): Cube => truths.with({ data: cast(truths.data, "float32") });

/** The UM gives no units for some diagnostics, which are then taken to be in the usual ones. LFRic's ms-1 is m s-1. */
export function inUnits(cube: Cube, units: string): Cube {
  if (cube.units.isUnknown || cube.units.isNoUnit) return cube.with({ units });
  const own = String(cube.units) === "ms-1" ? cube.with({ units: "m s-1" }) : cube;
  return own.units.equals(units) ? own : own.convertUnits(units);
}

/** As another quantity than the one that it was made from. */
export function diagnostic(result: Cube, name: string, units: Cube["units"] | string = "1"): Cube {
  const { STASH: _, ...attributes } = result.attributes;
  const varName = /^[a-z]\w*$/i.test(name) ? name : undefined;
  return result.with({ standardName: undefined, longName: name, varName, units, attributes });
}

export const withoutCoords = (cube: Cube, names: readonly string[]): Cube =>
  names.flatMap((name) => cube.coords(name)).reduce((rest, coord) => rest.removeCoord(coord), cube);

/** Orography is taken from its first time and member, and has no say in the result's. */
export function staticField(cube: Cube, warn: (message: string) => void): Cube {
  const names = ["time", "forecast_period", "forecast_reference_time", "realization"];
  const dims = names.flatMap((name) => cube.coords(name).flatMap((coord) => cube.coordDims(coord)));
  if (dims.length > 0) warn("the orography is assumed not to vary with time or ensemble member");
  return withoutCoords(cube.index(...cube.shape.map((_, dim) => (dims.includes(dim) ? 0 : null))), names);
}
