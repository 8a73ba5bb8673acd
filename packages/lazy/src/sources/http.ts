// Remote files, read by range. Every response must show the version that the first one did.
import { CubesError } from "../errors.js";
import { withForesight } from "./foresight.js";
import {
  checkHttpOptions,
  displayUrl,
  type HttpOptions,
  type HttpResponse,
  httpGet,
  refusal,
  versionOf,
} from "./http-request.js";
import { RangeFetcher } from "./range-fetcher.js";
import { type ByteRange, type ByteSource, bytesSource, sourceOver, type UrlRef } from "./source.js";

/** Enough to recognise a format. */
const FIRST_READ = 8192;
const MOST_FETCHERS = 8;

const fetchers = new Map<string, RangeFetcher>();

/** The file's size, if the response is exactly the range that begins at `offset`. */
function sizeIfExact({ status, headers, body }: HttpResponse, offset: number, length: number): number | undefined {
  const [, first, last, size] = (/^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get("Content-Range") ?? "") ?? []).map(
    Number,
  );
  const plain = (headers.get("Content-Encoding") ?? "identity") === "identity";
  const end = Math.min(offset + length, size);
  return status === 206 && plain && first === offset && last === end - 1 && body.length === end - offset
    ? size
    : undefined;
}

async function fetchRange(ref: UrlRef, { offset, length }: ByteRange): Promise<Uint8Array> {
  const response = await httpGet(ref.url, ref.options, `${offset}-${offset + length - 1}`);
  if (![200, 206, 416].includes(response.status)) throw refusal(ref.url, response);
  const size = response.status === 200 ? response.body.length : sizeIfExact(response, offset, length);
  if (versionOf(response) !== ref.version || response.status === 416 || (size !== undefined && size !== ref.size)) {
    throw new CubesError("changed", "the file has changed since it was loaded; load it again", { file: ref.name });
  }
  if (size === undefined) {
    throw new CubesError("network", "the server sent other bytes than were asked for", { file: ref.name });
  }
  return response.status === 200 ? response.body.slice(offset, offset + length) : response.body;
}

function fetcherOf(ref: UrlRef): RangeFetcher {
  const key = JSON.stringify(ref);
  const fetcher = fetchers.get(key) ?? new RangeFetcher((range) => fetchRange(ref, range));
  fetchers.delete(key);
  fetchers.set(key, fetcher);
  for (const oldest of fetchers.keys()) if (fetchers.size > MOST_FETCHERS) fetchers.delete(oldest);
  return fetcher;
}

export const openUrlRef = (ref: UrlRef): ByteSource =>
  sourceOver(
    ref,
    withForesight((range, gap) => fetcherOf(ref).read(range, gap), ref.size),
  );

/** A date counts in seconds, so it tells versions apart only once that second has passed. */
function isSettled({ headers }: HttpResponse): boolean {
  const age = Date.parse(headers.get("Date") ?? "") - Date.parse(headers.get("Last-Modified") ?? "");
  return headers.has("ETag") || age !== 0;
}

/**
 * Opens a file over HTTP. If the server ignores ranges, or gives neither an ETag nor a date by which a change would
 * show, the file is downloaded whole.
 */
export async function httpSource(url: string, options: HttpOptions = {}): Promise<ByteSource> {
  checkHttpOptions(options);
  const name = displayUrl(url);
  const probe = () => httpGet(url, options, `0-${FIRST_READ - 1}`);
  let response = await probe();
  if (response.status === 206 && !isSettled(response)) {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    response = await probe();
  }
  const [size, version] = [sizeIfExact(response, 0, FIRST_READ), versionOf(response)];
  if (size === response.body.length) return bytesSource(response.body, name);
  if (size !== undefined && (options.assumeUnchanged || (version !== "" && isSettled(response)))) {
    const ref: UrlRef = { kind: "url", name, url, size, version, options };
    fetcherOf(ref).keep(0, response.body);
    return openUrlRef(ref);
  }
  if (response.status === 206 || response.status === 416) response = await httpGet(url, options);
  if (response.status !== 200) throw refusal(url, response);
  return bytesSource(response.body, name);
}
