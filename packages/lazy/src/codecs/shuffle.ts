// The shuffle of HDF5 and Blosc: the first byte of every item, then the second of every item, and so on. Bytes that are
// left over stay at the end.
import { type Room, withRoom } from "./instance.js";

/** Bytes pass through WebAssembly's memory in pieces that stay in the cache. */
export const PIECE_BYTES = 1 << 15;
const SHORTEST_FOR_SIMD = 1024;

const suitsSimd = (itemSize: number): boolean => itemSize === 2 || itemSize === 4 || itemSize === 8;

function plainShuffle(from: Uint8Array, to: Uint8Array, itemSize: number, undo: boolean): void {
  const count = Math.floor(from.length / itemSize);
  for (let plane = 0; plane < itemSize && count > 0; plane++) {
    if (undo) for (let i = 0; i < count; i++) to[i * itemSize + plane] = from[plane * count + i];
    else for (let i = 0; i < count; i++) to[plane * count + i] = from[i * itemSize + plane];
  }
  to.set(from.subarray(count * itemSize), count * itemSize);
}

/** Unshuffles `to.length` bytes that lie in the room's first area, by way of its second, of `PIECE_BYTES`. */
export function unshuffleFromRoom({ codecs, heap, areas: [from, piece] }: Room, to: Uint8Array, itemSize: number) {
  if (!suitsSimd(itemSize)) return plainShuffle(heap.subarray(from, from + to.length), to, itemSize, true);
  const count = Math.floor(to.length / itemSize);
  for (let first = 0; first < count; first += PIECE_BYTES / itemSize) {
    const length = Math.min(PIECE_BYTES / itemSize, count - first);
    codecs.gatherPlanes(from + first, count, piece, length, itemSize);
    to.set(heap.subarray(piece, piece + length * itemSize), first * itemSize);
  }
  if (count * itemSize < to.length) to.set(heap.subarray(from + count * itemSize, from + to.length), count * itemSize);
}

/** Calls `convert` for each piece of the items, and says whether SIMD could be used. */
function inPieces(from: Uint8Array, itemSize: number, convert: (room: Room, first: number, length: number) => void) {
  if (from.length < SHORTEST_FOR_SIMD || !suitsSimd(itemSize)) return false;
  const count = Math.floor(from.length / itemSize);
  const step = PIECE_BYTES / itemSize;
  return withRoom([PIECE_BYTES, PIECE_BYTES], (room) => {
    for (let first = 0; first < count; first += step) convert(room, first, Math.min(step, count - first));
    return true;
  });
}

function finish(from: Uint8Array, to: Uint8Array, itemSize: number): Uint8Array {
  const whole = from.length - (from.length % itemSize);
  to.set(from.subarray(whole), whole);
  return to;
}

/** Puts like bytes of all the items of `from` together in `to`, which it returns. */
export function shuffle(from: Uint8Array, to: Uint8Array, itemSize: number): Uint8Array {
  const count = Math.floor(from.length / itemSize);
  const isDone = inPieces(from, itemSize, ({ codecs, heap, areas }, first, length) => {
    let [at, next] = areas;
    const stride = 16 * Math.ceil(length / 16);
    heap.set(from.subarray(first * itemSize, (first + length) * itemSize), at);
    for (let planes = 1; planes < itemSize; planes *= 2, [at, next] = [next, at]) {
      codecs.splitPlanes(at, next, (stride * itemSize) / 2);
    }
    for (let plane = 0; plane < itemSize; plane++, at += stride) {
      to.set(heap.subarray(at, at + length), plane * count + first);
    }
  });
  if (!isDone) plainShuffle(from, to, itemSize, false);
  return finish(from, to, itemSize);
}

/** Undoes `shuffle`. */
export function unshuffle(from: Uint8Array, to: Uint8Array, itemSize: number): Uint8Array {
  const count = Math.floor(from.length / itemSize);
  const isDone = inPieces(from, itemSize, ({ codecs, heap, areas: [planes, items] }, first, length) => {
    for (let plane = 0, start = first; plane < itemSize; plane++, start += count) {
      heap.set(from.subarray(start, start + length), planes + plane * length);
    }
    codecs.gatherPlanes(planes, length, items, length, itemSize);
    to.set(heap.subarray(items, items + length * itemSize), first * itemSize);
  });
  if (!isDone) plainShuffle(from, to, itemSize, true);
  return finish(from, to, itemSize);
}
