import { type Cube, defaultRegistry, save } from "@cubes/core";
import type { ComputeOptions } from "@cubes/lazy";
import type { OutputFlags } from "./flags.js";
import { parseFormatOptions } from "./format-options.js";
import { warn, withProgress } from "./terminal.js";

const NETCDF_VARIANTS = new Map([
  ["classic", "NETCDF3_CLASSIC"],
  ["64bit-offset", "NETCDF3_64BIT_OFFSET"],
  ["cdf5", "NETCDF3_64BIT_DATA"],
]);

/** `--format` names a format, or else one of NetCDF's variants. */
function formatOptions(format: string | undefined): Record<string, unknown> {
  if (format === undefined || defaultRegistry.get(format)) return { format };
  const variant = /^netcdf\d/i.test(format) ? format.toUpperCase().replaceAll("-", "_") : NETCDF_VARIANTS.get(format);
  return variant ? { format: "netcdf", netcdfFormat: variant } : { format };
}

export function saveOutput(cubes: readonly Cube[], flags: OutputFlags, compute: ComputeOptions): Promise<void> {
  const { output, deflate, append, unlimited: unlimitedDimensions } = flags;
  const options = {
    ...formatOptions(flags.format),
    deflate,
    ...(flags.wgdos !== undefined && { packing: "wgdos", accuracy: flags.wgdos }),
    append,
    unlimitedDimensions,
    overwrite: flags.overwrite ? undefined : false,
    ...parseFormatOptions("--save-option", flags.saveOption),
  };
  return withProgress((onProgress) => save(cubes, output, { ...options, ...compute, onProgress, onWarning: warn }));
}
