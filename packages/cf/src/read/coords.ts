import { AuxCoord, type Coord, type CoordSystem, DimCoord, Unit } from "@cubes/core";
import { type AnyArray, CubesError, isLazy, type NdArray, toFloat64, transpose } from "@cubes/lazy";
import { numberOf, without } from "../dataset/attributes.js";
import type { Dim, Field } from "./field.js";
import { attempt, once } from "./file.js";
import { type Metadata, partMetadataOf, unitsOf } from "./metadata.js";
import { boundsOf, referencesOf, targetsOf } from "./roles.js";
import { termBoundsOf } from "./terms.js";

const AXIS = new Set(["axis"]);

/** The standard name that a variable's units imply. Plain degrees are how CF marks a rotated grid. */
function nameByUnits(field: Field): string | undefined {
  const [, plain, direction] =
    /^(degrees?)[_ ]?(north|n|east|e)?$/.exec(field.text("units")?.toLowerCase() ?? "") ?? [];
  if (direction) return direction.startsWith("n") ? "latitude" : "longitude";
  const axis = plain && field.text("axis")?.toUpperCase();
  const prefix = plain === "degrees" && field.attributes.standard_name === undefined ? "grid_" : "";
  return axis === "Y" ? `${prefix}latitude` : axis === "X" ? `${prefix}longitude` : undefined;
}

/** The standard name that a misspelt one, such as "lat" or "Longitude", stands for where no units say otherwise. */
function nameBySpelling(field: Field): string | undefined {
  if (field.text("units") !== undefined) return undefined;
  const [, rotated, start] = /^(grid_|r)?(lat|lon)(?:g|g?itude)?$/i.exec(field.text("standard_name") ?? "") ?? [];
  return start && `${rotated ? "grid_" : ""}${start.toLowerCase() === "lat" ? "latitude" : "longitude"}`;
}

function coordMetadata(field: Field): Metadata {
  const implied = nameByUnits(field);
  const projected = /^projection_[xy]_coordinate$/.exec(field.text("long_name") ?? "")?.[0];
  const metadata = partMetadataOf(field, implied ?? projected ?? nameBySpelling(field));
  const isAngle = implied && /^(grid_)?l(at|ong)itude$/.test(metadata.standardName ?? "");
  return isAngle ? { ...metadata, units: Unit.of("degrees") } : metadata;
}

function readBounds(field: Field, source: Field, units: Unit): AnyArray {
  const [own, dims] = [field.dims, source.dims];
  // As in Iris, a dimension of another name will do if it has the right length.
  const standsFor = (other: Dim, dim: Dim) => other === dim || (other.length === dim.length && !own.includes(other));
  const follows = (offset: number) =>
    dims.length === own.length + 1 &&
    own.every((dim, i) => standsFor(dims[i + offset], dim)) &&
    !own.includes(dims[offset === 0 ? own.length : 0]);
  if (source.isText || !(follows(0) || follows(1))) {
    throw new CubesError("bad-shape", `"${source.path}" is not numbers on its dimensions and one more`);
  }
  const bounds = follows(0) ? source.values : transpose(source.values, [...own.map((_, i) => i + 1), 0]);
  const given = unitsOf(source);
  const from =
    given.isTimeReference && source.attributes.calendar === undefined ? Unit.of(given, units.calendar) : given;
  if (from.isUnknown || from.equals(units) || !from.isConvertible(units)) return bounds;
  return new AuxCoord({ points: bounds, units: from }).convertUnits(units).lazyPoints;
}

/** Whether the cells go once round the circle, to within a small part of one cell. */
function isCircular({ points, bounds, units, standardName }: Coord): boolean {
  const { modulus } = units;
  const values = toFloat64(bounds ?? points);
  const count = points.values.length;
  if (modulus === undefined) return false;
  // The Unified Model marks a zonal mean by a single longitude beyond the full turn.
  if (values.length < 2) return standardName === "longitude" && values[0] > modulus;
  const span = Math.abs(values[values.length - 1] - values[0]);
  const step = span / (bounds ? count : count - 1);
  return (
    Math.abs(span + (bounds ? 0 : step) - modulus) <= Math.max(Math.min(step / 20, modulus / 3600), modulus * 2e-7)
  );
}

