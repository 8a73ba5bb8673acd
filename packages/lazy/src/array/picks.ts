import { CubesError } from "../errors.js";
import type { Box } from "./box.js";
import type { Shape } from "./ndarray.js";

/** A slice as in Python: `stop` is left out, and negative positions count from the end. */
export interface Slice {
  readonly start?: number;
  readonly stop?: number;
  readonly step?: number;
}

/** What to take along one axis: an index (which drops the axis), a slice, a list of indices, or all (`null`). */
export type Key = number | Slice | readonly number[] | null | undefined;

interface Range {
  readonly start: number;
  readonly step: number;
  readonly length: number;
}

/** The positions taken along one axis, checked and counted from the front. */
export type Pick = Range | readonly number[];

export const isRange = (pick: Pick): pick is Range => !Array.isArray(pick);
export const span = (start: number, length: number): Range => ({ start, step: 1, length });
export const pickAt = (pick: Pick, i: number): number => (isRange(pick) ? pick.start + i * pick.step : pick[i]);
export const picksOfBox = (box: Box): Pick[] => box.start.map((start, axis) => span(start, box.shape[axis]));
export const isSpan = (pick: Pick): pick is Range => isRange(pick) && (pick.step === 1 || pick.length <= 1);
export const takesAll = (pick: Pick, length: number): boolean => isSpan(pick) && pick.length === length;
export const hasRepeats = (pick: Pick): boolean => !isRange(pick) && new Set(pick).size < pick.length;

export function listOf(pick: Pick): readonly number[] {
  return isRange(pick) ? Array.from({ length: pick.length }, (_, i) => pick.start + i * pick.step) : pick;
}

/** A range when the positions are evenly spaced, since ranges copy faster. */
export function fromList(list: readonly number[]): Pick {
  if (list.length <= 1) return span(list[0] ?? 0, list.length);
  const step = list[1] - list[0];
  const even = step !== 0 && list.every((at, i) => at === list[0] + i * step);
  return even ? { start: list[0], step, length: list.length } : list;
}

/** The pick that takes `first`, and then `second` from its result. */
export function compose(first: Pick, second: Pick): Pick {
  if (second.length === 0) return span(0, 0);
  if (isRange(first) && isRange(second)) {
    return { start: pickAt(first, second.start), step: first.step * second.step, length: second.length };
  }
  return fromList(listOf(second).map((i) => pickAt(first, i)));
}

function position(index: number, length: number, axis: number): number {
  if (Number.isInteger(index) && index >= -length && index < length) return index < 0 ? index + length : index;
  throw new CubesError("bad-index", `index ${index} is outside axis ${axis}, of length ${length}`);
}

function fromSlice(slice: Slice, length: number): Pick {
  const { start, stop, step = 1, ...rest } = slice;
  const whole = [start, stop, step].every((n) => n === undefined || n === null || Number.isInteger(n));
  if (typeof slice !== "object" || !whole || !step || Object.keys(rest).length > 0) {
    throw new CubesError("bad-index", `${JSON.stringify(slice)} is not a slice of whole start, stop and non-zero step`);
  }
  const [least, greatest] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (at: number) => Math.min(greatest, Math.max(least, at < 0 ? at + length : at));
  const first = typeof start === "number" ? clamp(start) : step > 0 ? least : greatest;
  const end = typeof stop === "number" ? clamp(stop) : step > 0 ? greatest : least;
  const count = Math.ceil((end - first) / step);
  return count > 0 ? { start: first, step, length: count } : span(0, 0);
}

export function picksOfKeys(keys: readonly Key[], shape: Shape): Pick[] {
  if (keys.length > shape.length) {
    throw new CubesError("bad-index", `${keys.length} indices were given for ${shape.length} dimensions`);
  }
  return shape.map((length, axis) => {
    const key = keys[axis];
    if (key === null || key === undefined) return span(0, length);
    if (typeof key === "number") return span(position(key, length, axis), 1);
    if (Array.isArray(key) || ArrayBuffer.isView(key)) {
      return fromList(Array.from(key as ArrayLike<number>, (index) => position(index, length, axis)));
    }
    return fromSlice(key as Slice, length);
  });
}

/** An axis counted from the front; negative ones count from the back. */
export function axisOf(axis: number, rank: number): number {
  if (Number.isInteger(axis) && axis >= -rank && axis < rank) return axis < 0 ? axis + rank : axis;
  throw new CubesError("bad-index", `there is no axis ${axis} in ${rank} dimensions`);
}

export function distinctAxes(axes: readonly number[], rank: number): number[] {
  const resolved = axes.map((axis) => axisOf(axis, rank));
  if (new Set(resolved).size < resolved.length) throw new CubesError("bad-index", `the axes ${axes} repeat`);
  return resolved;
}
