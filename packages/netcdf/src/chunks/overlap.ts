// The geometry of copying between two row-major blocks of one array, such as a chunk and a requested box.
import type { Box, Shape } from "@cubes/lazy";

/** What two boxes have in common, as runs of bytes. */
export interface Overlap {
  /** Where the first run starts in each, and where the last one ends in the source. */
  readonly from: number;
  readonly to: number;
  readonly fromEnd: number;
  readonly run: number;
  /** The axes along which runs repeat, innermost first. */
  readonly steps: readonly { readonly count: number; readonly from: number; readonly to: number }[];
}

/** The boxes must overlap within `extent`, beyond which nothing counts. */
export function overlapOf(source: Box, target: Box, extent: Shape, elementSize: number): Overlap {
  const steps: { count: number; from: number; to: number }[] = [];
  let from = 0;
  let to = 0;
  let span = elementSize;
  let run = elementSize;
  for (let axis = extent.length - 1, fromStride = run, toStride = run; axis >= 0; axis--) {
    const start = Math.max(source.start[axis], target.start[axis]);
    const end = Math.min(
      source.start[axis] + source.shape[axis],
      target.start[axis] + target.shape[axis],
      extent[axis],
    );
    const count = end - start;
    from += (start - source.start[axis]) * fromStride;
    to += (start - target.start[axis]) * toStride;
    span += (count - 1) * fromStride;
    if (fromStride === run && toStride === run) run *= count;
    else if (count > 1) steps.push({ count, from: fromStride, to: toStride });
    fromStride *= source.shape[axis];
    toStride *= target.shape[axis];
  }
  return { from, to, fromEnd: from + span, run, steps };
}

export function forEachRun({ from, to, steps }: Overlap, visit: (from: number, to: number) => void): void {
  function walk(depth: number, read: number, write: number): void {
    const step = steps[depth];
    for (let i = 0; i < step.count; i++) {
      if (depth === 0) visit(read + i * step.from, write + i * step.to);
      else walk(depth - 1, read + i * step.from, write + i * step.to);
    }
  }
  if (steps.length === 0) visit(from, to);
  else walk(steps.length - 1, from, to);
}

/** Below this many bytes, a loop is quicker than making a view to copy from. */
const SHORTEST_BULK_COPY = 192;

function copyWords(
  source: Int32Array,
  from: number,
  target: Int32Array,
  to: number,
  { run, steps: [step] }: Overlap,
): void {
  const [length, fromStep, toStep] = [run >> 2, step.from / 4, step.to / 4];
  for (let row = 0; row < step.count; row++) {
    const read = from + row * fromStep;
    const write = to + row * toStep;
    for (let i = 0; i < length; i++) target[write + i] = source[read + i];
  }
}

/** Copies short runs four bytes at a time, if all lie on such boundaries. */
function copyAligned(overlap: Overlap, source: Uint8Array, target: Uint8Array, shift: number): boolean {
  const { from, to, run, steps } = overlap;
  const [sourceStart, targetStart] = [source.byteOffset + shift, target.byteOffset];
  const isAligned = (bytes: number) => bytes % 4 === 0;
  if (![sourceStart + from, targetStart + to, run].every(isAligned)) return false;
  if (!steps.every((step) => isAligned(step.from) && isAligned(step.to))) return false;
  const [reader, writer] = [source, target].map(
    ({ buffer }) => new Int32Array(buffer, 0, Math.floor(buffer.byteLength / 4)),
  );
  forEachRun({ ...overlap, steps: steps.slice(1) }, (read, write) =>
    copyWords(reader, (sourceStart + read) / 4, writer, (targetStart + write) / 4, overlap),
  );
  return true;
}

/** Copies an overlap. `shift` is where the source block's first byte is, or would be, in `source`. */
export function copyOverlap(overlap: Overlap, source: Uint8Array, target: Uint8Array, shift = 0): void {
  const { run } = overlap;
  if (run >= SHORTEST_BULK_COPY || overlap.steps.length === 0) {
    forEachRun(overlap, (from, to) => target.set(source.subarray(shift + from, shift + from + run), to));
    return;
  }
  if (copyAligned(overlap, source, target, shift)) return;
  const reader = new DataView(source.buffer, source.byteOffset, source.length);
  const writer = new DataView(target.buffer, target.byteOffset, target.length);
  forEachRun(overlap, (from, to) => {
    let i = 0;
    for (; i + 4 <= run; i += 4) writer.setInt32(to + i, reader.getInt32(shift + from + i, true), true);
    for (; i < run; i++) target[to + i] = source[shift + from + i];
  });
}

/** The first index of each chunk that `box` touches within `extent`, in row-major order. */
export function chunkStarts(box: Box, chunk: Shape, extent: Shape): number[][] {
  const first = box.start.map((at, axis) => at - (at % chunk[axis]));
  const end = box.start.map((at, axis) => Math.min(at + box.shape[axis], extent[axis]));
  const starts: number[][] = [];
  if (box.start.some((at, axis) => at >= end[axis])) return starts;
  for (let start = first, axis = 0; axis >= 0; ) {
    starts.push(start);
    start = start.slice();
    for (axis = chunk.length - 1; axis >= 0; axis--) {
      start[axis] += chunk[axis];
      if (start[axis] < end[axis]) break;
      start[axis] = first[axis];
    }
  }
  return starts;
}
