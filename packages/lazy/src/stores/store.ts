// What every kind of storage offers. Files, HTTP and plugins such as S3 differ in nothing else.
import { CubesError } from "../errors.js";
import type { CodeOrigin } from "../expression/registry.js";
import type { HttpOptions } from "../sources/http-request.js";
import type { ByteSink, FolderSink } from "../sources/sink.js";
import type { ByteRange, ByteSource } from "../sources/source.js";

/** How to reach a registered store, as plain data that holds no credential. */
export interface StoreAccess {
  readonly code: CodeOrigin;
  readonly options: object;
  /** Set by a worker with a policy, which must not send its own credentials wherever a job says. */
  readonly isConfined?: boolean;
}

/** A location with what is needed to reach it from any thread or machine. `locate` makes one. */
export interface Place {
  /** An absolute path, or a URL. */
  readonly location: string;
  readonly http?: HttpOptions;
  readonly access?: StoreAccess;
}

export interface ObjectRequest extends Place {
  /** Only these bytes, which must all exist. A negative offset counts from the end. */
  readonly range?: { readonly offset: number; readonly length: number };
}

export interface StoredObject {
  readonly bytes: Uint8Array;
  /** Differs once the object has been replaced. It is empty if a server does not say. */
  readonly version: string;
  /** The fewest milliseconds since it was written, if the store can tell. */
  readonly age?: number;
}

export interface ObjectInfo {
  readonly size: number;
  readonly version: string;
  /** Its first bytes, if they came with the answer. */
  readonly head?: Uint8Array;
}

export interface ListOptions {
  /** Gives the files at every depth, and no folders. */
  readonly deep?: boolean;
  /** Gives only the names that begin so. */
  readonly prefix?: string;
  readonly signal?: AbortSignal;
}

export interface PutOptions {
  /** Fails with `changed` unless the object has this version, or for `null`, with `exists` if there is one. */
  readonly ifVersion?: string | null;
  readonly signal?: AbortSignal;
}

export interface WriteOptions {
  /** With `false`, what exists is an error. */
  readonly overwrite?: boolean;
  readonly signal?: AbortSignal;
}

export interface FolderOptions extends WriteOptions {
  /** Whether a folder that holds just these files, given as relative paths, may be deleted. By default it may not. */
  readonly mayReplace?: (files: readonly string[]) => boolean;
  /** Whether a file makes the folder, or a part of it, open as whole. A store that cannot rename writes these last. */
  readonly isMetadata?: (file: string) => boolean;
}

/** Something being written, which shows only once it is committed. `abort` follows a failure, even of `commit`. */
export interface Draft<Sink> {
  readonly sink: Sink;
  commit(): Promise<void>;
  abort(): Promise<void>;
}

/** Is shown a file as it was, and extends it. */
export type Update = (file: { readonly source: ByteSource; readonly sink: ByteSink }) => Promise<void>;

/** Writes the files that are new or changed, the last of which completes it. `existing` is undefined for a new folder. */
export type FolderUpdate = (sink: FolderSink, existing: Place | undefined) => Promise<void>;

export interface UpdateOptions {
  /** Writes the file if it is absent or empty. */
  readonly create?: (sink: ByteSink) => Promise<void>;
  readonly signal?: AbortSignal;
}

/** Storage. Each method takes whole locations. `stat` and `read` serve loading, and `list`, `put` and `remove` the rest. */
export interface Store {
  /** Undefined if there is no such object. */
  stat(location: string, signal?: AbortSignal): Promise<ObjectInfo | undefined>;
  /** Undefined if there is no such object. A range is as in {@link ObjectRequest}; one past the end is "truncated". */
  read(location: string, range?: ByteRange, signal?: AbortSignal): Promise<StoredObject | undefined>;
  /** The names in a folder, where those of folders end in "/". A folder that does not exist has none. */
  list?(folder: string, options?: ListOptions): Promise<string[]>;
  /** Writes a whole object, or nothing. */
  put?(location: string, content: ByteSource, options?: PutOptions): Promise<void>;
  /** It is no error if there is no such object. */
  remove?(location: string): Promise<void>;
  /** By default, `read` and `put`. */
  copy?(from: string, to: string): Promise<void>;
  /** By default, `stat`, and `read` for each range. */
  open?(location: string, signal?: AbortSignal): Promise<ByteSource>;
  /** By default, a temporary file that is `put` on commit. */
  createFile?(location: string, options: WriteOptions): Promise<Draft<ByteSink>>;
  /** By default, objects that are `put` as they come, with the metadata last. */
  createFolder?(location: string, options: FolderOptions): Promise<Draft<FolderSink>>;
  /** By default, a temporary copy that is `put` unless the object has changed. */
  update?(location: string, update: Update, options: UpdateOptions): Promise<void>;
  /** By default, objects that are `put` under a lock, with the metadata last. */
  updateFolder?(location: string, update: FolderUpdate, options: FolderOptions): Promise<void>;
}

/** Where a range starts in an object of `size` bytes. */
export function startOf({ offset, length }: ByteRange, size: number, file: string): number {
  const start = offset < 0 ? size + offset : offset;
  if (Number.isSafeInteger(start) && start >= 0 && length >= 0 && start + length <= size) return start;
  const message = `it is truncated or corrupt: it has ${size} bytes, but needs ${length} at offset ${offset}`;
  throw new CubesError("truncated", message, { file });
}

/** Commits what `write` puts in a draft, or aborts it. */
export async function fillDraft<Sink>(draft: Draft<Sink>, write: (sink: Sink) => Promise<void>): Promise<void> {
  try {
    await write(draft.sink);
    await draft.commit();
  } catch (error) {
    // A failure to tidy must not hide the cause.
    await draft.abort().catch(() => undefined);
    throw error;
  }
}

export function checkWrite(path: string, write: unknown): void {
  if (typeof path !== "string" || path === "") throw new CubesError("bad-path", "the path to write must be text");
  if (typeof write !== "function") throw new CubesError("bad-option", "a function must write it", { file: path });
}

export function checkKey(key: string, folder: string): void {
  if (!key.split("/").some((part) => /^\.{0,2}$|[\\\0]/.test(part))) return;
  throw new CubesError("bad-path", `"${key}" cannot be the name of a file in it`, { file: folder });
}

export const notReplaced = (file: string): CubesError =>
  new CubesError("exists", "the folder holds files that are no part of this format, so it is not replaced", { file });
