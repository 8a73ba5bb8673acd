// The files that shapes come in, wherever they are.
import type { LoadSource } from "@cubes/core";
import {
  type ByteSource,
  blobSource,
  bytesSource,
  CubesError,
  fileSource,
  type HttpOptions,
  httpSource,
} from "@cubes/lazy";

/** Shapes are held in memory, at several times their size. */
export const MOST_BYTES = 500 << 20;

export interface ShapeFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Finds the file that goes with a `.shp`, by an extension such as "dbf". */
export type Companions = (extension: string) => Promise<ShapeFile | undefined>;

interface Access {
  readonly http?: HttpOptions | undefined;
  readonly signal?: AbortSignal | undefined;
}

const isUrl = (location: string) => /^https?:\/\//i.test(location);
const isLocation = (given: unknown) => typeof given === "string" || given instanceof URL;

export const tooLarge = (file: string): CubesError =>
  new CubesError("too-large", `a file of shapes may have ${MOST_BYTES >> 20} MiB at most; simplify them`, { file });

async function open(given: LoadSource, { http, signal }: Access): Promise<ByteSource> {
  const location = isLocation(given) ? String(given) : "";
  if (isUrl(location)) return httpSource(location, http, signal);
  if (http) throw new CubesError("bad-option", "the option http applies to URLs, and none was given");
  if (/^file:\/\//i.test(location)) {
    return fileSource(decodeURIComponent(new URL(location).pathname).replace(/^\/(?=[a-z]:)/i, ""));
  }
  if (location) return fileSource(location);
  if (given instanceof Uint8Array) return bytesSource(given, "(bytes)");
  if (given instanceof ArrayBuffer) return bytesSource(new Uint8Array(given), "(bytes)");
  if (given instanceof Blob) return blobSource(given, "name" in given ? String(given.name) : "(blob)");
  if (typeof Object(given).read === "function") return given as ByteSource;
  throw new CubesError("bad-source", "loadShapes needs a path, URL, bytes, Blob or ByteSource");
}

export async function readWhole(given: LoadSource, access: Access): Promise<ShapeFile> {
  access.signal?.throwIfAborted();
  const source = await open(given, access);
  if (source.size > MOST_BYTES) throw tooLarge(source.name);
  return { name: source.name, bytes: await source.read({ offset: 0, length: source.size }) };
}

const isAbsent = (error: unknown) =>
  error instanceof CubesError && (error.code === "not-found" || Object(error.cause).status === 404);

/** The files beside a path or URL. Bytes have none. */
export function companionsBeside(given: LoadSource, access: Access): Companions {
  return async (extension) => {
    if (!isLocation(given)) return undefined;
    const location = String(given);
    const ending = isUrl(location) ? /\.shp(?=$|[?#])/i : /\.shp$/i;
    if (!ending.test(location)) return undefined;
    for (const spelling of [extension, extension.toUpperCase()]) {
      try {
        return await readWhole(location.replace(ending, `.${spelling}`), access);
      } catch (error) {
        if (!isAbsent(error)) throw error;
      }
    }
    return undefined;
  };
}
