// The kinds of task, and running one on this thread.

import { releaseFiles } from "#platform";
import type { Box } from "../array/box.js";
import { itemSize } from "../array/dtype.js";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import type { AnyArray, TaskContext } from "../expression/node.js";
import { type CodeOrigin, type Defined, define, lookUp } from "../expression/registry.js";
import { readInto } from "../kernels/stored.js";
import { sharedNodes } from "../plan/graph.js";
import type { ReduceNode } from "../reduce/cells.js";
import { finish } from "../reduce/finish.js";
import type { Stretch } from "../reduce/groups.js";
import { runPass } from "../reduce/pass.js";
import { copyState } from "../reduce/reducer.js";
import { type Combination, combineStored, toStored } from "../reduce/stored-states.js";
import type { Holder } from "../reduce/workspace.js";
import { Scratch } from "../simd/scratch.js";
import type { Place } from "../stores/store.js";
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
  /** For each array, whether its blocks may be in memory that is used again once they have been handed on. */
  readonly transient?: readonly (boolean | undefined)[];
  readonly call?: TaskFunction<unknown, unknown>;
  /** Where tasks put what is too large to send. */
  readonly scratch?: Place | undefined;
  /** Stops the calling thread's reads from servers. It is not sent to workers. */
  readonly signal?: AbortSignal;
}

export type Step =
  | { readonly kind: "block"; readonly array: number; readonly box: Box; readonly isWritten?: boolean }
  | {
      readonly kind: "pass";
      readonly arrays: readonly number[];
      readonly box: Box;
      readonly part: Stretch;
      /** Whether the box has no later part. If it has no earlier one either, the step gives results and not states. */
      readonly isLast: boolean;
      /** Has the states put in scratch storage, under keys that begin so. */
      readonly storeAs?: string;
    }
  | ({ readonly kind: "combine"; readonly array: number } & Combination)
  | { readonly kind: "call"; readonly input: unknown };

async function runStep(job: Job, step: Step, context: TaskContext, scratch: Scratch, hold?: Holder): Promise<unknown> {
  if (step.kind === "call") return job.call && lookUp(job.call)(step.input, context);
  if (step.kind === "combine") {
    return combineStored(job.arrays[step.array] as ReduceNode, step, job.scratch as Place, context);
  }
  if (step.kind === "block" && step.isWritten) {
    // A task may have hundreds of these, which take turns in the same memory.
    const unwritten = { ...step, isWritten: false };
    const own = new Scratch(transientBytes(job, unwritten));
    const result = await runStep(job, unwritten, context, own);
    if (!own.holdsPartOf(result)) own.end();
    return result;
  }
  if (step.kind === "block") {
    const array = job.arrays[step.array];
    const block = await (job.transient?.[step.array]
      ? readInto(array, step.box, context, scratch.allocate)
      : context.read(array, step.box));
    const encoder = job.encoders?.[step.array];
    return encoder ? lookUp(encoder.run)({ block, box: step.box, params: encoder.params }, context) : block;
  }
  const nodes = step.arrays.map((index) => job.arrays[index] as ReduceNode);
  const { box, part, isLast } = step;
  const pass = { nodes, box, part };
  if (step.storeAs !== undefined) {
    const files = await runPass(pass, context, (states) =>
      states.map((own, i) => toStored(own, `${step.storeAs}-${i}`)),
    );
    for (const { stored, bytes } of files) await context.put(job.scratch as Place, stored.key, bytes);
    return files.map(({ stored }) => stored);
  }
  if (part[0] === 0 && isLast)
    return runPass(pass, context, (states) => nodes.map((node, i) => finish(node, states[i], box)));
  return runPass(pass, context, (states) => (hold ? states : states.map(copyState)), hold);
}

/** What a task gave. */
export interface Outcome {
  /** One for each step. */
  readonly results: unknown[];
  /** Says that the results have been used, so that the memory of transient ones can be. */
  release(): void;
}

function transientBytes(job: Job, step: Step): number {
  return step.kind === "block" && !step.isWritten && job.transient?.[step.array]
    ? itemSize(job.arrays[step.array].dtype) * sizeOf(step.box.shape) + 8
    : 0;
}

interface LocalOptions {
  readonly policy?: WorkerPolicy;
  /** The caller copies each outcome and releases it at once, so partial states may stay where they were summed. */
  readonly copiesAtOnce?: boolean;
  readonly cache?: JobCache;
}

/** Gives a function that runs one task of the job, which is a list of steps. */
export function localRunner(
  job: Job,
  { policy, copiesAtOnce, cache = new JobCache() }: LocalOptions = {},
): (steps: readonly Step[]) => Promise<Outcome> {
  const shared = new Set<AnyArray>(sharedNodes(job.arrays));
  return async (steps) => {
    const context = createContext(shared, cache, policy, job.signal);
    const results: unknown[] = [];
    const scratch = new Scratch(steps.reduce((sum, step) => sum + transientBytes(job, step), 0));
    const held: (() => void)[] = [];
    const hold: Holder | undefined = copiesAtOnce && steps.length === 1 ? (giveBack) => held.push(giveBack) : undefined;
    releaseFiles();
    try {
      for (const step of steps) results.push(await runStep(job, step, context, scratch, hold));
    } finally {
      releaseFiles();
    }
    // Blocks that were compressed or written are done with, and the next task then finds their memory in the cache.
    if (!scratch.holdsPartOf(results)) scratch.end();
    const release = () => {
      scratch.end();
      for (const giveBack of held.splice(0)) giveBack();
    };
    return { results, release };
  };
}
