// The weights of a path: for each dimension that it crosses, one target for each of its points.

import type { Cube } from "@cubes/core";
import { frameOf, type Grid, gridOfPair, gridPoints, isAngular, pointsOf, rescale } from "@cubes/core/grid";
import { type AnyArray, CubesError, concatenate, sizeOf } from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import { resampleJointly, windowed } from "./engine/resample.js";
import type { Rule } from "./engine/rule.js";
import { joinWeights, picking, sliceWeights, targetCount, type Weights } from "./engine/weights.js";
import { locate } from "./locate.js";
import { farOutside, PointFinder, unitVectors } from "./nearest-point.js";
import type { Method } from "./options.js";
import { checkOrthogonal, locateSamples, type Samples } from "./samples.js";

export type PathWeights = ReadonlyMap<number, Weights>;

/** A path is cut into stretches whose bounding boxes hold no more values than this, so little else is read. */
const LARGEST_WINDOW = 1 << 22;

const radians = Math.PI / 180;

/** The nearest meridian holds the nearest point, which is poleward of the sample as great circles are. */
function nearestOnSphere(grid: Grid, x: Float64Array, y: Float64Array, method: Method): Weights[] {
  const [columns, rows] = [locate(grid.x, x, method, { grid }), locate(grid.y, y, method, { grid })];
  const [perX, perY] = frameOf(grid).units.map((units) => units.convert(1, "degrees") * radians);
  const longitudes = pointsOf(grid.x);
  const feet = y.map((latitude, i) => {
    if (columns.starts[i] === columns.starts[i + 1] || rows.starts[i] === rows.starts[i + 1]) return Number.NaN;
    const apart = (x[i] - longitudes[columns.indices[columns.starts[i]]]) * perX;
    return Math.atan2(Math.sin(latitude * perY), Math.cos(latitude * perY) * Math.cos(apart)) / perY;
  });
  return [locate(grid.y, feet, { scheme: "nearest", outside: "extrapolate" }, { grid }), columns];
}

function nearestAnywhere(grid: Grid, x: Float64Array, y: Float64Array, { outside, warn }: Method): Weights[] {
  if (outside !== "extrapolate") {
    const advice = "to mask distant points, regrid with maxDistance";
    throw new CubesError(
      "bad-option",
      `A trajectory through "${grid.x.name}" always takes the nearest point; ${advice}`,
    );
  }
  const [xUnits, yUnits] = frameOf(grid).units;
  const columnsOf = (xs: Float64Array, ys: Float64Array) =>
    isAngular(grid)
      ? unitVectors(rescale(xs, xUnits, "degrees"), rescale(ys, yUnits, "degrees"))
      : [xs, rescale(ys, yUnits, xUnits)];
  const points = gridPoints(grid);
  const finder = new PointFinder(columnsOf(points.x, points.y));
  const { found, distances } = finder.findEach(columnsOf(x, y));
  if (warn && finder.hasOutlier(found, distances)) warn(farOutside(grid.x.name));
  return stridesOf(grid.shape).map((stride, axis) =>
    picking(found.map((point) => (point < 0 ? -1 : Math.floor(point / stride) % grid.shape[axis]))),
  );
}

export function pathWeights(cube: Cube, samples: readonly Samples[], method: Method): PathWeights {
  const weights = new Map<number, Weights>();
  let rest = samples;
  for (const x of method.scheme === "nearest" ? samples : []) {
    for (const y of samples) {
      const grid = gridOfPair(cube, x.coord, y.coord);
      if (!grid || weights.size > 0 || (grid.isRectilinear && !isAngular(grid))) continue;
      const found = (grid.isRectilinear ? nearestOnSphere : nearestAnywhere)(grid, x.values, y.values, method);
      for (const [axis, dim] of grid.dims.entries()) weights.set(dim, found[axis]);
      rest = samples.filter((each) => each !== x && each !== y);
    }
  }
  checkOrthogonal(rest, "only the nearest scheme can follow such an x and y, but extractSites and transect can");
  for (const each of rest) {
    const { coord, dims } = each;
    if (weights.has(dims[0])) throw new CubesError("bad-coord", `"${coord.name}" shares a dimension with x and y`);
    weights.set(dims[0], locateSamples(cube, each, method));
  }
  return weights;
}

/** Samples an array that spans `dims`. Those that the path crosses give way to one last axis. */
export function samplePath(array: AnyArray, dims: readonly number[], path: PathWeights, rule: Rule): AnyArray {
  const crossed = dims.flatMap((dim, axis) => {
    const weights = path.get(dim);
    return weights ? [{ axis, weights }] : [];
  });
  const axes = crossed.map(({ axis }) => axis);
  function stretches(first: number, end: number): AnyArray[] {
    const windows = crossed.map(({ axis, weights }) =>
      windowed(sliceWeights(weights, first, end), [array.shape[axis]]),
    );
    const shape = windows.map((window) => window.shape[0]);
    const middle = (first + end) >> 1;
    if (sizeOf(shape) > LARGEST_WINDOW && middle > first)
      return [...stretches(first, middle), ...stretches(middle, end)];
    const weights = joinWeights(
      windows.map((window) => window.weights),
      shape,
    );
    return [
      resampleJointly(array, axes, { keys: windows.map(({ keys }) => keys[0]), shape, weights }, [end - first], rule),
    ];
  }
  const parts = stretches(0, targetCount(crossed[0].weights));
  return parts.length === 1 ? parts[0] : concatenate(parts, dims.length - axes.length);
}
