import { type AxisChunks, CubesError, isLazy, type Key, rechunk, reshape, transpose } from "@cubes/lazy";
import { indicesOf } from "@cubes/lazy/plugin";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { turnCoord } from "../coords/turn.js";
import type { Cube } from "./cube.js";
import { mapParts, promoteCoord } from "./edit.js";
import { indexCube, keysAlong } from "./indexing.js";
import { type CoordQuery, type DimQuery, findDim, findDims } from "./queries.js";

const allDims = (cube: Cube) => cube.shape.map((_, dim) => dim);

function moveDims(cube: Cube, move: (dim: number) => number) {
  return mapParts(cube.parts, {
    coord: (coord, dims) => [coord, dims.map(move)],
    variable: (variable, dims) => [variable, dims.map(move)],
  });
}

export function transposeCube(cube: Cube, given: readonly DimQuery[] | undefined): Cube {
  const order = given?.map((query) => findDim(cube, query)) ?? allDims(cube).reverse();
  return cube.with({ data: transpose(cube.data, order), ...moveDims(cube, (dim) => order.indexOf(dim)) });
}

export function addAxis(cube: Cube, query: CoordQuery | undefined): Cube {
  const grown = cube.with({ data: reshape(cube.data, [1, ...cube.shape]), ...moveDims(cube, (dim) => dim + 1) });
  if (query === undefined) return grown;
  const scalar = cube.coord(query);
  if (!cube.auxCoords.includes(scalar) || cube.coordDims(scalar).length > 0) {
    throw new CubesError("bad-coord", `"${scalar.name}" is not a stored scalar coordinate, so it cannot be a new axis`);
  }
  const placed = grown.mapParts({ coord: (coord, dims) => [coord, coord === scalar ? [0] : dims] });
  return DimCoord.orAux(scalar.toOptions()) instanceof DimCoord ? promoteCoord(placed, scalar) : placed;
}

export function flipCube(cube: Cube, queries: readonly DimQuery[]): Cube {
  if (queries.length === 0) throw new CubesError("bad-option", "flip needs a dimension or a coordinate");
  const dims = queries.map((query) => findDim(cube, query));
  return cube.index(...allDims(cube).map((dim) => (dims.includes(dim) ? { step: -1 } : null)));
}

export function rollCube(cube: Cube, query: DimQuery, shift: number): Cube {
  if (!Number.isInteger(shift)) throw new CubesError("bad-option", `roll needs a whole number of places, not ${shift}`);
  const dim = findDim(cube, query);
  const length = cube.shape[dim];
  const places = ((shift % length) + length) % length;
  if (!places) return cube;
  const order = Array.from({ length }, (_, i) => (i - places + length) % length);
  const coord = cube.dimCoordOf(dim);
  if (!coord?.circular || coord.units.modulus === undefined) return cube.index(...keysAlong(dim, order));
  const { values } = coord.points;
  const back = values[length - 1] > values[0] ? -1 : 1;
  return takeTurned(
    cube,
    coord,
    order,
    order.map((_, i) => (i < places ? back : 0)),
  );
}

/** Takes `indices` along a 1-D coordinate of angles, whose cells each move by a whole number of `turns`. */
export function takeTurned(cube: Cube, coord: Coord, indices: readonly number[], turns: readonly number[]): Cube {
  const [dim] = cube.coordDims(coord);
  if (!turns.some(Boolean)) return cube.index(...keysAlong(dim, indices));
  return indexCube(cube, keysAlong(dim, indices), new Map([[coord, turnCoord(coord, indices, turns)]]));
}

function* slicesAlong(cube: Cube, stepped: readonly number[], order?: readonly number[]): Generator<Cube> {
  for (const index of indicesOf(stepped.map((dim) => cube.shape[dim]))) {
    const slice = cube.index(...allDims(cube).map((dim): Key => index[stepped.indexOf(dim)]));
    yield order ? slice.transpose(order) : slice;
  }
}

export function slicesOf(cube: Cube, queries: readonly DimQuery[]): Generator<Cube> {
  const kept = queries.flatMap((query) => {
    const dims = findDims(cube, query);
    return dims.length > 0 ? dims : [findDim(cube, query)];
  });
  if (new Set(kept).size < kept.length) throw new CubesError("bad-index", "slices was given a dimension twice");
  const sorted = kept.toSorted((a, b) => a - b);
  const stepped = allDims(cube).filter((dim) => !kept.includes(dim));
  return slicesAlong(
    cube,
    stepped,
    kept.map((dim) => sorted.indexOf(dim)),
  );
}

export function slicesOver(cube: Cube, queries: readonly DimQuery[]): Generator<Cube> {
  const named = queries.flatMap((query) => findDims(cube, query));
  return slicesAlong(
    cube,
    allDims(cube).filter((dim) => named.includes(dim)),
  );
}

/** The length of a chunk along a dimension, or all of it. */
export type ChunkLength = number | "whole";

export function rechunkCube(
  cube: Cube,
  lengths: Readonly<Record<string, ChunkLength>> | readonly (ChunkLength | null)[],
): Cube {
  const chunks: AxisChunks[] = isLazy(cube.data) ? [...cube.data.chunks] : cube.shape.map(() => 1);
  for (const [name, length] of Object.entries(lengths)) {
    const dims = findDims(cube, Array.isArray(lengths) ? Number(name) : name);
    if (length === null) continue;
    if (length !== "whole" && !(Number.isInteger(length) && length > 0)) {
      throw new CubesError("bad-option", `The chunk length for ${name} must be a positive whole number or "whole"`);
    }
    for (const dim of dims)
      chunks[dim] = Math.max(1, Math.min(cube.shape[dim], length === "whole" ? Infinity : length));
  }
  return cube.with({ data: rechunk(cube.data, chunks) });
}
