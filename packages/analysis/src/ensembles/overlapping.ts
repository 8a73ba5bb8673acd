import { type Coord, type CoordQuery, type Cube, CubeList, formatDate, holdsDates, TimeCells } from "@cubes/core";
import { CubesError, type Key } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
import { listOf } from "../common/cubes.js";
import { comparable } from "../maths/differences.js";
import { cubesIn, describeMember } from "./cube-lists.js";

/** A text for each cell, which is the same for the same cell of any of `all`. */
function cellKeys(coord: Coord, all: readonly Coord[]): string[] {
  const hasBounds = all.every((own) => own.hasBounds);
  if (holdsDates(coord)) {
    const cells = new TimeCells(coord);
    const datesOf = (cell: number) => [cells.pointOf(cell), ...((hasBounds && cells.boundsOf(cell)) || [])];
    return range(cells.count).map((cell) => String(datesOf(cell).map((date) => date && formatDate(date))));
  }
  const isSingle = all.some(({ dtype }) => dtype === "float32");
  const rounded = (value: unknown) => {
    if (typeof value !== "number") return value;
    return isSingle ? Math.fround(value) : Number(value.toPrecision(13));
  };
  return coord.cells().map(({ point, bounds = [] }) => {
    const ends = hasBounds ? bounds.map(rounded).sort() : [];
    return String([rounded(point), ...ends]);
  });
}

function overlapAlong(cubes: readonly Cube[], query: CoordQuery): Cube[] {
  const given = cubes.map((cube) => cube.coord(query));
  const coords = given.map((coord, i) => {
    const own = coord.ndim > 1 ? "it has more than one dimension" : comparable(given[0], coord);
    if (typeof own !== "string") return holdsDates(coord) ? coord : own;
    const advice = holdsDates(coord) ? "; to match times by year, month or day, use align" : "";
    const subject = `"${coord.name}" of ${describeMember(cubes[i], i)}`;
    throw new CubesError("coord-mismatch", `Cannot find the overlap in ${subject}: ${own}${advice}`);
  });
  const keys = coords.map((coord) => cellKeys(coord, given));
  const sets = keys.map((own) => new Set(own));
  return cubes.map((cube, i) => {
    const kept = range(keys[i].length).filter((at) => sets.every((set) => set.has(keys[i][at])));
    if (kept.length === 0) {
      throw new CubesError("coord-mismatch", `The cubes have no cell of "${given[0].name}" in common`);
    }
    const [dim] = cube.coordDims(given[i]);
    if (dim === undefined) return cube;
    return cube.index(...new Array<Key>(dim).fill(null), kept.length === 1 ? kept[0] : kept);
  });
}

/**
 * Cuts each cube down to the cells of some coordinates that all the cubes have. Points must be the same, and bounds
 * too if all have them. A dimension with one such cell becomes scalar.
 */
export function extractOverlapping(cubes: Iterable<Cube>, coords: CoordQuery | readonly CoordQuery[]): CubeList {
  const list = cubesIn("extractOverlapping", cubes);
  if (coords === undefined) throw new CubesError("bad-option", 'extractOverlapping needs coordinates, such as "time"');
  return new CubeList(listOf(coords).reduce(overlapAlong, list));
}
