// Showing local files to h5wasm. It has a file system of its own, so it can open only what has been put there.
import { CubesError, type SourceRef } from "@cubes/lazy";
import type { Dataset as LibraryDataset, File as LibraryFile } from "h5wasm";
import type { Library } from "./library.js";

export type FileRef = Extract<SourceRef, { kind: "file" }>;

export interface ShownFile {
  readonly ref: FileRef;
  /** Where HDF5 will look for it. */
  readonly place: string;
}

/** The parts of a file in Emscripten's memory that let its bytes come from elsewhere. */
interface MemoryNode {
  usedBytes: number;
  stream_ops: { read(stream: unknown, into: Int8Array, at: number, length: number, position: number): number };
}

const posix = () => process.getBuiltinModule("node:path").posix;

/** The place that a name means to HDF5, from the file at the place `from`. */
export const placeOf = (name: string, from = "/"): string =>
  posix().resolve(posix().dirname(from), name.replaceAll("\\", "/"));

/** Gives the function that takes the file away again. */
function show({ module: { FS } }: Library, { ref, place }: ShownFile): () => void {
  const { openSync, readSync, closeSync } = process.getBuiltinModule("node:fs");
  // The program may use the same h5wasm, and have a file of its own there.
  const aside = FS.analyzePath(place).exists ? `${place}.cubes-aside` : undefined;
  if (aside) FS.rename(place, aside);
  FS.mkdirTree(posix().dirname(place));
  FS.writeFile(place, "");
  const node = FS.lookupPath(place, {}).node as unknown as MemoryNode;
  let descriptor: number | undefined;
  node.usedBytes = ref.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_stream, into, at, length, position) {
      descriptor ??= openSync(ref.path, "r");
      return readSync(descriptor, into, at, length, position);
    },
  };
  return () => {
    if (descriptor !== undefined) closeSync(descriptor);
    FS.unlink(place);
    if (aside) FS.rename(aside, place);
  };
}

/** HDF5's report has a line for each level of its stack, and the last says what is wrong. */
export function libraryError(cause: unknown): CubesError {
  if (cause instanceof CubesError) return cause;
  const report = cause instanceof Error ? cause.message : String(cause);
  const reason = [...report.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? report;
  return new CubesError("corrupt", `h5wasm cannot read it: ${reason}`, { cause });
}

/** Opens the first of the files, which may refer to the others. They stay until `close` is called. */
export function openLocal(library: Library, files: readonly ShownFile[]): { file: LibraryFile; close(): void } {
  const { FS } = library.module;
  const undoing: (() => void)[] = [];
  const close = () => {
    for (const undo of undoing.toReversed()) undo();
  };
  try {
    for (const shown of new Map(files.map((one) => [one.place, one])).values()) undoing.push(show(library, shown));
    // HDF5 looks for external storage in the working folder.
    const folder = FS.cwd();
    FS.chdir(posix().dirname(files[0].place));
    undoing.push(() => FS.chdir(folder));
    const file = new library.File(files[0].place, "r");
    undoing.push(() => file.close());
    return { file, close };
  } catch (cause) {
    close();
    throw libraryError(cause);
  }
}

/** Uses one dataset. Nothing is awaited meanwhile, so that no other task sees these files. */
export function withDataset<T>(
  library: Library,
  files: readonly ShownFile[],
  path: string,
  use: (dataset: LibraryDataset) => T,
): T {
  const { file, close } = openLocal(library, files);
  try {
    const dataset = file.get(path);
    if (!dataset || !("slice" in dataset)) throw new CubesError("not-found", `there is no dataset "${path}"`);
    return use(dataset);
  } catch (cause) {
    throw libraryError(cause);
  } finally {
    close();
  }
}
