// Chunks that lie in other files. Workers import this, so it must not import @cubes/core or @cubes/cf.
import { type ByteRange, CubesError, type Place } from "@cubes/lazy";
import { nameOf, type TaskContext } from "@cubes/lazy/plugin";
import type { ReadKey } from "../chunks/open.js";

export type Reference = Uint8Array | { readonly place: Place; readonly range?: ByteRange | undefined };

/** Those of one array. */
export interface References {
  readonly byKey: Readonly<Record<string, Reference>>;
  readonly areRemote: boolean;
}

/** A key with no reference was never written, but a file that is referred to must be there. */
export function referenceReader({ byKey }: References, context: TaskContext): ReadKey {
  const versions = new Map<string, string>();
  return async (key, part) => {
    if (part) throw new CubesError("unsupported", "shards are not read through references");
    if (!Object.hasOwn(byKey, key)) return undefined;
    const reference = byKey[key];
    // Decoding may change bytes in place.
    if (reference instanceof Uint8Array) return { bytes: reference.slice(), version: "" };
    const { place, range } = reference;
    const found = await context.readObject({ ...place, range });
    const file = nameOf(place.location);
    if (!found) throw new CubesError("not-found", "no such file", { file });
    if ((versions.get(place.location) ?? found.version) !== found.version) {
      throw new CubesError("changed", "the file changed while it was read", { file });
    }
    versions.set(place.location, found.version);
    return found;
  };
}
