// Linear and nearest regridding: the source is sampled at the target's points.
import {
  areAligned,
  earthRadius,
  frameOf,
  type Grid,
  gridPoints,
  movePoints,
  pointsOf,
  roundingOf,
  truePoints,
} from "@cubes/core/grid";
import { CubesError, stridesOf } from "@cubes/lazy";
import { joinWeights, picking } from "../interpolation/engine/weights.js";
import { locate } from "../interpolation/locate.js";
import { farOutside, PointFinder, unitVectors } from "../interpolation/nearest-point.js";
import { type Method, ruleOf } from "../interpolation/options.js";
import { jointMapping, type Mapping, separableMapping } from "./mapping.js";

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

function vectorsOf(grid: Grid): Float64Array[] {
  const { x, y } = truePoints(gridPoints(grid), grid);
  return unitVectors(x, y);
}

/** Nearest neighbours along great circles, for a source of any shape. `maxDistance` is in metres. */
export function sampleNearest(source: Grid, target: Grid, method: Method, maxDistance: number | undefined): Mapping {
  if (!source.isLocated) throw new CubesError("no-grid", "Distances need a grid whose place on the Earth is known");
  const vectors = vectorsOf(source);
  const usesSteps = maxDistance === undefined && method.outside !== "extrapolate";
  const steps = usesSteps ? longestSteps(vectors, source) : undefined;
  const angle = (maxDistance ?? Number.POSITIVE_INFINITY) / earthRadius(source);
  const chord = angle < Math.PI ? 2 * Math.sin(angle / 2) : Number.POSITIVE_INFINITY;
  const reach = steps?.reduce((longest, step) => Math.max(longest, step), 0) ?? chord;
  const finder = new PointFinder(vectors);
  const { found, distances } = finder.findEach(vectorsOf(target), reach + 1e-15);
  if (method.warn && finder.hasOutlier(found, distances)) method.warn(farOutside(source.x.name));
  const kept = found.map((point, i) => (steps && distances[i] > steps[point] ? -1 : point));
  if (method.outside === "error" && kept.includes(-1)) {
    const count = kept.filter((point) => point < 0).length;
    throw new CubesError("out-of-range", `${count} points of the target grid are outside the source grid`);
  }
  return jointMapping(source, target.shape, picking(kept), ruleOf(method));
}
