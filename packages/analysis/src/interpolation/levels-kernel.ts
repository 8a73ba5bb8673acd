// Workers import this module, so it must not reach @cubes/core.
import {
  allocate,
  CubesError,
  defineBlockFunction,
  isFloat,
  type NdArray,
  type Scalar,
  type Shape,
  sizeOf,
  stridesOf,
  toFloat64,
} from "@cubes/lazy";
import { withMask } from "./engine/resample-block.js";
import type { Method } from "./options.js";

export interface LevelSearch extends Method {
  readonly logarithmic: boolean;
  /** The coordinate's, for messages. */
  readonly name: string;
}

/** Where the column at a row-major position of `columns` starts, in a block that may be broadcast. */
function originsIn({ shape }: NdArray, columns: Shape): Int32Array {
  let origins = new Int32Array(1);
  for (const [axis, stride] of stridesOf(shape).entries()) {
    const [outer, length, step] = [origins, columns[axis], shape[axis] === 1 ? 0 : stride];
    origins = new Int32Array(outer.length * length);
    for (let i = 0, at = 0; i < outer.length; i++) for (let j = 0; j < length; j++) origins[at++] = outer[i] + j * step;
  }
  return origins;
}

/** The first of the first two neighbours that `level` lies between, or -1. */
function firstCrossing(heights: Float64Array, count: number, level: number): number {
  for (let k = 0; k + 1 < count; k++) {
    if (heights[k] <= level ? level <= heights[k + 1] || heights[k] === level : level >= heights[k + 1]) return k;
  }
  return count === 1 && heights[0] === level ? 0 : -1;
}

/** Blocks: the data, the coordinate and the levels wanted. */
export const interpolateColumns = defineBlockFunction<LevelSearch & { readonly axis: number }>(
  { module: "@cubes/analysis", name: "interpolateColumns", url: import.meta.url },
  (blocks, { axis, scheme, outside, logarithmic, name }, { dtype, shape }) => {
    const [data, coord, wanted] = blocks;
    const result = { dtype, shape, values: allocate(dtype, sizeOf(shape)) };
    const mask = new Uint8Array(sizeOf(shape));
    const columns = shape.with(axis, 1);
    const [inData, inCoord, inWanted, inResult] = [...blocks, result].map((block) => originsIn(block, columns));
    const [dataStep, coordStep, wantedStep, resultStep] = [...blocks, result].map(
      (block) => stridesOf(block.shape)[axis],
    );
    const [positions, levels] = [toFloat64(coord), toFloat64(wanted)];
    const [values, into]: Record<number, Scalar>[] = [
      dtype === data.dtype ? data.values : toFloat64(data),
      result.values,
    ];
    const [heights, sources] = [new Float64Array(data.shape[axis]), new Int32Array(data.shape[axis])];
    const [isSingle, holdsNaN] = [coord.dtype === "float32", isFloat(dtype)];

    for (let column = 0; column < inResult.length; column++) {
      let count = 0;
      for (let k = 0; k < heights.length; k++) {
        heights[count] = positions[inCoord[column] + k * coordStep];
        sources[count] = inData[column] + k * dataStep;
        if (Number.isFinite(heights[count]) && (!logarithmic || heights[count] > 0)) count++;
      }
      for (let n = 0, at = inResult[column]; n < shape[axis]; n++, at += resultStep) {
        const level = levels[inWanted[column] + n * wantedStep];
        const stored = isSingle ? Math.fround(level) : level;
        let low = firstCrossing(heights, count, stored);
        if (low < 0 && outside === "error") {
          const range = count > 0 ? `runs from ${heights[0]} to ${heights[count - 1]}` : "is all missing";
          throw new CubesError("out-of-range", `${level} is outside a column in which "${name}" ${range}`);
        }
        if (low < 0 && (outside !== "extrapolate" || count === 0)) {
          if (holdsNaN) into[at] = Number.NaN;
          mask[at] = outside === "nan" ? 0 : 1;
          continue;
        }
        if (low < 0)
          low = Math.abs(level - heights[0]) <= Math.abs(level - heights[count - 1]) ? 0 : Math.max(0, count - 2);
        const high = Math.min(low + 1, count - 1);
        const from = heights[low];
        const to = heights[high];
        let fraction = logarithmic ? Math.log(level / from) / Math.log(to / from) : (level - from) / (to - from);
        if (stored === from || from === to) fraction = 0;
        else if (stored === to) fraction = 1;
        if (scheme === "nearest" || fraction === 0 || fraction === 1) {
          const source = sources[fraction <= 0.5 ? low : high];
          into[at] = values[source];
          mask[at] = data.mask?.[source] ?? 0;
        } else {
          into[at] = (1 - fraction) * (values[sources[low]] as number) + fraction * (values[sources[high]] as number);
          if (data.mask) mask[at] = data.mask[sources[low]] | data.mask[sources[high]];
        }
      }
    }
    return withMask(result, mask);
  },
);
