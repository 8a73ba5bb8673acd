// Web servers as a store, which can be neither listed nor written.
import { CubesError } from "../errors.js";
import { httpSource } from "../sources/http.js";
import { getJoined, otherBytes, partOf } from "../sources/http-parts.js";
import { checkHttpOptions, type HttpOptions, type HttpResponse, refusal, versionOf } from "../sources/http-request.js";
import type { ByteRange } from "../sources/source.js";
import { nameOf } from "./locations.js";
import { type Store, startOf } from "./store.js";

/** The bytes of `range`, from a response of status 200 or 206 to a request for it. */
export function bytesOfRange(response: HttpResponse, range: ByteRange, file: string): Uint8Array {
  const { status, headers, body } = response;
  // A browser hides this header of another origin unless the server exposes it.
  if (status === 206 && !headers.has("Content-Range") && body.length === range.length) return body;
  const part = status === 200 ? { first: 0, size: body.length } : partOf(response);
  const skip = part ? startOf(range, part.size, file) - part.first : -1;
  if (skip < 0 || skip + range.length > body.length) throw otherBytes(file);
  return status === 200 ? body.slice(skip, skip + range.length) : body.subarray(skip, skip + range.length);
}

/** By the server's clock, whose dates count in seconds. */
export function ageOf({ headers }: HttpResponse): number | undefined {
  const age = Date.parse(headers.get("Date") ?? "") - Date.parse(headers.get("Last-Modified") ?? "") - 1000;
  return Number.isNaN(age) ? undefined : Math.max(0, age);
}

export function httpStore(http: HttpOptions = {}): Store {
  checkHttpOptions(http);
  return {
    open: (location, signal) => httpSource(location, http, signal),
    async stat(location, signal) {
      try {
        const { size, ref } = await httpSource(location, http, signal);
        return { size, version: ref.kind === "url" ? ref.version : "" };
      } catch (error) {
        if (error instanceof CubesError && error.code === "not-found") return undefined;
        throw error;
      }
    },
    async read(location, range, signal) {
      const response = await getJoined(location, { ...http, signal }, range);
      const { status, body } = response;
      if (status === 404) return undefined;
      if (status !== 200 && !(range && status === 206)) throw refusal(location, response);
      const bytes = range ? bytesOfRange(response, range, nameOf(location)) : body;
      return { bytes, version: versionOf(response), age: ageOf(response) };
    },
  };
}
