import { type Coord, Cube, type Derivation, type Placed } from "@cubes/core";
import type { PPField } from "../fields/field.js";
import type { Located } from "./references.js";
import type { HybridLevel, Level } from "./vertical.js";

/** What the rules make of a field. Fields that agree in some respect share the object for it. */
export interface Meaning extends Located {
  readonly level: Level;
  readonly member: readonly Coord[];
  /** The orography or surface pressure of a hybrid level. */
  readonly surface: Coord | undefined;
}

const SCALAR: readonly number[] = Object.freeze([]);
const BOTH_DIMS: readonly number[] = Object.freeze([0, 1]);

export const fileOf = (field: PPField): string => field.origin?.file ?? "(fields)";

function derivationOf({ reference, offset, sigma }: HybridLevel, surface: Coord): Derivation {
  return reference === "orography"
    ? { formula: "atmosphere_hybrid_height_coordinate", terms: { a: offset, b: sigma, orog: surface } }
    : { formula: "atmosphere_hybrid_sigma_pressure_coordinate", terms: { ap: offset, b: sigma, ps: surface } };
}

export function cubeOf({ field, grid, phenomenon, times, level, member, surface }: Meaning): Cube {
  const { standardName, longName, units, attributes, cellMethods } = phenomenon;
  const scalars = times.concat(level.coords, member).map((coord): Placed<Coord> => [coord, SCALAR]);
  return new Cube({
    data: field.data,
    standardName,
    longName,
    units,
    attributes,
    cellMethods,
    dimCoords: grid.dimCoords,
    auxCoords: grid.auxCoords.concat(scalars, surface ? [[surface, BOTH_DIMS]] : []),
    derived: level.hybrid && surface && [derivationOf(level.hybrid, surface)],
    origin: field.origin && [field.origin.file],
  });
}
