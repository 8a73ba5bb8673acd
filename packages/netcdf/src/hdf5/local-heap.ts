import { decodeTerminated } from "../bytes/text.js";
import type { Hdf5File } from "./file.js";

/** A heap of names, as a function from an offset to the name there. */
export async function readLocalHeap(file: Hdf5File, address: number): Promise<(offset: number) => string> {
  const { addressSize, lengthSize } = file.addressing;
  const heap = (await file.signed("HEAP", address, 8 + 2 * lengthSize + addressSize)).skip(4);
  const size = heap.length();
  const names = await file.bytes(heap.skip(lengthSize).address(), size);
  return (offset) => decodeTerminated(names.subarray(offset));
}
