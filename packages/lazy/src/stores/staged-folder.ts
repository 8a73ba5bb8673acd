// Folders in a store that cannot rename. Metadata makes a folder open, so it is removed first and written last.
import { CubesError } from "../errors.js";
import type { FolderSink } from "../sources/sink.js";
import { bytesSource } from "../sources/source.js";
import { eachAtOnce } from "./lanes.js";
import { locationIn, placeIn } from "./locations.js";
import { checkKey, type Draft, type FolderOptions, notReplaced, type Place, type PutOptions } from "./store.js";
import type { WritableStore } from "./write.js";

/** Present while a folder is neither the old one nor the new. What a killed save left beside it may be deleted. */
export const UNFINISHED = ".cubes-unfinished";
/** Begins the name of the folder in which a replacement is put together. */
export const STAGING = ".cubes-new-";
const REQUESTS_AT_ONCE = 16;
const MOST_BYTES_UNDER_WAY = 64 << 20;

const ONLY_IF_ABSENT = { ifVersion: null };

const depthOf = (key: string) => key.split("/").length;

/** Groups of keys of equal depth, the shallowest first. */
const byDepth = (keys: readonly string[]): string[][] =>
  [...new Set(keys.map(depthOf))].sort((a, b) => a - b).map((depth) => keys.filter((key) => depthOf(key) === depth));

/** Puts that overlap, so that a saver need not wait out each one. A failure shows at the next call. */
export class Uploads {
  readonly #running = new Set<Promise<void>>();
  #bytes = 0;
  #failure: { readonly error: unknown } | undefined;

