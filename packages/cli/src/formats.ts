import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Format, registerFormat } from "@cubes/core";
import { grib } from "@cubes/grib";
import { netcdf } from "@cubes/netcdf";
import { fieldsFile, pp } from "@cubes/pp";
import { UsageError } from "./terminal.js";

/** The packages that define the kernels of the built-in formats and operations. */
export const kernelPackages = ["@cubes/core", "@cubes/netcdf", "@cubes/grib", "@cubes/pp", "@cubes/analysis"];

/** The URL of a plugin: a file, or a package installed here or beside this command. */
export async function resolvePlugin(plugin: string): Promise<string> {
  if (/\.[cm]?js$/.test(plugin) && existsSync(plugin)) return pathToFileURL(resolve(plugin)).href;
  const { resolve: resolveImport } = await import("import-meta-resolve");
  for (const parent of [pathToFileURL(join(process.cwd(), "-")).href, import.meta.url]) {
    try {
      return resolveImport(plugin, parent);
    } catch {}
  }
  throw new UsageError(`the plugin "${plugin}" is neither a file nor an installed package`);
}

const isFormat = (value: unknown): value is Format =>
  typeof value === "object" && value !== null && "sniff" in value && "load" in value;

/** Registers the built-in formats, and every format that the plugins export. */
export async function registerFormats(plugins: readonly string[] = []): Promise<void> {
  registerFormat(netcdf, grib, pp, fieldsFile);
  for (const plugin of plugins) {
    const exported: Record<string, unknown> = await import(await resolvePlugin(plugin));
    registerFormat(...Object.values(exported).filter(isFormat));
  }
}
