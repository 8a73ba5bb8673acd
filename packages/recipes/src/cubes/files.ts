import type { FormatRegistry } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { isHttp, isRemote, locationIn } from "@cubes/lazy/plugin";
import { absolutePath, expandPath, isFolder, listFolder, matchingFiles } from "#platform";
import { quote } from "../errors.js";

/** Whether a path is one thing to load: a file, or a folder that some format reads whole. */
async function isLoadable(path: string, registry: FormatRegistry): Promise<boolean> {
  if (!isFolder(path)) return true;
  for (const { locations } of registry.formats) {
    if ((await locations?.scan({ name: path, location: absolutePath(path), options: {} })) !== undefined) return true;
  }
  return false;
}

/** In a store that can be listed, a location that ends in a slash is a folder of files. */
function filesAt(url: string, pattern: string): string {
  const isPrefix = isRemote(url) && !isHttp(url) && !/\.zarr\/*$/i.test(url) && (url.endsWith("/") || pattern !== "*");
  if (isPrefix) return locationIn(url, pattern);
  if (pattern !== "*") throw new CubesError("bad-option", "filename_pattern does not apply to URLs");
  return url;
}

/** What to load from files, folders, patterns and URLs. `pattern` chooses among the files. */
export async function findFiles(
  locations: readonly string[],
  pattern: string,
  registry: FormatRegistry,
): Promise<string[]> {
  const [named, found]: string[][] = [[], []];
  const urls = locations.filter((own) => isRemote(own) || own.startsWith("file://"));
  for (const location of locations.filter((own) => !urls.includes(own))) {
    for (const path of await expandPath(location)) {
      if (await isLoadable(path, registry)) named.push(path);
      else
        for (const inner of await listFolder(path, pattern)) if (await isLoadable(inner, registry)) found.push(inner);
    }
  }
  const files = [
    ...(pattern === "*" ? named : await matchingFiles(named, pattern)),
    ...found,
    ...urls.map((url) => filesAt(url, pattern)),
  ];
  if (files.length > 0) return files;
  throw new CubesError("not-found", `no file matches ${quote(pattern)} in ${locations.slice(0, 3).join(", ")}`);
}
