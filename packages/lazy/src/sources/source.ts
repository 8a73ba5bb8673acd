import { CubesError } from "../errors.js";
import type { StoreAccess } from "../stores/store.js";
import type { HttpOptions } from "./http-request.js";

export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** A file as it was when it was opened. Reading it after it has changed is an error. */
export interface FileRef {
  readonly kind: "file";
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly version: string;
}

/** A remote file as it was when it was opened. Reading it after it has changed is an error. */
export interface UrlRef {
  readonly kind: "url";
  readonly name: string;
  readonly url: string;
  readonly size: number;
  readonly version: string;
  readonly options: HttpOptions;
  /** For a URL in a registered store, such as `s3://`. */
  readonly access?: StoreAccess;
}

/** Where bytes are, as plain data that an expression can carry to another thread or machine. */
export type SourceRef =
  | FileRef
  | UrlRef
  | { readonly kind: "bytes"; readonly name: string; readonly size: number; readonly bytes: Uint8Array }
  | { readonly kind: "blob"; readonly name: string; readonly size: number; readonly blob: Blob };

/** Bytes that are read by range. A source holds nothing that needs closing. */
export interface ByteSource {
  /** What errors call it. */
  readonly name: string;
  readonly size: number;
  readonly ref: SourceRef;
  /**
   * Exactly the bytes of `range`, in `into` if that is given. Without `into` they may be shared, so do not change them.
   * A range past the end is a "truncated" error, raised before anything is allocated.
   */
  read(range: ByteRange, into?: Uint8Array): Promise<Uint8Array>;
}

export const changed = (file: string): CubesError =>
  new CubesError("changed", "the file has changed since it was loaded; load it again", { file });

export function checkRange({ name, size }: { name: string; size: number }, { offset, length }: ByteRange): void {
  if (!Number.isSafeInteger(offset) || !Number.isSafeInteger(length) || offset < 0 || length < 0) {
    throw new CubesError("corrupt", `corrupt: it points to ${length} bytes at offset ${offset}`, { file: name });
  }
  if (offset + length > size) {
    const message = `the file is truncated: it has ${size} bytes, but needs at least ${offset + length}`;
    throw new CubesError("truncated", message, { file: name });
  }
}

/** A source over `fetch`, which is only asked for ranges that exist. */
export function sourceOver(ref: SourceRef, fetch: (range: ByteRange) => Uint8Array | Promise<Uint8Array>): ByteSource {
  return {
    name: ref.name,
    size: ref.size,
    ref,
    async read(range, into) {
      checkRange(ref, range);
      const bytes = await fetch(range);
      into?.set(bytes);
      return into ?? bytes;
    },
  };
}

export function bytesSource(bytes: Uint8Array, name = "(bytes)"): ByteSource {
  // A plain view, because a Buffer's slice() does not copy.
  const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const ref = { kind: "bytes", name, size: bytes.length, bytes: view } as const;
  return sourceOver(ref, ({ offset, length }) => view.subarray(offset, offset + length));
}

export function blobSource(blob: Blob & { readonly name?: string }, name = blob.name ?? "(blob)"): ByteSource {
  return sourceOver({ kind: "blob", name, size: blob.size, blob }, async ({ offset, length }) => {
    return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
  });
}

const WINDOWS_KEPT = 16;

/** A source for parsing headers: small reads are served from a few recent reads of `windowSize` bytes. */
export function readAhead(source: ByteSource, windowSize = 16_384): ByteSource {
  const windows: { offset: number; bytes: Uint8Array }[] = [];
  return sourceOver(source.ref, async ({ offset, length }) => {
    if (length >= windowSize) return source.read({ offset, length });
    let window = windows.findLast((w) => offset >= w.offset && offset + length <= w.offset + w.bytes.length);
    if (!window) {
      window = { offset, bytes: await source.read({ offset, length: Math.min(windowSize, source.size - offset) }) };
      if (windows.push(window) > WINDOWS_KEPT) windows.shift();
    }
    return window.bytes.subarray(offset - window.offset, offset - window.offset + length);
  });
}
