import type { Coord, Cube } from "@cubes/core";
import {
  areAligned,
  findLocated,
  frameOf,
  type Grid,
  gridsOf,
  locatedGrid,
  plainest,
  withEdges,
} from "@cubes/core/grid";
import { type ComputeOptions, CubesError, maskWhere } from "@cubes/lazy";
import { checkCubes } from "../check-cube.js";
import { lazyData } from "../interpolation/carry.js";
import type { Mapping } from "./mapping.js";
import { rebuild, targetCoords } from "./rebuild.js";
import { checkScheme, dataMapping, type RegridOptions, surfaceMapping } from "./schemes.js";
import { matchGrid, requireNominal } from "./source-grid.js";

/** Regrids, lazily, any cube that is on the source grid. It throws for one that is not. */
export type Regridder = (cube: Cube) => Cube;

type GridPair = readonly [source: Grid, target: Grid];

/** Grids that are not both located can only be taken to share a plane, which their names must bear out. */
function chooseGrids(source: Cube, target: Cube): GridPair {
  const all = [gridsOf(source), gridsOf(target)];
  const [[from], [to]] = all;
  if (from.dims.length === 0)
    throw new CubesError("no-grid", `The cube "${source.name}" is at one point, and has no grid`);
  const areAlike = from.x.name === to.x.name && from.y.name === to.y.name && areAligned(frameOf(from), frameOf(to));
  if (!all.every(findLocated) && !from.isLocated && !to.isLocated && areAlike) return [from, to];
  return [locatedGrid(source), locatedGrid(target)];
}

function build(target: Cube, given: GridPair, [from, to]: GridPair, options: RegridOptions): Regridder {
  const mapping = dataMapping(from, to, options);
  let ofSurfaces: Mapping | undefined;
  const rebuilding = {
    scheme: options.scheme,
    target: to,
    coords: targetCoords(target, given[1]),
    mapping,
    surfaceMapping: () => (ofSurfaces ??= surfaceMapping(from, to, options, mapping)),
  };
  const source = { given: given[0], used: from, usesBounds: options.scheme === "areaWeighted" };
  return (cube) => {
    const { grid, checks } = matchGrid(cube, source);
    const result = rebuild(cube, lazyData(cube), grid, rebuilding);
    return result.with({ data: checks.reduce((data, check) => maskWhere(data, check), result.data) });
  };
}

/** The result states the cells that it was averaged over, even if they were guessed. */
function withCells(source: Cube, target: Cube, options: RegridOptions): Cube {
  checkScheme(options);
  const [, { x, y, isRectilinear }] = chooseGrids(source, target);
  const usesCells = options.scheme === "areaWeighted" || options.scheme === "pointInCell";
  return usesCells && isRectilinear && !x.isLazy && !y.isLazy
    ? target.replaceCoord(withEdges(x), x).replaceCoord(withEdges(y), y)
    : target;
}

/**
 * ```ts
 * import { globalGrid, regridder } from "@cubes/analysis";
 * const fine = globalGrid("1x1");
 * const coarsen = regridder(fine, globalGrid("5x5"), { scheme: "areaWeighted" });
 * coarsen(fine).shape; // [36, 72]
 * ```
 * Works out the weights from the grid of `source` to that of `target` once, for use on any number of cubes. The
 * horizontal coordinates must be in memory; `prepareRegridder` reads them first.
 */
export function regridder(source: Cube, target: Cube, options: RegridOptions = {}): Regridder {
  checkCubes("regridder", source, target);
  const bounded = withCells(source, target, options);
  const [from, to] = chooseGrids(source, bounded);
  const grids = [from.nominal ?? from, to.nominal ?? to] as const;
  const regridOne = build(bounded, grids, grids, options);
  if (!to.nominal) return regridOne;
  return (cube) => {
    const result = regridOne(cube);
    return result.with({ data: maskWhere(result.data, requireNominal(to)) });
  };
}

async function inMemory(grid: Grid, hasCells: boolean, options: ComputeOptions | undefined): Promise<Grid> {
  const read = (coord: Coord) =>
    (hasCells || grid.isRectilinear ? coord : coord.with({ bounds: undefined })).compute(options);
  const nominal = grid.nominal && (await inMemory(grid.nominal, hasCells, options));
  return plainest({ ...grid, nominal, x: await read(grid.x), y: await read(grid.y) });
}

/** `regridder` for any grids. It reads the horizontal coordinates if they are lazy, as those of meshes and curvilinear grids are. */
export async function prepareRegridder(
  source: Cube,
  target: Cube,
  options: RegridOptions = {},
  computeOptions?: ComputeOptions,
): Promise<Regridder> {
  checkCubes("prepareRegridder", source, target);
  const bounded = withCells(source, target, options);
  const given = chooseGrids(source, bounded);
  const { scheme = "linear", extrapolation } = options;
  // The cells of a mesh say which points are neighbours, and where it ends.
  const followsMesh = given[0].dims.length === 1 && (scheme === "linear" || extrapolation !== undefined);
  const from = await inMemory(given[0], scheme === "areaWeighted" || followsMesh, computeOptions);
  const to = await inMemory(given[1], scheme === "areaWeighted", computeOptions);
  // Positions that turn out only to repeat 1-D axes give way to those.
  const asGiven = (grid: Grid, used: Grid) => (used.isRectilinear ? (grid.nominal ?? grid) : grid);
  return build(bounded, [asGiven(given[0], from), asGiven(given[1], to)], [from, to], options);
}

/**
 * ```ts
 * import { globalGrid, regrid } from "@cubes/analysis";
 * regrid(globalGrid("1x1"), globalGrid("2.5x2"), { scheme: "areaWeighted" }).shape; // [90, 144]
 * ```
 * Puts a cube on the horizontal grid of `target`, lazily. Its other dimensions stay as they are, and points outside it
 * are missing. For many cubes on one grid, build a `regridder`.
 */
export function regrid(cube: Cube, target: Cube, options: RegridOptions = {}): Cube {
  checkCubes("regrid", cube, target);
  return regridder(cube, target, options)(cube);
}
