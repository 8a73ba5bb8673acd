// Global heaps, which hold variable-length values. A dataset or attribute stores a length, a heap and an index for each.
import { Cursor } from "../bytes/cursor.js";
import { roundUp } from "../bytes/numbers.js";
import { decodeTerminated } from "../bytes/text.js";
import { corrupt } from "../limits.js";
import type { TextType } from "./datatype.js";
import type { Hdf5File } from "./file.js";

const EMPTY = new Uint8Array(0);

interface Collection {
  readonly bytes: Uint8Array;
  /** Where each object's length is, by its index. There may be thousands, so no view of each is kept. */
  readonly places: Map<number, number>;
}

/** Follows heap references, reading each collection once. */
export class GlobalHeaps {
  readonly #file: Hdf5File;
  readonly #collections = new Map<number, Collection>();

  constructor(file: Hdf5File) {
    this.#file = file;
  }

  async #readCollection(address: number): Promise<Collection> {
    const { lengthSize } = this.#file.addressing;
    const prefix = roundUp(8 + lengthSize, 8);
    const size = (await this.#file.signed("GCOL", address, prefix)).skip(4).length();
    const cursor = (await this.#file.signed("", address, size)).skip(prefix);
    const collection = { bytes: cursor.bytes, places: new Map<number, number>() };
    while (cursor.remaining >= prefix) {
      const index = cursor.uint(2);
      if (index === 0) break;
      collection.places.set(index, cursor.skip(6).at);
      const length = cursor.length();
      cursor.skip(prefix - 8 - lengthSize).skip(length);
      cursor.at += roundUp(length, 8) - length;
    }
    this.#collections.set(address, collection);
    return collection;
  }

  /** What `read` makes of the bytes that each of the references in `stored` stands for. */
  async follow<T>(stored: Uint8Array, itemSize: number, read: (bytes: Uint8Array) => T): Promise<T[]> {
    const { addressing } = this.#file;
    const cursor = new Cursor(stored, addressing);
    const padding = roundUp(addressing.lengthSize, 8) - addressing.lengthSize;
    // One object may be referred to any number of times, as a fill value is.
    const known = new Map<number, T>();
    const results: T[] = [];
    while (cursor.remaining > 0) {
      const length = cursor.uint(4) * itemSize;
      const address = cursor.address();
      const index = cursor.uint(4);
      if (length === 0 || address === 0) {
        results.push(read(EMPTY));
        continue;
      }
      const { bytes, places } = this.#collections.get(address) ?? (await this.#readCollection(address));
      const place = places.get(index);
      const object = new Cursor(bytes, addressing, place);
      if (place === undefined || object.length() !== length) {
        throw corrupt(`a value is missing from the global heap at ${address}`);
      }
      if (!known.has(address + place)) known.set(address + place, read(object.skip(padding).take(length)));
      results.push(known.get(address + place) as T);
    }
    return results;
  }

  async texts(stored: Uint8Array, type: TextType): Promise<string[]> {
    if (type.kind === "fixed-text") {
      return Array.from({ length: stored.length / type.size }, (_, i) => {
        const text = decodeTerminated(stored.subarray(i * type.size, (i + 1) * type.size));
        return type.spacePadded ? text.trimEnd() : text;
      });
    }
    return this.follow(stored, 1, decodeTerminated);
  }
}
