import { type Coord, type Cube, DimCoord } from "@cubes/core";
import type { AnyArray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube, checkGiven } from "../check-cube.js";
import { atPoints, attributesAfter, coordRule } from "./carry.js";
import { resampleAxes, type Windowed, windowed } from "./engine/resample.js";
import { type InterpolationOptions, methodOf, ruleOf } from "./options.js";
import {
  checkOrthogonal,
  inSampledSteps,
  locateSamples,
  readSamples,
  type SampleList,
  type SampleValue,
  sampledData,
} from "./samples.js";
import { asksTruePlaces, atTruePlaces } from "./true-places.js";

function withPoints(coord: Coord, points: AnyArray | Float64Array): Coord {
  const moved = atPoints(coord, points);
  return coord instanceof DimCoord ? DimCoord.orAux({ ...moved.toOptions(), circular: coord.circular }) : moved;
}

/** Iris leaves the flag on, but a part of the globe that is taken for the whole would be wrapped round. */
function stillCircular(coord: Coord): Coord {
  if (!(coord instanceof DimCoord && coord.circular) || coord.shape[0] === 1) return coord;
  const points = Array.from(coord.points.values as Float64Array);
  const steps = points.slice(1).map((point, i) => Math.abs(point - points[i]));
  const gap = (coord.units.modulus ?? 0) - Math.abs(points[points.length - 1] - points[0]);
  return coord.with({ circular: gap > 0 && gap <= 1.01 * steps.reduce((a, b) => Math.max(a, b)) });
}

/**
 * ```ts
 * import { interpolate } from "@cubes/analysis";
 * import { Cube, DimCoord } from "@cubes/core";
 * const height = new DimCoord({ standardName: "height", units: "m", points: [0, 100] });
 * const cube = new Cube({ data: [288, 287], dimCoords: [[height, 0]] });
 * await interpolate(cube, { height: [25, 50] }).values(); // 287.75, 287.5
 * ```
 * Samples a cube at every combination of the given values of some 1-D coordinates. A single value, as opposed to a
 * list, leaves a scalar coordinate. Points outside the source are extrapolated, with a warning beyond one cell,
 * unless `extrapolation` says otherwise. A result is missing if any value that it draws on is. `latitude` and
 * `longitude` together are true ones on any grid; outside one that has no such axes, a point is missing by default.
 */
export function interpolate(
  cube: Cube,
  points: Readonly<Record<string, SampleValue | SampleList>>,
  options: InterpolationOptions = {},
): Cube {
  checkCube("interpolate", cube);
  checkGiven("interpolate", points, "{ latitude: 52 }");
  checkOptions("interpolate", options, ["scheme", "extrapolation", "onWarning"]);
  const method = methodOf(options, "extrapolate");
  if (asksTruePlaces(cube, points)) {
    const { latitude: _y, longitude: _x, ...others } = points;
    const placed = atTruePlaces(cube, points, options);
    return Object.keys(others).length > 0 ? interpolate(placed, others, options) : placed;
  }
  const [stepped, wanted] = inSampledSteps(cube, points);
  if (stepped !== cube) return interpolate(stepped, wanted, options);
  const rule = ruleOf(method);
  const samples = readSamples(cube, points);
  checkOrthogonal(samples, "use interpolateLevels for levels, or extractSites for places");
  const along = new Map(
    samples.map((each) => [each.dims[0], windowed(locateSamples(cube, each, method), each.coord.shape)]),
  );
  const touches = (dims: readonly number[]) => dims.some((dim) => along.has(dim));

  function resampled(coord: Coord, dims: readonly number[]): Coord | undefined {
    const sampled = samples.find((each) => each.coord === coord);
    if (sampled) return stillCircular(withPoints(coord, sampled.values));
    const own = new Map<number, Windowed>();
    for (const [dim, weights] of along) if (dims.includes(dim)) own.set(dims.indexOf(dim), weights);
    const ownRule = coordRule(coord, rule);
    return ownRule && stillCircular(withPoints(coord, resampleAxes(coord.lazyPoints, own, ownRule)));
  }

  const result = cube.mapParts(
    {
      coord(coord, dims) {
        const next = touches(dims) ? resampled(coord, dims) : coord;
        return next && [next, dims];
      },
      variable: (variable, dims) => (touches(dims) ? undefined : [variable, dims]),
    },
    { data: resampleAxes(sampledData(cube, samples), along, rule), attributes: attributesAfter(cube, method.scheme) },
  );
  const isScalar = (dim: number) => samples.some(({ dims, isSingle }) => isSingle && dims[0] === dim);
  return result.index(...cube.shape.map((_, dim) => (isScalar(dim) ? 0 : null)));
}
