// The three kinds of task, and running one on this thread.
import { releaseFiles } from "#platform";
import type { Box } from "../array/box.js";
import type { NdArray } from "../array/ndarray.js";
import type { AnyArray, TaskContext } from "../expression/node.js";
import { type CodeOrigin, type Defined, define, lookUp } from "../expression/registry.js";
import { sharedNodes } from "../plan/graph.js";
import { tileAt } from "../plan/tiling.js";
import { type ReduceNode, runPass } from "../reduce/pass.js";
import { finishTile, layoutOf } from "../reduce/reduce.js";
import { createContext, JobCache } from "./context.js";
import type { WorkerPolicy } from "./policy.js";

/** Work that is not an array, such as reading a file's headers. Its input and result are plain data. */
export type TaskFunction<Input, Result> = Defined<(input: Input, context: TaskContext) => Promise<Result>>;

/** Defines a task function. Call it at the top level of a module, with `url: import.meta.url`. */
export const defineTaskFunction = <Input, Result>(
  origin: CodeOrigin,
  run: (input: Input, context: TaskContext) => Promise<Result>,
): TaskFunction<Input, Result> => define(origin, run);

/** A function that turns a computed block into something else, such as compressed bytes, where it was computed. */
export interface BlockEncoder<Params = unknown, Result = unknown> {
  readonly run: TaskFunction<{ readonly block: NdArray; readonly box: Box; readonly params: Params }, Result>;
  readonly params: Params;
  /** Its time for each value, where reading an uncompressed value is 1. Compressing is about 40. */
  readonly work?: number;
}

/** What all the tasks of a round have in common. It is sent to each worker once. */
export interface Job {
  readonly arrays: readonly AnyArray[];
  readonly encoders?: readonly (BlockEncoder | undefined)[];
  readonly call?: TaskFunction<unknown, unknown>;
}

export type Step =
  | { readonly kind: "block"; readonly array: number; readonly box: Box }
  | {
      readonly kind: "pass";
      readonly arrays: readonly number[];
      readonly tiles: readonly number[];
      readonly part: number;
    }
  | { readonly kind: "call"; readonly input: unknown };

async function runStep(job: Job, step: Step, context: TaskContext): Promise<unknown> {
  if (step.kind === "call") return job.call && lookUp(job.call)(step.input, context);
  if (step.kind === "block") {
    const block = await context.read(job.arrays[step.array], step.box);
    const encoder = job.encoders?.[step.array];
    return encoder ? lookUp(encoder.run)({ block, box: step.box, params: encoder.params }, context) : block;
  }
  const nodes = step.arrays.map((index) => job.arrays[index] as ReduceNode);
  const layout = layoutOf(nodes[0]);
  const kept = step.tiles.map((tile) => tileAt(layout.kept, tile));
  const states = await runPass(nodes, layout, kept, layout.parts[step.part], context);
  if (layout.parts.length > 1) return states;
  return nodes.map((node, slot) => kept.map((box, k) => finishTile(node, states[slot][k], box)));
}

/** Gives a function that runs one task of the job: a list of steps, with a result for each. */
export function localRunner(job: Job, policy?: WorkerPolicy): (steps: readonly Step[]) => Promise<unknown[]> {
  const shared = new Set<AnyArray>(sharedNodes(job.arrays));
  const cache = new JobCache();
  return async (steps) => {
    const context = createContext(shared, cache, policy);
    const results: unknown[] = [];
    releaseFiles();
    try {
      for (const step of steps) results.push(await runStep(job, step, context));
    } finally {
      releaseFiles();
    }
    return results;
  };
}
