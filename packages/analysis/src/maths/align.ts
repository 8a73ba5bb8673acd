// Lining cubes up by their coordinates.

import { type AncillaryVariable, CellMeasure, Coord, Cube, DimCoord, holdsDates } from "@cubes/core";
import { roundingBetween } from "@cubes/core/grid";
import { type AnyArray, CubesError, isLazy, type Remedy, sameShape, toList, transpose } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
import { guarded } from "../arrays/guard.js";
import { spread } from "../common/cubes.js";
import { onSameCycle } from "../time/cycles.js";
import { comparable, valueDifference } from "./differences.js";

/** Anything with values, units and a place on a grid. */
export type Field = Cube | Coord | CellMeasure | AncillaryVariable;

/** A cube, and the target's dimension that each of its own follows. */
export interface Aligned {
  readonly cube: Cube;
  readonly dims: readonly number[];
  /** Its data, with the target's rank. */
  readonly data: AnyArray;
}

export const storedCoords = (cube: Cube): Coord[] => [...cube.dimCoords, ...cube.auxCoords];

/** The coordinate of the same name; among several, one with the same attributes is the likeliest. */
export function namesake(cube: Cube, coord: Coord): Coord | undefined {
  const found = storedCoords(cube).filter((own) => own.name === coord.name);
  return found.length > 1 ? (cube.findCoord(coord) ?? found[0]) : found[0];
}

const mismatch = (target: Cube, cube: Cube, reason: string, remedies?: readonly Remedy[]) =>
  new CubesError("coord-mismatch", `"${target.name}" and "${cube.name}" are not on the same grid: ${reason}`, {
    remedies,
  });

const remedyFor = (coord: Coord) =>
  holdsDates(coord) ? "; to match times by year, month or day, whatever their calendars, use align" : "";

const describeDims = (cube: Cube) =>
  range(cube.ndim)
    .map((dim) => describeDim(cube, dim))
    .join(", ");

/** The labels of regions, sites or stacked cubes name their dimension, as a dimension coordinate does. */
const describing = (cube: Cube, dim: number): Coord | undefined =>
  cube.dimCoordOf(dim) ?? cube.coords({ dimensions: [dim] }).find(({ attributes }) => attributes.dimension_name);

const describeDim = (cube: Cube, dim: number) => `"${describing(cube, dim)?.name ?? `dimension ${dim}`}"`;

/** For each of the cube's dimensions, the target's; -1 for one of length 1 that the target lacks. */
function matchDims(target: Cube, cube: Cube): number[] {
  const dims = cube.shape.map(() => -1);
  const claim = (dim: number, to: number) => {
    if (dims[dim] < 0 && !dims.includes(to)) dims[dim] = to;
  };
  for (const coord of storedCoords(cube).sort((a, b) => a.ndim - b.ndim)) {
    const other = namesake(target, coord);
    const [own, theirs] = [cube.coordDims(coord), other ? target.coordDims(other) : []];
    if (own.length === theirs.length) for (const [axis, dim] of own.entries()) claim(dim, theirs[axis]);
  }
  // Dimensions that nothing names on one side or the other line up from the last, as in NumPy.
  const free = range(target.ndim).filter((dim) => !dims.includes(dim));
  for (const dim of range(cube.ndim).reverse()) {
    if (dims[dim] >= 0) continue;
    const anonymous = !describing(cube, dim);
    const to = free.findLast((other) => anonymous || !describing(target, other));
    if (to !== undefined && target.shape[to] === cube.shape[dim]) claim(dim, free.splice(free.indexOf(to), 1)[0]);
    else if (cube.shape[dim] !== 1) {
      const lacking = `${describeDim(cube, dim)}, of length ${cube.shape[dim]}, matches none of ${describeDims(target)}`;
      throw mismatch(target, cube, lacking);
    }
  }
  return dims;
}

/** A coordinate with its axes in the order of the dimensions that they follow. */
export function inDimOrder(coord: Coord, dims: readonly number[]): Coord {
  const order = range(dims.length).sort((a, b) => dims[a] - dims[b]);
  if (order.every((axis, i) => axis === i)) return coord;
  const bounds = coord.lazyBounds && transpose(coord.lazyBounds, [...order, order.length]);
  return coord.with({ points: transpose(coord.lazyPoints, order), bounds });
}

export function runsBackward(coord: Coord | undefined): boolean | undefined {
  if (!(coord instanceof DimCoord) || isLazy(coord.lazyPoints) || coord.shape[0] < 2) return undefined;
  return coord.points.values[1] < coord.points.values[0];
}

/** Checks the coordinates that say where cells are. Those that are not in memory are checked on computing. */
function checkGrid(target: Cube, cube: Cube, dims: readonly number[], data: AnyArray): AnyArray {
  let checked = data;
  for (const coord of storedCoords(cube)) {
    const [other, own] = [namesake(target, coord), cube.coordDims(coord).map((dim) => dims[dim])];
    const theirs = other ? target.coordDims(other) : [];
    if (!other || own.length === 0 || theirs.length === 0) continue;
    const describes = cube.dimCoords.includes(coord as DimCoord) || target.dimCoords.includes(other as DimCoord);
    const alone = own.some((dim) => !target.dimCoordOf(dim) || !cube.dimCoordOf(dims.indexOf(dim)));
    if (!describes && !alone) continue;
    const refuse = (reason: string) =>
      mismatch(
        target,
        cube,
        `for "${coord.name}", ${reason}${remedyFor(coord)}`,
        holdsDates(coord) ? [{ option: "align", wording: "align" }] : [],
      );
    if (!sameShape(own.toSorted(), theirs.toSorted())) {
      const nested = own.every((dim) => theirs.includes(dim)) || theirs.every((dim) => own.includes(dim));
      if (nested && coord.axis !== "X" && coord.axis !== "Y") continue;
      throw refuse("its dimensions differ");
    }
    const [first, second] = [inDimOrder(other, theirs), comparable(other, inDimOrder(coord, own))];
    if (typeof second === "string") throw refuse(second);
    const rounding = roundingBetween(first, second);
    const ofPoints = valueDifference("points", first.lazyPoints, second.lazyPoints, rounding);
    const bounded = describes && first.lazyBounds && second.lazyBounds;
    for (const fault of [
      ofPoints,
      bounded && valueDifference("bounds", first.lazyBounds as AnyArray, bounded, rounding),
    ]) {
      if (typeof fault === "string") throw refuse(fault);
      if (fault) checked = guarded(checked, fault, refuse("its values differ").message);
    }
  }
  return checked;
}

