// What loading and saving ask of a file system. paths-browser.ts exports the same names.
import { existsSync, statSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { CubesError } from "@cubes/lazy";
import { asInShell } from "./shell-pattern.js";

export const absolutePath = (path: string): string => resolve(path);

/** Puts the home folder in place of a leading `~`, as a shell does. */
export function expandHome(path: string): string {
  const isAtHome = path === "~" || path.startsWith("~/") || path.startsWith(`~${sep}`);
  return isAtHome ? process.getBuiltinModule("node:os").homedir() + path.slice(1) : path;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Opening it says what is wrong.
    return false;
  }
}

/** The files and folders that a pattern matches, sorted. A file that is really called `a[1].nc` is taken as it stands. */
export async function expandPath(path: string): Promise<string[]> {
  if (!/[*?[{]/.test(path) || existsSync(path)) return [path];
  const { glob } = await import("tinyglobby");
  const pattern = asInShell(path.split(sep).join("/"));
  const found = await glob(pattern, { absolute: isAbsolute(path), expandDirectories: false, onlyFiles: false });
  if (found.length === 0) throw new CubesError("not-found", "no file matches this pattern", { file: path });
  return found.map((match) => match.replace(/(?<=.)\/$/, "")).sort();
}
