// Joins fields on hybrid levels to the surface field that their formula needs, which may be in another file.
import { AuxCoord, type Coord, type Derivation, type FieldRow } from "@cubes/core";
import { unary } from "@cubes/lazy";
import type { Description } from "../products/description.js";

export interface Built {
  readonly row: FieldRow;
  readonly shape: readonly number[];
  readonly description: Description;
  /** The same for fields whose horizontal coordinates are equal. */
  readonly gridKey: string;
}

const references = {
  pressure: { standardName: "surface_air_pressure", units: "Pa" },
  height: { standardName: "surface_altitude", units: "m" },
};

/** Surface pressure, and its logarithm, which is what ECMWF archives with model levels. */
const PRESSURE = /^GRIB2:d000c003n000$|^GRIB1:t(00[1-3]c...n001|128c098n134)$/;
const LOG_PRESSURE = /^GRIB2:d000c003n025$|^GRIB1:t128c098n152$/;
const OROGRAPHY = /^GRIB2:d002c000n007$/;

export const mayBeReference = (code: string): boolean =>
  [PRESSURE, LOG_PRESSURE, OROGRAPHY].some((kind) => kind.test(code));

function roleOf({ description }: Built): "pressure" | "log" | "height" | undefined {
  const { attributes, cellMethods } = description;
  const code = String(attributes.GRIB_PARAM);
  if (description.probability || description.derivations.length > 0) return undefined;
  if (LOG_PRESSURE.test(code)) return cellMethods.length === 0 ? "log" : undefined;
  if (attributes.GRIB_level_type !== "surface") return undefined;
  return PRESSURE.test(code) ? "pressure" : OROGRAPHY.test(code) ? "height" : undefined;
}

/** What a field and its surface pressure must agree in. */
const occasionOf = ({ description: { scalars, cellMethods } }: Built): string =>
  JSON.stringify([
    ["time", "forecast_reference_time", "realization"].map((name) => scalars.find((s) => s.standardName === name)),
    cellMethods,
  ]);

function withFormula(field: Built, reference: Coord): Built {
  const { row, shape, description } = field;
  const [level, b] = [`level_${description.hybrid}`, "sigma"].flatMap((name) =>
    row.auxCoords.filter(([coord]) => coord.name === name).map(([coord]) => coord),
  );
  const derivation: Derivation =
    description.hybrid === "height"
      ? { formula: "atmosphere_hybrid_height_coordinate", terms: { a: level, b, orog: reference } }
      : { formula: "atmosphere_hybrid_sigma_pressure_coordinate", terms: { ap: level, b, ps: reference } };
  const auxCoords = [...row.auxCoords, [reference, [...shape.keys()]] as const];
  return { ...field, row: { ...row, auxCoords, derived: [derivation] } };
}

/** The fields, with a derived pressure or altitude on those whose surface field is among them. */
export function joinReferences(fields: readonly Built[]): readonly Built[] {
  const isOnLevels = (field: Built) => field.description.hybrid !== undefined && roleOf(field) === undefined;
  if (!fields.some(isOnLevels)) return fields;
  // By formula and grid, and then by occasion.
  const surfaces = new Map<string, Map<string, Coord>>();
  for (const role of ["log", "pressure", "height"] as const) {
    const kind = role === "height" ? role : "pressure";
    for (const field of fields.filter((other) => roleOf(other) === role)) {
      const points = role === "log" ? unary("exp", field.row.data()) : field.row.data();
      const known = surfaces.get(kind + field.gridKey) ?? new Map<string, Coord>();
      known.set(kind === "height" ? "" : occasionOf(field), new AuxCoord({ ...references[kind], points }));
      surfaces.set(kind + field.gridKey, known);
    }
  }
  const occasions = new Set(fields.filter(isOnLevels).map(occasionOf));
  return fields.map((field) => {
    const known = isOnLevels(field) ? surfaces.get(field.description.hybrid + field.gridKey) : undefined;
    // As in Iris, a lone surface pressure serves levels of another time, but never those of several times.
    const isLone = known?.size === 1 && (occasions.size === 1 || field.description.hybrid === "height");
    const reference = isLone ? [...known.values()][0] : known?.get(occasionOf(field));
    return reference ? withFormula(field, reference) : field;
  });
}
