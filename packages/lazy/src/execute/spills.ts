import { freeBytes, type TemporaryFile, temporaryFile, temporaryFolder, writeShared } from "#platform";
import { CubesError } from "../errors.js";
import { type AnyArray, isNode } from "../expression/node.js";
import {
  putTile,
  shareTile,
  spilledArray,
  spilledSize,
  spillKernel,
  storeTile,
  type TileFolder,
  writeTile,
} from "../kernels/spilled.js";
import { areRuns, type Tiling } from "../plan/tiling.js";
import type { ReduceNode } from "../reduce/cells.js";
import { blocksOf, reduceKernel } from "../reduce/node.js";
import type { SinkRef } from "../sources/sink.js";
import { putOnce } from "../stores/gate.js";
import { isRemote } from "../stores/locations.js";
import { type AnyTarget, blockTiling, runBlocks } from "./blocks.js";
import type { BlockEncoder } from "./job.js";
import type { Settings } from "./options.js";
import { runReductions } from "./reductions.js";

/** The share of the free space that one computation may take. Its result may be going to the same disk. */
const SHARE_OF_DISK = 0.5;

type Advance = (share: number) => void;

interface Written {
  readonly tiling: Tiling;
  readonly masked: boolean;
}

/** Later sums follow the tiles, so these are the same wherever they are stored. */
function spillTarget(array: AnyArray, encoder: BlockEncoder, settings: Settings): AnyTarget {
  // Small tiles that are not runs would leave only short stretches to read back.
  return { array, encoder, transient: true, isWide: !areRuns(blockTiling({ array }, settings)) };
}

async function writeBlocks(array: AnyArray, sink: SinkRef, settings: Settings, advance: Advance): Promise<Written> {
  const encoder = { run: storeTile, params: { sink, shape: array.shape } } as BlockEncoder;
  const target = spillTarget(array, encoder, settings);
  let masked = false;
  for await (const { result } of runBlocks([target], settings, advance)) masked ||= result === true;
  return { tiling: blockTiling(target, settings), masked };
}

async function writeReduction(node: ReduceNode, sink: SinkRef, settings: Settings, advance: Advance): Promise<Written> {
  const write = async (...args: Parameters<typeof writeShared>) => writeShared(...args);
  let masked = false;
  for await (const { box, result } of runReductions([node], settings, advance)) {
    if (await writeTile({ block: result, box, params: { sink, shape: node.shape } }, { write })) masked = true;
  }
  return { tiling: blocksOf(node), masked };
}

/** Writes an array to the scratch storage of a cluster, and gives what reads it back. */
async function share(array: AnyArray, tiles: TileFolder, settings: Settings, advance: Advance): Promise<AnyArray> {
  if (isNode(array, reduceKernel)) {
    for await (const { box, result } of runReductions([array], settings, advance)) {
      await putTile({ block: result, box, params: tiles }, { put: putOnce });
    }
    return spilledArray(array, { ...tiles, tiling: blocksOf(array) });
  }
  const encoder = { run: shareTile, params: tiles } as BlockEncoder;
  const target = { ...spillTarget(array, encoder, settings), writesTo: tiles.folder };
  for await (const _ of runBlocks([target], settings, advance));
  return spilledArray(array, { ...tiles, tiling: blockTiling(target, settings) });
}

/** The temporary files of one computation. */
export class Spills {
  readonly #settings: Settings;
  readonly #files: TemporaryFile[] = [];
  #folder: ReturnType<typeof temporaryFolder> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  readonly room = (): number => {
    const { executor, workspace } = this.#settings;
    if (!executor) return SHARE_OF_DISK * this.#findFolder().room;
    // Its workers may be on other machines.
    if (!workspace) return 0;
    return isRemote(workspace.place.location) ? Infinity : SHARE_OF_DISK * freeBytes(workspace.place.location);
  };

  #findFolder(): ReturnType<typeof temporaryFolder> {
    this.#folder ??= temporaryFolder();
    return this.#folder;
  }

  /** Gives what to read in place of each array. If the disk refuses, that is the array as it was, which is only slower. */
  async write(arrays: readonly AnyArray[], advance: Advance): Promise<AnyArray[]> {
    const results: AnyArray[] = [];
    for (const given of arrays) {
      const array = isNode(given, spillKernel) ? given.inputs[0] : given;
      const spilled = await this.#writeOne(array, (share) => advance(share / arrays.length));
      results.push(spilled ?? array);
    }
    return results;
  }

  async #writeOne(array: AnyArray, advance: (share: number) => void): Promise<AnyArray | undefined> {
    const { workspace } = this.#settings;
    if (workspace) {
      return share(array, { folder: workspace.place, name: workspace.newKey("spill") }, this.#settings, advance);
    }
    let file: TemporaryFile | undefined;
    try {
      file = temporaryFile(this.#findFolder().path, spilledSize(array));
      const written = await (isNode(array, reduceKernel)
        ? writeReduction(array, file.sink, this.#settings, advance)
        : writeBlocks(array, file.sink, this.#settings, advance));
      const spilled = spilledArray(array, { source: file.seal(), ...written });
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
