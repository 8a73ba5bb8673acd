// Turns whatever a caller names into byte sources. A new kind of location is added in `openLocation`.
import {
  type ByteSource,
  blobSource,
  bytesSource,
  CubesError,
  fileSource,
  type HttpOptions,
  httpSource,
} from "@cubes/lazy";
import { expandPath, pathOfFileUrl } from "#paths";

/** A path, a glob pattern, a URL, or a file's content. */
export type LoadSource = string | URL | Uint8Array | ArrayBuffer | Blob | ByteSource;
export type LoadSources = LoadSource | readonly LoadSource[];

const isRemote = (location: string) => /^https?:\/\//i.test(location);
const isByteSource = (value: unknown): value is ByteSource =>
  typeof value === "object" && value !== null && "read" in value && "ref" in value;

async function openLocation(location: string, http?: HttpOptions): Promise<ByteSource[]> {
  if (isRemote(location)) return [await httpSource(location, http)];
  if (/^file:\/\//i.test(location)) return [await fileSource(pathOfFileUrl(location))];
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(location)?.[1];
  if (scheme) throw new CubesError("unsupported", `${scheme}:// locations cannot be read; use a path, or http(s)://`);
  if (location === "") throw new CubesError("not-found", "the path to load is empty");
  return Promise.all((await expandPath(location)).map(fileSource));
}

async function openOne(source: LoadSource, label: string, http?: HttpOptions): Promise<ByteSource[]> {
  if (typeof source === "string" || source instanceof URL) return openLocation(String(source), http);
  if (source instanceof Uint8Array) return [bytesSource(source, `(bytes${label})`)];
  if (source instanceof ArrayBuffer) return [bytesSource(new Uint8Array(source), `(bytes${label})`)];
  if (source instanceof Blob) return [blobSource(source, "name" in source ? String(source.name) : `(blob${label})`)];
  if (isByteSource(source)) return [source];
  throw new CubesError("bad-source", `cannot load ${String(source)}: give a path, URL, bytes, Blob or ByteSource`);
}

const OPEN_AT_ONCE = 16;

/** Maps in batches, which overlaps remote requests without flooding a server. */
export async function mapInBatches<T, R>(items: readonly T[], map: (item: T, i: number) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += OPEN_AT_ONCE) {
    const batch = items.slice(start, start + OPEN_AT_ONCE);
    results.push(...(await Promise.all(batch.map((item, i) => map(item, start + i)))));
  }
  return results;
}

/** Opens the sources in the order given. A file that several patterns match is opened once. */
export async function openSources(given: LoadSources, http?: HttpOptions): Promise<ByteSource[]> {
  const list: readonly LoadSource[] = Array.isArray(given) ? given : [given as LoadSource];
  if (list.length === 0) throw new CubesError("bad-source", "there is nothing to load: the list of files is empty");
  if (http && !list.some((source) => isRemote(String(source instanceof Uint8Array ? "" : source)))) {
    throw new CubesError("bad-option", "the option http applies to URLs, and none was given");
  }
  const opened = await mapInBatches(list, (source, i) => openOne(source, list.length > 1 ? ` ${i}` : "", http));
  const paths = new Set<string>();
  return opened.flat().filter(({ ref }) => ref.kind !== "file" || (!paths.has(ref.path) && paths.add(ref.path)));
}