  async add(size: number, put: () => Promise<void>): Promise<void> {
    while (this.#running.size >= REQUESTS_AT_ONCE || this.#bytes > MOST_BYTES_UNDER_WAY) {
      await Promise.race(this.#running);
    }
    if (this.#failure) throw this.#failure.error;
    this.#bytes += size;
    const running: Promise<void> = put()
      .catch((error: unknown) => {
        this.#failure ??= { error };
      })
      .finally(() => {
        this.#bytes -= size;
        this.#running.delete(running);
      });
    this.#running.add(running);
  }

  async finish(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
    if (this.#failure) throw this.#failure.error;
  }
}

class StagedFolder implements Draft<FolderSink> {
  readonly #store: WritableStore;
  readonly #place: Place;
  readonly #options: FolderOptions;
  /** Begins the keys that are written. It is empty unless there is an old folder to keep until the commit. */
  #staging = "";
  readonly #metadata = new Map<string, Uint8Array>();
  readonly #written = new Set<string>();
  readonly #uploads = new Uploads();
  #state: "open" | "closed" | "replacing" = "open";

  constructor(store: WritableStore, place: Place, options: FolderOptions) {
    this.#store = store;
    this.#place = place;
    this.#options = options;
  }

  readonly sink: FolderSink = {
    share: () => (this.#staging ? placeIn(this.#place, this.#staging.slice(0, -1)) : this.#place),
    write: async (key, given) => {
      checkKey(key, this.#place.location);
      if (this.#written.has(key)) throw this.#error("exists", `"${key}" is written twice`);
      this.#written.add(key);
      const bytes = new Uint8Array(given);
      if (this.#options.isMetadata?.(key)) return void this.#metadata.set(key, bytes);
      await this.#uploads.add(bytes.length, async () => {
        if (this.#state !== "open") throw this.#error("io", "the save has already ended");
        // A save that has been overtaken must not write over the chunks of the other.
        await this.#put(this.#staging + key, bytes, this.#staging ? {} : ONLY_IF_ABSENT);
      });
    },
  };

  #error(code: string, message: string, cause?: unknown): CubesError {
    return new CubesError(code, message, { file: this.#place.location, cause });
  }

  #at(key: string): string {
    return locationIn(this.#place.location, key);
  }

  /** It is never hung up, since the object could then appear after the folder has been tidied. */
  #put(key: string, bytes: Uint8Array = new Uint8Array(0), options?: PutOptions): Promise<void> {
    return this.#store.put(this.#at(key), bytesSource(bytes), options);
  }

  #list(): Promise<string[]> {
    return this.#store.list(this.#place.location, { deep: true });
  }

  async #remove(keys: readonly string[]): Promise<void> {
    const isMetadata = (key: string) => this.#options.isMetadata?.(key) === true;
    for (const group of [...byDepth(keys.filter(isMetadata)), keys.filter((key) => !isMetadata(key))]) {
      await eachAtOnce(group, REQUESTS_AT_ONCE, (key) => this.#store.remove(this.#at(key)));
    }
  }

  async #putMetadata(prefix: string): Promise<void> {
    for (const group of byDepth([...this.#metadata.keys()]).reverse()) {
      await eachAtOnce(group, REQUESTS_AT_ONCE, (key) => this.#put(prefix + key, this.#metadata.get(key)));
    }
  }

  async #copy(from: string, to: string): Promise<void> {
    if (this.#store.copy) return this.#store.copy(this.#at(from), this.#at(to));
    const found = await this.#store.read(this.#at(from));
    if (!found) throw this.#error("changed", `"${from}" was deleted during the save`);
    await this.#put(to, found.bytes);
  }

  /** The files of the old folder, if it may be replaced. */
  #oldFiles(keys: readonly string[]): string[] {
    const { overwrite = true, mayReplace } = this.#options;
    const files = keys.filter((key) => !key.startsWith(STAGING) && key !== UNFINISHED);
    if (files.length === 0) return files;
    if (!overwrite) throw this.#error("exists", "the folder already exists");
    if (keys.includes(UNFINISHED) || mayReplace?.(files)) return files;
    throw notReplaced(this.#place.location);
  }

  /** Of saves that begin together in an empty folder, only one writes straight into it. */
  async #claim(): Promise<boolean> {
    try {
      await this.#put(UNFINISHED, undefined, ONLY_IF_ABSENT);
      return true;
    } catch (error) {
      if (error instanceof CubesError && error.code === "exists") return false;
      throw error;
    }
  }

  async begin(): Promise<void> {
    const keys = await this.#list();
    this.#oldFiles(keys);
    if (keys.length === 0 && (await this.#claim())) return;
    this.#staging = `${STAGING}${crypto.getRandomValues(new Uint32Array(2)).join("-")}/`;
  }

  async commit(): Promise<void> {
    await this.#uploads.finish();
    this.#state = "closed";
    this.#options.signal?.throwIfAborted();
    const keys = await this.#list();
    const own = keys.filter((key) => key.startsWith(this.#staging)).map((key) => key.slice(this.#staging.length));
    const present = new Set(own);
    const isOvertaken = !this.#staging && !present.has(UNFINISHED);
    if (isOvertaken || [...this.#written].some((key) => !present.has(key) && !this.#metadata.has(key))) {
      throw this.#error("changed", "something else changed the folder during this save, which was given up");
    }
    await this.#putMetadata(this.#staging);
    if (this.#staging) await this.#replace(keys, own);
    else await this.#remove([UNFINISHED]);
  }

  async #replace(keys: readonly string[], fresh: readonly string[]): Promise<void> {
    const [old, kept] = [this.#oldFiles(keys), new Set(fresh)];
    this.#options.signal?.throwIfAborted();
    await this.#put(UNFINISHED);
    this.#state = "replacing";
    try {
      await this.#remove(old.filter((key) => !kept.has(key)));
      await eachAtOnce(fresh, REQUESTS_AT_ONCE, (key) => this.#copy(this.#staging + key, key));
      await this.#putMetadata("");
    } catch (cause) {
      const why = (cause as Error).message;
      throw this.#error("io", `${why}; it is damaged, and its new content is in ${this.#at(this.#staging)}`, cause);
    }
    const staged = keys.filter((key) => key.startsWith(STAGING));
    await this.#remove([...[...this.#metadata.keys()].map((key) => this.#staging + key), ...staged, UNFINISHED]);
  }

  async abort(): Promise<void> {
    if (this.#state === "replacing") return;
    this.#state = "closed";
    await this.#uploads.finish().catch(() => undefined);
    const keys = await this.#list();
    // Another save has finished here.
    if (!this.#staging && !keys.includes(UNFINISHED)) return;
    await this.#remove(keys.filter((key) => key.startsWith(this.#staging) && key !== UNFINISHED));
    if (!this.#staging) await this.#remove([UNFINISHED]);
  }
}

export async function createFolder(
  store: WritableStore,
  place: Place,
  options: FolderOptions,
): Promise<Draft<FolderSink>> {
  const folder = new StagedFolder(store, place, options);
  await folder.begin();
  return folder;
}
