import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CubesError } from "../errors.js";
import type { ByteSink, SinkRef } from "../sources/sink.js";
import { type ByteSource, checkRange } from "../sources/source.js";
import { fileError, fileSource } from "./node-read.js";

export function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw fileError(cause, path);
  }
}

/** Not `rmSync`, which Node takes 5 ms to load. */
export function removeFile(path: string): void {
  if (existsSync(path)) unlinkSync(path);
}

/** Linux caches longer writes in huge pages, which a virtual machine is slow to supply. */
const LONGEST_WRITE = 1 << 20;

function writeAll(descriptor: number, offset: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, LONGEST_WRITE), offset + done);
  }
}

/** Opens the file by name, so that a task which outlives a failed save finds it gone, not a reused descriptor. */
export function writeShared({ name, path }: SinkRef, offset: number, bytes: Uint8Array): void {
  attempt(name, () => {
    const descriptor = openSync(path, "r+");
    try {
      writeAll(descriptor, offset, bytes);
    } finally {
      closeSync(descriptor);
    }
  });
}

function sinkOver(descriptor: number, path: string, initialSize: number, shared?: SinkRef): ByteSink {
  let size = initialSize;
  return {
    get size() {
      return size;
    },
    async write(offset, bytes) {
      size = Math.max(size, offset + bytes.length);
      attempt(path, () => writeAll(descriptor, offset, bytes));
    },
    ...(shared && {
      share(end: number) {
        size = Math.max(size, end);
        return shared;
      },
    }),
  };
}

/** Writes under a temporary name and renames, so that a failure leaves any earlier file untouched. */
export async function writeFile(
  path: string,
  write: (sink: ByteSink) => Promise<void>,
  { overwrite = true }: { readonly overwrite?: boolean } = {},
): Promise<void> {
  const look = () => {
    const found = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
    if (found && !found.isFile()) throw new CubesError("io", "it is a folder or device, not a file", { file: path });
    if (found && !overwrite) throw new CubesError("exists", "the file already exists", { file: path });
    return found;
  };
  const earlier = look();
  if (earlier) attempt(path, () => accessSync(path, constants.W_OK));
  const target = earlier ? realpathSync(path) : path;
  const temporary = temporaryBeside(target);
  const descriptor = attempt(path, () => openSync(temporary, "wx"));
  const discard = () => removeFile(temporary);
  await discarding(discard, async () => {
    try {
      // A strict umask may leave a new file that even its owner cannot open again.
      const canReopen = (attempt(path, () => fstatSync(descriptor)).mode & 0o600) === 0o600;
      await write(sinkOver(descriptor, path, 0, canReopen ? { name: path, path: resolve(temporary) } : undefined));
      if (earlier) attempt(path, () => fchmodSync(descriptor, earlier.mode));
    } finally {
      attempt(path, () => closeSync(descriptor));
    }
    look();
    attempt(path, () => renameSync(temporary, target));
  });
}

export const temporaryBeside = (target: string): string =>
  join(dirname(target), `.${basename(target).slice(0, 48)}.${Math.random().toString(36).slice(2)}.part`);

/** Gives a function that calls `discard` now, in place of when the process ends. */
export function discardAtExit(discard: () => void): () => void {
  if (unfinished.add(discard).size === 1) process.on("exit", discardAll);
  return () => {
    discard();
    unfinished.delete(discard);
    if (unfinished.size === 0) process.off("exit", discardAll);
  };
}

/** Calls `discard` when `work` ends, or when the process does. */
export async function discarding(discard: () => void, work: () => Promise<void>): Promise<void> {
  const discardNow = discardAtExit(discard);
  try {
    await work();
  } finally {
    discardNow();
  }
}

const unfinished = new Set<() => void>();

function discardAll(): void {
  for (const discard of unfinished) discard();
}

/**
 * Extends a file in place. `source` shows the file as it was: writes over existing bytes are held back until `update`
 * has succeeded, and then made in the order given. After a failure the file is cut back to its earlier length.
 */
export async function updateFile(
  path: string,
  update: (file: { readonly source: ByteSource; readonly sink: ByteSink }) => Promise<void>,
): Promise<void> {
  const { name, size, ref } = await fileSource(path);
  const descriptor = attempt(path, () => openSync(path, "r+"));
  const tail = sinkOver(descriptor, path, size);
  const patches: [number, Uint8Array][] = [];
  const source: ByteSource = {
    name,
    size,
    ref,
    async read(range, into) {
      checkRange(ref, range);
      const bytes = into ?? new Uint8Array(range.length);
      const count = attempt(path, () => readSync(descriptor, bytes, 0, range.length, range.offset));
      checkRange({ name, size: range.offset + count }, range);
      return bytes;
    },
  };
  const sink: ByteSink = {
    get size() {
      return tail.size;
    },
    async write(offset, bytes) {
      const overlap = Math.max(0, Math.min(bytes.length, size - offset));
      if (overlap > 0) patches.push([offset, new Uint8Array(bytes.subarray(0, overlap))]);
      if (overlap < bytes.length) await tail.write(offset + overlap, bytes.subarray(overlap));
    },
  };
  try {
    await update({ source, sink }).catch((error: unknown) => {
      if (tail.size > size) ftruncateSync(descriptor, size);
      throw error;
    });
    for (const [offset, bytes] of patches) attempt(path, () => writeAll(descriptor, offset, bytes));
  } finally {
    closeSync(descriptor);
  }
}
