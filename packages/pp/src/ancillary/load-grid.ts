import {
  AuxCoord,
  type Coord,
  type Cube,
  coordSystemsEqual,
  DimCoord,
  type LoadOptions,
  type LoadQuery,
  type LoadSources,
  type Placed,
} from "@cubes/core";
import { CubesError, compute, type NdArray, sameShape, toFloat64, transpose } from "@cubes/lazy";
import { capNamelists, gridCube } from "./cap-grids.js";
import { ants, registryWith } from "./load.js";

/** One part of a grid, and the cube that it is from. */
type Component = { readonly coords: readonly Coord[]; readonly cube: Cube };

/** Allows for the single precision of PP headers. */
function areClose(a: NdArray, b: NdArray): boolean {
  const [first, second] = [toFloat64(a), toFloat64(b)];
  const scale = first.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  return (
    sameShape(a.shape, b.shape) &&
    first.every((value, i) => Object.is(value, second[i]) || Math.abs(value - second[i]) <= 1e-6 * scale)
  );
}

const areAlike = (a: Coord, b: Coord | undefined) =>
  b !== undefined &&
  a.units.equals(b.units) &&
  coordSystemsEqual(a.coordSystem, b.coordSystem) &&
  areClose(a.points, b.points);

function agreed(kind: string, components: readonly Component[]): readonly Coord[] {
  const [first, ...rest] = components.filter(({ coords }) => coords.length > 0);
  for (const { coords, cube } of rest) {
    const namesake = (coord: Coord) => coords.find(({ name }) => name === coord.name);
    if (coords.length === first.coords.length && first.coords.every((coord) => areAlike(coord, namesake(coord))))
      continue;
    const [one, other] = [first.cube, cube].map(({ name, origin }) => `"${name}" of ${origin[0]}`);
    throw new CubesError("bad-grid", `The files define more than one ${kind}: that of ${one}, and that of ${other}`);
  }
  return first?.coords ?? [];
}

function horizontalOf(cube: Cube): Coord[] {
  const coords = ["Y", "X"].flatMap((axis) => cube.dimCoords.find((coord) => coord.axis === axis) ?? []);
  return coords.length === 2 ? coords : [];
}

/** The coordinates along the vertical dimension, starting with the one that describes it. */
function verticalOf(cube: Cube): Promise<Coord[]> {
  const levels = cube.dimCoords.find((coord) => coord.axis === "Z");
  const others = cube.auxCoords.filter(
    (coord) => levels && String(cube.coordDims(coord)) === String(cube.coordDims(levels)),
  );
  return Promise.all((levels ? [levels, ...others] : []).map((coord) => coord.compute()));
}

async function orographyOf(cube: Cube): Promise<Coord[]> {
  const name = "surface_altitude";
  const coord = cube.name === name ? undefined : cube.findCoord(name);
  if (!coord && cube.name !== name) return [];
  const dims = coord ? cube.coordDims(coord) : cube.shape.map((_, dim) => dim);
  const order = horizontalOf(cube).map((axis) => dims.indexOf(cube.coordDims(axis)[0]));
  if (dims.length !== 2 || order.length !== 2 || order.includes(-1)) {
    throw new CubesError("bad-grid", "its orography is not a single map", { file: cube.origin[0] });
  }
  const points = await compute(transpose(coord?.lazyPoints ?? cube.data, order));
  return [new AuxCoord({ standardName: name, units: (coord ?? cube).units, points })];
}

/**
 * One grid from the parts that files or CAP namelists define: a horizontal grid, vertical levels, and an orography,
 * which with hybrid-height levels gives an altitude. The values are zeros that take no memory. Parts that conflict are
 * an error.
 *
 * ```ts
 * import { loadGrid } from "@cubes/pp";
 * const namelist = "&GRID POINTS_LAMBDA_TARG=192, POINTS_PHI_TARG=145, IGRID_TARG=3 /";
 * const grid = await loadGrid(new TextEncoder().encode(namelist));
 * console.log(grid.shape); // [145, 192]
 * ```
 */
export async function loadGrid(sources: LoadSources, constraint?: LoadQuery, options: LoadOptions = {}): Promise<Cube> {
  const registry = registryWith(options.registry ?? (constraint as LoadOptions | undefined)?.registry, capNamelists);
  const cubes = [...(await ants.load(sources, constraint, { ...options, registry }))];
  const each = (part: (cube: Cube) => Coord[] | Promise<Coord[]>) =>
    Promise.all(cubes.map(async (cube) => ({ cube, coords: await part(cube) })));
  const horizontal = agreed("horizontal grid", await each(horizontalOf));
  const [levels, ...levelCoords] = agreed("set of vertical levels", await each(verticalOf));
  const [orography] = agreed("orography", await each(orographyOf));
  const axes = [...(levels ? [levels] : []), ...horizontal];
  if (axes.length === 0) throw new CubesError("bad-grid", "The files define no horizontal grid and no vertical levels");
  const staggerings = new Set(
    cubes.flatMap((cube) =>
      cube.attribute("grid_staggering") ? Number(String(cube.attribute("grid_staggering"))) : [],
    ),
  );
  if (staggerings.size > 1)
    throw new CubesError("bad-grid", `The files have different grid staggerings: ${[...staggerings].join(" and ")}`);
  const auxCoords = levelCoords.map((coord): Placed<Coord> => [coord, [0]]);
  if (orography) auxCoords.push([orography, [axes.length - 2, axes.length - 1]]);
  const [a, b] = ["level_height", "sigma"].map((name) => levelCoords.find((coord) => coord.hasName(name)));
  return gridCube(
    axes.map((coord) => coord.shape[0]),
    {
      attributes: staggerings.size > 0 ? { grid_staggering: [...staggerings][0] } : {},
      dimCoords: axes.map((coord, dim) => [DimCoord.from(coord), dim]),
      auxCoords,
      derived:
        a && b && orography
          ? [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog: orography } }]
          : [],
    },
  );
}
