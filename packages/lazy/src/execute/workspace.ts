// Scratch storage that a client shares with an executor's workers, for one computation.
import { discardAtExit, gateOf, hasProcessEnded, makeFolder, processLabel, removeTree } from "#platform";
import { bytesSource } from "../sources/source.js";
import { admitWorkers, putOnce } from "../stores/gate.js";
import { eachAtOnce } from "../stores/lanes.js";
import { isRemote, locationIn, placeIn } from "../stores/locations.js";
import { listPlace, readObject } from "../stores/read.js";
import { locate } from "../stores/registry.js";
import type { Place } from "../stores/store.js";
import { writableAt } from "../stores/write.js";
import { isUnderAny, WORKSPACE_PREFIX } from "./policy.js";

/** Says that a workspace is in use. */
interface Lease {
  readonly process: string;
  readonly renewed: number;
  /** The temporary files and folders of the client's save. */
  readonly drafts: readonly string[];
}

const LEASE = "lease";
const RENEWAL_MS = 30_000;
/** It allows for clocks that differ, and for a client that is busy. */
const LEASE_MS = 600_000;
const REMOVED_AT_ONCE = 16;

const ignore = () => undefined;

async function removeAll(folder: Place): Promise<void> {
  if (!isRemote(folder.location)) return removeTree(folder.location);
  const store = await writableAt(folder);
  const remove = (key: string) => store.remove(locationIn(folder.location, key));
  const keys = (await store.list(folder.location, { deep: true })).filter((key) => key !== LEASE);
  await eachAtOnce(keys, REMOVED_AT_ONCE, remove);
  await remove(LEASE);
}

export class Workspace {
  /** Where tasks put their files. */
  readonly place: Place;
  readonly #folder: Place;
  readonly #drafts: readonly string[];
  #count = 0;
  #renewing: Promise<void> | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  #endings: (() => Promise<void>)[] = [];

  private constructor(root: Place, drafts: readonly string[]) {
    const id = `${Date.now()}-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    this.#folder = placeIn(root, WORKSPACE_PREFIX + id);
    this.place = placeIn(this.#folder, "data");
    this.#drafts = drafts;
  }

  /** In the first of the roots that the client can write to as well, with folders before object stores. */
  static async open(roots: readonly string[], outputs: readonly Place[]): Promise<Workspace | undefined> {
    const drafts = outputs.map(({ location }) => location);
    for (const root of roots.toSorted((a, b) => Number(isRemote(a)) - Number(isRemote(b)))) {
      let workspace: Workspace | undefined;
      try {
        // The options of a save say how its store is reached.
        const output = outputs.find(({ location }) => isUnderAny([root], location));
        const place = output ? { ...output, location: root } : locate(root);
        workspace = new Workspace(place, drafts);
        await workspace.#begin();
        await removeAbandoned(place, roots).catch(ignore);
        return workspace;
      } catch {
        // Results can still go through the executor.
        await workspace?.close();
      }
    }
    return undefined;
  }

  async #begin(): Promise<void> {
    const { location } = this.#folder;
    if (!isRemote(location)) {
      makeFolder(location);
      this.#endings.push(discardAtExit(() => removeTree(location)));
      makeFolder(this.place.location);
    }
    await this.#renew();
    this.#endings.unshift(await admitWorkers(this.place), () => removeAll(this.#folder));
    this.#timer = setInterval(() => {
      this.#renewing = this.#renew().catch(ignore);
    }, RENEWAL_MS);
    Object(this.#timer).unref?.();
  }

  async #renew(): Promise<void> {
    const lease: Lease = { process: processLabel(), renewed: Date.now(), drafts: this.#drafts };
    const content = bytesSource(new TextEncoder().encode(JSON.stringify(lease)));
    await (await writableAt(this.#folder)).put(locationIn(this.#folder.location, LEASE), content);
  }

  /** A name that no other file of this workspace has. */
  newKey(kind: string): string {
    return `${kind}-${this.#count++}`;
  }

  async put(kind: string, bytes: Uint8Array): Promise<Place> {
    const key = this.newKey(kind);
    await putOnce(this.place, key, bytes);
    return placeIn(this.place, key);
  }

  /** Reads a file that a task has put, and removes it. */
  async take(key: string): Promise<Uint8Array | undefined> {
    const file = placeIn(this.place, key);
    const found = await readObject(file);
    await (await writableAt(file)).remove(file.location);
    return found?.bytes;
  }

  /** What cannot be removed now is removed when its lease has run out. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#renewing;
    for (const end of this.#endings.splice(0)) await end().catch(ignore);
  }
}

async function leaseOf(folder: Place, name: string): Promise<Lease> {
  const found = await readObject(placeIn(folder, LEASE));
  const made = Number.parseInt(name.slice(WORKSPACE_PREFIX.length), 10);
  return found ? JSON.parse(new TextDecoder().decode(found.bytes)) : { process: "", renewed: made, drafts: [] };
}

async function removeAbandoned(root: Place, roots: readonly string[]): Promise<void> {
  for (const entry of await listPlace(root, { prefix: WORKSPACE_PREFIX })) {
    const name = entry.replace(/\/$/, "");
    const folder = placeIn(root, name);
    const removeIfAbandoned = async () => {
      const { process, renewed, drafts } = await leaseOf(folder, name);
      if (!(Date.now() - renewed > LEASE_MS || hasProcessEnded(process))) return;
      for (const draft of drafts) {
        if (isRemote(draft) || !/[/\\]\.[^/\\]+\.part$/.test(draft) || !isUnderAny(roots, draft)) continue;
        removeTree(gateOf(draft));
        removeTree(draft);
      }
      await removeAll(folder);
    };
    // It may be another user's, or another process may be removing it.
    await removeIfAbandoned().catch(ignore);
  }
}

/** Removes the scratch storage, and the unfinished outputs, that killed clients have left under these write roots. */
export async function removeAbandonedScratch(roots: readonly string[]): Promise<void> {
  await Promise.allSettled(roots.map(async (root) => removeAbandoned(locate(root), roots)));
}
