// The coordinates and variables of a stack: once if the members agree on them, and otherwise for each member.
import { AuxCoord, CellMeasure, type Coord, type Cube, type CubeVariable, type Placed } from "@cubes/core";
import { roundingBetween } from "@cubes/core/grid";
import { type AnyArray, broadcast, maskWhere, ndarray, reshape, sameShape, stack, transpose } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
import { withoutRanges } from "../common/cubes.js";
import { type Aligned, inDimOrder, namesake } from "../maths/align.js";
import { comparable, valueDifference } from "../maths/differences.js";

const shifted = (dims: readonly number[]) => dims.map((dim) => dim + 1);

/** For each axis of a member's part, its place among `wanted`; undefined if it spans other dimensions. */
function axesAmong(wanted: readonly number[], member: Aligned, own: readonly number[]): number[] | undefined {
  const axes = own.map((dim) => wanted.indexOf(member.dims[dim]));
  return axes.length === wanted.length && !axes.includes(-1) ? axes : undefined;
}

/** A member's own version of a coordinate, in the same units and order of axes. */
function counterpart(coord: Coord, dims: readonly number[], member: Aligned): Coord | undefined {
  const found = namesake(member.cube, coord);
  const axes = found && axesAmong(dims, member, member.cube.coordDims(found));
  const own = found && axes && comparable(coord, inDimOrder(found, axes));
  const isAlike = typeof own === "object" && (own.dtype === "string") === (coord.dtype === "string");
  return isAlike ? own : undefined;
}

function areSame(a: Coord, b: Coord): boolean {
  const rounding = roundingBetween(a, b);
  const ofBounds = a.lazyBounds && b.lazyBounds && valueDifference("bounds", a.lazyBounds, b.lazyBounds, rounding);
  return !ofBounds && !valueDifference("points", a.lazyPoints, b.lazyPoints, rounding);
}

const allMissing = (like: AnyArray) => maskWhere(like, broadcast(ndarray(1, { dtype: "bool" }), like.shape));

/** A coordinate with a first axis for the members. It is missing for those that lack it. */
export function coordOfEach(coord: Coord, dims: readonly number[], members: readonly Aligned[]): Coord {
  const each = members.map((member) => counterpart(coord, dims, member));
  const join = (arrays: readonly AnyArray[]) =>
    stack(arrays.map((array) => (dims.length === 0 ? reshape(array, array.shape.slice(1)) : array)));
  const points = join(each.map((own) => own?.lazyPoints ?? allMissing(coord.lazyPoints)));
  const ends = each.flatMap((own) => own?.lazyBounds ?? []);
  const isBounded = ends.length === each.length && ends.every(({ shape }) => sameShape(shape, ends[0].shape));
  return new AuxCoord({
    ...coord.toOptions(),
    attributes: withoutRanges(coord.attributes),
    points,
    bounds: isBounded ? join(ends) : undefined,
    climatological: coord.climatological && isBounded,
  });
}

function stackedCoord(coord: Coord, dims: readonly number[], members: readonly Aligned[]): Placed<Coord> | undefined {
  const [{ cube: first }] = members;
  // Lining the members up has checked these.
  const isGrid = dims.length > 0 && (coord.axis === "X" || coord.axis === "Y" || coord === first.dimCoordOf(dims[0]));
  if (isGrid) return [coord, shifted(dims)];
  const each = members.map((member) => counterpart(coord, dims, member));
  if (each.every((own) => own && areSame(coord, own))) return [coord, shifted(dims)];
  // A date of another calendar is not missing, and has no place beside the others.
  const isAbsent = (i: number) => dims.length === 0 && coord.dtype !== "string" && !namesake(members[i].cube, coord);
  if (!each.every((own, i) => own || isAbsent(i))) return undefined;
  return [coordOfEach(coord, dims, members), [0, ...shifted(dims)]];
}

function stackedVariable<Variable extends CubeVariable>(
  variable: Variable,
  dims: readonly number[],
  members: readonly Aligned[],
): Placed<Variable> | undefined {
  const isMeasure = variable instanceof CellMeasure;
  if (isMeasure && variable.measure === "area") return [variable, shifted(dims)];
  const arrays = members.flatMap((member) => {
    const { cellMeasures, ancillaryVariables } = member.cube.parts;
    const placed: readonly Placed<CubeVariable>[] = isMeasure ? cellMeasures : ancillaryVariables;
    const found = placed.find(([own]) => own.name === variable.name && own.units.equals(variable.units));
    const axes = found && axesAmong(dims, member, found[1]);
    if (!found || !axes) return [];
    const order = range(axes.length).map((axis) => axes.indexOf(axis));
    return [dims.length === 0 ? reshape(found[0].data, []) : transpose(found[0].data, order)];
  });
  if (arrays.length < members.length) return undefined;
  return [variable.with({ data: stack(arrays) }) as Variable, [0, ...shifted(dims)]];
}

/** The members on a new first dimension, with the metadata of the first, and without any coordinate called `name`. */
export function stackMembers(members: readonly Aligned[], name: string): Cube {
  const [{ cube: first }] = members;
  const stacked = first.mapParts(
    {
      coord: (coord, dims) => (coord.name === name ? undefined : stackedCoord(coord, dims, members)),
      variable: (variable, dims) => stackedVariable(variable, dims, members),
    },
    { data: stack(members.map(({ data }) => data)) },
  );
  const scalars = members.flatMap(({ cube }) => cube.coords({ dimensions: [] }));
  return scalars.reduce((result, coord) => {
    const isSettled = coord.name === name || namesake(first, coord) || namesake(result, coord);
    const placed = isSettled ? undefined : stackedCoord(coord, [], members);
    return placed ? result.addAuxCoord(...placed) : result;
  }, stacked);
}
