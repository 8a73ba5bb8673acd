// Reading from whichever store a location is in.
import { openFileRef } from "#platform";
import { CubesError } from "../errors.js";
import { openUrlRef } from "../sources/http.js";
import { openRemote } from "../sources/remote.js";
import {
  type ByteRange,
  type ByteSource,
  blobSource,
  bytesSource,
  changed,
  type SourceRef,
  type UrlRef,
} from "../sources/source.js";
import { isHttp, nameOf } from "./locations.js";
import { checkStoreOptions, locate, type StoreOptions, storeAt } from "./registry.js";
import type { ListOptions, ObjectRequest, Place, StoredObject } from "./store.js";

export const readObject = async (request: ObjectRequest, signal?: AbortSignal): Promise<StoredObject | undefined> =>
  (await storeAt(request)).read(request.location, request.range, signal);

/** The names in a folder, sorted. */
export async function listPlace(place: Place, options?: ListOptions): Promise<string[]> {
  const store = await storeAt(place);
  if (!store.list) throw new CubesError("unsupported", "it cannot be listed", { file: nameOf(place.location) });
  return (await store.list(place.location, options)).sort();
}

async function readVersion(ref: UrlRef, range: ByteRange, signal: AbortSignal): Promise<Uint8Array> {
  const found = await readObject({ location: ref.url, access: ref.access, range }, signal).catch((error: unknown) => {
    // The range was inside the version that was opened.
    if (error instanceof CubesError && error.code === "truncated") return undefined;
    throw error;
  });
  if (found?.version !== ref.version) throw changed(ref.name);
  if (found.bytes.length === range.length) return found.bytes;
  throw new CubesError("network", "the store gave other bytes than were asked for", { file: ref.name });
}

/** `signal` stops any reads that wait for a server. */
export function openSource(ref: SourceRef, signal?: AbortSignal): ByteSource {
  if (ref.kind === "file") return openFileRef(ref);
  if (ref.kind === "url") return isHttp(ref.url) ? openUrlRef(ref, signal) : openRemote(ref, readVersion, signal);
  return ref.kind === "bytes"
    ? { ...bytesSource(ref.bytes, ref.name), ref }
    : { ...blobSource(ref.blob, ref.name), ref };
}

/** Opens a file as it is now. Reading it after it has changed is an error. */
export async function openPlace(place: Place, signal?: AbortSignal): Promise<ByteSource> {
  const { location, access } = place;
  const store = await storeAt(place);
  if (store.open) return store.open(location, signal);
  const found = await store.stat(location, signal);
  if (!found) throw new CubesError("not-found", "no such object", { file: location });
  const { size, version, head } = found;
  const ref: UrlRef = { kind: "url", name: location, url: location, size, version, options: {}, access };
  return openRemote(ref, readVersion, signal, head);
}

/** Opens a path, or a URL of any registered store. */
export async function openLocation(
  location: string | URL,
  options: StoreOptions & { readonly signal?: AbortSignal | undefined } = {},
): Promise<ByteSource> {
  const text = textOf(location);
  checkStoreOptions([text], options);
  return openPlace(locate(text, options), options.signal);
}

/** A `URL` object escapes what, outside HTTP and `file:`, is a key as it stands. */
export function textOf(location: string | URL): string {
  if (typeof location === "string" || /^(https?|file):$/.test(location.protocol)) return String(location);
  return location.href.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
}
