import type { Dataset } from "@cubes/cf";
import { type ByteSource, blobSource, bytesSource, CubesError, type HttpOptions, openLocation } from "@cubes/lazy";
import { callEach, checkOptions, checkStoreOptions, inFile, inflate, storeOptionNames } from "@cubes/lazy/plugin";
import { startsWith } from "./bytes/text.js";
import { LARGEST_UNZIPPED, tooLarge } from "./limits.js";
import { scanFile } from "./scan.js";

/** A path, a URL, or a file's content. */
export type DatasetSource = string | URL | Uint8Array | Blob | ByteSource;

export interface OpenDatasetOptions {
  /** How to make requests, for a URL. */
  readonly http?: HttpOptions;
  /** The options of `@cubes/s3`. */
  readonly s3?: object;
  readonly signal?: AbortSignal;
}

async function sourceOf(given: DatasetSource, options: OpenDatasetOptions): Promise<ByteSource> {
  if (typeof given === "string" || given instanceof URL) return openLocation(given, options);
  checkStoreOptions([], options);
  if (given instanceof Uint8Array) return bytesSource(given);
  if (given instanceof Blob) return blobSource(given);
  if (typeof given === "object" && given !== null && "ref" in given) return given;
  throw new CubesError("bad-source", `cannot open ${String(given)}: give a path, URL, bytes, Blob or ByteSource`);
}

/** Gzip cannot be read by ranges, so such a file is expanded in memory. */
async function unzipped(source: ByteSource): Promise<ByteSource> {
  const { name, size } = source;
  if (!startsWith(await source.read({ offset: 0, length: Math.min(3, size) }), "\x1f\x8b\x08")) return source;
  try {
    if (size > LARGEST_UNZIPPED) throw tooLarge("a gzipped file may expand to 1 GiB at most; gunzip it first");
    const bytes = await inflate(await source.read({ offset: 0, length: size }), {
      maxSize: LARGEST_UNZIPPED,
      format: "gzip",
    });
    return bytesSource(bytes.slice(), name);
  } catch (error) {
    throw inFile(error, name);
  }
}

/**
 * Opens a NetCDF file of any kind as a dataset. Only headers and small coordinates are read.
 *
 * ```ts
 * import { openDataset } from "@cubes/netcdf";
 * const dataset = await openDataset("tas_2000.nc");
 * console.log(dataset.variables.map((variable) => variable.name));
 * ```
 */
export async function openDataset(source: DatasetSource, options: OpenDatasetOptions = {}): Promise<Dataset> {
  checkOptions("openDataset", options, [...storeOptionNames(), "signal"]);
  const { ref } = await unzipped(await sourceOf(source, options));
  const [dataset] = await callEach(scanFile, [{ source: ref }], { workers: 1, signal: options.signal });
  return dataset;
}
