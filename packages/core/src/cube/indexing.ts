import { CubesError, type Key, select, sizeOf } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { recountLevels } from "../derived/level-count.js";
import { indexInStep } from "../derived/term-ends.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import { withoutActualRange } from "../metadata/attributes.js";
import type { Cube } from "./cube.js";
import { mapParts } from "./edit.js";
import { findDim } from "./queries.js";

/** A mesh coordinate leaves its mesh unless it is taken whole and keeps its dimension. */
function indexCoord(coord: Coord, keys: readonly Key[]): Coord {
  return (typeof keys[0] === "number" && coord instanceof MeshCoord ? coord.with({}) : coord).index(...keys);
}

/** `ready` gives the results for coordinates that the caller has indexed in its own way. */
export function indexCube(cube: Cube, keys: readonly Key[], ready?: ReadonlyMap<Coord, Coord>): Cube {
  const data = select(cube.data, keys);
  const kept = cube.shape.flatMap((_, dim) => (typeof keys[dim] === "number" ? [] : [dim]));
  const keysOf = (dims: readonly number[]) => dims.map((dim) => keys[dim]);
  const touches = (dims: readonly number[]) => dims.some((dim) => keys[dim] !== undefined && keys[dim] !== null);
  const moved = (dims: readonly number[]) => dims.map((dim) => kept.indexOf(dim)).filter((dim) => dim >= 0);
  const done = new Map([...cube.parts.derived.flatMap((own) => indexInStep(cube, own, keys)), ...(ready ?? [])]);
  const parts = mapParts(recountLevels(cube, keys), {
    coord: (coord, dims) => [done.get(coord) ?? (touches(dims) ? indexCoord(coord, keysOf(dims)) : coord), moved(dims)],
    variable: (variable, dims) => [
      touches(dims) ? (variable.with({ data: select(variable.data, keysOf(dims)) }) as typeof variable) : variable,
      moved(dims),
    ],
  });
  const isStale = cube.attributes.actual_range !== undefined && sizeOf(data.shape) !== sizeOf(cube.shape);
  return cube.with({ ...parts, data, ...(isStale && { attributes: withoutActualRange(cube.attributes) }) });
}

export function keysByName(cube: Cube, named: Readonly<Record<string, Key>>): Key[] {
  const keys = new Array<Key>(cube.ndim).fill(undefined);
  for (const [name, key] of Object.entries(named)) {
    const dim = findDim(cube, name);
    if (keys[dim] !== undefined) throw new CubesError("bad-index", `"${name}" indexes dimension ${dim} a second time`);
    keys[dim] = key;
  }
  return keys;
}

/** Keys that take `key` along one dimension and all of the others. */
export const keysAlong = (dim: number, key: Key): Key[] => [...new Array<Key>(dim).fill(null), key];
