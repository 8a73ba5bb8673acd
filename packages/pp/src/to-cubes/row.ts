import type { Coord, Derivation, FieldRow, Placed } from "@cubes/core";
import type { AnyArray } from "@cubes/lazy";
import type { PPField } from "../fields/field.js";
import type { Located } from "./references.js";
import type { HybridLevel, Level } from "./vertical.js";

const SCALAR: readonly number[] = Object.freeze([]);
const BOTH_DIMS: readonly number[] = Object.freeze([0, 1]);

function derivationOf({ reference, offset, sigma }: HybridLevel, surface: Coord): Derivation {
  return reference === "orography"
    ? { formula: "atmosphere_hybrid_height_coordinate", terms: { a: offset, b: sigma, orog: surface } }
    : { formula: "atmosphere_hybrid_sigma_pressure_coordinate", terms: { ap: offset, b: sigma, ps: surface } };
}

/** The lists that the rules share between fields, each placed once. */
const placed = new WeakMap<readonly Coord[], Placed<Coord>[]>();

function asScalars(coords: readonly Coord[]): Placed<Coord>[] {
  let pairs = placed.get(coords);
  if (!pairs) {
    pairs = coords.map((coord) => [coord, SCALAR]);
    placed.set(coords, pairs);
  }
  return pairs;
}

/** What the rules make of a field. There may be very many, so it holds little of its own. */
export class Row implements FieldRow {
  readonly file: FieldRow["file"];
  readonly quantity: FieldRow["quantity"];
  readonly grid: FieldRow["grid"];
  readonly auxCoords: FieldRow["auxCoords"];
  readonly derived: FieldRow["derived"];
  readonly dtype: FieldRow["dtype"];
  readonly #field: PPField;
  readonly #data: AnyArray;

  /** `surface` is the orography or surface pressure of a hybrid level. */
  constructor({ field, grid, phenomenon, times }: Located, level: Level, member: readonly Coord[], surface?: Coord) {
    this.#field = field;
    this.#data = field.data;
    this.file = field.origin?.file;
    this.quantity = phenomenon;
    this.grid = grid;
    const own = grid.auxCoords.concat(asScalars(times), asScalars(level.coords), asScalars(member));
    this.auxCoords = surface ? [...own, [surface, BOTH_DIMS]] : own;
    this.derived = level.hybrid && surface && [derivationOf(level.hybrid, surface)];
    this.dtype = this.#data.dtype;
  }

  data(): AnyArray {
    return this.#data;
  }

  field(): PPField {
    return this.#field;
  }
}
