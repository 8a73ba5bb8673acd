import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  linkSync,
  openSync,
  readSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { CubesError } from "../errors.js";
import type { ByteSink, SinkRef } from "../sources/sink.js";
import type { Draft, WriteOptions } from "../stores/store.js";
import { discardAtExit, quietly } from "./node-cleanup.js";
import { closeGate, insideGate, shutOutOfFile } from "./node-gate.js";
import { attempt, fileError, releaseFiles } from "./node-read.js";
import { destinationOf, giveAccess, giveOwners, temporaryBeside } from "./node-replace.js";

/** Not `rmSync`, which Node takes 5 ms to load. */
export function removeFile(path: string): void {
  if (existsSync(path)) unlinkSync(path);
}

/** Linux caches longer writes in huge pages, which a virtual machine is slow to supply. */
const LONGEST_WRITE = 1 << 20;

export function writeAll(descriptor: number, offset: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, LONGEST_WRITE), offset + done);
  }
}

function withOpen(path: string, flags: string, action: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    action(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Opens the file by name, so that a task which outlives a failed save finds it gone, not a reused descriptor. */
export function writeShared({ name, path }: SinkRef, offset: number, bytes: Uint8Array): void {
  attempt(name, () => withOpen(path, "r+", (descriptor) => writeAll(descriptor, offset, bytes)));
}

/** For a worker in another process, which the saver can shut out. */
export function writeThroughGate(file: SinkRef, offset: number, bytes: Uint8Array): void {
  insideGate(file.path, new Uint8Array(0), () => writeShared(file, offset, bytes));
}

function openSink(file: SinkRef, mode: number): { readonly sink: ByteSink; close(): void } {
  const descriptor = attempt(file.name, () => openSync(file.path, "wx", mode));
  let [size, isOpen] = [0, true];
  const share = (end: number) => {
    size = Math.max(size, end);
    return file;
  };
  // A strict umask may leave a new file that even its owner cannot open again.
  const canReopen = (attempt(file.name, () => fstatSync(descriptor)).mode & 0o600) === 0o600;
  return {
    sink: {
      get size() {
        return size;
      },
      async write(offset, bytes) {
        if (!isOpen) throw new CubesError("io", "the save has already ended", { file: file.name });
        size = Math.max(size, offset + bytes.length);
        attempt(file.name, () => writeAll(descriptor, offset, bytes));
      },
      ...(canReopen && { share }),
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      attempt(file.name, () => closeSync(descriptor));
    },
  };
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = new Uint8Array(LONGEST_WRITE);
  for (let at = start, count = 1; at < end && count > 0; at += count) {
    count = readSync(from, buffer, 0, Math.min(buffer.length, end - at), at);
    writeAll(to, at, buffer.subarray(0, count));
  }
}

/** What lies beyond the old end goes first, so that a full disk shows while the old content is still whole. */
function copyOver(from: number, to: number, file: SinkRef): void {
  const [newSize, oldSize] = [fstatSync(from).size, fstatSync(to).size];
  try {
    copyRange(from, to, oldSize, newSize);
  } catch (error) {
    ftruncateSync(to, oldSize);
    throw error;
  }
  try {
    copyRange(from, to, 0, Math.min(oldSize, newSize));
    ftruncateSync(to, newSize);
  } catch (cause) {
    const kept = `${file.path}.whole`;
    renameSync(file.path, kept);
    const { message } = fileError(cause, file.name);
    throw new CubesError("io", `${message}; it is damaged, and its new content is in ${kept}`, {
      file: file.name,
      cause,
    });
  }
}

/** A rename would part a file from its other names, or from a group that this user cannot give. */
function replace(file: SinkRef, target: string, earlier: Stats): void {
  if (earlier.nlink > 1 || !giveOwners(file.path, earlier)) {
    releaseFiles();
    withOpen(file.path, "r", (from) => withOpen(target, "r+", (to) => copyOver(from, to, file)));
  } else {
    giveAccess(file.path, earlier);
    renameSync(file.path, target);
  }
}

/** Unlike a rename, a link fails if another process has just taken the name. Some file systems have none. */
function nameOnce(temporary: string, target: string): void {
  try {
    linkSync(temporary, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") throw error;
    renameSync(temporary, target);
  }
}

/** Writes under a temporary name until the commit. The mode, group and links of a file that it replaces are kept. */
export async function createFile(path: string, { overwrite = true }: WriteOptions): Promise<Draft<ByteSink>> {
  const look = () => {
    const found = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
    if (found ? !found.isFile() : path.endsWith("/")) {
      throw new CubesError("io", "it is a folder or device, not a file", { file: path });
    }
    if (found && !overwrite) throw new CubesError("exists", "the file already exists", { file: path });
    if (found) attempt(path, () => accessSync(path, constants.W_OK));
    return found;
  };
  const mode = look() ? 0o600 : 0o666;
  const target = destinationOf(path);
  const file = { name: path, path: temporaryBeside(target) };
  const discard = discardAtExit(() => {
    closeGate(file.path);
    removeFile(file.path);
  });
  try {
    const { sink, close } = openSink(file, mode);
    const commit = async () => {
      close();
      attempt(path, () => shutOutOfFile(file.path));
      const earlier = look();
      attempt(path, () => {
        if (earlier) replace(file, target, earlier);
        else if (overwrite) renameSync(file.path, target);
        else nameOnce(file.path, target);
      });
      await discard();
    };
    const abort = () => {
      quietly(close);
      return discard();
    };
    return { sink, commit, abort };
  } catch (error) {
    await discard();
    throw error;
  }
}
