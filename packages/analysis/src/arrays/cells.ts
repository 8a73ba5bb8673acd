// The points and bounds of cells that are made by joining others. They stay in memory if they are in memory.
import {
  type AnyArray,
  applyBlocks,
  binary,
  cast,
  type DType,
  defineBlockFunction,
  isLazy,
  linear,
  type NdArray,
  reshape,
  sizeOf,
  stack,
  toFloat64,
} from "@cubes/lazy";
import { along, floating, maskingNaN, origin } from "./blocks.js";
import type { Groups } from "./groups.js";

interface Joining {
  readonly axis: number;
  readonly groups: Groups;
}

function extremesOf([ends]: readonly NdArray[], { axis, groups }: Joining): NdArray {
  const [values, { shape }] = [toFloat64(ends), ends];
  const [corners, inner] = [shape[shape.length - 1], sizeOf(shape.slice(axis + 1, -1))];
  const resultShape = shape.with(axis, groups.length).with(-1, 2);
  const results = new Float64Array(sizeOf(resultShape)).fill(Number.NaN);
  for (let at = 0, outer = 0; at < results.length; outer++) {
    for (const group of groups) {
      for (let column = 0; column < inner; column++, at += 2) {
        for (const row of group) {
          const first = ((outer * shape[axis] + row) * inner + column) * corners;
          for (let i = first; i < first + corners; i++) {
            if (values[i] < results[at] || Number.isNaN(results[at])) results[at] = values[i];
            if (values[i] > results[at + 1] || Number.isNaN(results[at + 1])) results[at + 1] = values[i];
          }
        }
      }
    }
  }
  return maskingNaN(results, resultShape, ends.dtype);
}

const LONGEST_LABEL = 80;

/** All the labels, as in Iris, while that is short enough to read; then each once; then only the first and last. */
function joinLabels(labels: readonly string[]): string {
  const whole = labels.join("|");
  if (whole.length <= LONGEST_LABEL) return whole;
  const distinct = [...new Set(labels)];
  const brief = distinct.join("|");
  return brief.length <= LONGEST_LABEL || distinct.length <= 2 ? brief : `${distinct[0]}|...|${distinct.at(-1)}`;
}

function textOf([{ values, shape }]: readonly NdArray[], { axis, groups }: Joining): NdArray {
  const inner = sizeOf(shape.slice(axis + 1));
  const resultShape = shape.with(axis, groups.length);
  const joined = Array.from({ length: sizeOf(resultShape) }, (_, at) => {
    const [outer, group] = [Math.floor(at / inner / groups.length), groups[Math.floor(at / inner) % groups.length]];
    return joinLabels(group.map((row) => String(values[(outer * shape[axis] + row) * inner + (at % inner)])));
  });
  return { dtype: "string", shape: resultShape, values: joined };
}

const extremesFunction = defineBlockFunction<Joining>(origin("groupExtremes", import.meta.url), extremesOf);
const textFunction = defineBlockFunction<Joining>(origin("joinText", import.meta.url), textOf);

/** The least and greatest value of each group. `ends` has a last axis for the bounds of each cell. */
export function groupExtremes(ends: AnyArray, axis: number, groups: Groups): AnyArray {
  const params = { axis, groups };
  if (!isLazy(ends)) return extremesOf([ends], params);
  const [axes, lengths] = [
    [axis, ends.shape.length - 1],
    [groups.length, 2],
  ];
  return applyBlocks(extremesFunction, [ends], { dtype: ends.dtype, params, axes, lengths });
}

/** The texts of each group, joined by "|". */
export function joinText(text: AnyArray, axis: number, groups: Groups): AnyArray {
  const params = { axis, groups };
  if (!isLazy(text)) return textOf([text], params);
  return applyBlocks(textFunction, [text], { dtype: "string", params, axes: [axis], lengths: [groups.length] });
}

export const withLastAxis = (array: AnyArray): AnyArray => reshape(array, [...array.shape, 1]);
export const endOf = (bounds: AnyArray, end: number): AnyArray => along(bounds, bounds.shape.length - 1, end);
export const boundsFrom = (first: AnyArray, last: AnyArray): AnyArray => stack([first, last], first.shape.length);

export function halfway(a: AnyArray, b: AnyArray, dtype: DType = floating(a.dtype)): AnyArray {
  return cast(linear(binary("add", cast(a, "float64"), cast(b, "float64")), 0.5, 0), dtype);
}
