// The cube that results from several operands: their common grid, and the metadata on which they do not disagree.

import {
  AncillaryVariable,
  type ArrayInput,
  type Attributes,
  attributeValuesEqual,
  CellMeasure,
  Coord,
  Cube,
  type DimCoord,
  identifyingAttributes,
  type Unit,
} from "@cubes/core";
import { roundingBetween } from "@cubes/core/grid";
import { type AnyArray, CubesError, maskWhere, reshape, sameShape } from "@cubes/lazy";
import { withoutRanges } from "../common/cubes.js";
import { type Aligned, align, asCube, type Field, inDimOrder, namesake, storedCoords } from "./align.js";
import { withResultingAxes } from "./components.js";
import { comparable, valueDifference } from "./differences.js";
import { withResultingKind } from "./temperature.js";

/** A cube, coordinate or cell measure, which lines up by coordinate; or a number or array, which has no units. */
export type Operand = Field | Exclude<ArrayInput, string | boolean>;

export interface LinedUp {
  /** The coordinates and attributes of the result, with the data of the largest operand and no name or units. */
  readonly grid: Cube;
  readonly values: readonly (AnyArray | number | bigint)[];
  /** Undefined for a bare number or array. */
  readonly units: readonly (Unit | undefined)[];
}

const isField = (operand: Operand): operand is Field =>
  [Cube, Coord, CellMeasure, AncillaryVariable].some((kind) => operand instanceof kind);

/** These say what the phenomenon is, which arithmetic changes. */
const identity = () => [...identifyingAttributes(), "units_metadata"];

function agreed(sets: readonly Attributes[]): Attributes {
  const entries = sets.flatMap((set) => Object.entries(set));
  const holds = ([key, value]: (typeof entries)[number]) =>
    sets.every((set) => !Object.hasOwn(set, key) || attributeValuesEqual(set[key], value));
  return Object.fromEntries(entries.filter(holds));
}

/** What two coordinates on the same dimensions have in common, if their points are the same. */
function sharedCoord(own: Coord, given: Coord, describes: boolean): Coord | undefined {
  const other = comparable(own, given);
  if (typeof other === "string") return undefined;
  if (describes)
    return own.hasBounds || !other.hasBounds || other.isLazy ? own : own.with({ bounds: other.lazyBounds });
  const rounding = roundingBetween(own, other);
  const ofPoints = valueDifference("points", own.lazyPoints, other.lazyPoints, rounding);
  if (typeof ofPoints === "string") return undefined;
  const ofBounds =
    own.lazyBounds && other.lazyBounds && valueDifference("bounds", own.lazyBounds, other.lazyBounds, rounding);
  if (!ofPoints && !ofBounds && (own.hasBounds || !other.hasBounds)) return own;
  // Values that are not read yet cannot decide the matter, so they go missing wherever they turn out to differ.
  const points = ofPoints ? maskWhere(own.lazyPoints, ofPoints) : own.lazyPoints;
  const bounds = own.lazyBounds ?? other.lazyBounds;
  if (typeof ofBounds === "string") return own.with({ points, bounds: undefined });
  return own.with({ points, bounds: bounds && ofBounds ? maskWhere(bounds, ofBounds) : bounds });
}

function withCoordOf(
  grid: Cube,
  coord: Coord,
  dims: readonly number[],
  describes: boolean,
  dropped: Set<string>,
): Cube {
  const own = namesake(grid, coord);
  if (!own) {
    if (dropped.has(coord.name) || grid.derivedCoords.some(({ name }) => name === coord.name)) return grid;
    return describes && !grid.dimCoordOf(dims[0])
      ? grid.addDimCoord(coord as DimCoord, dims[0])
      : grid.addAuxCoord(coord, dims);
  }
  const ownDims = grid.coordDims(own);
  if (ownDims.length < dims.length) return grid.removeCoord(own).addAuxCoord(coord, dims);
  if (ownDims.length > dims.length) return grid;
  const turned = inDimOrder(
    coord,
    dims.map((dim) => ownDims.indexOf(dim)),
  );
  const isDimCoord = grid.dimCoords.includes(own as DimCoord);
  const shared = sameShape(dims.toSorted(), ownDims.toSorted()) ? sharedCoord(own, turned, isDimCoord) : undefined;
  if (shared) return shared === own ? grid : grid.replaceCoord(shared, own);
  dropped.add(coord.name);
  return grid.removeCoord(own);
}

