// Savers write anywhere in a file, and object stores take only whole objects. So the file is made locally first.
import { temporaryFile, temporaryFolder, writeShared } from "#platform";
import { CubesError } from "../errors.js";
import type { ByteSink } from "../sources/sink.js";
import { openPlace, openSource } from "./read.js";
import {
  type Draft,
  fillDraft,
  type Place,
  type PutOptions,
  type Update,
  type UpdateOptions,
  type WriteOptions,
} from "./store.js";
import type { WritableStore } from "./write.js";

const COPIED_AT_ONCE = 16 << 20;

function spool(store: WritableStore, location: string, options: PutOptions): Draft<ByteSink> {
  const file = temporaryFile(temporaryFolder().path, 0);
  let [size, isOpen] = [0, true];
  return {
    sink: {
      get size() {
        return size;
      },
      async write(offset, bytes) {
        if (!isOpen) throw new CubesError("io", "the save has already ended", { file: location });
        size = Math.max(size, offset + bytes.length);
        writeShared(file.sink, offset, bytes);
      },
    },
    async commit() {
      isOpen = false;
      await store.put(location, openSource(file.seal(size)), options);
      file.remove();
    },
    async abort() {
      isOpen = false;
      file.remove();
    },
  };
}

export async function createFile(
  store: WritableStore,
  location: string,
  { overwrite = true, signal }: WriteOptions,
): Promise<Draft<ByteSink>> {
  if (location.endsWith("/")) throw new CubesError("io", "it is a folder, not a file", { file: location });
  // A missing bucket should show before the work is done. Leave to write need not include leave to read.
  const found = await store.stat(location, signal).catch((error: unknown) => {
    if (overwrite && error instanceof CubesError && error.code === "access-denied") return undefined;
    throw error;
  });
  if (found && !overwrite) throw new CubesError("exists", "the file already exists", { file: location });
  return spool(store, location, { ifVersion: overwrite ? undefined : null, signal });
}

export async function updateObject(
  store: WritableStore,
  place: Place,
  update: Update,
  { create, signal }: UpdateOptions,
): Promise<void> {
  const found = await store.stat(place.location, signal);
  const draft = () => spool(store, place.location, { ifVersion: found?.version ?? null, signal });
  if (create && !found?.size) return fillDraft(draft(), create);
  const source = await openPlace(place, signal);
  await fillDraft(draft(), async (sink) => {
    for (let offset = 0; offset < source.size; offset += COPIED_AT_ONCE) {
      await sink.write(offset, await source.read({ offset, length: Math.min(COPIED_AT_ONCE, source.size - offset) }));
    }
    await update({ source, sink });
  });
}
