// Appending to a folder in a store that cannot rename. New files are gathered inside it, and copied to their places
// once they are all there. They show only when the metadata has been replaced, which comes last.
import { CubesError } from "../errors.js";
import type { FolderSink } from "../sources/sink.js";
import { bytesSource } from "../sources/source.js";
import { eachAtOnce } from "./lanes.js";
import { locationIn, placeIn } from "./locations.js";
import { withObjectLock } from "./object-lock.js";
import { createFolder, STAGING, UNFINISHED, Uploads } from "./staged-folder.js";
import { checkKey, type FolderOptions, type FolderUpdate, fillDraft, type Place } from "./store.js";
import type { WritableStore } from "./write.js";

const APPENDING = `${STAGING}append-`;
const REQUESTS_AT_ONCE = 16;

async function removeFolder(store: WritableStore, folder: string): Promise<void> {
  const keys = await store.list(folder, { deep: true });
  await eachAtOnce(keys, REQUESTS_AT_ONCE, (key) => store.remove(locationIn(folder, key)));
}

async function copy(store: WritableStore, from: string, to: string): Promise<void> {
  if (store.copy) return store.copy(from, to);
  const found = await store.read(from);
  if (!found) throw new CubesError("changed", "it was deleted during the append", { file: from });
  await store.put(to, bytesSource(found.bytes));
}

/** Puts the files in their order. After a failure, those that were replaced are put back. */
async function replaceAll(store: WritableStore, files: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const undoings: (() => Promise<void>)[] = [];
  try {
    for (const [location, bytes] of files) {
      const earlier = await store.read(location);
      undoings.unshift(() => (earlier ? store.put(location, bytesSource(earlier.bytes)) : store.remove(location)));
      await store.put(location, bytesSource(bytes));
    }
  } catch (error) {
    for (const undo of undoings) await undo().catch(() => undefined);
    throw error;
  }
}

export function updateObjects(
  store: WritableStore,
  place: Place,
  update: FolderUpdate,
  options: FolderOptions,
): Promise<void> {
  const { isMetadata = () => false, signal } = options;
  const location = place.location.replace(/\/+$/, "");
  const at = (key: string) => locationIn(location, key);
  const refuse = (code: string, message: string) => new CubesError(code, message, { file: location });

  async function extend(names: readonly string[], isHeld: () => Promise<boolean>): Promise<void> {
    const versions = async () =>
      String(await Promise.all(names.filter(isMetadata).map(async (name) => (await store.stat(at(name)))?.version)));
    const before = await versions();
    const staging = placeIn(place, APPENDING + crypto.randomUUID());
    const [uploads, metadata] = [new Uploads(), new Map<string, Uint8Array>()];
    let isOpen = true;
    const sink: FolderSink = {
      share: () => staging,
      async write(key, given) {
        checkKey(key, location);
        if (!isOpen) throw refuse("io", "the append has already ended");
        const bytes = new Uint8Array(given);
        if (isMetadata(key)) metadata.set(at(key), bytes);
        else await uploads.add(bytes.length, () => store.put(locationIn(staging.location, key), bytesSource(bytes)));
      },
    };
    const checkUndisturbed = async () => {
      signal?.throwIfAborted();
      if ((await isHeld()) && (await versions()) === before) return;
      throw refuse("changed", "something else changed the folder during this append, which was given up");
    };
    try {
      await update(sink, place);
      await uploads.finish();
      await checkUndisturbed();
      const keys = await store.list(staging.location, { deep: true });
      await eachAtOnce(keys, REQUESTS_AT_ONCE, (key) => copy(store, locationIn(staging.location, key), at(key)));
      await checkUndisturbed();
      await replaceAll(store, metadata);
    } finally {
      isOpen = false;
      await uploads.finish().catch(() => undefined);
      // The next append removes what stays.
      await removeFolder(store, staging.location).catch(() => undefined);
    }
  }

  async function inTurn(isHeld: () => Promise<boolean>): Promise<void> {
    const names = await store.list(location);
    if (names.includes(UNFINISHED)) throw refuse("io", "cannot append: a save of it has not finished; save it anew");
    for (const name of names) if (name.startsWith(APPENDING)) await removeFolder(store, at(name.slice(0, -1)));
    if (names.some((name) => !name.startsWith(STAGING))) return extend(names, isHeld);
    await fillDraft(await createFolder(store, place, options), (sink) => update(sink, undefined));
  }

  if (!/^[^/]+\/\/[^/]+\/./.test(location)) throw refuse("unsupported", "a whole bucket cannot be appended to");
  return withObjectLock(store, location, inTurn, signal);
}
