import { upperBound } from "../array/box.js";
import { isSpan, type Pick, pickAt } from "../array/picks.js";

/**
 * The pieces along one axis that cost as much to read in part as whole: their length, or the ascending positions at
 * which each ends. 1 means that any part is cheap.
 */
export type AxisChunks = number | readonly number[];
export type Chunks = readonly AxisChunks[];

/** The start and end of the chunk that holds `index`. */
export function chunkAround(chunks: AxisChunks, index: number): [number, number] {
  if (typeof chunks === "number") return [index - (index % chunks), index - (index % chunks) + chunks];
  const at = upperBound(chunks, index);
  return [chunks[at - 1] ?? 0, chunks[at]];
}

export function longestChunk(chunks: AxisChunks): number {
  if (typeof chunks === "number") return chunks;
  return chunks.reduce((longest, end, i) => Math.max(longest, end - (chunks[i - 1] ?? 0)), 1);
}

export function endsOf(chunks: AxisChunks, length: number): readonly number[] {
  if (typeof chunks !== "number") return chunks;
  return Array.from({ length: Math.ceil(length / chunks) }, (_, i) => Math.min(length, (i + 1) * chunks));
}

export function fromEnds(ends: readonly number[]): AxisChunks {
  const [first = 1] = ends;
  const regular = ends.every((end, i) => (i < ends.length - 1 ? end === (i + 1) * first : end <= (i + 1) * first));
  return regular ? first : ends;
}

/** The chunks that remain after a pick, and how many values are read for each one that is kept. */
export function pickChunks(chunks: AxisChunks, length: number, pick: Pick): { chunks: AxisChunks; waste: number } {
  if (chunks === 1 || pick.length === 0) return { chunks: 1, waste: 1 };
  const ends: number[] = [];
  let touched = 0;
  for (let i = 0; i < pick.length; ) {
    const [start, end] = chunkAround(chunks, pickAt(pick, i));
    if (isSpan(pick)) i = Math.min(pick.length, end - pick.start);
    else while (i < pick.length && pickAt(pick, i) >= start && pickAt(pick, i) < end) i++;
    ends.push(i);
    touched += Math.min(end, length) - start;
  }
  return { chunks: fromEnds(ends), waste: Math.max(1, Math.min(touched, length) / pick.length) };
}

export const coarsest = (candidates: readonly AxisChunks[]): AxisChunks =>
  candidates.reduce((best, next) => (longestChunk(next) > longestChunk(best) ? next : best), 1);
