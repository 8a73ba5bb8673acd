import type { Cube } from "@cubes/core";
import { coordAlong, dimsOf, findDim, isTime, isVertical, plottable, wrongDimensions } from "../cubes/dimensions.js";
import { firstPanel } from "../cubes/facets.js";
import type { Figure } from "../figure/figure.js";
import { findHorizontal } from "../grids/horizontal.js";
import { type FieldOptions, pcolormesh } from "./fields.js";
import { line, profile } from "./line.js";

/** The options of the picture that is chosen. Others are refused. */
export type QuickplotOptions = FieldOptions;

/** The dimensions of a map, if the cube is one. A track or a transect is better seen along its length. */
function mapDims(cube: Cube): readonly number[] | undefined {
  const { dims, x } = findHorizontal(cube) ?? {};
  if (dims?.length !== 1 || cube.mesh) return dims;
  const along = cube.dimCoordOf(dims[0]);
  const hasCells = (x?.lazyBounds?.shape.at(-1) ?? 0) > 2;
  const isTrack = along?.axis !== undefined || cube.coords({ dimensions: dims }).some((coord) => isTime(coord));
  const isTransect = cube.ndim === 2 && isVertical(coordAlong(cube, 1 - dims[0])) && cube.shape[dims[0]] <= 3000;
  return hasCells || !(isTrack || isTransect) ? dims : undefined;
}

const memberDim = (cube: Cube) =>
  dimsOf(cube).find((dim) => cube.coords({ name: "realization", dimensions: [dim] }).length > 0);

/** Makes stamps of the members, and a sequence of the one dimension that is then left over. */
function withFacets(cube: Cube, given: QuickplotOptions): QuickplotOptions {
  let options = given;
  const spareOf = (panel: Cube) => {
    const named = [options.x, options.y].flatMap((name) => (name === undefined ? [] : panel.coordDims(name)));
    const drawn = named.length > 0 ? named : (mapDims(panel) ?? []);
    const isFull = new Set(drawn).size === 2 || (named.length === 0 && drawn.length === 1);
    return isFull || panel.ndim > 2 ? { dims: dimsOf(panel).filter((dim) => !drawn.includes(dim)), isFull } : undefined;
  };
  let panel = firstPanel(cube, options);
  if (options.stamps === undefined && spareOf(panel)?.dims.includes(memberDim(panel) ?? -1)) {
    options = { ...options, stamps: "realization" };
    panel = firstPanel(cube, options);
  }
  const spare = spareOf(panel);
  if (options.sequence !== undefined || !spare) return options;
  const dim = spare.isFull ? spare.dims.length === 1 && spare.dims[0] : panel.ndim === 3 && findDim(panel, isTime);
  return typeof dim === "number" ? { ...options, sequence: coordAlong(panel, dim)?.name } : options;
}

/**
 * ```ts
 * import { loadCube, registerFormat } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * import { quickplot } from "@cubes/plot";
 * registerFormat(netcdf);
 * const tas = await loadCube("tas_2000.nc");
 * await (await quickplot(tas.index(0))).save("january.png");
 * await (await quickplot(tas)).save("year.html");
 * ```
 * Picks the picture from the cube's coordinates: a map, a section, a profile or a line. Ensemble members become
 * postage stamps and one further dimension a sequence, unless `stamps` or `sequence` is `false`. Nothing is left
 * out: a cube with still more dimensions is an error that names them.
 */
export async function quickplot(given: Cube, requested: QuickplotOptions = {}): Promise<Figure> {
  const cube = plottable(given);
  const options = withFacets(cube, requested ?? {});
  const panel = firstPanel(cube, options);
  if (panel.ndim === 0) throw wrongDimensions(panel, "a plot needs a dimension");
  const isMap = mapDims(panel) !== undefined && options.x === undefined && options.y === undefined;
  const isEnsemble =
    panel.ndim === 2 && memberDim(panel) !== undefined && (options.x === undefined || options.y === undefined);
  if (isMap && panel.ndim > (mapDims(panel)?.length ?? 0)) {
    const spare = dimsOf(panel).filter((dim) => !mapDims(panel)?.includes(dim));
    throw wrongDimensions(panel, "a map takes the horizontal dimensions alone", spare);
  }
  if (isMap || (panel.ndim > 1 && !isEnsemble)) return pcolormesh(cube, options);
  const isUpright = options.y !== undefined || (options.x === undefined && findDim(panel, isVertical) !== undefined);
  return (isUpright ? profile : line)(cube, options);
}
