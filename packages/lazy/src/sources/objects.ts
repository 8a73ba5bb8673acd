// Objects that are read in one go and may be absent: the chunks of a store, a service's answers, an index file.
import { readFileObject } from "#platform";
import { CubesError } from "../errors.js";
import { checkHttpOptions, displayUrl, type HttpOptions, httpGet, isUrl, refusal, versionOf } from "./http-request.js";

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

async function readUrlObject({ location, http = {}, range }: ObjectRequest): Promise<StoredObject | undefined> {
  checkHttpOptions(http);
  const file = displayUrl(location);
  const asked = range && (range.offset < 0 ? `${range.offset}` : `${range.offset}-${range.offset + range.length - 1}`);
  const response = await httpGet(location, http, asked);
  const { status, headers, body } = response;
  if (status === 404) return undefined;
  if (status !== 200 && !(range && status === 206)) throw refusal(location, response);
  if (!range) return { bytes: body, version: versionOf(response) };
  // A browser hides this header of another origin unless the server exposes it.
  const isHidden = status === 206 && !headers.has("Content-Range") && body.length === range.length;
  if (isHidden) return { bytes: body, version: versionOf(response) };
  const [, first, size] =
    status === 200
      ? [0, 0, body.length]
      : (/^bytes (\d+)-\d+\/(\d+)$/.exec(headers.get("Content-Range") ?? "")?.map(Number) ?? []);
  const isPlain = status === 200 || (headers.get("Content-Encoding") ?? "identity") === "identity";
  const skip = size === undefined ? -1 : startOf(range, size, file) - first;
  if (!isPlain || skip < 0 || skip + range.length > body.length) {
    throw new CubesError("network", "the server sent other bytes than were asked for", { file });
  }
  return {
    bytes: status === 200 ? body.slice(skip, skip + range.length) : body.subarray(skip, skip + range.length),
    version: versionOf(response),
  };
}

export const readObject = async (request: ObjectRequest): Promise<StoredObject | undefined> =>
  isUrl(request.location) ? readUrlObject(request) : readFileObject(request);
