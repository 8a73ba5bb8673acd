import type { Dataset } from "@cubes/cf";
import type { WarningOptions } from "@cubes/core";
import { type ComputeOptions, CubesError, memorySink } from "@cubes/lazy";
import { checkOptions, computeOptionNames, inFile, storeOptionNames, writeFile } from "@cubes/lazy/plugin";
import { badOption, type StorageOptions, storageOptionNames } from "./write/options.js";
// A cluster worker loads only the package's index, which must therefore define the encoder.
import "./write/encoder.js";
import type { WriteContext } from "./write/stream.js";

export interface SaveDatasetOptions extends StorageOptions, ComputeOptions, WarningOptions {
  /** With `false`, a file that exists is an error. */
  readonly overwrite?: boolean;
  /** The options of `@cubes/s3`. */
  readonly s3?: object;
}

/** The writers are imported on demand, which keeps them out of a reader's start-up. */
const writeDataset: typeof import("./write/dataset.js").writeDataset = async (...given) =>
  (await import("./write/dataset.js")).writeDataset(...given);

function contextOf(owner: string, options: SaveDatasetOptions, extraNames: readonly string[]): WriteContext {
  checkOptions(owner, options, [...storageOptionNames, ...extraNames, "onWarning", ...computeOptionNames]);
  const compute = Object.fromEntries(Object.entries(options).filter(([key]) => computeOptionNames.includes(key)));
  return { compute, warn: options.onWarning ?? ((message) => console.warn(`Cubes: ${message}`)) };
}

/**
 * Writes a dataset as it is, streaming its data. Each variable keeps its `storage` unless an option says otherwise.
 * A failure leaves any earlier file as it was.
 *
 * ```ts
 * import { openDataset, saveDataset } from "@cubes/netcdf";
 * await saveDataset(await openDataset("tas_2000.nc"), "smaller.nc", { deflate: 4 });
 * ```
 */
export async function saveDataset(dataset: Dataset, path: string, options: SaveDatasetOptions = {}): Promise<void> {
  const context = contextOf("saveDataset", options, ["overwrite", ...storeOptionNames()]);
  const { overwrite = true, signal } = options;
  if (typeof path !== "string" || path === "") throw badOption("saveDataset needs a dataset and then a path");
  if (typeof overwrite !== "boolean") throw badOption("overwrite must be true or false");
  await writeFile(
    path,
    async (sink) => {
      await naming(path, writeDataset(dataset, sink, options, context));
      signal?.throwIfAborted();
    },
    { overwrite, signal, stores: options },
  );
}

/** Like `saveDataset`, but gives the file's content, as a browser needs. */
export async function saveDatasetBytes(
  dataset: Dataset,
  options: Omit<SaveDatasetOptions, "overwrite" | "s3"> = {},
): Promise<Uint8Array> {
  if (!Array.isArray(dataset?.variables)) throw badOption("saveDatasetBytes needs a dataset; for cubes, use saveBytes");
  const sink = memorySink();
  await writeDataset(dataset, sink, options, contextOf("saveDatasetBytes", options, []));
  return sink.bytes();
}

/** Adds the file's name to our own errors. Others, such as a caller's reason for aborting, pass unchanged. */
export const naming = <T>(path: string, work: Promise<T>): Promise<T> =>
  work.catch((error: unknown) => {
    throw error instanceof CubesError ? inFile(error, path) : error;
  });
