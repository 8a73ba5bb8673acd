// Reads are synchronous: a cached read takes less time than a trip through libuv's pool, and threads give the overlap.
import { closeSync, fstatSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { CubesError } from "../errors.js";
import { type ByteSource, changed, checkRange, type FileRef } from "../sources/source.js";

const MOST_OPEN_FILES = 16;
const LONGEST_READ = 1 << 30;

const causes: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder, not a file",
  ENOSPC: "no space left on the disk",
  EROFS: "the file system is read-only",
  EDQUOT: "the disk quota is used up",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  EEXIST: "the file already exists",
};

export function fileError(cause: unknown, file: string): CubesError {
  if (cause instanceof CubesError) return cause;
  const { code = "", message } = cause as NodeJS.ErrnoException;
  const tag = code === "ENOENT" ? "not-found" : code === "EEXIST" ? "exists" : "io";
  return new CubesError(tag, causes[code] ?? message, { file, cause });
}

export function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw fileError(cause, path);
  }
}

export const versionOf = (stats: { ino: number; mtimeMs: number }) => `${stats.ino}:${stats.mtimeMs}`;

const descriptors = new Map<FileRef, number>();
let closing: NodeJS.Timeout | undefined;

/** Closes this thread's files. They reopen on demand, and are checked for change when they do. */
export function releaseFiles(): void {
  for (const descriptor of descriptors.values()) closeSync(descriptor);
  descriptors.clear();
  clearTimeout(closing);
  closing = undefined;
}

function descriptorOf(ref: FileRef): number {
  let descriptor = descriptors.get(ref);
  if (descriptor !== undefined) return descriptor;
  if (descriptors.size >= MOST_OPEN_FILES) releaseFiles();
  descriptor = openSync(ref.path, "r");
  const stats = fstatSync(descriptor);
  if (stats.size !== ref.size || versionOf(stats) !== ref.version) {
    closeSync(descriptor);
    throw changed(ref.name);
  }
  descriptors.set(ref, descriptor);
  closing ??= setTimeout(releaseFiles, 1).unref();
  return descriptor;
}

export function openFileRef(ref: FileRef): ByteSource {
  return {
    name: ref.name,
    size: ref.size,
    ref,
    async read(range, into) {
      checkRange(ref, range);
      const bytes = into ?? new Uint8Array(range.length);
      try {
        const descriptor = descriptorOf(ref);
        for (let done = 0; done < range.length; ) {
          const length = Math.min(range.length - done, LONGEST_READ);
          const count = readSync(descriptor, bytes, done, length, range.offset + done);
          if (count === 0) throw changed(ref.name);
          done += count;
        }
      } catch (cause) {
        throw fileError(cause, ref.name);
      }
      return bytes;
    },
  };
}

/** The real path of the nearest part of `path` that exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : realPath(dirname(path));
  }
}

export const isInFolder = (path: string, folder: string): boolean =>
  join(realPath(path), sep).startsWith(join(realpathSync.native(folder), sep));

/** Opens a local file. Any number may be open at once, since descriptors are shared and short-lived. */
export async function fileSource(path: string): Promise<ByteSource> {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) {
      throw new CubesError("io", stats.isDirectory() ? causes.EISDIR : "it is not a regular file", { file: path });
    }
    return openFileRef({ kind: "file", name: path, path: resolve(path), size: stats.size, version: versionOf(stats) });
  } catch (cause) {
    throw fileError(cause, path);
  }
}
