// Everything we write has 8-byte addresses and lengths, counted from the start of the file.
import { Builder, putUint } from "../bytes/builder.js";
import { UNDEFINED } from "../bytes/cursor.js";
import { lookup3 } from "../hdf5/checksums.js";
import { SIGNATURE } from "../hdf5/signature.js";

export const SUPERBLOCK_SIZE = 48;

/** Hands out addresses in order, and holds metadata until it is written. */
export class Space {
  end: number;
  readonly parts: { readonly address: number; readonly bytes: Uint8Array }[] = [];

  constructor(end: number) {
    this.end = end;
  }

  allocate(length: number): number {
    this.end += length;
    return this.end - length;
  }

  /** `length` may leave room for the structure to grow. */
  add(bytes: Uint8Array, length = bytes.length): number {
    const address = this.allocate(length);
    this.parts.push({ address, bytes });
    return address;
  }

  /** The file from its start, when all of it is metadata. */
  image(root: number, fileEnd = this.end): Uint8Array {
    const image = new Uint8Array(this.end);
    image.set(encodeSuperblock(root, fileEnd));
    for (const { address, bytes } of this.parts) image.set(bytes, address);
    return image;
  }
}

/** Sets the checksum in the last four bytes. */
export function seal(bytes: Uint8Array): Uint8Array {
  putUint(bytes, bytes.length - 4, 4, lookup3(bytes.subarray(0, -4)));
  return bytes;
}

export const withChecksum = (out: Builder): Uint8Array => seal(out.zeros(4).finish());

const encodeSuperblock = (root: number, end: number): Uint8Array =>
  withChecksum(new Builder().signature(SIGNATURE).uint(1, 2, 8, 8, 0).uint(8, 0, UNDEFINED, end, root));
