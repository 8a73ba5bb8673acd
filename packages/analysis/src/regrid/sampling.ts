// Linear and nearest regridding: the source is sampled at the target's points.
import {
  areAligned,
  cellCorners,
  cornerCount,
  earthRadius,
  frameOf,
  type Grid,
  gridPoints,
  kindOf,
  movePoints,
  type Points,
  pointsOf,
  repeatedCells,
  roundingOf,
  truePoints,
} from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import { buildWeights, joinWeights, picking, type Weights } from "../interpolation/engine/weights.js";
import { locate } from "../interpolation/locate.js";
import { farOutside, PointFinder, unitVectors } from "../interpolation/nearest-point.js";
import { type Method, ruleOf } from "../interpolation/options.js";
import { jointMapping, type Mapping, separableMapping } from "./mapping.js";
import { patchWeights } from "./patch-weights.js";
import { rowWeights } from "./row-weights.js";

export function sampleRectilinear(source: Grid, target: Grid, method: Method): Mapping {
  const [from, to] = [frameOf(target), frameOf(source)];
  const isSeparable = target.isRectilinear && areAligned(from, to);
  const points = isSeparable ? { x: pointsOf(target.x), y: pointsOf(target.y) } : gridPoints(target);
  const { x, y } = movePoints(points, from, to);
  const along = (axis: "x" | "y", values: Float64Array) =>
    locate(source[axis], values, method, { grid: source, rounding: roundingOf(source[axis]) });
  const weights = [along("y", y), along("x", x)];
  if (isSeparable) return separableMapping(source, weights, ruleOf(method));
  return jointMapping(source, target.shape, joinWeights(weights, source.shape), ruleOf(method));
}

/** For each point of a curvilinear grid, how far it is to the furthest of those beside it. */
function longestSteps([x, y, z]: readonly Float64Array[], { shape }: Grid): Float64Array {
  const steps = new Float64Array(x.length);
  for (const [axis, stride] of stridesOf(shape).entries()) {
    for (let i = 0; i < x.length; i++) {
      if (Math.floor(i / stride) % shape[axis] === 0) continue;
      const j = i - stride;
      const step = Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 + (z[i] - z[j]) ** 2);
      if (step > steps[i]) steps[i] = step;
      if (step > steps[j]) steps[j] = step;
    }
  }
  return steps;
}

/** Whether a list of points has cells, as the faces of a mesh and a reduced grid do. */
export const hasCells = (grid: Grid): boolean => cornerCount(grid) > 0 || kindOf(grid) === "reduced";

/** For each of a list of cells, twice the distance to its furthest corner: about that to its furthest neighbour. */
function cellSpans([x, y, z]: readonly Float64Array[], grid: Grid): Float64Array {
  const corners = truePoints(cellCorners(grid) as Points, grid);
  const [cornerX, cornerY, cornerZ] = unitVectors(corners.x, corners.y);
  const [spans, count] = [new Float64Array(x.length), cornerX.length / x.length];
  for (let at = 0; at < cornerX.length; at++) {
    const i = Math.floor(at / count);
    const span = 2 * Math.sqrt((x[i] - cornerX[at]) ** 2 + (y[i] - cornerY[at]) ** 2 + (z[i] - cornerZ[at]) ** 2);
    if (span > spans[i]) spans[i] = span;
  }
  return spans;
}

const outsideRefusal = (count: number) =>
  new CubesError("out-of-range", `${count} points of the target grid are outside the source grid`);

function vectorsOf(grid: Grid): Float64Array[] {
  const { x, y } = truePoints(gridPoints(grid), grid);
  return unitVectors(x, y);
}

/** Files often leave halos empty, so the cells that they repeat are found in their place. */
function finderOf(grid: Grid, [x, y, z]: readonly Float64Array[]): PointFinder {
  const counted = x.slice();
  for (const cell of repeatedCells(grid).keys()) counted[cell] = Number.NaN;
  return new PointFinder([counted, y, z]);
}

/** Nearest neighbours along great circles, for a source of any shape. `maxDistance` is in metres. */
export function sampleNearest(source: Grid, target: Grid, method: Method, maxDistance: number | undefined): Mapping {
  if (!source.isLocated) throw new CubesError("no-grid", "Distances need a grid whose place on the Earth is known");
  const vectors = vectorsOf(source);
  const usesSteps = maxDistance === undefined && method.outside !== "extrapolate";
  const steps = usesSteps ? (source.dims.length > 1 ? longestSteps : cellSpans)(vectors, source) : undefined;
  const angle = (maxDistance ?? Number.POSITIVE_INFINITY) / earthRadius(source);
  const chord = angle < Math.PI ? 2 * Math.sin(angle / 2) : Number.POSITIVE_INFINITY;
  const reach = steps?.reduce((longest, step) => Math.max(longest, step), 0) ?? chord;
  const finder = finderOf(source, vectors);
  const { found, distances } = finder.findEach(vectorsOf(target), reach + 1e-15);
  if (method.warn && finder.hasOutlier(found, distances)) method.warn(farOutside(source.x.name));
  const kept = found.map((point, i) => (steps && distances[i] > steps[point] ? -1 : point));
  if (method.outside === "error" && kept.includes(-1)) {
    throw outsideRefusal(kept.filter((point) => point < 0).length);
  }
  return jointMapping(source, target.shape, picking(kept), ruleOf(method));
}

/** Gives each target that has no weights the nearest point. */
function orNearest({ starts, indices, factors }: Weights, source: Grid, target: Grid): Weights {
  const { found } = finderOf(source, vectorsOf(source)).findEach(vectorsOf(target));
  return buildWeights(found.length, (at, add) => {
    for (let entry = starts[at]; entry < starts[at + 1]; entry++) add(indices[entry], factors[entry]);
    if (starts[at] === starts[at + 1] && found[at] >= 0) add(found[at], 1);
  });
}

/** Linear interpolation from a curvilinear grid, a reduced one or a mesh. To extrapolate is to take the nearest point. */
export function sampleLinearly(source: Grid, target: Grid, method: Method): Mapping {
  if (!source.isLocated) throw new CubesError("no-grid", "Distances need a grid whose place on the Earth is known");
  const inside = (kindOf(source) === "reduced" ? rowWeights : patchWeights)(source, target);
  const outside = inside.starts.filter((start, at) => start === inside.starts[at + 1]).length;
  if (outside > 0 && method.outside === "error") throw outsideRefusal(outside);
  const weights = outside > 0 && method.outside === "extrapolate" ? orNearest(inside, source, target) : inside;
  return jointMapping(source, target.shape, weights, ruleOf(method));
}
