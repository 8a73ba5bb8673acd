// `--plugin`: finding a module, and the formats in it.
import { realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { defaultRegistry, type Format, registerFormat } from "@cubes/core";
import { storeOptionNames } from "@cubes/lazy/plugin";
import { isOperation } from "@cubes/operations";
import { UsageError } from "./terminal.js";

const isFile = (path: string | URL) => statSync(path, { throwIfNoEntry: false })?.isFile() === true;

/** The URL of a plugin: a file, or a package installed here or beside this command. */
async function resolvePlugin(plugin: string): Promise<string> {
  const { resolve } = await import("import-meta-resolve");
  const tryResolve = (specifier: string, parent: string) => {
    try {
      const url = resolve(specifier, parent);
      return url.startsWith("file:") && isFile(new URL(url)) ? url : undefined;
    } catch {
      return undefined;
    }
  };
  const url =
    /\.[cm]?[jt]s$/.test(plugin) && isFile(plugin)
      ? pathToFileURL(realpathSync(plugin)).href
      : (tryResolve(plugin, pathToFileURL(join(process.cwd(), "-")).href) ??
        (plugin.startsWith(".") ? undefined : tryResolve(plugin, import.meta.url)));
  if (!url) throw new UsageError(`the plugin "${plugin}" is neither a JavaScript file nor an installed package`);
  for (const peer of ["@cubes/core", "@cubes/lazy"]) {
    const its = tryResolve(peer, url);
    if (its === undefined || its === tryResolve(peer, import.meta.url)) continue;
    const remedy = "install the command and the plugin in one folder, and run npx cubes there";
    throw new UsageError(`the plugin "${plugin}" uses another copy of ${peer} than this command does; ${remedy}`);
  }
  return url;
}

const looksLikeFormat = (value: unknown): value is Format =>
  typeof value === "object" && value !== null && ("sniff" in value || ("load" in value && "name" in value));

export interface Plugin {
  readonly url: string;
  /** What it exports, with lists opened out. */
  readonly exported: readonly unknown[];
  /** Whether it exports a format, or registered one or a store by itself. */
  readonly hasFormat: boolean;
}

// A module runs once, so only its first import shows what it registers.
const imported = new Map<string, Plugin>();

async function importPlugin(url: string): Promise<Plugin> {
  const before = new Set(defaultRegistry.formats);
  const storeCount = storeOptionNames().length;
  const exported = Object.values(await import(url)).flat();
  const formats = exported.filter((value) => !isOperation(value)).filter(looksLikeFormat);
  registerFormat(...formats);
  const hasFormat = formats.length > 0 || defaultRegistry.formats.some((format) => !before.has(format));
  return { url, exported, hasFormat: hasFormat || storeOptionNames().length > storeCount };
}

/** Imports a plugin and registers its formats. It must have one, or an export that `isUsable` accepts. */
export async function loadPlugin(name: string, isUsable?: (value: unknown) => boolean): Promise<Plugin> {
  const url = await resolvePlugin(name);
  const plugin =
    imported.get(url) ??
    (await importPlugin(url).catch((cause: unknown) => {
      const reason = cause instanceof Error ? cause.message : cause;
      throw new Error(`the plugin "${name}" failed to load: ${reason}`, { cause });
    }));
  imported.set(url, plugin);
  if (plugin.hasFormat || (isUsable && plugin.exported.some(isUsable))) return plugin;
  const format = "a format is an object with a name, sniff and load, and a verb is made by defineOperation";
  throw new UsageError(`the plugin "${name}" exports nothing that this command can use; ${format}`);
}
