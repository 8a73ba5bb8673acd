// What becomes of a chain's cubes: a file, several files, or a table on standard output.
import { type Cube, defaultRegistry, type Format, save, saveBytes } from "@cubes/core";
import { type ComputeOptions, sizeOf } from "@cubes/lazy";
import type { SharedFlags } from "../line/flags.js";
import type { CommandLine } from "../line/read.js";
import { saveOptionsOf } from "../line/settings.js";
import { print, UsageError, warn, withProgress } from "../terminal.js";
import { commandOf, withCommand } from "./history.js";

/** Of each cube. A year of hours, or a few fields of a coarse grid, can still be read or piped. */
const MOST_ROWS_PRINTED = 50_000;

const NETCDF_VARIANTS = new Map([
  ["classic", "NETCDF3_CLASSIC"],
  ["64bit-offset", "NETCDF3_64BIT_OFFSET"],
  ["cdf5", "NETCDF3_64BIT_DATA"],
]);

/** `--format` names a format, or else one of NetCDF's variants. */
function formatOptions(format: string | undefined): { format?: string; netcdfFormat?: string } {
  if (format === undefined || defaultRegistry.get(format)) return { format };
  const variant = /^netcdf\d/i.test(format) ? format.toUpperCase().replaceAll("-", "_") : NETCDF_VARIANTS.get(format);
  return variant ? { format: "netcdf", netcdfFormat: variant } : { format };
}

function formatFor(path: string, name: string | undefined): Format | undefined {
  if (name !== undefined) return defaultRegistry.get(name);
  const fits = (extension: string) =>
    path
      .toLowerCase()
      .replace(/[/\\]+$/, "")
      .endsWith(extension.toLowerCase());
  return defaultRegistry.formats.find(
    ({ save, locations, extensions }) => (save ?? locations?.save) && extensions?.some(fits),
  );
}

async function optionsFor(format: Format | undefined, flags: SharedFlags): Promise<Record<string, unknown>> {
  const { wgdos } = flags;
  // With no format, `save` says what they are.
  if (!format) return {};
  if (wgdos !== undefined && !format.saveOptionNames?.includes("accuracy"))
    throw new UsageError(`saving as ${format.name} does not take --wgdos`);
  return { ...(wgdos !== undefined && { packing: "wgdos", accuracy: wgdos }), ...(await saveOptionsOf(flags, format)) };
}

export type Write = (cubes: readonly Cube[], compute: ComputeOptions) => Promise<void>;

async function preparePrinting(flags: SharedFlags): Promise<Write> {
  if ((flags.format ?? "csv") !== "csv" || flags.append || flags.overwrite === false)
    throw new UsageError("only CSV is printed; to save a file, give -o FILE");
  const options = await optionsFor(defaultRegistry.get("csv"), flags).catch((error: unknown) => {
    throw error instanceof UsageError
      ? new UsageError(`with no -o the result is printed, and ${error.message}`)
      : error;
  });
  return async (cubes, compute) => {
    const rows = Math.max(...cubes.map(({ shape }) => sizeOf(shape)));
    if (rows > MOST_ROWS_PRINTED && flags.output === undefined) {
      const advice =
        "give -o FILE to save it, end with then info to describe it, or give -o - to print it all the same";
      throw new UsageError(`the result has ${rows} rows, too many to print; ${advice}`);
    }
    const bytes = await withProgress((onProgress) =>
      saveBytes(cubes, { ...options, ...compute, format: "csv", onProgress, onWarning: warn }),
    );
    print(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes).replace(/\n$/, ""));
  };
}

/** Checks the flags for saving before any file is read. */
export async function prepareOutput({ flags, clauses, calls }: CommandLine): Promise<Write> {
  const { output, append, overwrite } = flags;
  if (output === undefined || output === "-") return preparePrinting(flags);
  const chosen = formatOptions(flags.format);
  const format = formatFor(output, chosen.format);
  const options: Record<string, unknown> = { ...chosen, append, overwrite, ...(await optionsFor(format, flags)) };
  const records =
    flags.recordsCommand !== false && options.history === undefined && format?.saveOptionNames?.includes("history");
  const command = commandOf(clauses);
  const saveOne = (cubes: readonly Cube[], path: string, compute: ComputeOptions) => {
    const recorded = records ? Array.from(cubes, (cube) => withCommand(cube, command)) : cubes;
    return withProgress((onProgress) => save(recorded, path, { ...options, ...compute, onProgress, onWarning: warn }));
  };
  if (!/\{[^{}]+\}/.test(output)) return (cubes, compute) => saveOne(cubes, output, compute);
  const isLocal = calls.every(({ command }) => command.operation?.isLocal);
  return async (cubes, compute) => {
    const { saveSplit } = await import("./split.js");
    await saveSplit(cubes, output, { compute, isLocal, overwrite, save: (part, path) => saveOne(part, path, compute) });
  };
}
