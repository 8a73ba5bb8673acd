import { startsWith } from "../bytes/text.js";

export const SIGNATURE = "\x89HDF\r\n\x1a\n";

/** Where a superblock may be: at the start, or after a user block whose size is a power of two. */
export function* superblockPositions(size: number): Generator<number> {
  for (let at = 0; at + SIGNATURE.length <= size; at = Math.max(512, 2 * at)) yield at;
}

export const isHdf5 = (head: Uint8Array): boolean =>
  [...superblockPositions(head.length)].some((at) => startsWith(head, SIGNATURE, at));
