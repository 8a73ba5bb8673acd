// Writing to whichever store a location is in. Nothing shows until it is whole.
import { CubesError } from "../errors.js";
import type { ByteSink, FolderSink } from "../sources/sink.js";
import { nameOf } from "./locations.js";
import { checkStoreOptions, locate, type StoreOptions, storeAt } from "./registry.js";
import {
  checkWrite,
  type FolderOptions,
  type FolderUpdate,
  fillDraft,
  type Place,
  type Store,
  type Update,
  type UpdateOptions,
  type WriteOptions,
} from "./store.js";

export type WritableStore = Store & Required<Pick<Store, "list" | "put" | "remove">>;

interface InStore {
  /** The options of the store, under its scheme, as in `{ s3: { … } }`. */
  readonly stores?: StoreOptions;
}

export async function writableAt(place: Place): Promise<WritableStore> {
  const store = await storeAt(place);
  if (store.list && store.put && store.remove) return store as WritableStore;
  throw new CubesError("unsupported", "it can be read but not written", { file: nameOf(place.location) });
}

async function targetOf(path: string, write: unknown, { stores = {} }: InStore) {
  checkWrite(path, write);
  checkStoreOptions([path], stores);
  const place = locate(path, stores);
  return { place, store: await writableAt(place) };
}

/**
 * Writes a file that shows only once it is whole, so that a failure leaves any earlier one untouched. A local file's
 * mode, group and links are kept.
 */
export async function writeFile(
  path: string,
  write: (sink: ByteSink) => Promise<void>,
  options: WriteOptions & InStore = {},
): Promise<void> {
  const { place, store } = await targetOf(path, write, options);
  const draft =
    store.createFile?.(place.location, options) ??
    (await import("./spooled-file.js")).createFile(store, place.location, options);
  await fillDraft(await draft, write);
}

/**
 * Writes a folder that opens only once it is whole, so that a failure leaves any earlier one untouched. A folder that
 * has files is replaced only if `mayReplace` accepts the list of them all. A local folder's modes and group are kept.
 */
export async function writeFolder(
  path: string,
  write: (sink: FolderSink) => Promise<void>,
  options: FolderOptions & InStore = {},
): Promise<void> {
  const { place, store } = await targetOf(path, write, options);
  const draft =
    store.createFolder?.(place.location, options) ??
    (await import("./staged-folder.js")).createFolder(store, place, options);
  await fillDraft(await draft, write);
}

/**
 * Extends a file. `source` shows it as it was, and so does a failure leave it. A local file is extended in place, after
 * any earlier update by this or another process, and `signal` ends the wait for a turn. An object is written anew,
 * unless it has changed meanwhile.
 */
export async function updateFile(path: string, update: Update, options: UpdateOptions & InStore = {}): Promise<void> {
  const { place, store } = await targetOf(path, update, options);
  if (store.update) return store.update(place.location, update, options);
  return (await import("./spooled-file.js")).updateObject(store, place, update, options);
}

/** Adds files to a folder and replaces others, after any earlier update. A failure leaves it as it was. */
export async function updateFolder(
  path: string,
  update: FolderUpdate,
  options: FolderOptions & InStore = {},
): Promise<void> {
  const { place, store } = await targetOf(path, update, options);
  if (store.updateFolder) return store.updateFolder(place.location, update, options);
  return (await import("./updated-folder.js")).updateObjects(store, place, update, options);
}
