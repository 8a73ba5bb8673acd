// What every result takes over from its source.
import { type Attributes, AuxCoord, type Coord, type Cube } from "@cubes/core";
import { type AnyArray, isLazy, rechunk } from "@cubes/lazy";
import { withoutRanges } from "../common/cubes.js";
import type { Rule } from "./engine/rule.js";

/** A cube's data, made lazy if need be so that work on them is put off and shared out. */
export const lazyData = (cube: Cube): AnyArray => (isLazy(cube.data) ? cube.data : rechunk(cube.data));

/** Copied values keep their flags and valid range; blended ones may leave them. */
export function attributesAfter({ attributes }: Cube, scheme: string | undefined): Attributes {
  if (scheme !== "nearest") return withoutRanges(attributes);
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => key !== "actual_range"));
}

/** A coordinate at other points, which have no cells. */
export const atPoints = (coord: Coord, points: AnyArray | Float64Array): AuxCoord =>
  new AuxCoord({ ...coord.toOptions(), points, bounds: undefined, climatological: false });

/** How another coordinate follows the data's `rule`. Text lies nowhere between two labels, and so has no rule. */
export function coordRule(coord: Coord, { kind }: Rule): Rule | undefined {
  if (kind === "pick") return { kind };
  if (coord.dtype === "string") return undefined;
  const period = coord.axis === "X" ? coord.units.modulus : undefined;
  return period ? { kind: "angle", period } : { kind };
}