function withGridOf(grid: Cube, { cube, dims }: Aligned, dropped: Set<string>): Cube {
  const moved = (own: readonly number[]) => own.map((dim) => dims[dim]);
  let result = grid;
  for (const coord of storedCoords(cube)) {
    if (storedCoords(result).includes(coord)) continue;
    result = withCoordOf(
      result,
      coord,
      moved(cube.coordDims(coord)),
      cube.dimCoords.includes(coord as DimCoord),
      dropped,
    );
  }
  for (const { name, derivation } of cube.derivedCoords) {
    const terms = Object.entries(derivation.terms).map(([term, coord]) => [term, namesake(result, coord)]);
    if (result.coords(name).length > 0 || terms.some(([, coord]) => !coord)) continue;
    result = result.addDerivedCoord({ ...derivation, terms: Object.fromEntries(terms) });
  }
  for (const [measure, own] of cube.parts.cellMeasures) {
    if (!result.cellMeasures.some((other) => other.measure === measure.measure))
      result = result.addCellMeasure(measure, moved(own));
  }
  return result;
}

function bareValues(operand: Operand, grid: Cube): AnyArray | number | bigint {
  if (typeof operand === "number" || typeof operand === "bigint") return operand;
  if (typeof operand !== "object" || operand === null) {
    throw new CubesError("bad-option", `Expected a cube, coordinate, array or number, not ${JSON.stringify(operand)}`);
  }
  const { data } = new Cube({ data: operand as ArrayInput });
  const missing = grid.ndim - data.shape.length;
  if (missing >= 0 && data.shape.every((length, axis) => length === 1 || length === grid.shape[axis + missing])) {
    return reshape(data, [...new Array<number>(missing).fill(1), ...data.shape]);
  }
  const shapes = `(${data.shape.join(", ")}) does not fit a cube of shape (${grid.shape.join(", ")})`;
  throw new CubesError("bad-shape", `An array of shape ${shapes}`);
}

/** The field with the most dimensions longer than 1; among those a cube, with the most dimensions, and the first. */
function largestOf(fields: readonly Field[]): Field {
  const long = ({ shape }: Field) => shape.filter((length) => length > 1).length;
  const rank = (field: Field) => (field instanceof Cube ? field.ndim : -1);
  return fields.toSorted((a, b) => long(b) - long(a) || rank(b) - rank(a))[0];
}

export function lineUp(operands: readonly Operand[]): LinedUp {
  const fields = operands.filter(isField);
  if (fields.length === 0) throw new CubesError("bad-option", "At least one operand must be a cube or a coordinate");
  const cubes = fields.filter((field) => field instanceof Cube);
  const target = asCube(largestOf(fields));
  const aligned = operands.map((operand) => (isField(operand) ? align(target, operand) : undefined));
  const others = aligned.filter((each) => each !== undefined);
  const dropped = new Set<string>();
  const { parts } = others.reduce((grid, other) => withGridOf(grid, other, dropped), target);
  const grid = new Cube({
    ...parts,
    data: target.data,
    ancillaryVariables: [],
    attributes: withoutRanges(agreed(cubes.map((cube) => cube.attributes)), identity()),
    globalAttributes: agreed(cubes.map((cube) => cube.globalAttributes)),
    origin: [...new Set(cubes.flatMap((cube) => cube.origin))],
  });
  const values = operands.map((operand, i) => aligned[i]?.data ?? bareValues(operand, grid));
  return { grid, values, units: operands.map((operand) => (isField(operand) ? operand.units : undefined)) };
}

/** One less the probability of being above a threshold is not that probability, so the limit stays a plain coordinate. */
function withoutRelations(cube: Cube): Cube {
  return storedCoords(cube).reduce((result, coord) => {
    const { spp__relative_to_threshold: relation, ...attributes } = coord.attributes;
    return relation === undefined ? result : result.replaceCoord(coord.with({ attributes }), coord);
  }, cube);
}

/** Gives the result of an operation what survives of its operands' nature: being a difference, or a component. */
export function withNature(result: Cube, operation: string, operands: readonly Operand[]): Cube {
  const fields = operands.map((operand) => (isField(operand) ? operand : undefined));
  return withResultingAxes(withResultingKind(withoutRelations(result), operation, fields), operation, fields);
}
