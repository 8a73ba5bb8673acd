// Remote files, read by range. Every response must show the version that the first one did.
import { pause } from "../abort.js";
import { withForesight } from "./foresight.js";
import { getJoined, otherBytes, partOf } from "./http-parts.js";
import {
  checkHttpOptions,
  displayUrl,
  type HttpOptions,
  type HttpResponse,
  refusal,
  versionOf,
} from "./http-request.js";
import { RangeFetcher } from "./range-fetcher.js";
import { type ByteRange, type ByteSource, bytesSource, changed, sourceOver, type UrlRef } from "./source.js";

/** Enough to recognise a format. */
const FIRST_READ = 8192;
const MOST_FETCHERS = 8;

const fetchers = new Map<string, RangeFetcher>();

/** The file's size, if the response is exactly the range that begins at `offset`. */
function sizeIfExact(response: HttpResponse, offset: number, length: number): number | undefined {
  const part = partOf(response);
  return part?.first === offset && part.end === Math.min(offset + length, part.size) ? part.size : undefined;
}

async function fetchRange(ref: UrlRef, { offset, length }: ByteRange, signal: AbortSignal): Promise<Uint8Array> {
  const response = await getJoined(ref.url, { ...ref.options, signal }, { offset, length });
  if (![200, 206, 416].includes(response.status)) throw refusal(ref.url, ref.options, response);
  const size = response.status === 200 ? response.body.length : sizeIfExact(response, offset, length);
  if (versionOf(response) !== ref.version || response.status === 416 || (size !== undefined && size !== ref.size)) {
    throw changed(ref.name);
  }
  if (size === undefined) throw otherBytes(ref.name);
  return response.status === 200 ? response.body.slice(offset, offset + length) : response.body;
}

function fetcherOf(ref: UrlRef): RangeFetcher {
  const key = JSON.stringify(ref);
  const fetcher = fetchers.get(key) ?? new RangeFetcher((range, signal) => fetchRange(ref, range, signal));
  fetchers.delete(key);
  fetchers.set(key, fetcher);
  for (const oldest of fetchers.keys()) if (fetchers.size > MOST_FETCHERS) fetchers.delete(oldest);
  return fetcher;
}

export const openUrlRef = (ref: UrlRef, signal?: AbortSignal): ByteSource =>
  sourceOver(
    ref,
    withForesight((range, gap) => fetcherOf(ref).read(range, gap, signal), ref.size),
  );

/** A date counts in seconds, so it tells versions apart only once that second has passed. */
function isSettled({ headers }: HttpResponse): boolean {
  const age = Date.parse(headers.get("Date") ?? "") - Date.parse(headers.get("Last-Modified") ?? "");
  return headers.has("ETag") || age !== 0;
}

/**
 * Opens a file over HTTP. If the server ignores ranges, or gives neither an ETag nor a date by which a change would
 * show, the file is downloaded whole. `signal` stops the opening, and later reads of this source but not of its `ref`.
 */
export async function httpSource(url: string, options: HttpOptions = {}, signal?: AbortSignal): Promise<ByteSource> {
  checkHttpOptions(options);
  const request = { ...options, signal };
  const name = displayUrl(url);
  const probe = () => getJoined(url, request, { offset: 0, length: FIRST_READ });
  let response = await probe();
  if (response.status === 206 && !isSettled(response)) {
    await pause(1000, signal);
    response = await probe();
  }
  const [size, version] = [sizeIfExact(response, 0, FIRST_READ), versionOf(response)];
  if (size === response.body.length) return bytesSource(response.body, name);
  if (size !== undefined && (options.assumeUnchanged || (version !== "" && isSettled(response)))) {
    const ref: UrlRef = { kind: "url", name, url, size, version, options };
    fetcherOf(ref).keep(0, response.body);
    return openUrlRef(ref, signal);
  }
  if (response.status === 206 || response.status === 416) response = await getJoined(url, request);
  if (response.status !== 200) throw refusal(url, options, response);
  return bytesSource(response.body, name);
}
