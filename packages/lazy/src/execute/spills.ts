import { type TemporaryFile, temporaryFile, temporaryFolder } from "#platform";
import { CubesError } from "../errors.js";
import type { AnyArray, LazyArray } from "../expression/node.js";
import { spilledArray, spilledSize, storeTile } from "../kernels/spilled.js";
import { areRuns } from "../plan/tiling.js";
import { blockTiling, runBlocks } from "./blocks.js";
import type { BlockEncoder } from "./job.js";
import type { Settings } from "./options.js";

/** The share of the free space that one computation may take. Its result may be going to the same disk. */
const SHARE_OF_DISK = 0.5;

/** The temporary files of one computation. */
export class Spills {
  readonly #settings: Settings;
  readonly #files: TemporaryFile[] = [];
  #folder: ReturnType<typeof temporaryFolder> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** An executor's workers may be on other machines. */
  readonly room = (): number => (this.#settings.executor ? 0 : SHARE_OF_DISK * this.#findFolder().room);

  #findFolder(): ReturnType<typeof temporaryFolder> {
    this.#folder ??= temporaryFolder();
    return this.#folder;
  }

  /** Gives what to read in place of each mark. If the disk refuses, that is the array as it was, which is only slower. */
  async write(marks: readonly LazyArray[], advance: (share: number) => void): Promise<AnyArray[]> {
    const results: AnyArray[] = [];
    for (const {
      inputs: [array],
    } of marks) {
      const spilled = await this.#writeOne(array, (share) => advance(share / marks.length));
      results.push(spilled ?? array);
    }
    return results;
  }

  async #writeOne(array: AnyArray, advance: (share: number) => void): Promise<AnyArray | undefined> {
    let file: TemporaryFile | undefined;
    try {
      file = temporaryFile(this.#findFolder().path, spilledSize(array));
      const encoder = { run: storeTile, params: { sink: file.sink, shape: array.shape } } as BlockEncoder;
      // Small tiles that are not runs would leave only short stretches to read back.
      const isWide = !areRuns(blockTiling({ array }, this.#settings));
      const target = { array, encoder, transient: true, isWide };
      let masked = false;
      for await (const { result } of runBlocks([target], this.#settings, advance)) masked ||= result === true;
      const spilled = spilledArray(array, { source: file.seal(), tiling: blockTiling(target, this.#settings), masked });
      this.#files.push(file);
      return spilled;
    } catch (error) {
      file?.remove();
      if (!file || (error instanceof CubesError && error.file === file.sink.name)) return undefined;
      throw error;
    }
  }

  remove(): void {
    for (const file of this.#files.splice(0)) file.remove();
  }
}
