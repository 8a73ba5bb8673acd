import { CubesError } from "@cubes/lazy";
import { coordSystemsEqual } from "../coord-systems/index.js";
import type { Cell, Coord } from "../coords/coord.js";
import type { Cube } from "./cube.js";
import { keysAlong } from "./indexing.js";

export function subsetCube(cube: Cube, wanted: Coord): Cube {
  const own = cube.findCoord(wanted) ?? cube.coord(wanted.name);
  const fail = (code: string, reason: string) =>
    new CubesError(code, `Cannot subset "${cube.name}" by ${own.name}: ${reason}`);
  if (own.ndim > 1 || wanted.ndim > 1) throw fail("bad-coord", "it has more than one dimension");
  if (!own.units.equals(wanted.units))
    throw fail("bad-coord", `the units differ ("${own.units}" and "${wanted.units}")`);
  if (wanted.coordSystem && !coordSystemsEqual(own.coordSystem, wanted.coordSystem)) {
    throw fail("bad-coord", "the coordinate systems differ");
  }
  const single = own.dtype === "float32" || wanted.dtype === "float32";
  const bounded = own.hasBounds && wanted.hasBounds;
  const keyOf = ({ point, bounds = [] }: Cell) => {
    const items = [point, ...(bounded ? bounds : [])].map((item) =>
      single && typeof item === "number" ? Math.fround(item) : item,
    );
    return `${items[0]} ${items.slice(1).sort()}`;
  };
  const positions = new Map<string, number[]>();
  for (const [i, key] of own.cells().map(keyOf).entries()) {
    if (!positions.get(key)?.push(i)) positions.set(key, [i]);
  }
  const indices = [...new Set(wanted.cells().map(keyOf))].flatMap((key) => positions.get(key) ?? []);
  if (indices.length === 0) throw fail("no-match", "they have no cell in common");
  const [dim] = cube.coordDims(own);
  return dim === undefined ? cube : cube.index(...keysAlong(dim, indices));
}
