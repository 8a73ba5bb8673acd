import { closeSync, openSync, readSync, statSync } from "node:fs";
import { type CubeList, registerFormat } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";
import type { Plugin } from "./plugins.js";

/** With more files than this, importing the formats is a small part of the time. */
const MOST_FILES_TRIED = 10;

let isNetcdfAlone = false;

/** Registers the built-in formats, and those of plugins. A plugin with none needs an export that `isUsable` accepts. */
export async function registerFormats(
  names: readonly string[] = [],
  isUsable?: (value: unknown) => boolean,
): Promise<Plugin[]> {
  await import("./formats.js");
  const plugins: Plugin[] = [];
  for (const plugin of names) plugins.push(await (await import("./plugins.js")).loadPlugin(plugin, isUsable));
  return plugins;
}

function isNetcdfFile(path: string): boolean {
  try {
    // Reading from a pipe would use up its bytes.
    const found = statSync(path);
    if (!found.isFile()) return false;
    const [file, head] = [openSync(path, "r"), new Uint8Array(8)];
    readSync(file, head);
    closeSync(file);
    return netcdf.sniff(head, found.size);
  } catch {
    // Loading says what is wrong.
    return false;
  }
}

/** Importing the other formats takes longer than describing a NetCDF file. Says whether they were left out. */
export function registerNetcdfAlone([command, ...rest]: readonly string[]): boolean {
  const files = rest.filter((word) => word !== "--json" && word !== "--raw");
  isNetcdfAlone =
    command === "info" && files.length > 0 && files.length <= MOST_FILES_TRIED && files.every(isNetcdfFile);
  if (isNetcdfAlone) registerFormat(netcdf);
  return isNetcdfAlone;
}

/** A NetCDF file may name fragments in other formats or stores, so anything amiss is tried again with them all. */
export async function withEnoughFormats(load: () => Promise<CubeList>): Promise<CubeList> {
  if (!isNetcdfAlone) return load();
  const cubes = await load().catch(() => undefined);
  if (cubes?.problems.length === 0) return cubes;
  await registerFormats();
  return load();
}
