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
  const buckets = new Map<number, { header: Float64Array; variant: number; result: Result }[]>();
  const agree = (a: Float64Array, b: Float64Array) => indices.every((index) => Object.is(a[index], b[index]));
  return (field) => {
    const header = field.words;
    const variant = (usesExtraData ? 16 * numberOf(field.extra) : 0) + (field.origin?.wordSize ?? 8);
    let hash = variant;
    for (const index of indices)
      hash = (Math.imul(hash, 16777619) + (header[index] | 0) + ((header[index] * 65536) | 0)) | 0;
    const bucket = buckets.get(hash) ?? [];
    for (const known of bucket) if (known.variant === variant && agree(known.header, header)) return known.result;
    const result = translate(field, (cause) => complain(field, cause));
    bucket.push({ header, variant, result });
    buckets.set(hash, bucket);
    return result;
  };
}
