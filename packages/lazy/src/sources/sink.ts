import type { Place } from "../stores/store.js";

/** A file that is being saved, as plain data that a task can carry to another thread of this process. */
export interface SinkRef {
  readonly name: string;
  readonly path: string;
}

/** Where a saver puts bytes. Gaps between writes read as zeros. */
export interface ByteSink {
  /** One past the last byte written: the offset at which to append. */
  readonly size: number;
  /** The caller may overwrite `bytes` once this has settled. */
  write(offset: number, bytes: Uint8Array): Promise<void>;
  /**
   * Lets tasks write before `end` for themselves, with their context's `write`, which saves sending the bytes back.
   * Only a new local file has it. Tasks on an `executor` need their target to have `writesTo`.
   */
  share?(end: number): SinkRef;
}

/** A sink that collects a file in memory. */
export function memorySink(): ByteSink & { bytes(): Uint8Array } {
  let buffer = new Uint8Array(0);
  let size = 0;
  return {
    get size() {
      return size;
    },
    async write(offset, bytes) {
      size = Math.max(size, offset + bytes.length);
      if (size > buffer.length) {
        const grown = new Uint8Array(Math.max(size, 2 * buffer.length));
        grown.set(buffer);
        buffer = grown;
      }
      buffer.set(bytes, offset);
    },
    bytes: () => buffer.slice(0, size),
  };
}

/** Where a saver puts the files of a folder. A key is a relative path with "/", and is written once. */
export interface FolderSink {
  /** The caller may overwrite `bytes` once this has settled. */
  write(key: string, bytes: Uint8Array): Promise<void>;
  /** Where the files lie until the commit. Those that tasks put there for themselves are committed with the rest. */
  share?(): Place;
}
