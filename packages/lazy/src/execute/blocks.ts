// Cutting arrays into blocks and computing them.
import type { Box } from "../array/box.js";
import { type Shape, sizeOf } from "../array/ndarray.js";
import { type AnyArray, chunksOf, footprintOf, workOf } from "../expression/node.js";
import { groupByInput } from "../plan/graph.js";
import { countTiles, cutIntoTiles, tileAt } from "../plan/tiling.js";
import { TASK_WORK } from "../reduce/layout.js";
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

/** What a block and its inputs should hold. Larger ones leave the cache, and pile up before they are collected. */
const BLOCK_BYTES = 2 << 20;

export async function* runBlocks(
  targets: readonly (BlockTarget & Partial<EncodedTarget<unknown>>)[],
  settings: Settings,
  advance: (share: number) => void,
): AsyncGenerator<Block<unknown>> {
  const cuts = targets.map(({ array, unit, sequential, encoder }, index) => {
    const [work, footprint] = [workOf(array) + (encoder ? (encoder.work ?? 1) : 0), footprintOf(array)];
    const target = Math.min(BLOCK_BYTES / footprint, (4 * TASK_WORK) / work);
    const most = Math.max(1, settings.memory / 8 / footprint);
    const tiling = cutIntoTiles(array.shape, chunksOf(array), { target, most, unit, unbroken: sequential });
    return { index, array, tiling, work, footprint };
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
        planned.push({
          step: { kind: "block", array: index, box },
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
