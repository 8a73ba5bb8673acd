import type { FormatRegistry } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { absolutePath, expandPath, isFolder, listFolder, matchingFiles } from "#platform";
import { quote } from "../errors.js";

const isUrl = (location: string) => /^[a-z][a-z\d+.-]+:\/\//i.test(location);

/** Whether a path is one thing to load: a file, or a folder that some format reads whole. */
async function isLoadable(path: string, registry: FormatRegistry): Promise<boolean> {
  if (!isFolder(path)) return true;
  for (const { locations } of registry.formats) {
    if ((await locations?.scan({ name: path, location: absolutePath(path), options: {} })) !== undefined) return true;
  }
  return false;
}

/** What to load from files, folders, patterns and URLs. `pattern` chooses among the files. */
export async function findFiles(
  locations: readonly string[],
  pattern: string,
  registry: FormatRegistry,
): Promise<string[]> {
  const [named, found]: string[][] = [[], []];
  for (const location of locations.filter((own) => !isUrl(own))) {
    for (const path of await expandPath(location)) {
      if (await isLoadable(path, registry)) named.push(path);
      else
        for (const inner of await listFolder(path, pattern)) if (await isLoadable(inner, registry)) found.push(inner);
    }
  }
  const urls = locations.filter(isUrl);
  if (urls.length > 0 && pattern !== "*") throw new CubesError("bad-option", "filename_pattern does not apply to URLs");
  const files = [...(pattern === "*" ? named : await matchingFiles(named, pattern)), ...found, ...urls];
  if (files.length > 0) return files;
  throw new CubesError("not-found", `no file matches ${quote(pattern)} in ${locations.slice(0, 3).join(", ")}`);
}
