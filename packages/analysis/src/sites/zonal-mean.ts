import { Cube, DimCoord } from "@cubes/core";
import {
  cellCorners,
  chord,
  type Grid,
  gridPoints,
  isPlain,
  kindOf,
  locatedGrid,
  type Points,
  toVectors,
  truePoints,
} from "@cubes/core/grid";
import { CubesError, ndarray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { range } from "../arrays/blocks.js";
import { checkCube } from "../check-cube.js";
import { lazyData } from "../interpolation/carry.js";
import { clippedOverlaps } from "../regrid/area-clipped.js";
import { meanRule } from "../regrid/area-weighted.js";
import { jointMapping } from "../regrid/mapping.js";
import { rebuild, targetCoords } from "../regrid/rebuild.js";
import { rowsOf } from "../regrid/row-weights.js";
import { checkScheme } from "../regrid/schemes.js";
import { mean } from "../statistics/aggregators.js";
import { collapse } from "../statistics/collapse.js";
import { areaWeights } from "../weights/area.js";

export interface ZonalMeanOptions {
  /** The width of the bands in degrees, or their edges. By default the grid's rows, or else about a cell. */
  readonly bands?: number | readonly number[] | undefined;
  /** The missing share of the grid's part of a band, from 0 to 1, at which its mean is missing. 1 by default. */
  readonly mdtol?: number | undefined;
}

type Band = readonly [south: number, latitude: number, north: number];

/** In degrees. Each divides 180. */
const USUAL_WIDTHS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 2.5, 5, 10, 15, 30];
const MOST_BANDS = 1e6;

/** A round width that is no less than the usual side of a cell. */
function usualWidth(grid: Grid): number {
  const { x, y } = cellCorners(grid) as Points;
  const cells = gridPoints(grid).x.length;
  const firsts = range(101).map((i) => Math.floor(((i * 0.618034) % 1) * cells) * (x.length / cells));
  const picked = (values: Float64Array) => Float64Array.from(firsts.flatMap((at) => [...values.subarray(at, at + 3)]));
  const vectors = toVectors(truePoints({ x: picked(x), y: picked(y) }, grid));
  const sides = firsts.map((_, i) => Math.max(chord(vectors, 3 * i, 3 * i + 1), chord(vectors, 3 * i + 1, 3 * i + 2)));
  const known = sides.filter((side) => side > 0).sort((a, b) => a - b);
  return USUAL_WIDTHS.find((width) => width >= (0.95 * known[known.length >> 1] * 180) / Math.PI) ?? 30;
}

/** The edges, counted from the south pole, of the bands from the grid's first point to its last. */
function evenEdges(grid: Grid, width: number): number[] {
  const latitudes = truePoints(gridPoints(grid), grid).y.filter((latitude) => Math.abs(latitude) <= 90);
  const bandOf = (latitude: number) => Math.min(Math.floor((latitude + 90) / width), Math.ceil(180 / width - 1e-9) - 1);
  const first = bandOf(latitudes.reduce((a, b) => Math.min(a, b), 90));
  const last = bandOf(latitudes.reduce((a, b) => Math.max(a, b), -90));
  if (!(width > 0 && last - first < MOST_BANDS)) return [];
  return range(last - first + 2, first).map((i) => Math.min(90, Number((i * width - 90).toFixed(10))));
}

function bandsFor(grid: Grid, given: ZonalMeanOptions["bands"]): Band[] {
  if (given === undefined && kindOf(grid) === "reduced" && isPlain(grid.system)) {
    return rowsOf(grid).map(({ south, latitude, north }) => [south, latitude, north]);
  }
  const bands = given ?? usualWidth(grid);
  const edges = typeof bands === "number" ? evenEdges(grid, bands) : Array.from(bands);
  if (edges.length < 2 || !edges.every((edge, i) => Math.abs(edge) <= 90 && (i === 0 || edge > edges[i - 1]))) {
    throw new CubesError("bad-option", "bands must be a width in degrees, or two or more rising edges from -90 to 90");
  }
  return edges.slice(1).map((north, i) => [edges[i], (edges[i] + north) / 2, north]);
}

/** A grid of one column, which goes all the way round. */
function gridOfBands(bands: readonly Band[]): Cube {
  const [points, bounds] = [bands.map((band) => band[1]), bands.map(([south, , north]) => [south, north])];
  const units = "degrees";
  return new Cube({
    data: ndarray(new Float64Array(bands.length), { shape: [bands.length, 1] }),
    dimCoords: [
      [new DimCoord({ standardName: "latitude", units, points, bounds }), 0],
      [new DimCoord({ standardName: "longitude", units, points: [180], bounds: [[0, 360]] }), 1],
    ],
  });
}

/**
 * ```ts
 * import { globalGrid, zonalMean } from "@cubes/analysis";
 * zonalMean(globalGrid("5x5"), { bands: 30 }).shape; // [6]
 * ```
 * The mean along each band of true latitude, on any grid that has cells. Each cell counts by the area that it has in
 * the band. A band that the grid does not reach is missing.
 */
export function zonalMean(cube: Cube, options: ZonalMeanOptions = {}): Cube {
  checkCube("zonalMean", cube);
  checkOptions("zonalMean", options, ["bands", "mdtol"]);
  const { bands, mdtol = 1 } = options;
  checkScheme({ scheme: "areaWeighted", mdtol });
  const grid = locatedGrid(cube);
  const hasRows = grid.x.ndim === 1 && grid.y.ndim === 1 && grid.xAxes.length === 1 && grid.yAxes[0] !== grid.xAxes[0];
  if (bands === undefined && hasRows && isPlain(grid.system)) {
    const weights = grid.x.shape[0] > 1 ? areaWeights(cube, { normalize: true }) : undefined;
    return collapse(cube, grid.x, mean({ weights, mdtol }));
  }
  if (!cellCorners(grid)) {
    throw new CubesError("bad-grid", `A zonal mean needs cells, and "${cube.name}" has only points; use binToGrid`);
  }
  const onBands = gridOfBands(bandsFor(grid, bands));
  const target = locatedGrid(onBands);
  const mapping = jointMapping(grid, target.shape, clippedOverlaps(grid, target, "target", 1), meanRule(mdtol));
  const coords = targetCoords(onBands, target);
  const result = rebuild(cube, lazyData(cube), grid, {
    scheme: "areaWeighted",
    target,
    coords,
    mapping,
    surfaceMapping: () => mapping,
  });
  const [dim] = result.coordDims("longitude");
  const banded = result.index(...result.shape.map((_, own) => (own === dim ? 0 : null)));
  return banded.addCellMethod({ method: "mean", coordNames: ["longitude"] });
}
