// A server may answer with the first part of a range, and leave the client to ask for the rest (RFC 9110, 15.3.7).
import { CubesError } from "../errors.js";
import { nameOf } from "../stores/locations.js";
import {
  DEFAULT_MAX_DOWNLOAD,
  type HttpRequest,
  type HttpResponse,
  httpRequest,
  refusal,
  tooLarge,
  versionOf,
} from "./http-request.js";
import { memorySink } from "./sink.js";
import { type ByteRange, changed } from "./source.js";

export interface Part {
  readonly first: number;
  /** One past its last byte. */
  readonly end: number;
  /** Of the whole file. */
  readonly size: number;
}

/** Where the body of a response lies in the file, if it is an intact part of it. */
export function partOf({ status, headers, body }: HttpResponse): Part | undefined {
  const stated = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get("Content-Range") ?? "") ?? [];
  const [, first, last, size] = stated.map(Number);
  const isPlain = (headers.get("Content-Encoding") ?? "identity") === "identity";
  const isIntact = body.length > 0 && body.length === last + 1 - first && last < size;
  return status === 206 && isPlain && isIntact ? { first, end: last + 1, size } : undefined;
}

export const otherBytes = (file: string): CubesError =>
  new CubesError("network", "the server sent other bytes than were asked for", { file });

const headerOf = ({ offset, length }: ByteRange) => (offset < 0 ? `${offset}` : `${offset}-${offset + length - 1}`);

/**
 * Gets a range, where a negative offset counts from the end, or else the whole file. Parts are joined into the
 * response that a server would have given at one go.
 */
export async function getJoined(url: string, request: HttpRequest, range?: ByteRange): Promise<HttpResponse> {
  const response = await httpRequest(url, request, range && headerOf(range));
  const part = partOf(response);
  if (!part) return response;
  const { first, size } = part;
  const { offset, length } = range ?? { offset: 0, length: size };
  const start = offset < 0 ? Math.max(0, size + offset) : offset;
  const end = Math.min(start + length, size);
  if (first > start || part.end <= start || (range && part.end >= end)) return response;

  const { maxDownload = DEFAULT_MAX_DOWNLOAD } = request;
  if (end - first > maxDownload) throw tooLarge(url, maxDownload);
  const joined = memorySink();
  await joined.write(0, response.body);
  while (first + joined.size < end) {
    const at = first + joined.size;
    const more = await httpRequest(url, request, `${at}-${end - 1}`);
    if (![200, 206].includes(more.status)) throw refusal(url, more);
    if (more.status === 200) return more;
    const next = partOf(more);
    if (!next || next.first !== at) throw otherBytes(nameOf(url));
    if (next.size !== size || versionOf(more) !== versionOf(response)) throw changed(nameOf(url));
    await joined.write(joined.size, more.body.subarray(0, end - at));
  }
  const headers = new Headers(response.headers);
  headers.set("Content-Range", `bytes ${first}-${end - 1}/${size}`);
  return { ...response, status: range ? 206 : 200, headers, body: joined.bytes() };
}