/** Fill values as large as NetCDF's defaults are never coordinates. */
const LARGEST_PLAUSIBLE = 1e9;

/** The values without their mask, if all that it hides is a plausible `_FillValue`. */
function unmasked(field: Field, values: AnyArray | undefined): NdArray | undefined {
  if (!values || isLazy(values) || !values.mask) return undefined;
  const { mask, ...stored } = values;
  const fill = numberOf(field.attributes, "_FillValue") ?? Number.NaN;
  const isFill = mask.every((masked, i) => !masked || Number(stored.values[i]) === fill);
  return Math.abs(fill) < LARGEST_PLAUSIBLE && isFill ? stored : undefined;
}

/**
 * A coordinate variable and its bounds cannot have missing values, so a `_FillValue` that fits their order, such as a
 * longitude of 0, is taken as real, as Iris takes it.
 */
function cellsOf(field: Field, source: Field | undefined, bounds: AnyArray | undefined) {
  const given = { points: field.values, bounds };
  if (!field.isCoordinateVariable || field.dims.length !== 1 || field.dims[0].length < 3) return given;
  const isOrdered = (cells: { points: AnyArray; bounds?: AnyArray }) => DimCoord.orAux(cells) instanceof DimCoord;
  const realPoints = unmasked(field, given.points);
  const points = realPoints && isOrdered({ points: realPoints }) ? realPoints : given.points;
  const realBounds = source && bounds === source.values ? unmasked(source, bounds) : undefined;
  const cells = { points, bounds: realBounds && isOrdered({ points, bounds: realBounds }) ? realBounds : bounds };
  if (points !== given.points || cells.bounds !== bounds)
    field.report("a point or bound that equals its _FillValue is taken as real, because it is in order");
  return cells;
}

/** The variable that holds a coordinate's bounds. */
export const boundsSourceOf = (field: Field): Field | undefined => boundsOf(field) ?? termBoundsOf(field);

/** A field as a coordinate with no coordinate system; undefined if it cannot be one. */
export const coordOf = once((field): Coord | undefined =>
  attempt(field, "it cannot be a coordinate", () => {
    for (const key of ["bounds", "climatology"]) {
      const absent = referencesOf(field, key).find(([, target]) => !target);
      if (absent) field.report(`its ${key} variable "${absent[0]}" is not in the file`);
    }
    const { standardName, longName, varName, units, attributes } = coordMetadata(field);
    const source = boundsSourceOf(field);
    const bounds = source && attempt(field, "its bounds are left out", () => readBounds(field, source, units));
    const isClimatology = targetsOf(field, "climatology")[0] === source;
    const climatological = bounds !== undefined && isClimatology && units.isTimeReference;
    const cells = cellsOf(field, source, bounds);
    const options = { standardName, longName, varName, units, attributes, ...cells, climatological };
    if (attributes.axis !== undefined) {
      // The attribute is kept only where it says more than the standard name and units do.
      options.attributes = without(attributes, AXIS);
      if (!new AuxCoord({ ...options, longName: undefined, varName: undefined }).axis) options.attributes = attributes;
    }
    if (!(field.dims.length === 0 || field.isCoordinateVariable)) return new AuxCoord(options);
    const ordered = DimCoord.orAux(options);
    const isLongitude = standardName === "longitude" || standardName === "grid_longitude";
    return ordered instanceof DimCoord && isLongitude && isCircular(ordered)
      ? ordered.with({ circular: true })
      : ordered;
  }),
);

const placed = new WeakMap<Coord, Map<CoordSystem, Coord>>();

/** The coordinate in a system, as the same object each time. */
export function inSystem(coord: Coord, coordSystem: CoordSystem | undefined): Coord {
  if (!coordSystem) return coord;
  const versions = placed.get(coord) ?? new Map<CoordSystem, Coord>();
  const result = versions.get(coordSystem) ?? coord.with({ coordSystem });
  placed.set(coord, versions.set(coordSystem, result));
  return result;
}
