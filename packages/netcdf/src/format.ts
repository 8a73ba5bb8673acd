import { type Dataset, datasetsToCubes, type EncodingOptions, encodingOptionNames } from "@cubes/cf";
import type { Format } from "@cubes/core";
import { isClassic } from "./classic/header.js";
import { isHdf5 } from "./hdf5/signature.js";
import { openDataset } from "./open.js";
import { naming } from "./save.js";
import { scanFile } from "./scan.js";
import { badOption, type StorageOptions, storageOptionNames } from "./write/options.js";

/** The options of `save` for NetCDF files. */
export interface NetcdfSaveOptions extends EncodingOptions, StorageOptions {}

/** The `netcdf` option of `load`. */
export interface NetcdfLoadOptions {
  /** Lets aggregation variables use fragments at URLs. */
  readonly allowRemote?: boolean;
}

/**
 * NetCDF: classic, 64-bit offset, CDF-5 and NetCDF-4.
 *
 * ```ts
 * import { loadCube, registerFormat, save } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * registerFormat(netcdf);
 * await save(await loadCube("tas_*.nc"), "tas.nc", { format: netcdf, deflate: 4 });
 * ```
 */
export const netcdf: Format<NetcdfSaveOptions, NetcdfLoadOptions, Dataset> = {
  name: "netcdf",
  extensions: [".nc", ".nc4", ".nc3", ".cdf", ".netcdf"],
  loadOptionNames: ["allowRemote"],
  saveOptionNames: [...encodingOptionNames, ...storageOptionNames],
  describeOptions: () => import("./parameters.js"),
  sniff: (head) => isClassic(head) || isHdf5(head),
  scan: scanFile,
  scanWork: () => 0.2,

  async load(files, { names, problem, signal, compute, readOthers, options: { allowRemote } }) {
    if (allowRemote !== undefined && typeof allowRemote !== "boolean")
      throw badOption("allowRemote must be true or false");
    const datasets = files.map(({ name, scanned }) => ({ file: name, dataset: scanned }));
    const openFragment = (location: string) => openDataset(location, { signal });
    return datasetsToCubes(datasets, {
      names,
      problem,
      signal,
      compute,
      allowRemote,
      openFragment,
      openFields: readOthers,
    });
  },

  async save(cubes, sink, options, context) {
    const { saveCubes } = await import("./write/cubes.js");
    await naming(context.path, saveCubes(cubes, sink, options, context));
  },

  async append(cubes, target, options, context) {
    const { appendCubes } = await import("./write/cubes.js");
    await naming(context.path, appendCubes(cubes, target, options, context));
  },
};
