// One appender at a time for a folder in an object store. The lock is an object beside it, made by a conditional put.
import { pause } from "../abort.js";
import { CubesError } from "../errors.js";
import { bytesSource } from "../sources/source.js";
import type { WritableStore } from "./write.js";

const RENEWAL_MS = 5000;
/** A lock that has not been renewed for this long is dead. */
const STALE_MS = 30_000;
const LONGEST_WAIT_MS = 600_000;
const LONGEST_PAUSE_MS = 1000;

/** By folder: settles when all that this thread has asked for so far are done. */
const queues = new Map<string, Promise<unknown>>();

async function hold(
  store: WritableStore,
  folder: string,
  work: (isHeld: () => Promise<boolean>) => Promise<void>,
  signal: AbortSignal | undefined,
): Promise<void> {
  const [lock, owner] = [`${folder}.cubes-lock`, crypto.randomUUID()];
  let claims = 0;

  /** Each claim differs, since a version may be a digest of the content. */
  async function claim(ifVersion: string | null): Promise<boolean> {
    try {
      await store.put(lock, bytesSource(new TextEncoder().encode(`${owner} ${claims++}`)), { ifVersion });
      return true;
    } catch (error) {
      if (error instanceof CubesError && ["exists", "changed", "not-found"].includes(error.code)) return false;
      throw error;
    }
  }

  const isOurs = (bytes: Uint8Array) => new TextDecoder().decode(bytes).startsWith(owner);

  async function take(): Promise<boolean> {
    const found = await store.read(lock);
    if (!found) return claim(null);
    return isOurs(found.bytes) || ((found.age ?? 0) > STALE_MS && claim(found.version));
  }

  let renewing = Promise.resolve(true);
  function renew(): Promise<boolean> {
    const again = async () => {
      const found = await store.read(lock);
      return found !== undefined && isOurs(found.bytes) && claim(found.version);
    };
    renewing = renewing.then(again, again);
    return renewing;
  }

  for (const deadline = Date.now() + LONGEST_WAIT_MS; !(await take()); ) {
    if (Date.now() > deadline) {
      const message = "another process is appending to it, and ten minutes of waiting gave no turn";
      throw new CubesError("locked", message, { file: folder });
    }
    await pause(Math.random() * LONGEST_PAUSE_MS, signal);
  }
  const timer = setInterval(() => renew().catch(() => undefined), RENEWAL_MS);
  try {
    await work(renew);
  } finally {
    clearInterval(timer);
    // A lock that stays goes stale.
    await renew()
      .then((isHeld) => (isHeld ? store.remove(lock) : undefined))
      .catch(() => undefined);
  }
}

/** Runs `work` with the lock, in the order of the calls. It must ask `isHeld` before it changes the folder. */
export function withObjectLock(
  store: WritableStore,
  folder: string,
  work: (isHeld: () => Promise<boolean>) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const done = Promise.resolve(queues.get(folder)).then(() => hold(store, folder, work, signal));
  const all: Promise<unknown> = Promise.allSettled([done]).then(
    () => queues.get(folder) === all && queues.delete(folder),
  );
  queues.set(folder, all);
  return done;
}