const labelsAlong = (cube: Cube, dim: number): Coord[] =>
  cube.coords({ dimensions: [dim] }).filter(({ dtype, isLazy }) => dtype === "string" && !isLazy);

/** Labels under two names, such as site and station, are not compared. The same ones in another order are no match. */
function checkLabelOrder(target: Cube, cube: Cube, dims: readonly number[]): void {
  for (const [dim, to] of dims.entries()) {
    const isShared = cube.coords({ dimensions: [dim] }).some((coord) => namesake(target, coord));
    if (isShared) continue;
    for (const own of labelsAlong(cube, dim)) {
      for (const other of labelsAlong(target, to)) {
        const [ours, theirs] = [toList(own.points), toList(other.points)];
        const known = new Set(theirs);
        const areDistinct = known.size === theirs.length && new Set(ours).size === ours.length;
        const moved = ours.find((label, at) => label && known.has(label) && theirs[at] !== label);
        if (!areDistinct || moved === undefined) continue;
        const fault = `"${other.name}" and "${own.name}" have "${moved}" in different places`;
        throw mismatch(target, cube, `${fault}; put them in one order with index`);
      }
    }
  }
}

/** A coordinate or variable as a cube. If `host` has one like it, it takes that one's place on the grid. */
export function asCube(field: Field, host?: Cube): Cube {
  if (field instanceof Cube) return field;
  const data = field instanceof Coord ? field.lazyPoints : field.data;
  const own = new Cube({ ...field.metadata, data });
  const placed = host && placeOn(host, field);
  if (host && placed) {
    const within = (dims: readonly number[]) => dims.length > 0 && dims.every((dim) => placed.includes(dim));
    const grid = host.mapParts(
      {
        coord: (coord, dims) => (within(dims) ? [coord, dims.map((dim) => placed.indexOf(dim))] : undefined),
        variable: () => undefined,
      },
      { data },
    );
    return own.with(grid.parts);
  }
  if (!(field instanceof Coord) || sameShape(field.shape, [1])) return own.squeeze();
  return field instanceof DimCoord ? own.addDimCoord(field, 0) : own.addAuxCoord(field, range(field.ndim));
}

/** The dimensions of the host's own part of this name and shape. */
function placeOn(host: Cube, field: Exclude<Field, Cube>): readonly number[] | undefined {
  const coords = host.coords().map((coord) => [coord, host.coordDims(coord)] as const);
  const variables = field instanceof CellMeasure ? host.parts.cellMeasures : host.parts.ancillaryVariables;
  const parts = field instanceof Coord ? coords : variables;
  const found =
    parts.find(([own]) => own === field) ??
    parts.find(([own]) => own.name === field.name && sameShape(own.shape, field.shape));
  return found?.[1].length ? found[1] : undefined;
}

/** Lines a field up with a cube that has all its dimensions. Throws, saying what differs, if the grids do not match. */
export function align(target: Cube, field: Field): Aligned {
  if (field === target) return { cube: target, dims: range(target.ndim), data: target.data };
  const placed = field instanceof Cube ? undefined : placeOn(target, field);
  const given = onSameCycle(target, asCube(field, target));
  if (placed) return { cube: given, dims: placed, data: spread(given.data, placed, target.ndim) };
  const matched = matchDims(target, given);
  const stays = matched.map((to, dim) => to >= 0 && (given.shape[dim] !== 1 || target.shape[to] === 1));
  const dims = matched.filter((_, dim) => stays[dim]);
  const squeezed = stays.includes(false) ? given.index(...stays.map((kept) => (kept ? null : 0))) : given;
  const reversed = range(dims.length).filter((dim) => {
    const [ours, theirs] = [runsBackward(squeezed.dimCoordOf(dim)), runsBackward(target.dimCoordOf(dims[dim]))];
    return (
      ours !== undefined &&
      theirs !== undefined &&
      ours !== theirs &&
      squeezed.dimCoordOf(dim)?.name === target.dimCoordOf(dims[dim])?.name
    );
  });
  const cube = reversed.length > 0 ? squeezed.flip(...reversed) : squeezed;
  checkLabelOrder(target, cube, dims);
  const data = checkGrid(target, cube, dims, spread(cube.data, dims, target.ndim));
  const misfit = dims.findIndex((to, dim) => cube.shape[dim] !== target.shape[to]);
  if (misfit < 0) return { cube, dims, data };
  throw mismatch(
    target,
    cube,
    `${describeDim(cube, misfit)} has length ${target.shape[dims[misfit]]} against ${cube.shape[misfit]}`,
  );
}

export const alignTo = (target: Cube, field: Field): AnyArray => align(target, field).data;
