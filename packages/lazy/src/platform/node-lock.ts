// One appender at a time for a file. Node has no flock(), so the lock is a hidden folder. Each contender puts a claim
// in it, and has the lock if it then finds no other. Claims have unique names, so removing a dead one harms no other.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { pause, unlessAborted } from "../abort.js";
import { CubesError } from "../errors.js";
import { discarding, quietly } from "./node-cleanup.js";
import { attempt } from "./node-read.js";
import { destinationOf, giveAccess, hiddenBeside, randomName } from "./node-replace.js";

const RENEWAL_MS = 1000;
/** A claim that has not been renewed for this long is dead, whichever machine made it. */
const STALE_MS = 30_000;
const LONGEST_WAIT_MS = 600_000;
const LONGEST_PAUSE_MS = 250;

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

function orNothing<T>(read: () => T): T | undefined {
  let value: T | undefined;
  quietly(() => {
    value = read();
  });
  return value;
}

/** Names the set of processes whose numbers mean something here. Containers may share a host's name. */
function machineName(): string {
  const host = process.getBuiltinModule("node:os").hostname().slice(0, 100);
  const namespace = orNothing(() => fs.readlinkSync("/proc/self/ns/pid")) ?? "";
  return `${host}-${namespace.replace(/\D/g, "")}`.replace(/[^\w.-]/g, "_");
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
  // A killed process keeps its number until its parent asks after it.
  return /\) Z [^)]*$/.test(orNothing(() => fs.readFileSync(`/proc/${pid}/stat`, "latin1")) ?? "");
}

/** Names this process to others, on any machine. */
export const processLabel = (): string => `${process.pid}@${machineName()}`;

/** It can tell only of a process of this machine. */
export function hasProcessEnded(label: string): boolean {
  const [pid, machine] = label.split("@");
  return machine === machineName() && hasEnded(Number(pid));
}

/** Beside the file, unless only the file may be written. The lock then serves this machine alone. */
function lockFolderOf(target: string): string {
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  const isWritable = orNothing(() => fs.accessSync(dirname(target), fs.constants.W_OK) ?? true);
  if (isWritable || !stats) return hiddenBeside(target, "lock");
  return join(process.getBuiltinModule("node:os").tmpdir(), `cubes-${stats.dev}-${stats.ino}.lock`);
}

class Claim {
  readonly #name = `${processLabel()}@${randomName()}`;
  readonly #path: string;
  #renewed = Date.now();

  constructor(readonly folder: string) {
    this.#path = join(folder, this.#name);
  }

  /** Gives the name of a living rival, having stepped back, or nothing if the lock is now held. */
  make(): string | undefined {
    // The file system's clock, since those of machines differ.
    const now = this.#write();
    const rival = fs.readdirSync(this.folder).find((name) => name !== this.#name && this.#isAlive(name, now));
    if (rival) this.withdraw();
    return rival;
  }

  #write(): number {
    for (let tries = 1; ; tries++) {
      try {
        if (!fs.existsSync(this.folder)) {
          fs.mkdirSync(this.folder);
          quietly(() => giveAccess(this.folder, fs.statSync(dirname(this.folder))));
        }
        fs.writeFileSync(this.#path, "", { flag: "wx" });
        return fs.statSync(this.#path).mtimeMs;
      } catch (error) {
        // Others make and remove the folder at any moment.
        if (tries === 100 || !["ENOENT", "EEXIST", "EACCES"].includes(codeOf(error) ?? "")) throw error;
      }
    }
  }

  #isAlive(name: string, now: number): boolean {
    const renewed = fs.statSync(join(this.folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const isDead = now - renewed > STALE_MS || hasProcessEnded(name);
    if (isDead) quietly(() => fs.unlinkSync(join(this.folder, name)));
    return !isDead;
  }

  /** Says whether the claim is still there. A process that stood still for long may have been taken for dead. */
  renew(): boolean {
    if (Math.abs(Date.now() - this.#renewed) < RENEWAL_MS) return true;
    try {
      fs.writeFileSync(this.#path, "+", { flag: "r+" });
    } catch (error) {
      return codeOf(error) !== "ENOENT";
    }
    this.#renewed = Date.now();
    return true;
  }

  withdraw(): void {
    quietly(() => fs.unlinkSync(this.#path));
    quietly(() => fs.rmdirSync(this.folder));
  }
}

async function waitFor(claim: Claim, file: string, signal: AbortSignal | undefined): Promise<void> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (let tries = 1; ; tries++) {
    const rival = attempt(file, () => claim.make());
    if (!rival) return;
    if (Date.now() > deadline) {
      const who = `process ${rival.split("@", 2).join(" on ")}`;
      throw new CubesError("locked", `${who} is appending to it, and ten minutes of waiting gave no turn`, { file });
    }
    // At random, or two that stepped back for each other would meet again.
    await pause(Math.random() * Math.min(2 ** tries, LONGEST_PAUSE_MS), signal);
  }
}

/** By destination: settles when all that this thread has asked for so far are done. */
const queues = new Map<string, Promise<unknown>>();

/** Runs `work` with a file's lock, in the order of the calls. It must ask `isHeld` before each write. */
export async function withLock(
  path: string,
  work: (isHeld: () => boolean) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const target = destinationOf(path);
  const earlier = queues.get(target) ?? Promise.resolve();
  const done = unlessAborted(earlier, signal).then(() => {
    const claim = new Claim(attempt(path, () => lockFolderOf(target)));
    let renewing: NodeJS.Timeout | undefined;
    const release = () => {
      clearInterval(renewing);
      claim.withdraw();
    };
    return discarding(release, async () => {
      await waitFor(claim, path, signal);
      renewing = setInterval(() => claim.renew(), 2 * RENEWAL_MS).unref();
      await work(() => claim.renew());
    });
  });
  const all: Promise<unknown> = Promise.allSettled([earlier, done]).then(
    () => queues.get(target) === all && queues.delete(target),
  );
  queues.set(target, all);
  return done;
}
