// Cutting arrays into blocks and computing them.

import type { Box } from "../array/box.js";
import { type Shape, sizeOf } from "../array/ndarray.js";
import { type AnyArray, chunksOf, footprintOf, workOf } from "../expression/node.js";
import {
  BLOCK_BYTES,
  blockBudget,
  chunkBudget,
  TASK_WORK,
  WIDE_BLOCK_BYTES,
  WRITTEN_REPLY_BYTES,
} from "../plan/costs.js";
import { groupByInput } from "../plan/graph.js";
import { type Cut, decodes, isCostlyToSplit, spansAxes, wholeChunkBlock } from "../plan/splitting.js";
import { countTiles, cutIntoTiles, type Tiling, tileAt } from "../plan/tiling.js";
import type { Place } from "../stores/store.js";
import type { BlockEncoder, Step } from "./job.js";
import type { Settings } from "./options.js";
import { type PlannedStep, runSteps } from "./scheduler.js";

/** An array to compute block by block. */
export interface BlockTarget {
  readonly array: AnyArray;
  /** Blocks are whole multiples of this shape, except at the array's far edges: an output chunk, say, or a field. */
  readonly unit?: Shape;
  /** Makes each block the next unbroken run of values in row-major order. */
  readonly sequential?: boolean;
  /**
   * Promises that neither a block nor what its encoder gives is used once the next has been asked for. Their memory
   * then serves again, which is much quicker than allocating.
   */
  readonly transient?: boolean;
  /**
   * The shared file or folder that its encoder writes each block to, on an executor whose workers may write there. The
   * encoder then gives back little, and nothing that lies in the block's memory.
   */
  readonly writesTo?: Place | undefined;
}

export interface EncodedTarget<Result> extends BlockTarget {
  // The encoder's parameters are checked where it is made, by `blockEncoder`.
  readonly encoder: BlockEncoder<unknown, Result>;
}

export interface Block<Result> {
  /** Its target's place in the list. */
  readonly target: number;
  readonly box: Box;
  readonly result: Result;
}

export interface AnyTarget extends BlockTarget {
  readonly encoder?: BlockEncoder;
  /** Asks for blocks that are larger than usual. */
  readonly isWide?: boolean;
}

export const cutOf = ({ unit, sequential }: BlockTarget): Cut => ({ unit, unbroken: sequential });
const workFor = ({ array, encoder }: AnyTarget) => workOf(array) + (encoder ? (encoder.work ?? 1) : 0);

export function blockTiling(wanted: AnyTarget, settings: Settings): Tiling {
  const { array } = wanted;
  const footprint = footprintOf(array);
  const target = Math.min(
    (wanted.isWide ? WIDE_BLOCK_BYTES : BLOCK_BYTES) / footprint,
    (4 * TASK_WORK) / workFor(wanted),
  );
  const [usual, chunk] = [Math.max(1, blockBudget(settings.memory) / footprint), wholeChunkBlock(array, {})];
  const fits = chunk > usual && chunk * footprint <= chunkBudget(settings.memory);
  const most = fits && decodes(array) && !spansAxes(array) ? chunk : usual;
  const [cut, wide] = [cutOf(wanted), WIDE_BLOCK_BYTES / footprint];
  const isCheapToSplit = wholeChunkBlock(array, cut) > wide && !isCostlyToSplit(array);
  return cutIntoTiles(array.shape, chunksOf(array), {
    target,
    most: isCheapToSplit ? Math.min(most, wide) : most,
    ...cut,
  });
}

export async function* runBlocks(
  targets: readonly AnyTarget[],
  settings: Settings,
  advance: (share: number) => void,
): AsyncGenerator<Block<unknown>> {
  const cuts = targets.map((target, index) => {
    const { array } = target;
    return {
      index,
      array,
      tiling: blockTiling(target, settings),
      work: workFor(target),
      footprint: footprintOf(array),
    };
  });
  const planned: PlannedStep<Step & { kind: "block" }>[] = [];
  for (const group of groupByInput(
    cuts,
    (cut) => cut.array,
    (cut) => JSON.stringify(cut.tiling),
  )) {
    for (let tile = 0; tile < countTiles(group[0].tiling); tile++) {
      const box = tileAt(group[0].tiling, tile);
      const size = sizeOf(box.shape);
      for (const [i, { index, work, footprint }] of group.entries()) {
        const isWritten = targets[index].writesTo !== undefined;
        planned.push({
          step: { kind: "block", array: index, box, ...(isWritten && { isWritten }) },
          replyBytes: isWritten ? WRITTEN_REPLY_BYTES : undefined,
          work: size * work,
          bytes: size * footprint,
          follows: i > 0,
        });
      }
    }
  }
  const job = {
    arrays: targets.map((target) => target.array),
    encoders: targets.map((target) => target.encoder),
    transient: targets.map((target) => target.transient),
  };
  for await (const [{ array, box }, result] of runSteps(job, planned, settings, advance)) {
    yield { target: array, box, result };
  }
}
