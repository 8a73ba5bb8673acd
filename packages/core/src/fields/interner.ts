import { numberOf } from "../combine/collections.js";

interface Entry<Value> {
  readonly key: readonly unknown[];
  readonly value: Value;
  /** The previous entry with the same hash. */
  readonly next: Entry<Value> | undefined;
}

function sameKey(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function bitsOf(value: number): number {
  if (Number.isNaN(value)) return 0;
  double[0] = value;
  return halves[0] ^ halves[1];
}

/**
 * Makes one value for each distinct key. Fields that agree then share an object, which saves making it again and lets
 * merging compare it by identity.
 *
 * ```ts
 * import { DimCoord, Interner } from "@cubes/core";
 * const axes = new Interner<DimCoord>();
 * const axis = (start: number, step: number) =>
 *   axes.get([start, step], () => new DimCoord({ longName: "x", points: [start, start + step] }));
 * console.log(axis(0, 5) === axis(0, 5));
 * ```
 */
export class Interner<Value> {
  readonly #byHash = new Map<number, Entry<Value>>();
  readonly #itemNumbers = new Map<unknown, number>();
  #last: Entry<Value> | undefined;

  /** The items of a key are compared by `Object.is`. The list is copied, so it may be filled again. */
  get(key: readonly unknown[], make: () => Value): Value {
    if (this.#last && sameKey(this.#last.key, key)) return this.#last.value;
    const hash = this.#hashOf(key);
    let entry = this.#byHash.get(hash);
    while (entry && !sameKey(entry.key, key)) entry = entry.next;
    if (!entry) {
      entry = { key: key.slice(), value: make(), next: this.#byHash.get(hash) };
      this.#byHash.set(hash, entry);
    }
    this.#last = entry;
    return entry.value;
  }

  #hashOf(key: readonly unknown[]): number {
    let hash = 0;
    for (let i = 0; i < key.length; i++) {
      const item = key[i];
      if (item === undefined) continue;
      hash = Math.imul(
        hash ^ (typeof item === "number" ? bitsOf(item) : numberOf(this.#itemNumbers, item)),
        0x9e3779b1,
      );
      hash ^= hash >>> 15;
    }
    // A Map is quickest with small integers.
    return hash >> 2;
  }
}
