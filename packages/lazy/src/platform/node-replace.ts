// What a new file or folder takes over from the one that it replaces: its place, owner, group and mode.
import { chmodSync, chownSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { CubesError } from "../errors.js";
import { quietly } from "./node-cleanup.js";
import { attempt } from "./node-read.js";

export interface Access {
  readonly uid: number;
  readonly gid: number;
  readonly mode: number;
}

const MOST_LINKS = 40;

/** The real path that a write to `path` reaches, also through a link to something that does not exist yet. */
export function destinationOf(path: string): string {
  return attempt(path, () => {
    for (let next = path, links = 0; links <= MOST_LINKS; links++) {
      const folder = realpathSync.native(dirname(next));
      const place = join(folder, basename(next));
      if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
      const link = readlinkSync(place);
      // Not `join`, which would cancel a ".." against a link before it.
      next = isAbsolute(link) ? link : folder + sep + link;
    }
    throw new CubesError("io", "its links go round in a circle", { file: path });
  });
}

/** Short enough to leave room for an ending, even where each character takes four bytes. */
const LONGEST_STEM = 48;

export const hiddenBeside = (target: string, ending: string): string =>
  join(dirname(target), `.${[...basename(target)].slice(0, LONGEST_STEM).join("")}.${ending}`);

export const randomName = (): string => Math.random().toString(36).slice(2);

export const temporaryBeside = (target: string): string => hiddenBeside(target, `${randomName()}.part`);

/** Says whether the group could be given, which takes being one of its members. Only root can give the owner. */
export function giveOwners(path: string, { uid, gid }: Access): boolean {
  const own = statSync(path);
  if (own.uid !== uid) quietly(() => chownSync(path, uid, gid));
  if (own.gid === gid) return true;
  quietly(() => chownSync(path, -1, gid));
  return statSync(path).gid === gid;
}

/** If the group cannot be given, the one that has it instead may do no more than anybody else. */
export function giveAccess(path: string, access: Access): void {
  const { mode } = access;
  const given = giveOwners(path, access) ? mode : mode & (~0o070 | (mode << 3));
  if ((statSync(path).mode ^ given) & 0o7777) chmodSync(path, given & 0o7777);
}
