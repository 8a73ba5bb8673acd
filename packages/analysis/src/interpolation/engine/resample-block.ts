// Applying weights to a block in memory.
import {
  type DType,
  isBigInt,
  isFloat,
  type NdArray,
  type NumberArray,
  type Scalar,
  type Shape,
  sizeOf,
  toFloat64,
  type Values,
} from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import type { Rule } from "./rule.js";
import { type Plane, type Weighed, weighRows } from "./weigh-rows.js";
import { identity, targetCount, type Weights } from "./weights.js";

export interface AxisWeights {
  readonly axis: number;
  readonly weights: Weights;
}

/** One pass: over one axis, or for `sum` and `mean` over two in ascending order. */
export interface Pass {
  readonly axes: readonly AxisWeights[];
  readonly rule: Rule;
}

export function shapeAfter(shape: Shape, axes: readonly AxisWeights[]): number[] {
  const result = [...shape];
  for (const { axis, weights } of axes) result[axis] = targetCount(weights);
  return result;
}

export function planeOf(shape: Shape, [first, second]: readonly AxisWeights[]): Plane {
  const outer = sizeOf(shape.slice(0, first.axis));
  const inner = sizeOf(shape.slice((second ?? first).axis + 1));
  const along = { outer, inner, rows: shape[first.axis], rowWeights: first.weights };
  if (second) {
    const between = sizeOf(shape.slice(first.axis + 1, second.axis));
    return { ...along, between, columns: shape[second.axis], columnWeights: second.weights };
  }
  if (inner > 1) return { ...along, between: 1, columns: 1, columnWeights: identity };
  return { outer, inner, rows: 1, rowWeights: identity, between: 1, columns: along.rows, columnWeights: first.weights };
}

function pick(
  block: NdArray,
  { axis, weights: { starts, indices } }: AxisWeights,
  rule: Rule,
  into: Values,
  mask: Uint8Array,
): void {
  const [source, result]: Record<number, Scalar>[] = [block.values, into];
  const [outer, length, inner] = [
    sizeOf(block.shape.slice(0, axis)),
    block.shape[axis],
    sizeOf(block.shape.slice(axis + 1)),
  ];
  const [holdsNaN, given] = [isFloat(block.dtype), block.mask];
  for (let slab = 0, at = 0; slab < outer; slab++) {
    for (let target = 0; target < starts.length - 1; target++, at += inner) {
      if (starts[target] === starts[target + 1]) {
        for (let i = at; i < at + inner; i++) {
          if (holdsNaN) result[i] = Number.NaN;
          mask[i] = rule.nanOutside ? 0 : 1;
        }
        continue;
      }
      const from = (slab * length + indices[starts[target]]) * inner;
      for (let i = 0; i < inner; i++) result[at + i] = source[from + i];
      if (given) for (let i = 0; i < inner; i++) mask[at + i] = given[from + i];
    }
  }
}

function blendAngles(block: NdArray, { axis, weights }: AxisWeights, rule: Rule, { values, mask }: Weighed): void {
  const { starts, indices, factors } = weights;
  const { period = 360 } = rule;
  const angles = toFloat64(block);
  const [length, inner] = [block.shape[axis], sizeOf(block.shape.slice(axis + 1))];
  for (let at = 0; at < values.length; at++) {
    const line = Math.floor(at / inner);
    const target = line % targetCount(weights);
    const origin = Math.floor(line / targetCount(weights)) * length * inner + (at % inner);
    const [from, to] = [starts[target], starts[target + 1]];
    const base = from < to ? angles[origin + indices[from] * inner] : Number.NaN;
    let turn = 0;
    mask[at] = from === to && !rule.nanOutside ? 1 : 0;
    for (let entry = from; entry < to; entry++) {
      const step = angles[origin + indices[entry] * inner] - base;
      turn += factors[entry] * (step - period * Math.round(step / period));
      mask[at] |= block.mask?.[origin + indices[entry] * inner] ?? 0;
    }
    values[at] = base + turn;
  }
}

const withMask = (array: NdArray, mask: Uint8Array): NdArray => (mask.includes(1) ? { ...array, mask } : array);

export function resampleBlock(block: NdArray, { axes, rule }: Pass, dtype: DType): NdArray {
  const shape = shapeAfter(block.shape, axes);
  const [values, mask] = [allocate(dtype, sizeOf(shape)), new Uint8Array(sizeOf(shape))];
  const weighed = { values, mask } as Weighed;
  if (rule.kind === "pick") pick(block, axes[0], rule, values, mask);
  else if (rule.kind === "angle") blendAngles(block, axes[0], rule, weighed);
  else {
    const numbers = isBigInt(block.dtype) ? toFloat64(block) : (block.values as NumberArray);
    weighRows(numbers, block.mask, planeOf(block.shape, axes), rule, weighed);
  }
  return withMask({ dtype, shape, values }, mask);
}
