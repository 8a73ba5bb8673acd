import type { ExtraData } from "../fields/extra-data.js";
import type { PPField } from "../fields/field.js";
import { type WordName, wordIndex } from "../fields/header.js";

/** Tells of something in a field's header that cannot be interpreted. */
export type Complain = (cause: string) => void;

/** A translation of some header words. It must depend on nothing else but the word size, and extra data if it says so. */
export interface Rule<Result> {
  readonly words: readonly WordName[];
  readonly usesExtraData?: boolean;
  translate(field: PPField, complain: Complain): Result;
}

/** Numbers extra data by content, so that files on one irregular grid share coordinates. */
function extraDataNumbering(): (extra: ExtraData) => number {
  const byObject = new Map<ExtraData, number>();
  const byContent = new Map<string, number>();
  return (extra) => {
    let number = byObject.get(extra);
    if (number === undefined) {
      const content = Object.entries(extra).join(";");
      number = byContent.get(content) ?? byContent.size;
      byContent.set(content, number);
      byObject.set(extra, number);
    }
    return number;
  };
}

interface Known<Result> {
  readonly header: Float64Array;
  readonly variant: number;
  readonly result: Result;
}

function agree(a: Float64Array, b: Float64Array, indices: readonly number[]): boolean {
  for (let i = 0; i < indices.length; i++) if (!Object.is(a[indices[i]], b[indices[i]])) return false;
  return true;
}

function hashOf(header: Float64Array, indices: readonly number[], seed: number): number {
  let hash = seed;
  for (let i = 0; i < indices.length; i++) {
    const word = header[indices[i]];
    hash = (Math.imul(hash, 16777619) + (word | 0) + ((word * 65536) | 0)) | 0;
  }
  return hash;
}

/**
 * Runs a rule once for each combination of its words. Fields then share coordinate objects, which saves making them
 * and lets merging compare them by identity.
 */
export function memoise<Result>(
  { words, usesExtraData, translate }: Rule<Result>,
  complain: (field: PPField, cause: string) => void,
): (field: PPField) => Result {
  const indices = words.map((name) => wordIndex[name]);
  const numberOf = extraDataNumbering();
  const buckets = new Map<number, Known<Result>[]>();
  let last: Known<Result> | undefined;
  return (field) => {
    const header = field.words;
    const variant = (usesExtraData ? 16 * numberOf(field.extra) : 0) + (field.origin?.wordSize ?? 8);
    if (last?.variant === variant && agree(last.header, header, indices)) return last.result;
    const hash = hashOf(header, indices, variant);
    const bucket = buckets.get(hash) ?? [];
    last = bucket.find((known) => known.variant === variant && agree(known.header, header, indices));
    if (!last) {
      last = { header, variant, result: translate(field, (cause) => complain(field, cause)) };
      bucket.push(last);
      buckets.set(hash, bucket);
    }
    return last.result;
  };
}
