// An absent chunk reads as the fill value, and a new one as any other. So a store that has gone, or been replaced, must
// show by the document that it was loaded from.
import { CubesError } from "@cubes/lazy";
import { isRemote, placeIn, type StoredObject, type TaskContext } from "@cubes/lazy/plugin";
import { keyIn, type Store } from "../store/keys.js";
import type { Witness } from "../store/scan.js";
import type { ReadKey } from "./open.js";

/** A server that compresses a whole document marks its tag, and leaves that of a range alone. */
const plain = (version: string | undefined) => version?.replace(/^W\/|-(gzip|br|zstd)(?="$)/g, "");

export class Watch {
  readonly #store: Store;
  readonly #witness: Witness;
  readonly #context: TaskContext;
  /** When a look that found the store unchanged began. */
  #soundAt: number | undefined;
  /** The latest look, unless something has been read since it began that it cannot vouch for. */
  #look: Promise<void> | undefined;

  constructor(store: Store, witness: Witness, context: TaskContext) {
    this.#store = store;
    this.#witness = witness;
    this.#context = context;
  }

  readerIn(path: string): ReadKey {
    return async (key, range) => {
      const found = await this.#context.readObject({ ...placeIn(this.#store, keyIn(path, key)), range });
      if (this.#mayBeNewer(found)) this.#look = undefined;
      return found;
    };
  }

  /** A look at a remote store costs a round trip, which a chunk that is older than the last one is spared. */
  #mayBeNewer(found: StoredObject | undefined): boolean {
    if (!found) return true;
    if (found.age === undefined) return false;
    return this.#soundAt === undefined || found.age < Date.now() - this.#soundAt;
  }

  async #lookNow(): Promise<void> {
    const began = Date.now();
    const request = { ...placeIn(this.#store, this.#witness.key), range: { offset: 0, length: 1 } };
    if (plain((await this.#context.readObject(request))?.version) !== plain(this.#witness.version)) {
      const message = "the store has changed since it was loaded; load it again";
      throw new CubesError("changed", message, { file: this.#store.name });
    }
    this.#soundAt = began;
  }

  /** Vouches for all that has been read so far. */
  checkUnchanged(): Promise<void> {
    if (!this.#look || !isRemote(this.#store.location)) this.#look = this.#lookNow();
    return this.#look;
  }
}
