import { type Constraint, type Cube, CubeList, DimCoord, type ExtractOptions } from "@cubes/core";
import { axisLayout, pointsOf } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { findName } from "./grid.js";

/** A region across the seam of a global grid comes out as both ends of the longitudes. This brings them together. */
function closeSeam(part: Cube, whole: Cube): Cube {
  const name = findName(part, "grid_longitude");
  const [coord, original] = [part, whole].map((cube) => (name ? cube.findCoord(name) : undefined));
  const turn = coord?.units.modulus;
  if (!name || !turn || !(coord instanceof DimCoord) || !original || coord.shape[0] === original.shape[0]) return part;
  const { points, positions } = axisLayout(coord);
  const start = pointsOf(coord)[positions[0]];
  if (start === points[0]) return part;
  const outside = turn - (points[points.length - 1] - points[0]);
  const west = start - outside / 2 - (start >= turn / 2 ? turn : 0);
  return part.intersection({ [name]: [west, west + turn, true, false] }, { ignoreBounds: true });
}

/** The parts of the cubes that match. */
export function select(cubes: Iterable<Cube>, constraint: Constraint, options?: ExtractOptions): CubeList {
  return new CubeList(
    [...cubes].flatMap((cube) => {
      const part = cube.tryExtract(constraint, options);
      return part ? closeSeam(part, cube) : [];
    }),
  );
}

/** The one match. Otherwise the error says what there is, or why the matches are not one cube. */
export function selectOne(cubes: CubeList, constraint: Constraint): Cube {
  const found = select(cubes, constraint);
  if (found.length === 1) return found[0];
  if (cubes.length === 0) throw new CubesError("no-match", "there are no cubes to choose from");
  return cubes.extractCube(constraint);
}

/** As in CSET, a result of one cube is that cube. */
export const unwrapped = (cubes: readonly Cube[]): Cube | CubeList =>
  cubes.length === 1 ? cubes[0] : new CubeList(cubes);

/** Works on the first cube of each list, then on the second, and so on. A list of one serves every time. */
export function inTurn(lists: readonly (readonly Cube[])[], work: (...cubes: Cube[]) => Cube): Cube | CubeList {
  const lengths = lists.map((list) => list.length);
  const count = Math.max(...lengths);
  if (lengths.some((length) => length === 0 || (length !== 1 && length !== count))) {
    throw new CubesError("bad-argument", `the lists must pair up, but they hold ${lengths.join(" and ")} cubes`);
  }
  return unwrapped(Array.from({ length: count }, (_, i) => work(...lists.map((list) => list[i] ?? list[0]))));
}
