// What recipes ask of a file system. browser.ts exports the same names.
import * as fs from "node:fs";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { CubesError } from "@cubes/lazy";

function fileError(cause: unknown, file: string): CubesError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  const reasons: Record<string, string> = {
    ENOENT: "there is no such file",
    EISDIR: "it is a folder, not a file",
    EEXIST: "it is a file, not a folder",
    ENOTDIR: "part of this path is a file, not a folder",
    EACCES: "permission is denied",
  };
  return new CubesError(code === "ENOENT" ? "not-found" : "io", reasons[code] ?? message, { file, cause });
}

/** Up to `most` bytes from the start of a file, which may be a pipe. */
export async function readSmallFile(path: string, most: number): Promise<Uint8Array> {
  try {
    return Buffer.concat(await fs.createReadStream(path, { end: most - 1 }).toArray());
  } catch (cause) {
    throw fileError(cause, path);
  }
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

async function glob(pattern: string, cwd: string): Promise<string[]> {
  const { glob: find } = await import("tinyglobby");
  // Round brackets, bars and plus signs mean nothing to a shell's patterns.
  const shellLike = pattern.replaceAll(sep, "/").replace(/[()|+]|^!/g, "\\$&");
  const found = await find(shellLike, {
    cwd,
    absolute: isAbsolute(pattern),
    expandDirectories: false,
    onlyFiles: false,
  });
  return found.map((match) => (isAbsolute(match) ? resolve(match) : join(cwd, match.replace(/\/$/, "")))).sort();
}

/** What a path or pattern names. A name that exists is taken as it stands. */
export async function expandPath(path: string): Promise<string[]> {
  const found = fs.existsSync(path) ? [path] : await glob(path, ".");
  if (found.length === 0) throw new CubesError("not-found", "there is no such file or folder", { file: path });
  return found;
}

export async function listFolder(folder: string, pattern: string): Promise<string[]> {
  return fs.existsSync(join(folder, pattern)) ? [join(folder, pattern)] : glob(pattern, folder);
}

/** Those of the files whose names match a pattern. */
export async function matchingFiles(files: readonly string[], pattern: string): Promise<string[]> {
  const folders = [...new Set(files.map((file) => dirname(file)))];
  const matches = new Set((await Promise.all(folders.map((folder) => listFolder(folder, pattern)))).flat());
  return files.filter((file) => matches.has(join(file)));
}

export function makeFolder(path: string): void {
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (cause) {
    throw fileError(cause, path);
  }
}

/** The path of a file within `root`, whose folders are made. A link could lead elsewhere, so none is followed. */
export function placeWithin(root: string, name: string): { readonly path: string; readonly exists: boolean } {
  let path = root;
  let exists = false;
  for (const part of name.split("/")) {
    makeFolder(path);
    path = join(path, part);
    const found = fs.lstatSync(path, { throwIfNoEntry: false });
    if (found?.isSymbolicLink()) throw new CubesError("io", "a recipe does not write through a link", { file: path });
    exists = found !== undefined;
  }
  return { path, exists };
}

export const absolutePath = (path: string): string => resolve(path);
