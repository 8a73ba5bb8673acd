// Arrays as small integers. Equal numbers prove equal values; unequal ones prove nothing while an array is unread.
import {
  type AnyArray,
  type ComputeOptions,
  compute,
  isFloat,
  isLazy,
  itemSize,
  type LazyArray,
  type NdArray,
  sameShape,
  sizeOf,
} from "@cubes/lazy";
import { sameExpression } from "@cubes/lazy/plugin";
import { cached } from "./collections.js";

/** Reading stops once this much of distinct arrays is being held to compare with. */
const MOST_HELD = 512 * 2 ** 20;
const BATCH_BYTES = 32 * 2 ** 20;
const SAMPLES = 64;

const bytesIn = (array: AnyArray) => sizeOf(array.shape) * itemSize(array.dtype);

/** The first position at which two arrays of one shape differ, or -1. With `anyWidth`, 0.1 equals its float32. */
export function firstDifference(a: NdArray, b: NdArray, tolerance: number, anyWidth: boolean): number {
  const narrow = anyWidth && a.dtype !== b.dtype && isFloat(a.dtype) && isFloat(b.dtype);
  const [ours, theirs, masked] = [a.values, b.values, a.mask ?? b.mask];
  for (let i = 0; i < ours.length; i++) {
    if (masked && (a.mask?.[i] || b.mask?.[i])) {
      if (a.mask?.[i] && b.mask?.[i]) continue;
      return i;
    }
    const x = ours[i];
    const y = theirs[i];
    if (x === y || Object.is(x, y)) continue;
    if (typeof x === "string" || typeof y === "string") return i;
    if ((x <= y && x >= y) || (tolerance > 0 && Math.abs(Number(x) - Number(y)) <= tolerance)) continue;
    if (!narrow || Math.fround(Number(x)) !== Math.fround(Number(y))) return i;
  }
  return -1;
}

const word = new DataView(new ArrayBuffer(4));

/** A hash of some of the values, in single precision so that it is the same for any dtype. */
function sampleHash({ values, mask }: NdArray): number {
  let hash = values.length;
  for (let i = 0; i < values.length; i += Math.ceil(values.length / SAMPLES)) {
    const value = mask?.[i] ? 0 : values[i];
    if (typeof value === "string")
      for (let k = 0; k < value.length; k++) hash = Math.imul(hash, 31) + value.charCodeAt(k);
    else word.setFloat32(0, Number(value) || 0);
    hash = Math.imul(hash ^ (hash >>> 15) ^ (typeof value === "string" ? 0 : word.getInt32(0)), 0x9e3779b1);
  }
  return hash;
}

/** The first few leaves of an expression, which nearly always include its file and offset. */
function fingerprint(array: LazyArray): string {
  const leaves: unknown[] = [];
  const visit = (value: unknown) => {
    if (typeof value !== "object" || value === null) leaves.push(typeof value === "function" ? "" : value);
    else if (!ArrayBuffer.isView(value)) for (const item of Object.values(value)) if (leaves.length < 200) visit(item);
  };
  visit(array);
  return leaves.join();
}

/** Arrays whose equality decides whether cubes combine. */
interface Question {
  readonly arrays: readonly LazyArray[];
  /** Whether it is enough to learn that two of them differ. */
  readonly anyDifference: boolean;
}

export class ValueIndex {
  readonly #anyWidth: boolean;
  /** The first array that was met with the same expression. */
  readonly #originals = new Map<LazyArray, LazyArray>();
  readonly #expressions = new Map<string, LazyArray[]>();
  readonly #read = new Map<LazyArray, NdArray>();
  readonly #asked = new Set<LazyArray>();
  readonly #buckets = new Map<number | string, NdArray[]>();
  readonly #numbers = new Map<number, Map<AnyArray, number>>();
  #count = 0;
  #held = 0;
  #questions: Question[] = [];

  constructor(anyWidth: boolean) {
    this.#anyWidth = anyWidth;
  }

  #originalOf(array: LazyArray): LazyArray {
    return cached(this.#originals, array, () => {
      const alike = cached(this.#expressions, fingerprint(array), () => []);
      return alike.find((other) => sameExpression(array, other)) ?? alike[alike.push(array) - 1];
    });
  }

  /** An array's values, if they are in memory or have been read. */
  known(array: AnyArray): NdArray | undefined {
    return isLazy(array) ? this.#read.get(this.#originalOf(array)) : array;
  }

  /** The first array that was met with the same values. */
  #firstEqual(array: NdArray, tolerance: number, anyWidth: boolean): NdArray {
    // Near values have nearly the same first value, and so share its bucket or a neighbour.
    const band = Math.floor((Number(array.mask?.[0] ? 0 : array.values[0]) || 0) / (2 * tolerance));
    const keys = tolerance > 0 ? [0, -1, 1].map((step) => `${tolerance} ${band + step}`) : [sampleHash(array)];
    const equals = (other: NdArray) =>
      sameShape(array.shape, other.shape) && firstDifference(array, other, tolerance, anyWidth) < 0;
    for (const key of keys) {
      const found = this.#buckets.get(key)?.find(equals);
      if (found) return found;
    }
    cached(this.#buckets, keys[0], () => []).push(array);
    return array;
  }

  numberOf(array: AnyArray, tolerance: number): number {
    const numbers = cached(this.#numbers, tolerance, () => new Map<AnyArray, number>());
    const known = this.known(array) ?? this.#originalOf(array as LazyArray);
    return cached(numbers, known, () => {
      const first = isLazy(known) ? known : this.#firstEqual(known, tolerance, this.#anyWidth);
      return cached(numbers, first, () => this.#count++);
    });
  }

  /** Notes that reading these arrays, which seem to differ, might show them equal. */
  ask(arrays: readonly AnyArray[], anyDifference: boolean): void {
    const distinct = new Set(arrays.filter(isLazy).map((array) => this.#originalOf(array)));
    const unread = [...distinct].filter((array) => !this.#asked.has(array));
    if (unread.length > 0) this.#questions.push({ arrays: unread, anyDifference });
  }

  /** Reads what has been asked about. Gives whether there was anything. */
  async answer(options: ComputeOptions): Promise<boolean> {
    const questions = this.#questions.splice(0);
    for (const { arrays, anyDifference } of questions) {
      const pending = arrays.filter((array) => !this.#asked.has(array));
      for (const array of pending) this.#asked.add(array);
      const found = new Set<NdArray>();
      const bytes = bytesIn(arrays[0]);
      const most = anyDifference ? 2 : Math.ceil(BATCH_BYTES / Math.max(1, bytes));
      while (pending.length > 0 && this.#held + bytes <= MOST_HELD && !(anyDifference && found.size > 1)) {
        const batch = pending.splice(0, most);
        for (const [i, values] of (await compute(batch, options)).entries()) {
          const first = this.#firstEqual(values, 0, false);
          if (first === values) this.#held += bytes;
          this.#read.set(batch[i], first);
          found.add(first);
        }
      }
    }
    return questions.length > 0;
  }
}
