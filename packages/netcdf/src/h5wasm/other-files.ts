// The other files that hold a dataset's values. HDF5 gives fill values or zeros for any that is absent or short, so
// they are found and checked first.
import { type ByteSource, CubesError, fileSource, type SourceRef } from "@cubes/lazy";
import { UNDEFINED } from "../bytes/cursor.js";
import type { ExternalPiece } from "../hdf5/layout.js";
import { unsupported } from "../limits.js";
import type { Needs } from "./kernel.js";
import type { Library, NamedFilter } from "./library.js";
import { type FileRef, placeOf, type ShownFile, withDataset } from "./local-files.js";

export interface Search {
  readonly library: Library;
  /** Refuses a file that this worker may not read. */
  open(ref: SourceRef): ByteSource;
}

const DEEPEST_VIRTUAL = 4;

/** A file that `owner` names: from its own folder, or in that folder if they have been moved together. */
async function findFile({ open }: Search, owner: ShownFile, name: string): Promise<ShownFile> {
  const { resolve, dirname, basename } = process.getBuiltinModule("node:path");
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
  const folder = dirname(realpathSync(owner.ref.path));
  const path = [name, basename(name)].map((one) => resolve(folder, one)).find((one) => existsSync(one));
  if (path === undefined) throw new CubesError("not-found", `its values are in "${name}", which is not there`);
  const { ref } = open((await fileSource(path)).ref);
  return { ref: ref as FileRef, place: placeOf(name, owner.place) };
}

/** External storage is raw bytes, so a file from a stranger could otherwise pass off any private file as its data. */
function checkNearby(owner: ShownFile, { ref }: ShownFile, name: string): void {
  const { dirname, join, sep } = process.getBuiltinModule("node:path");
  const { realpathSync } = process.getBuiltinModule("node:fs");
  if (!realpathSync(ref.path).startsWith(join(dirname(realpathSync(owner.ref.path)), sep))) {
    throw new CubesError("not-allowed", `its values are in "${name}", which is outside this file's folder`);
  }
}

export async function externalFiles(
  search: Search,
  owner: ShownFile,
  pieces: readonly ExternalPiece[],
  bytes: number,
): Promise<ShownFile[]> {
  const files: ShownFile[] = [];
  let left = bytes;
  for (const { name, offset, size } of pieces) {
    const used = size === UNDEFINED ? left : Math.min(size, left);
    if (used === 0) continue;
    const file = await findFile(search, owner, name);
    checkNearby(owner, file, name);
    if (file.ref.size < offset + used) {
      throw new CubesError("truncated", `its values are in "${name}", which is shorter than ${offset + used} bytes`);
    }
    files.push(file);
    left -= used;
  }
  return files;
}

/** The files and filters of a dataset and, if it is virtual, of its sources. */
export async function needsOf(search: Search, owner: ShownFile, path: string): Promise<Needs> {
  const files = new Map<string, ShownFile>();
  const filters = new Map<number, NamedFilter>();
  const done = new Set<string>();

  async function visit(file: ShownFile, at: string, depth: number): Promise<void> {
    if (depth > DEEPEST_VIRTUAL) throw unsupported(`its virtual datasets nest more than ${DEEPEST_VIRTUAL} deep`);
    const key = `${file.place}\0${at}`;
    if (done.has(key)) return;
    files.set(file.place, file);
    const sources = withDataset(search.library, [file], at, (dataset) => {
      for (const { id, name } of dataset.filters) filters.set(id, { id, name });
      return dataset.metadata.virtual_sources ?? [];
    });
    for (const { file_name: name, dset_name: inner } of sources) {
      await visit(name === "." ? file : await findFile(search, file, name), inner, depth + 1);
    }
    done.add(key);
  }

  await visit(owner, path, 0);
  return { files: [...files.values()], filters: [...filters.values()] };
}
