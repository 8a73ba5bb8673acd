// Putting a variable's blocks into a file as chunks, for saving and for appending.
import { type Variable, writePlan } from "@cubes/cf";
import { type Box, type ByteSink, type ByteSource, select, sizeOf } from "@cubes/lazy";
import { repeatInto } from "../bytes/numbers.js";
import { decodeChunk, encodeChunk } from "../chunks/filters.js";
import { chunkStarts, copyOverlap, overlapOf } from "../chunks/overlap.js";
import type { ChunkTree } from "../hdf5-write/chunk-tree.js";
import { HeapWriter } from "../hdf5-write/global-heap.js";
import type { Space } from "../hdf5-write/space.js";
import { type Chunking, type Content, endOf, type PackedChunks, packChunks } from "../write/encoder.js";
import type { Destination } from "../write/stream.js";

export interface Output {
  readonly sink: ByteSink;
  readonly space: Space;
  /** The file as it was, when it is being appended to. */
  readonly source?: ByteSource;
}

export interface ChunkedTarget {
  readonly variable: Variable;
  readonly chunking: Chunking;
  readonly tree: ChunkTree;
  readonly bigEndian: boolean;
}

/** The stored bytes of a block that is not in chunks. Text goes into heaps on the way. */
export async function storedBytes(content: Content, { sink, space }: Output): Promise<Uint8Array> {
  if (content instanceof Uint8Array) return content;
  const references = new HeapWriter(space).storeTexts(content as readonly string[]);
  for (const { address, bytes } of space.parts.splice(0)) await sink.write(address, bytes);
  return references;
}

async function addChunks({ tree, chunking }: ChunkedTarget, box: Box, packed: PackedChunks, { sink, space }: Output) {
  const { bytes, sizes, skipped } = packed;
  let address = space.allocate(bytes.length);
  await sink.write(address, bytes);
  for (const [i, start] of chunkStarts(box, chunking.chunk, endOf(box)).entries()) {
    await tree.set({ start, address, size: sizes[i], skipped });
    address += sizes[i];
  }
}

/** Adds values to chunks that earlier steps have begun. */
async function mergeChunks({ tree, chunking }: ChunkedTarget, box: Box, stored: Uint8Array, output: Output) {
  const { chunk, elementSize, filters, fill } = chunking;
  const size = sizeOf(chunk) * elementSize;
  const end = endOf(box);
  for (const start of chunkStarts(box, chunk, end)) {
    const old = await tree.find(start);
    const plain = repeatInto(new Uint8Array(size), fill);
    if (old && output.source) {
      const bytes = await output.source.read({ offset: old.address, length: old.size });
      plain.set(await decodeChunk({ bytes, skipped: old.skipped }, filters, size));
    }
    copyOverlap(overlapOf(box, { start, shape: chunk }, end, elementSize), stored, plain);
    if (old && filters.length === 0) {
      const { from, fromEnd } = overlapOf({ start, shape: chunk }, box, end, elementSize);
      await output.sink.write(old.address + from, plain.subarray(from, fromEnd));
      continue;
    }
    // A filtered chunk is never overwritten, since a write cut short would take the earlier steps with it.
    const { bytes, skipped } = await encodeChunk(plain, filters);
    const address = output.space.allocate(bytes.length);
    await output.sink.write(address, bytes);
    await tree.set({ start, address, size: bytes.length, skipped });
  }
}

/** Where a variable's data goes, when its first value is at `offset` along `axis` of the dataset. */
export function chunkedDestinations(target: ChunkedTarget, output: Output, axis = 0, offset = 0): Destination[] {
  const { variable, chunking, bigEndian } = target;
  const plan = writePlan(variable);
  const { shape } = plan.array;
  const step = chunking.chunk[axis];
  const head = Math.min(shape[axis], (step - (offset % step)) % step);
  const part = (start: number, stop: number) =>
    stop - start === shape[axis]
      ? plan.array
      : select(
          plan.array,
          shape.map((_, i) => (i === axis ? { start, stop } : null)),
        );
  const moved = ({ start, shape }: Box, by: number) => ({ start: start.with(axis, start[axis] + by), shape });
  const common = { name: variable.name, plan, bigEndian, unit: chunking.chunk };
  const begun: Destination = {
    ...common,
    array: part(0, head),
    write: async (box, content) => mergeChunks(target, moved(box, offset), await storedBytes(content, output), output),
  };
  const fresh: Destination = {
    ...common,
    array: part(head, shape[axis]),
    chunking,
    async write(box, content) {
      const packed = "sizes" in content ? content : await packChunks(await storedBytes(content, output), box, chunking);
      await addChunks(target, moved(box, offset + head), packed, output);
    },
  };
  return [begun, fresh];
}

export async function writeTrees(targets: readonly ChunkedTarget[], sink: ByteSink): Promise<void> {
  for (const { tree } of targets) for (const { address, bytes } of tree.changes()) await sink.write(address, bytes);
}
