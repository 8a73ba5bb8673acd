// Files that last for one computation.
import { closeSync, existsSync, fstatSync, ftruncateSync, openSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SinkRef } from "../sources/sink.js";
import type { SourceRef } from "../sources/source.js";
import { discardAtExit } from "./node-cleanup.js";
import { attempt, versionOf } from "./node-read.js";
import { removeFile } from "./node-write.js";

/** Linux's tmpfs and ramfs. */
const MEMORY_FILE_SYSTEMS = [0x01021994, 0x858458f6];

/** The folder for temporary files and its free bytes, of which there are none if it would take memory in place of disk. */
export function temporaryFolder(): { readonly path: string; readonly room: number } {
  for (const path of process.env.TMPDIR ? [tmpdir()] : [tmpdir(), "/var/tmp"]) {
    try {
      const { type, bavail, bsize } = statfsSync(path);
      if (!MEMORY_FILE_SYSTEMS.includes(type)) return { path, room: bavail * bsize };
    } catch {
      // The work can be done without it.
    }
  }
  return { path: tmpdir(), room: 0 };
}

export function freeBytes(folder: string): number {
  const { bavail, bsize } = attempt(folder, () => statfsSync(folder));
  return bavail * bsize;
}

export interface TemporaryFile {
  readonly sink: SinkRef;
  /** Says that all writes have ended, and gives the size if it was not known at first. */
  seal(size?: number): SourceRef;
  remove(): void;
}

/** A file of `planned` zeros. On Linux it has no name, so that not even a killed process leaves it behind. */
export function temporaryFile(folder: string, planned: number): TemporaryFile {
  const name = join(folder, `cubes-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = attempt(name, () => openSync(name, "wx", 0o600));
  const unnamed = `/proc/self/fd/${descriptor}`;
  const path = process.platform === "linux" && existsSync(unnamed) ? unnamed : name;
  if (path === unnamed) removeFile(name);
  const unlink = path === unnamed ? undefined : discardAtExit(() => removeFile(name));
  let isSealed = false;
  return {
    sink: { name, path },
    seal: (size = planned) =>
      attempt(name, () => {
        ftruncateSync(descriptor, size);
        isSealed = true;
        return { kind: "file", name, path, size, version: versionOf(fstatSync(descriptor)) };
      }),
    remove() {
      // A task that outlives a failure may yet write to `path`, so its number must not pass to another file.
      if (isSealed || path === name) closeSync(descriptor);
      else ftruncateSync(descriptor, 0);
      void unlink?.();
    },
  };
}
