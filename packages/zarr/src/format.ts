import { type Dataset, datasetsToCubes } from "@cubes/cf";
import type { Format, FormatFile, LoadContext } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { callEach, inFile } from "@cubes/lazy/plugin";
import { toDataset } from "./metadata/dataset.js";
import { holdsOnlyStore, isDocument } from "./store/keys.js";
import { checkLoadOptions, scanStore, type ZarrLoadOptions } from "./store/scan.js";
import "./write/encoder.js";
import { saveOptionNames, type ZarrSaveOptions } from "./write/options.js";

/** Version 1 by its own keys, and version 0 by a first key of metadata or by a range of a file. */
const REFERENCES =
  /^\s*\{\s*("version"\s*:\s*\d+\s*,\s*)?"((refs|templates)"\s*:\s*\{|gen"\s*:\s*\[|([^"]*\/)?(\.z(group|attrs|array)|zarr\.json)"\s*:|[^"]*\d"\s*:\s*(\[\s*"[^"]*"\s*,\s*\d+\s*,|"base64:))/;

async function openReferences(file: FormatFile, context: LoadContext<ZarrLoadOptions>): Promise<Dataset> {
  return (await import("./references/open.js")).openReferences(file, context).catch((error: unknown) => {
    throw error instanceof CubesError ? inFile(error, file.name) : error;
  });
}

const naming = (path: string, work: Promise<void>) =>
  work.catch((error: unknown) => {
    throw error instanceof CubesError ? inFile(error, path) : error;
  });

const format: Format<ZarrSaveOptions, ZarrLoadOptions, Dataset> = {
  name: "zarr",
  extensions: [".zarr"],
  loadOptionNames: ["arrays"],
  saveOptionNames,
  describeOptions: () => import("./parameters.js"),
  // The only single file that is a store holds Kerchunk's references.
  sniff: (head) => REFERENCES.test(new TextDecoder().decode(head)),

  async load(files, context) {
    const datasets = [];
    for (const file of files)
      datasets.push({ file: file.name, dataset: file.scanned ?? (await openReferences(file, context)) });
    const { names, problem, signal, compute } = context;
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
      await naming(context.path, saveCubes(cubes, folder, options, context));
    },
    async append(cubes, { existing, folder }, options, context) {
      const appending = existing
        ? (await import("./write/append.js")).appendCubes(cubes, existing, folder, options, context)
        : (await import("./write/save.js")).saveCubes(cubes, folder, options, context, true);
      await naming(context.path, appending);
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
 * Loads Zarr 2 and 3 stores from folders, URLs and Kerchunk's references, and saves and extends them, by
 * xarray's conventions.
 */
export const zarr: Format<ZarrSaveOptions, ZarrLoadOptions> = format;
