// Folders of many small files, such as chunked stores.

import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { CubesError } from "../errors.js";
import type { FolderSink } from "../sources/sink.js";
import type { ByteRange } from "../sources/source.js";
import { checkKey, type Draft, type FolderOptions, notReplaced, type StoredObject, startOf } from "../stores/store.js";
import { discardAtExit } from "./node-cleanup.js";
import { closeGate } from "./node-gate.js";
import { attempt, fileError, versionOf } from "./node-read.js";
import { type Access, destinationOf, giveAccess, temporaryBeside } from "./node-replace.js";

const isAbsence = (cause: unknown) => ["ENOENT", "ENOTDIR"].includes((cause as NodeJS.ErrnoException).code ?? "");

export function readFileObject(location: string, range?: ByteRange): StoredObject | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(location, "r");
    const stats = fstatSync(descriptor);
    const start = range ? startOf(range, stats.size, location) : 0;
    const bytes = new Uint8Array(range?.length ?? stats.size);
    for (let done = 0; done < bytes.length; ) {
      const count = readSync(descriptor, bytes, done, Math.min(bytes.length - done, 1 << 30), start + done);
      if (count === 0) throw new CubesError("changed", "the file changed while it was read", { file: location });
      done += count;
    }
    return { bytes, version: versionOf(stats) };
  } catch (cause) {
    if (!isAbsence(cause)) throw fileError(cause, location);
    // Data that is kept elsewhere, as by git-annex, must not pass for data that was never written.
    if (!existsSync(dirname(location)) || !statSync(dirname(location)).isDirectory()) return undefined;
    if (!lstatSync(location, { throwIfNoEntry: false })) return undefined;
    throw new CubesError("not-found", "it is a link to a file that does not exist", { file: location });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
}

export function sinkIn(folder: string, path: string): FolderSink {
  const made = new Set<string>();
  return {
    share: () => ({ location: folder }),
    async write(key, bytes) {
      checkKey(key, path);
      const file = join(folder, key);
      attempt(path, () => {
        // A saver that outlives an abort must not bring the folder back.
        if (!made.has(dirname(file)) && existsSync(folder)) mkdirSync(dirname(file), { recursive: true });
        made.add(dirname(file));
        // Where the file system ignores case, two keys may be one file.
        writeFileSync(file, bytes, { flag: "wx" });
      });
    },
  };
}

function entriesOf(folder: string): Map<string, Stats> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(names.map((name) => [name, lstatSync(join(folder, name))]));
}

/** The owners of the first, and what the modes of them all allow. */
function commonAccess(all: readonly Access[]): Access | undefined {
  return all[0] && { ...all[0], mode: all.reduce((common, { mode }) => common & mode, 0o7777) };
}

/** Each entry takes after the one that it replaces, or else after all those of its kind. */
function copyAccess(from: string, to: string): void {
  const earlier = new Map([...entriesOf(from)].filter(([, stats]) => !stats.isSymbolicLink()));
  const [root, all] = [statSync(from), [...earlier.values()]];
  const ofFolders = commonAccess([root, ...all.filter((stats) => stats.isDirectory())]);
  const ofFiles = commonAccess(all.filter((stats) => !stats.isDirectory()));
  for (const [name, own] of entriesOf(to)) {
    const same = earlier.get(name);
    const usual = own.isDirectory() ? ofFolders : ofFiles;
    const access = same?.isDirectory() === own.isDirectory() ? same : usual;
    giveAccess(join(to, name), access ?? { ...root, mode: own.mode });
  }
  giveAccess(to, root);
}

const remove = (folder: string) => rmSync(folder, { recursive: true, force: true });

function replaceFolder(temporary: string, target: string): void {
  const aside = `${temporary}.old`;
  copyAccess(target, temporary);
  renameSync(target, aside);
  try {
    renameSync(temporary, target);
  } catch (error) {
    renameSync(aside, target);
    throw error;
  }
  remove(aside);
}

/** Fills a temporary folder, and renames it on commit. The modes and group of one that it replaces are kept. */
export async function createFolder(path: string, options: FolderOptions): Promise<Draft<FolderSink>> {
  const { overwrite = true, mayReplace } = options;
  const look = () => {
    const found = attempt(path, () => statSync(path.replace(/(?<=.)\/+$/, ""), { throwIfNoEntry: false }));
    if (!found) return undefined;
    if (!found.isDirectory()) throw new CubesError("io", "it is a file, not a folder", { file: path });
    if (!overwrite) throw new CubesError("exists", "the folder already exists", { file: path });
    attempt(path, () => accessSync(path, constants.W_OK));
    const files = attempt(path, () => filesUnder(path));
    if (files.length === 0 || mayReplace?.(files)) return found;
    throw notReplaced(path);
  };
  const mode = look() ? 0o700 : 0o777;
  const target = destinationOf(path);
  const temporary = temporaryBeside(target);
  const discard = discardAtExit(() => {
    closeGate(temporary);
    remove(temporary);
  });
  try {
    attempt(path, () => mkdirSync(temporary, mode));
  } catch (error) {
    await discard();
    throw error;
  }
  return {
    sink: sinkIn(temporary, path),
    async commit() {
      attempt(path, () => closeGate(temporary));
      attempt(path, () => (look() ? replaceFolder : renameSync)(temporary, target));
      await discard();
    },
    abort: discard,
  };
}
