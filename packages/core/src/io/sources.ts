// Turns whatever a caller names into a list of paths, URLs and bytes.
import { type ByteSource, blobSource, bytesSource, CubesError, type Place } from "@cubes/lazy";
import { isHttp, isRemote, locate, type StoreOptions, textOf } from "@cubes/lazy/plugin";
import { absolutePath, expandHome, expandPath } from "#paths";

/** A path, a glob pattern, a URL, or a file's content. */
export type LoadSource = string | URL | Uint8Array | ArrayBuffer | Blob | ByteSource;
export type LoadSources = LoadSource | readonly LoadSource[];

const isByteSource = (value: unknown): value is ByteSource =>
  typeof value === "object" && value !== null && "read" in value && "ref" in value;

/** Bytes, or a path or URL with the pattern that matched it, if one did. */
export type Named = ByteSource | { readonly location: string; readonly pattern?: string; readonly isFolder?: boolean };

type ListingOptions = StoreOptions & { readonly signal?: AbortSignal };

async function expandLocation(location: string, options: ListingOptions): Promise<Named[]> {
  const place = locate(location, options);
  if (isRemote(location) && !isHttp(location) && /[*?[{]/.test(location)) {
    return (await import("./store-patterns.js")).expandInStore(place, options.signal);
  }
  if (isRemote(location) || place.location !== location) return [{ location: place.location }];
  if (location === "") throw new CubesError("not-found", "the path to load is empty");
  const full = expandHome(location);
  return (await expandPath(full)).map((path) => ({
    location: path,
    pattern: path === full ? undefined : location,
  }));
}

async function expandOne(source: LoadSource, label: string, options: ListingOptions): Promise<Named[]> {
  if (typeof source === "string" || source instanceof URL) return expandLocation(textOf(source), options);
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

/** A path becomes absolute. */
export function placeOf(location: string, options: StoreOptions): Place {
  const place = locate(location, options);
  return isRemote(location) ? place : { location: absolutePath(place.location) };
}

function pathOf(named: Named): string | undefined {
  if ("ref" in named) return named.ref.kind === "file" ? named.ref.path : undefined;
  if (isHttp(named.location)) return undefined;
  return isRemote(named.location) ? named.location : absolutePath(named.location);
}

/** The sources in the order given. A file that several patterns match is listed once. */
export async function listSources(given: LoadSources, options: ListingOptions = {}): Promise<Named[]> {
  const list: readonly LoadSource[] = Array.isArray(given) ? given : [given as LoadSource];
  if (list.length === 0) throw new CubesError("bad-source", "there is nothing to load: the list of files is empty");
  const lists = await mapInBatches(list, (source, i) => expandOne(source, list.length > 1 ? ` ${i}` : "", options));
  const paths = new Set<string>();
  return lists.flat().filter((named) => {
    const path = pathOf(named);
    return path === undefined || (!paths.has(path) && paths.add(path));
  });
}
