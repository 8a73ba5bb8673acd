import { type Dataset, datasetsToCubes } from "@cubes/cf";
import type { Format } from "@cubes/core";
import { CubesError, callEach, inFile } from "@cubes/lazy";
import { toDataset } from "./metadata/dataset.js";
import { holdsOnlyStore, isDocument } from "./store/keys.js";
import { checkLoadOptions, scanStore, type ZarrLoadOptions } from "./store/scan.js";
import "./write/encoder.js";
import { saveOptionNames, type ZarrSaveOptions } from "./write/options.js";

const format: Format<ZarrSaveOptions, ZarrLoadOptions, Dataset> = {
  name: "zarr",
  extensions: [".zarr"],
  loadOptionNames: ["arrays"],
  saveOptionNames,
  describeOptions: () => import("./parameters.js"),
  // No single file is a store.
  sniff: () => false,

  load(files, { names, problem, signal, compute }) {
    const datasets = files.map(({ name, scanned }) => ({ file: name, dataset: scanned }));
    return datasetsToCubes(datasets, { names, problem, signal, compute });
  },

  locations: {
    hint: /\.zarr(\/|$)/i,
    async scan({ options, ...store }, signal) {
      checkLoadOptions(options);
      const [nodes] = await callEach(scanStore, [{ store, arrays: options.arrays }], { workers: 1, signal });
      return nodes && toDataset(store, nodes);
    },
    async save(cubes, folder, options, context) {
      const { saveCubes } = await import("./write/save.js");
      await saveCubes(cubes, folder, options, context).catch((error: unknown) => {
        throw error instanceof CubesError ? inFile(error, context.path) : error;
      });
    },
    mayReplace: holdsOnlyStore,
    isMetadata: isDocument,
  },
};

/**
 * ```ts
 * import { load, registerFormat, save } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * import { zarr } from "@cubes/zarr";
 * registerFormat(netcdf, zarr);
 * await save(await load("tas_*.nc"), "tas.zarr", { format: zarr, chunks: { time: 12 } });
 * console.log(await load("tas.zarr"));
 * ```
 * Loads Zarr 2 and 3 stores from folders and URLs, and saves Zarr 3, by xarray's conventions.
 */
export const zarr: Format<ZarrSaveOptions, ZarrLoadOptions> = format;
