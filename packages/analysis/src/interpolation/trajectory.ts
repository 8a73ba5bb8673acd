import type { Cube } from "@cubes/core";
import { CubesError, ndarray, reshape } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube, checkGiven } from "../check-cube.js";
import { atPoints, attributesAfter, coordRule } from "./carry.js";
import { alongColumns } from "./levels.js";
import { type InterpolationOptions, type Method, methodOf, ruleOf } from "./options.js";
import { pathWeights, samplePath } from "./path-weights.js";
import {
  inSampledSteps,
  readSamples,
  type SampleList,
  type Samples,
  type SampleValue,
  sampledData,
} from "./samples.js";

function equalLengths(samples: readonly Samples[]): Samples[] {
  const lengths = new Set(samples.filter((each) => !each.isSingle).map(({ values }) => values.length));
  if (lengths.size > 1) {
    const counts = samples.map(({ coord, values }) => `${values.length} of "${coord.name}"`).join(", ");
    throw new CubesError("bad-option", `A trajectory needs as many values of each coordinate, not ${counts}`);
  }
  const [length = 1] = lengths;
  return samples.map((each) =>
    each.isSingle ? { ...each, values: new Float64Array(length).fill(each.values[0]) } : each,
  );
}

function follow(cube: Cube, samples: readonly Samples[], method: Method): Cube {
  const path = pathWeights(cube, samples, method);
  const rule = ruleOf(method);
  const all = [...cube.shape.keys()];
  const others = all.filter((dim) => !path.has(dim));
  const touches = (dims: readonly number[]) => dims.some((dim) => path.has(dim));
  const moved = (dims: readonly number[]) => dims.filter((dim) => !path.has(dim)).map((dim) => others.indexOf(dim));
  return cube.mapParts(
    {
      coord(coord, dims) {
        if (!touches(dims)) return [coord, moved(dims)];
        const given = method.scheme === "linear" ? samples.find((each) => each.coord === coord) : undefined;
        const ownRule = coordRule(coord, rule);
        const points = given?.values ?? (ownRule && samplePath(coord.lazyPoints, dims, path, ownRule));
        return points && [atPoints(coord, points), [...moved(dims), others.length]];
      },
      variable: (variable, dims) => (touches(dims) ? undefined : [variable, moved(dims)]),
    },
    { data: samplePath(sampledData(cube, samples), all, path, rule), attributes: attributesAfter(cube, method.scheme) },
  );
}

/** Takes, from the column at each point of a path, the value where a coordinate such as altitude has that point's. */
function throughColumns(columns: Cube, { coord, values }: Samples, method: Method): Cube {
  const last = columns.ndim - 1;
  const [dim] = columns.coordDims(coord.name).filter((own) => own !== last);
  const levels = reshape(ndarray(values), [...columns.shape.slice(0, last).map(() => 1), values.length]);
  const search = { ...method, logarithmic: false, name: coord.name };
  const sampled = alongColumns(columns, dim, columns.alignedPoints(coord.name), levels, search);
  const point = sampled.index(...columns.shape.map((_, own) => (own === dim ? 0 : null)));
  return point.addAuxCoord(atPoints(coord, values), last - 1);
}

/**
 * ```ts
 * import { globalGrid, trajectory } from "@cubes/analysis";
 * trajectory(globalGrid("5x5"), { latitude: [50, 52, 55], longitude: [-10, 0, 10] }).shape; // [3]
 * ```
 * Samples a cube along a path, or at scattered places. The lists are of one length, and a single value serves for
 * every point. The dimensions that are crossed give way to one last dimension. The nearest scheme measures along
 * great circles, also works on curvilinear grids and meshes, and reports the positions of the points that it took.
 */
export function trajectory(
  cube: Cube,
  points: Readonly<Record<string, SampleValue | SampleList>>,
  options: InterpolationOptions = {},
): Cube {
  checkCube("trajectory", cube);
  checkGiven("trajectory", points, "{ latitude: [50, 52], longitude: [0, 1] }");
  checkOptions("trajectory", options, ["scheme", "extrapolation", "onWarning"]);
  const method = methodOf(options, "extrapolate");
  const [stepped, wanted] = inSampledSteps(cube, points);
  if (stepped !== cube) return trajectory(stepped, wanted, options);
  const samples = equalLengths(readSamples(cube, points));
  const vertical = samples.find((each) => {
    const own = each.dims.filter((dim) => !samples.some((other) => other !== each && other.dims.includes(dim)));
    return each.dims.length > 1 && own.length === 1 && each.coord.axis !== "X" && each.coord.axis !== "Y";
  });
  const columns = follow(
    cube,
    samples.filter((each) => each !== vertical),
    method,
  );
  return vertical ? throughColumns(columns, vertical, method) : columns;
}
