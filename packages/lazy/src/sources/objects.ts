// Objects that are read in one go and may be absent: the chunks of a store, a service's answers, an index file.
import { readFileObject } from "#platform";
import { CubesError } from "../errors.js";
import { getJoined, otherBytes, partOf } from "./http-parts.js";
import { checkHttpOptions, displayUrl, type HttpOptions, isUrl, refusal, versionOf } from "./http-request.js";

export interface ObjectRequest {
  /** An absolute path, or an HTTP(S) URL. */
  readonly location: string;
  readonly http?: HttpOptions;
  /** Only these bytes, which must all exist. A negative offset counts from the end. */
  readonly range?: { readonly offset: number; readonly length: number };
}

export interface StoredObject {
  readonly bytes: Uint8Array;
  /** Differs once the object has been replaced. It is empty if a server does not say. */
  readonly version: string;
}

/** Where a range starts in an object of `size` bytes. */
export function startOf({ offset, length }: NonNullable<ObjectRequest["range"]>, size: number, file: string): number {
  const start = offset < 0 ? size + offset : offset;
  if (Number.isSafeInteger(start) && start >= 0 && length >= 0 && start + length <= size) return start;
  const message = `it is truncated or corrupt: it has ${size} bytes, but needs ${length} at offset ${offset}`;
  throw new CubesError("truncated", message, { file });
}

async function readUrlObject(
  { location, http = {}, range }: ObjectRequest,
  signal?: AbortSignal,
): Promise<StoredObject | undefined> {
  checkHttpOptions(http);
  const file = displayUrl(location);
  const response = await getJoined(location, { ...http, signal }, range);
  const { status, headers, body } = response;
  if (status === 404) return undefined;
  if (status !== 200 && !(range && status === 206)) throw refusal(location, http, response);
  if (!range) return { bytes: body, version: versionOf(response) };
  // A browser hides this header of another origin unless the server exposes it.
  const isHidden = status === 206 && !headers.has("Content-Range") && body.length === range.length;
  if (isHidden) return { bytes: body, version: versionOf(response) };
  const part = status === 200 ? { first: 0, size: body.length } : partOf(response);
  const skip = part ? startOf(range, part.size, file) - part.first : -1;
  if (skip < 0 || skip + range.length > body.length) throw otherBytes(file);
  return {
    bytes: status === 200 ? body.slice(skip, skip + range.length) : body.subarray(skip, skip + range.length),
    version: versionOf(response),
  };
}

export const readObject = async (request: ObjectRequest, signal?: AbortSignal): Promise<StoredObject | undefined> =>
  isUrl(request.location) ? readUrlObject(request, signal) : readFileObject(request);
