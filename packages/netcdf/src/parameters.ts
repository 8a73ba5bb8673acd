import { encodingParameters } from "@cubes/cf";
import { choice, number, readNumber, settings, toggle } from "@cubes/core/parameters";

const KINDS = ["NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"];

export const load = { allowRemote: toggle("let aggregation variables use fragments at URLs") };

export const save = {
  ...encodingParameters(),
  netcdfFormat: choice("the kind of file (default: NETCDF4)", KINDS),
  deflate: number("compress NetCDF-4, from 1 to 9", { placeholder: "level" }),
  shuffle: toggle("do not group bytes by significance before compressing", { onByDefault: true }),
  fletcher32: toggle("store a checksum with each chunk"),
  chunkSizes: settings("the lengths of chunks", readNumber, { placeholder: "coord=length" }),
  contiguous: toggle("store no variable in chunks"),
  endian: choice("the order of bytes", ["little", "big", "native"]),
};
