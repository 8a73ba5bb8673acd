import { type Dataset, datasetsToCubes } from "@cubes/cf";
import type { Format } from "@cubes/core";
import { callEach, isHttp } from "@cubes/lazy/plugin";
import { scanService } from "./scan.js";

const format: Format<object, object, Dataset> = {
  name: "opendap",
  // A service is never a file.
  sniff: () => false,

  load(files, { names, problem, signal, compute }) {
    const datasets = files.map(({ name, scanned }) => ({ file: name, dataset: scanned }));
    return datasetsToCubes(datasets, { names, problem, signal, compute });
  },

  locations: {
    // THREDDS, GrADS, Hyrax and ERDDAP. Some of them would also send the whole file from the same address.
    hint: /[^/]\/(dodsC|dods|opendap|griddap)\//i,
    async scan({ name, location, http }, signal) {
      if (!isHttp(location)) return undefined;
      const [dataset] = await callEach(scanService, [{ name, location, http }], { workers: 1, signal });
      return dataset;
    },
  },
};

/**
 * ```ts no-run
 * import { loadCube, registerFormat } from "@cubes/core";
 * import { opendap } from "@cubes/netcdf";
 * registerFormat(opendap);
 * const tas = await loadCube("https://example.org/thredds/dodsC/tas.nc", "air_temperature");
 * console.log(await tas.index(0).values());
 * ```
 * Loads OPeNDAP (DAP2) addresses. The server cuts out the parts that are computed.
 */
export const opendap: Format = format;
