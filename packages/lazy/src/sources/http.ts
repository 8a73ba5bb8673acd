// Remote files, read by range. Every response must show the version that the first one did.
import { pause } from "../abort.js";
import { withTicket } from "../stores/credentials.js";
import { nameOf } from "../stores/locations.js";
import { getJoined, otherBytes, partOf } from "./http-parts.js";
import { checkHttpOptions, type HttpOptions, type HttpResponse, refusal, versionOf } from "./http-request.js";
import { openRemote } from "./remote.js";
import { type ByteRange, type ByteSource, bytesSource, changed, type UrlRef } from "./source.js";

/** Enough to recognise a format. */
const FIRST_READ = 8192;

/** The file's size, if the response is exactly the range that begins at `offset`. */
function sizeIfExact(response: HttpResponse, offset: number, length: number): number | undefined {
  const part = partOf(response);
  return part?.first === offset && part.end === Math.min(offset + length, part.size) ? part.size : undefined;
}

async function fetchRange(ref: UrlRef, { offset, length }: ByteRange, signal: AbortSignal): Promise<Uint8Array> {
  // A job's reference must not choose the method.
  checkHttpOptions(ref.options);
  const response = await getJoined(ref.url, { ...ref.options, signal }, { offset, length });
  if (![200, 206, 416].includes(response.status)) throw refusal(ref.url, response);
  const size = response.status === 200 ? response.body.length : sizeIfExact(response, offset, length);
  if (versionOf(response) !== ref.version || response.status === 416 || (size !== undefined && size !== ref.size)) {
    throw changed(ref.name);
  }
  if (size === undefined) throw otherBytes(ref.name);
  return response.status === 200 ? response.body.slice(offset, offset + length) : response.body;
}

export const openUrlRef = (ref: UrlRef, signal?: AbortSignal): ByteSource => openRemote(ref, fetchRange, signal);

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
  const name = nameOf(url);
  const probe = () => getJoined(url, request, { offset: 0, length: FIRST_READ });
  let response = await probe();
  if (response.status === 206 && !isSettled(response)) {
    await pause(1000, signal);
    response = await probe();
  }
  const [size, version] = [sizeIfExact(response, 0, FIRST_READ), versionOf(response)];
  if (size === response.body.length) return bytesSource(response.body, name);
  if (size !== undefined && (options.assumeUnchanged || (version !== "" && isSettled(response)))) {
    const ref: UrlRef = { kind: "url", name, url, size, version, options: withTicket(options) };
    return openRemote(ref, fetchRange, signal, response.body);
  }
  if (response.status === 206 || response.status === 416) response = await getJoined(url, request);
  if (response.status !== 200) throw refusal(url, response);
  return bytesSource(response.body, name);
}
