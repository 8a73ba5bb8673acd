// Datasets from files that a program already holds in another library.
import type { Dataset } from "@cubes/cf";
import { CubesError } from "@cubes/lazy";
import type { File as LibraryFile } from "h5wasm";
import { openDataset } from "./open.js";

/** A `File` of h5wasm, from any of its builds. */
export interface H5wasmFile {
  readonly filename: string;
  keys(): string[];
}

/** A `NetCDFReader` of netcdfjs. */
export interface NetcdfjsReader {
  readonly buffer: { readonly buffer: ArrayBufferLike; readonly byteOffset: number; readonly byteLength: number };
}

/**
 * The dataset in an open h5wasm file. All its values are read into memory, so the file may be closed afterwards.
 *
 * ```ts no-run
 * import { datasetToCubes } from "@cubes/cf";
 * import { datasetFromH5wasm } from "@cubes/netcdf";
 * const cubes = await datasetToCubes(await datasetFromH5wasm(new h5wasm.File("tas.nc", "r")));
 * ```
 */
export async function datasetFromH5wasm(file: H5wasmFile): Promise<Dataset> {
  if (typeof file?.keys !== "function" || !("file_id" in file)) {
    throw new CubesError("bad-source", "datasetFromH5wasm needs a File of h5wasm");
  }
  const { readOpenFile } = await import("./h5wasm/bridge.js");
  return readOpenFile(file as LibraryFile);
}

/**
 * The dataset in a netcdfjs reader. Its values are read lazily from the reader's own bytes, which are not copied.
 *
 * ```ts no-run
 * import { datasetToCubes } from "@cubes/cf";
 * import { datasetFromNetcdfjs } from "@cubes/netcdf";
 * const cubes = await datasetToCubes(await datasetFromNetcdfjs(new NetCDFReader(bytes)));
 * ```
 */
export async function datasetFromNetcdfjs(reader: NetcdfjsReader): Promise<Dataset> {
  const held = reader?.buffer;
  if (typeof held?.buffer?.byteLength !== "number") {
    throw new CubesError("bad-source", "datasetFromNetcdfjs needs a NetCDFReader of netcdfjs");
  }
  // netcdfjs's own values would have bytes unsigned, padding among them, and UTF-8 as Latin-1.
  return openDataset(new Uint8Array(held.buffer, held.byteOffset, held.byteLength));
}
