import { corrupt } from "../limits.js";

/** HDF5's "no address" and "unlimited": a field with every bit set. */
export const UNDEFINED = -1;

/** The widths of a file's addresses and lengths, in bytes. */
export interface FieldSizes {
  readonly addressSize: number;
  readonly lengthSize: number;
}

/** Reads little-endian fields in turn, and never past the end. */
export class Cursor {
  readonly bytes: Uint8Array;
  readonly sizes: FieldSizes;
  at: number;

  constructor(bytes: Uint8Array, sizes: FieldSizes, at = 0) {
    this.bytes = bytes;
    this.sizes = sizes;
    this.at = at;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  skip(count: number): this {
    this.at += count;
    if (!(count >= 0 && this.at <= this.bytes.length)) throw corrupt("an HDF5 structure overruns its space");
    return this;
  }

  take(count: number): Uint8Array {
    this.skip(count);
    return this.bytes.subarray(this.at - count, this.at);
  }

  /** A cursor over the next `count` bytes. */
  part(count: number): Cursor {
    return new Cursor(this.take(count), this.sizes);
  }

  uint(size: number): number {
    const { bytes, at } = this;
    this.skip(size);
    let value = 0;
    for (let i = at + size - 1; i >= at; i--) value = value * 256 + bytes[i];
    return value;
  }

  /** As `uint`, but UNDEFINED when every bit is set. */
  optional(size: number): number {
    const value = this.uint(size);
    for (let i = this.at - size; i < this.at; i++) if (this.bytes[i] !== 255) return value;
    return UNDEFINED;
  }

  address(): number {
    return this.optional(this.sizes.addressSize);
  }

  length(): number {
    return this.uint(this.sizes.lengthSize);
  }

  /** Reads `count` items, of which each takes at least a byte. */
  list<T>(count: number, read: () => T): T[] {
    const items: T[] = [];
    for (let i = 0; i < count; i++) items.push(read());
    // A list that has grown keeps room to spare, and headers hold thousands of short ones.
    return items.slice();
  }
}
