// Reading a file that the caller has opened in h5wasm.
import type { Dataset } from "@cubes/cf";
import { bytesSource, CubesError } from "@cubes/lazy";
import { inFile } from "@cubes/lazy/plugin";
import type * as H5wasm from "h5wasm";
import { Hdf5File } from "../hdf5/file.js";
import { unsupported } from "../limits.js";
import { interpretHierarchy } from "../netcdf4/read.js";
import { describeDataset, describeFile, type ValuesOf } from "./describe.js";
import { filterName, needsPlugin } from "./library.js";
import { libraryError } from "./local-files.js";
import { readBox } from "./values.js";

type Module = typeof H5wasm.Module;

/** The WebAssembly behind a file, unless that is from another copy of the package than ours. */
async function moduleOf(file: object): Promise<Module | undefined> {
  const portable = await import("h5wasm");
  if (file instanceof portable.File) return portable.ready;
  // Named indirectly, so that a bundler for browsers leaves it alone.
  const specifier = "h5wasm/node";
  const forNode: typeof H5wasm | undefined = await import(/* @vite-ignore */ specifier).catch(() => undefined);
  return forNode && file instanceof forNode.File ? forNode.ready : undefined;
}

/** By default h5wasm ignores a failed read, and gives whatever was in memory. */
function checkingReads<T>(module: Module | undefined, action: () => T): T {
  if (!module) return action();
  const read = module.get_dataset_data;
  module.get_dataset_data = (...args) => {
    const status = read(...args);
    if (status < 0) throw new CubesError("corrupt", "h5wasm cannot read it: it is damaged, or needs a plugin");
    return status;
  };
  try {
    return action();
  } finally {
    module.get_dataset_data = read;
  }
}

/** Refuses what could go wrong with no sign. `openDataset` can check these. */
function checkReadable(dataset: H5wasm.Dataset, module: Module | undefined): void {
  const remedy = "open the file with openDataset";
  if (dataset.metadata.virtual_sources?.some(({ file_name }) => file_name !== ".")) {
    throw unsupported(`its values are in other files, which h5wasm takes as fill values if they are absent; ${remedy}`);
  }
  const plugin = module ? undefined : dataset.filters.find(needsPlugin);
  if (plugin) throw unsupported(`it needs the HDF5 filter ${filterName(plugin)}; ${remedy}`);
}

const readWhole: ValuesOf = (dataset, part) => {
  const shape = dataset.shape ?? [];
  return readBox(dataset, part, { start: shape.map(() => 0), shape });
};

export async function readOpenFile(file: H5wasm.File): Promise<Dataset> {
  const module = await moduleOf(file);
  const describe = async (name: string, dataset: H5wasm.Dataset) => {
    try {
      checkReadable(dataset, module);
      return checkingReads(module, () => describeDataset(name, dataset, readWhole));
    } catch (cause) {
      return { name, cause: libraryError(cause).message };
    }
  };
  try {
    const root = await describeFile(file, describe);
    // Everything has been read, so no address is followed.
    const empty = new Hdf5File(bytesSource(new Uint8Array(0)), { base: 0, addressSize: 8, lengthSize: 8 });
    return (await interpretHierarchy(empty, root)).dataset;
  } catch (cause) {
    throw inFile(libraryError(cause), file.filename);
  }
}
