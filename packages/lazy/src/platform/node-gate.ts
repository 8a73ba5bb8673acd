// How workers in other processes write to a file or folder that is being saved, and how they are shut out before it
// is committed. Its gate is a folder beside it. A worker can write only while it has a file in the gate.
import * as fs from "node:fs";
import { join } from "node:path";
import { CubesError } from "../errors.js";
import { quietly } from "./node-cleanup.js";
import { attempt, fileError } from "./node-read.js";
import { giveAccess, randomName } from "./node-replace.js";

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

export const gateOf = (path: string): string => `${path}.open`;

export function removeTree(path: string): void {
  if (fs.existsSync(path)) fs.rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

export function openGate(path: string): void {
  attempt(path, () => fs.mkdirSync(gateOf(path), { recursive: true }));
}

export function makeFolder(path: string): void {
  attempt(path, () => fs.mkdirSync(path));
}

/** Says whether a worker was inside: one that died, or one that stands still and may yet go on. */
export function closeGate(path: string): boolean {
  const gate = gateOf(path);
  if (!fs.existsSync(gate)) return false;
  try {
    fs.rmdirSync(gate);
    return false;
  } catch {
    fs.renameSync(gate, `${gate}.old`);
    quietly(() => removeTree(`${gate}.old`));
    return true;
  }
}

/** Closes the gate of a file. A worker that was inside may have it open, and is left with one that has no name. */
export function shutOutOfFile(path: string): void {
  if (!closeGate(path)) return;
  const copy = `${path}.copy`;
  try {
    fs.copyFileSync(path, copy, fs.constants.COPYFILE_FICLONE);
    giveAccess(copy, fs.statSync(path));
    fs.renameSync(copy, path);
  } finally {
    quietly(() => fs.unlinkSync(copy));
  }
}

/** Runs `action` with a new file of this content in the gate. */
export function insideGate(path: string, content: Uint8Array, action: (file: string) => void): void {
  const file = join(gateOf(path), `${randomName()}${randomName()}`);
  try {
    fs.writeFileSync(file, content, { flag: "wx" });
    action(file);
  } catch (cause) {
    throw codeOf(cause) === "ENOENT" ? shutOut(path) : fileError(cause, path);
  } finally {
    quietly(() => fs.unlinkSync(file));
  }
}

export const shutOut = (file: string): CubesError =>
  new CubesError("not-found", "the worker finds no save under way here; client and workers must share a write root", {
    file,
  });

function unlessPresent(make: () => void): void {
  try {
    make();
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
}

/** The file appears whole or not at all. Of two tasks that write it, the first wins. */
export function putThroughGate(folder: string, key: string, bytes: Uint8Array): void {
  insideGate(folder, bytes, (file) => {
    const parts = key.split("/");
    // One level at a time, so that a folder which has been committed is not brought back.
    for (let depth = 1; depth < parts.length; depth++) {
      unlessPresent(() => fs.mkdirSync(join(folder, ...parts.slice(0, depth))));
    }
    const target = join(folder, key);
    try {
      fs.linkSync(file, target);
    } catch (error) {
      // Some file systems have no links.
      if (codeOf(error) !== "EEXIST" && !fs.existsSync(target)) fs.renameSync(file, target);
    }
  });
}
