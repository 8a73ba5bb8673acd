// Global heaps, which hold variable-length values. A dataset or attribute stores a length, a heap and an index for each.
import { Cursor } from "../bytes/cursor.js";
import { roundUp } from "../bytes/numbers.js";
import { decodeTerminated } from "../bytes/text.js";
import { corrupt } from "../limits.js";
import type { TextType } from "./datatype.js";
import type { Hdf5File } from "./file.js";

const EMPTY = new Uint8Array(0);

/** Follows heap references, reading each collection once. */
export class GlobalHeaps {
  readonly #file: Hdf5File;
  readonly #collections = new Map<number, Map<number, Uint8Array>>();

  constructor(file: Hdf5File) {
    this.#file = file;
  }

  async #readCollection(address: number): Promise<Map<number, Uint8Array>> {
    const { lengthSize } = this.#file.addressing;
    const prefix = roundUp(8 + lengthSize, 8);
    const size = (await this.#file.signed("GCOL", address, prefix)).skip(4).length();
    const cursor = (await this.#file.signed("", address, size)).skip(prefix);
    const objects = new Map<number, Uint8Array>();
    while (cursor.remaining >= prefix) {
      const index = cursor.uint(2);
      if (index === 0) break;
      const length = cursor.skip(6).length();
      objects.set(index, cursor.skip(prefix - 8 - lengthSize).take(length));
      cursor.at += roundUp(length, 8) - length;
    }
    this.#collections.set(address, objects);
    return objects;
  }

  /** The bytes that each of the references in `stored` stands for. */
  async follow(stored: Uint8Array, itemSize: number): Promise<Uint8Array[]> {
    const cursor = new Cursor(stored, this.#file.addressing);
    const objects: Uint8Array[] = [];
    while (cursor.remaining > 0) {
      const length = cursor.uint(4) * itemSize;
      const address = cursor.address();
      const index = cursor.uint(4);
      if (length === 0 || address === 0) {
        objects.push(EMPTY);
        continue;
      }
      const object = (this.#collections.get(address) ?? (await this.#readCollection(address))).get(index);
      if (object?.length !== length) throw corrupt(`a value is missing from the global heap at ${address}`);
      objects.push(object);
    }
    return objects;
  }

  async texts(stored: Uint8Array, type: TextType): Promise<string[]> {
    if (type.kind === "fixed-text") {
      return Array.from({ length: stored.length / type.size }, (_, i) => {
        const text = decodeTerminated(stored.subarray(i * type.size, (i + 1) * type.size));
        return type.spacePadded ? text.trimEnd() : text;
      });
    }
    // One object may be referred to any number of times, as a fill value is.
    const decoded = new Map<Uint8Array, string>();
    return (await this.follow(stored, 1)).map((bytes) => {
      const text = decoded.get(bytes) ?? decodeTerminated(bytes);
      decoded.set(bytes, text);
      return text;
    });
  }
}
