// Extending a file in place.
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, statSync } from "node:fs";
import { CubesError } from "../errors.js";
import type { ByteSink } from "../sources/sink.js";
import { type ByteSource, checkRange } from "../sources/source.js";
import { fillDraft, type Update, type UpdateOptions } from "../stores/store.js";
import { discarding } from "./node-cleanup.js";
import { withLock } from "./node-lock.js";
import { attempt, fileSource, releaseFiles } from "./node-read.js";
import { createFile, writeAll } from "./node-write.js";

async function extend(path: string, update: Update, isHeld: () => boolean): Promise<void> {
  const { name, size, ref } = await fileSource(path);
  const descriptor = attempt(path, () => openSync(path, "r+"));
  const patches: [number, Uint8Array][] = [];
  let [end, isComplete, isOpen] = [size, false, true];

  // Other programs take no notice of the lock, and nor does a hard link's.
  const isUndisturbed = () => isHeld() && fstatSync(descriptor).size === end;
  const disturbed = () =>
    new CubesError("changed", "something else changed the file during this append, which was given up", { file: path });
  const whileOpen = <T>(action: () => T): T => {
    if (!isOpen) throw new CubesError("io", "the append has already ended", { file: path });
    return attempt(path, action);
  };

  function writeTail(offset: number, bytes: Uint8Array): void {
    if (!isUndisturbed()) throw disturbed();
    try {
      writeAll(descriptor, offset, bytes);
      end = Math.max(end, offset + bytes.length);
    } catch (error) {
      end = fstatSync(descriptor).size;
      throw error;
    }
  }

  const source: ByteSource = {
    name,
    size,
    ref,
    async read(range, into) {
      checkRange(ref, range);
      const bytes = into ?? new Uint8Array(range.length);
      const count = whileOpen(() => readSync(descriptor, bytes, 0, range.length, range.offset));
      checkRange({ name, size: range.offset + count }, range);
      return bytes;
    },
  };
  const sink: ByteSink = {
    get size() {
      return end;
    },
    async write(offset, bytes) {
      const overlap = Math.max(0, Math.min(bytes.length, size - offset));
      if (overlap > 0) patches.push([offset, new Uint8Array(bytes.subarray(0, overlap))]);
      if (overlap < bytes.length) whileOpen(() => writeTail(offset + overlap, bytes.subarray(overlap)));
    },
  };

  function commit(): void {
    if (!isUndisturbed() || statSync(path).ino !== fstatSync(descriptor).ino) throw disturbed();
    // Once a header may point to the new bytes, they must stay.
    isComplete = true;
    for (const [offset, bytes] of patches) writeAll(descriptor, offset, bytes);
  }

  function close(): void {
    isOpen = false;
    try {
      if (!isComplete && end > size && isUndisturbed()) ftruncateSync(descriptor, size);
    } finally {
      closeSync(descriptor);
      releaseFiles();
    }
  }

  await discarding(close, async () => {
    await update({ source, sink });
    attempt(path, commit);
  });
}

/**
 * Extends a file in place, after any earlier update by this or another process. `source` shows the file as it was:
 * writes over existing bytes are held back until `update` has succeeded, and then made in the order given. After a
 * failure the file is cut back to its earlier length. `create` writes the file if it is absent or empty, and `signal`
 * ends the wait for a turn.
 */
export async function updateFile(path: string, update: Update, { create, signal }: UpdateOptions): Promise<void> {
  const inTurn = async (isHeld: () => boolean) => {
    const found = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
    if (!create || found?.size) return extend(path, update, isHeld);
    await fillDraft(await createFile(path, { overwrite: !!found }), create);
  };
  await withLock(path, inTurn, signal);
}
