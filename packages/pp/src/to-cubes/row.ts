import type { Coord, Derivation, FieldRow, Placed } from "@cubes/core";
import type { Located } from "./references.js";
import type { HybridLevel, Level } from "./vertical.js";

const SCALAR: readonly number[] = Object.freeze([]);
const BOTH_DIMS: readonly number[] = Object.freeze([0, 1]);

function derivationOf({ reference, offset, sigma }: HybridLevel, surface: Coord): Derivation {
  return reference === "orography"
    ? { formula: "atmosphere_hybrid_height_coordinate", terms: { a: offset, b: sigma, orog: surface } }
    : { formula: "atmosphere_hybrid_sigma_pressure_coordinate", terms: { ap: offset, b: sigma, ps: surface } };
}

/** What the rules make of a field. `surface` is the orography or surface pressure of a hybrid level. */
export function rowOf(located: Located, level: Level, member: readonly Coord[], surface: Coord | undefined): FieldRow {
  const { field, grid, phenomenon, times } = located;
  const auxCoords: Placed<Coord>[] = grid.auxCoords.slice();
  for (let i = 0; i < times.length; i++) auxCoords.push([times[i], SCALAR]);
  for (let i = 0; i < level.coords.length; i++) auxCoords.push([level.coords[i], SCALAR]);
  for (let i = 0; i < member.length; i++) auxCoords.push([member[i], SCALAR]);
  if (surface) auxCoords.push([surface, BOTH_DIMS]);
  const { data } = field;
  return {
    file: field.origin?.file,
    quantity: phenomenon,
    grid,
    auxCoords,
    derived: level.hybrid && surface && [derivationOf(level.hybrid, surface)],
    dtype: data.dtype,
    data: () => data,
    field: () => field,
  };
}
