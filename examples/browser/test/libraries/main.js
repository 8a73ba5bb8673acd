// Every export of every library, so that the bundler can leave nothing out. This site has no Vite configuration.
import * as analysis from "@cubes/analysis";
import * as core from "@cubes/core";
import * as grib from "@cubes/grib";
import * as lazy from "@cubes/lazy";
import * as name from "@cubes/name";
import * as netcdf from "@cubes/netcdf";
import * as plot from "@cubes/plot";
import * as pp from "@cubes/pp";
import * as zarr from "@cubes/zarr";

for (const format of [netcdf.netcdf, grib.grib, pp.pp, name.name, zarr.zarr]) core.registerFormat(format);

globalThis.cubes = { analysis, core, grib, lazy, name, netcdf, plot, pp, zarr };
globalThis.listOf = async (cube) => lazy.toList(await cube.values());
