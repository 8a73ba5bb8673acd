// The files that shapes come in, wherever they are.
import type { LoadSource } from "@cubes/core";
import { type ByteSource, blobSource, bytesSource, CubesError, type HttpOptions, openLocation } from "@cubes/lazy";
import { checkStoreOptions, renamed, textOf } from "@cubes/lazy/plugin";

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

const isLocation = (given: unknown) => typeof given === "string" || given instanceof URL;

export const tooLarge = (file: string): CubesError =>
  new CubesError("too-large", `a file of shapes may have ${MOST_BYTES >> 20} MiB at most; simplify them`, { file });

async function open(given: LoadSource, access: Access): Promise<ByteSource> {
  if (isLocation(given)) return openLocation(given, access);
  checkStoreOptions([], access);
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
    const location = textOf(given);
    const ending = (text: string) => renamed(location, (path) => path.replace(/\.shp$/i, text));
    if (ending("") === ending(".")) return undefined;
    for (const spelling of [extension, extension.toUpperCase()]) {
      try {
        return await readWhole(ending(`.${spelling}`), access);
      } catch (error) {
        if (!isAbsent(error)) throw error;
      }
    }
    return undefined;
  };
}
