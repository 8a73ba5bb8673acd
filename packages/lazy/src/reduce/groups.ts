// Groups of positions along an axis, and how to read them without reading chunks again.
import { upperBound } from "../array/box.js";
import { type AxisChunks, chunkAround } from "../expression/chunks.js";
import { MOST_WASTE, READ_WORK } from "../plan/costs.js";

/** Lists of positions, one after another. */
export interface Members {
  readonly positions: Int32Array;
  /** Where each list ends in `positions`. */
  readonly ends: Int32Array;
}

export function toMembers(lists: readonly ArrayLike<number>[]): Members {
  const ends = new Int32Array(lists.length);
  for (const [i, list] of lists.entries()) ends[i] = (ends[i - 1] ?? 0) + list.length;
  const positions = new Int32Array(ends.at(-1) ?? 0);
  for (const [i, list] of lists.entries()) positions.set(list, ends[i] - list.length);
  return { positions, ends };
}

/** The positions of the lists from `first` up to `end`. */
export const membersOf = ({ positions, ends }: Members, first: number, end = first + 1): Int32Array =>
  positions.subarray(ends[first - 1] ?? 0, ends[end - 1]);

/** From its start up to its end. */
export type Stretch = readonly [number, number];

/** How an axis is stored, and the work of reading one position along it. */
export interface StoredAxis {
  readonly chunks: AxisChunks;
  readonly work: number;
}

/** Stretches that cover some positions. They leave out gaps that are worth a separate read, and cross none of `cuts`. */
export function stretchesOver(positions: Int32Array, { chunks, work }: StoredAxis, cuts: readonly number[]): Stretch[] {
  const stretches: [number, number][] = [];
  let [chunkEnd, cut] = [0, 0];
  for (const at of positions.toSorted()) {
    const last = stretches[stretches.length - 1];
    const isNear = at < chunkEnd || (at - last?.[1]) * work <= READ_WORK;
    if (at < cut && isNear) last[1] = at + 1;
    else {
      stretches.push([at, at + 1]);
      cut = cuts[upperBound(cuts, at)] ?? Infinity;
    }
    if (at >= chunkEnd) chunkEnd = chunks === 1 ? at + 1 : chunkAround(chunks, at)[1];
  }
  return stretches;
}

/** How many positions are decoded if each `size` groups are read together. */
function positionsRead(groups: Members, axis: StoredAxis, size: number): number {
  let read = 0;
  for (let first = 0; first < groups.ends.length; first += size) {
    const positions = membersOf(groups, first, Math.min(first + size, groups.ends.length));
    for (const [start, end] of stretchesOver(positions, axis, [])) {
      read += chunkAround(axis.chunks, end - 1)[1] - chunkAround(axis.chunks, start)[0];
    }
  }
  return read;
}

/** The mean length of the groups' unbroken runs. */
export function meanRunLength({ positions, ends }: Members): number {
  let breaks = 0;
  for (let i = 1; i < positions.length; i++) if (positions[i] !== positions[i - 1] + 1) breaks++;
  return Math.max(1, positions.length / Math.max(1, ends.length, breaks));
}

export interface BandLimits {
  readonly fewest: number;
  /** Up to this many groups are all read together, if that spares anything. */
  readonly easy: number;
  readonly most: number;
}

/** How many groups to read together, and whether even so their chunks are read again. */
export function chooseBand(groups: Members, axis: StoredAxis, limits: BandLimits): { size: number; rereads: boolean } {
  const count = Math.max(1, groups.ends.length);
  const most = Math.max(1, Math.min(count, Math.floor(limits.most)));
  const needed = positionsRead(groups, axis, count);
  const allowed = count <= limits.easy ? needed : MOST_WASTE * needed;
  for (let size = Math.max(1, Math.min(most, Math.floor(limits.fewest))); ; size = Math.min(most, 2 * size)) {
    const rereads = size < count && positionsRead(groups, axis, size) > allowed;
    if (!rereads || size === most) return { size, rereads };
  }
}
