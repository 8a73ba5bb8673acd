import type { Dataset } from "@cubes/cf";
import {
  type ByteSource,
  blobSource,
  bytesSource,
  CubesError,
  callEach,
  checkOptions,
  fileSource,
  type HttpOptions,
  httpSource,
} from "@cubes/lazy";
import { scanFile } from "./scan.js";

/** A path, an HTTP(S) URL, or a file's content. */
export type DatasetSource = string | URL | Uint8Array | Blob | ByteSource;

export interface OpenDatasetOptions {
  /** How to make requests, for a URL. */
  readonly http?: HttpOptions;
  readonly signal?: AbortSignal;
}

export const isRemote = (location: string): boolean => /^https?:\/\//i.test(location);

async function sourceOf(given: DatasetSource, http: HttpOptions | undefined): Promise<ByteSource> {
  const location = typeof given === "string" || given instanceof URL ? String(given) : undefined;
  if (location !== undefined && isRemote(location)) return httpSource(location, http);
  if (http) throw new CubesError("bad-option", "the option http applies only to URLs");
  if (location !== undefined) {
    const url = /^file:\/\//i.test(location) ? globalThis.process?.getBuiltinModule("node:url") : undefined;
    return fileSource(url ? url.fileURLToPath(location) : location);
  }
  if (given instanceof Uint8Array) return bytesSource(given);
  if (given instanceof Blob) return blobSource(given);
  if (typeof given === "object" && given !== null && "ref" in given) return given;
  throw new CubesError("bad-source", `cannot open ${String(given)}: give a path, URL, bytes, Blob or ByteSource`);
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
  checkOptions("openDataset", options, ["http", "signal"]);
  const { ref } = await sourceOf(source, options.http);
  const [dataset] = await callEach(scanFile, [{ source: ref }], { workers: 1, signal: options.signal });
  return dataset;
}
