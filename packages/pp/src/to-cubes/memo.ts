import { Interner } from "@cubes/core";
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

/** Runs a rule once for each combination of its words. */
export function memoise<Result>(
  { words, usesExtraData, translate }: Rule<Result>,
  complain: (field: PPField, cause: string) => void,
): (field: PPField) => Result {
  const indices = words.map((name) => wordIndex[name]);
  const results = new Interner<Result>();
  // Extra data counts by content, so that files on one irregular grid share coordinates.
  const [byObject, byContent] = [new Interner<ExtraData>(), new Interner<ExtraData>()];
  const shared = (extra: ExtraData) =>
    byObject.get([extra], () => byContent.get([Object.entries(extra).join(";")], () => extra));
  const key: unknown[] = [];
  return (field) => {
    const header = field.words;
    for (let i = 0; i < indices.length; i++) key[i] = header[indices[i]];
    key[indices.length] = field.origin?.wordSize ?? 8;
    if (usesExtraData) key[indices.length + 1] = shared(field.extra);
    return results.get(key, () => translate(field, (cause) => complain(field, cause)));
  };
}
