// Adding files to a folder, and replacing some. They are made beside it, and then moved in with a record for undoing.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { CubesError } from "../errors.js";
import type { FolderSink } from "../sources/sink.js";
import { type FolderUpdate, fillDraft, type WriteOptions } from "../stores/store.js";
import { discarding, quietly } from "./node-cleanup.js";
import { createFolder, filesUnder, sinkIn } from "./node-folders.js";
import { closeGate, removeTree } from "./node-gate.js";
import { withLock } from "./node-lock.js";
import { attempt, versionOf } from "./node-read.js";
import { destinationOf, giveAccess, hiddenBeside, temporaryBeside } from "./node-replace.js";

/** A file that is moved in, with the version that it keeps when it is. */
type Move = readonly [key: string, version: string];

const MOVES = "moves.json";

function versionAt(path: string): string | undefined {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  return stats && versionOf(stats);
}

/** Undoes a commit that did not reach its last file. Files that something else has written since are left alone. */
function undoUnfinished(folder: string, record: string): void {
  if (fs.existsSync(join(record, MOVES))) {
    const moves: Move[] = JSON.parse(fs.readFileSync(join(record, MOVES), "utf8"));
    const isMade = ([key, version]: Move) => versionAt(join(folder, key)) === version;
    if (!moves.slice(-1).every(isMade)) {
      for (const [i, move] of [...moves.entries()].reverse()) {
        if (!isMade(move)) continue;
        const [earlier, file] = [join(record, `${i}`), join(folder, move[0])];
        if (fs.existsSync(earlier)) fs.renameSync(earlier, file);
        else fs.unlinkSync(file);
      }
    }
  }
  removeTree(record);
}

function keep(file: string, copy: string): void {
  try {
    fs.linkSync(file, copy);
  } catch {
    fs.copyFileSync(file, copy);
  }
}

/** It never yields, so no signal that can be caught ends it half way. */
function moveIn(staging: string, keys: readonly string[], folder: string, record: string): void {
  const moves = keys.map((key): Move => [key, versionAt(join(staging, key)) ?? ""]);
  try {
    fs.mkdirSync(record);
    for (const [i, key] of keys.entries()) {
      const file = join(folder, key);
      fs.mkdirSync(dirname(file), { recursive: true });
      const earlier = fs.statSync(file, { throwIfNoEntry: false });
      if (earlier) keep(file, join(record, `${i}`));
      const like = earlier ?? fs.statSync(folder);
      giveAccess(join(staging, key), { ...like, mode: like.mode & 0o666 });
    }
    fs.writeFileSync(join(record, "new"), JSON.stringify(moves));
    fs.renameSync(join(record, "new"), join(record, MOVES));
    for (const key of keys) fs.renameSync(join(staging, key), join(folder, key));
  } finally {
    quietly(() => undoUnfinished(folder, record));
  }
}

async function extend(path: string, update: FolderUpdate, isHeld: () => boolean): Promise<void> {
  const folder = destinationOf(path);
  const [staging, record] = [temporaryBeside(folder), hiddenBeside(folder, `${fs.statSync(folder).ino}.undo`)];
  attempt(path, () => undoUnfinished(folder, record));
  const before = versionAt(folder);
  const [files, written] = [sinkIn(staging, path), new Set<string>()];
  const sink: FolderSink = {
    ...files,
    write(key, bytes) {
      written.add(key);
      return files.write(key, bytes);
    },
  };
  const discard = () => {
    closeGate(staging);
    removeTree(staging);
  };
  await discarding(discard, async () => {
    attempt(path, () => fs.mkdirSync(staging, 0o700));
    await update(sink, { location: folder });
    attempt(path, () => {
      closeGate(staging);
      if (!isHeld() || versionAt(folder) !== before) {
        const message = "something else changed the folder during this append, which was given up";
        throw new CubesError("changed", message, { file: path });
      }
      const byTasks = filesUnder(staging).filter((key) => !written.has(key));
      moveIn(staging, [...byTasks, ...written], folder, record);
    });
  });
}

export function updateFolder(path: string, update: FolderUpdate, { signal }: WriteOptions): Promise<void> {
  const inTurn = async (isHeld: () => boolean) => {
    const found = attempt(path, () => fs.statSync(path, { throwIfNoEntry: false }));
    if (found?.isDirectory() && attempt(path, () => fs.readdirSync(path)).length > 0) {
      return extend(path, update, isHeld);
    }
    await fillDraft(await createFolder(path, {}), (sink) => update(sink, undefined));
  };
  return withLock(path, inTurn, signal);
}
