import { itemSize } from "../array/dtype.js";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import { type AnyArray, isLazy, isNode, workOf } from "../expression/node.js";
import { blockBudget } from "../plan/costs.js";
import { fuse } from "../plan/fusion.js";
import { nodesUnder, substitute } from "../plan/graph.js";
import { pushDown } from "../plan/push-down.js";
import { markSpills } from "../plan/spills.js";
import type { Cut } from "../plan/splitting.js";
import { chooseStages } from "../plan/stages.js";
import type { ReduceNode } from "../reduce/cells.js";
import { reduceKernel } from "../reduce/node.js";
import { type Block, type BlockTarget, cutOf, type EncodedTarget, runBlocks } from "./blocks.js";
import { Collector } from "./collector.js";
import type { BlockEncoder, TaskFunction } from "./job.js";
import { type ComputeOptions, resolveOptions, type Settings } from "./options.js";
import { runReductions } from "./reductions.js";
import { WORK_FOR_THREADS } from "./runners.js";
import { runSteps } from "./scheduler.js";
import { openSession } from "./session.js";
import type { Spills } from "./spills.js";

type Advance = (share: number) => void;

/** Gives each phase, in proportion to its weight, a function to report its progress with. */
function shareProgress(weights: readonly number[], { onProgress }: Settings): { phases: Advance[]; end(): void } {
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  let fraction = 0;
  const phases = weights.map((weight) => (share: number) => {
    fraction = Math.min(0.999, fraction + (share * weight) / total);
    onProgress?.({ fraction });
  });
  return { phases, end: () => onProgress?.({ fraction: 1 }) };
}

async function gatherBlocks(arrays: readonly AnyArray[], settings: Settings, advance: Advance): Promise<NdArray[]> {
  const pending = [...new Set(arrays.filter(isLazy))];
  const collector = new Collector(pending);
  const targets = pending.map((array) => ({ array }));
  for await (const { target, box, result } of runBlocks(targets, settings, advance)) {
    collector.add(target, box, result as NdArray);
  }
  const results = new Map<AnyArray, NdArray>(collector.finish().map((result, i) => [pending[i], result]));
  return arrays.map((array) => results.get(array) ?? (array as NdArray));
}

async function gatherReductions(nodes: readonly AnyArray[], settings: Settings, advance: Advance): Promise<NdArray[]> {
  const collector = new Collector(nodes);
  for await (const { target, box, result } of runReductions(nodes as ReduceNode[], settings, advance)) {
    collector.add(target, box, result);
  }
  return collector.finish();
}

const workIn = (arrays: readonly AnyArray[]) => arrays.reduce((sum, a) => sum + sizeOf(a.shape) * workOf(a), 0);

interface Demand {
  readonly arrays: readonly AnyArray[];
  /** For each array that is streamed. */
  readonly cuts: readonly Cut[];
  /** What the caller will hold in memory. */
  readonly resultBytes: number;
  /** What is still to be done to the arrays' blocks. */
  readonly extraWork: number;
}

/** Computes the stages, and gives the arrays that remain with the progress that is left for them. */
async function prepare({ arrays, cuts, resultBytes, extraWork }: Demand, settings: Settings, spills: Spills) {
  const roots = markSpills(pushDown(arrays), cuts, blockBudget(settings.memory), spills.room);
  const rounds = chooseStages(roots, { memory: settings.memory, resultBytes, disk: spills.room });
  const phases = rounds.flatMap((round) => {
    const [held, written] = ["memory", "disk"].map((keeping) =>
      round.filter((stage) => stage.keeping === keeping).map((stage) => stage.node),
    );
    return [
      { nodes: held.filter((node) => isNode(node, reduceKernel)), run: gatherReductions },
      {
        nodes: written,
        run: (nodes: readonly AnyArray[], _: Settings, advance: Advance) => spills.write(nodes, advance),
      },
      { nodes: held.filter((node) => !isNode(node, reduceKernel)), run: gatherBlocks },
    ];
  });
  const weights = phases.map(({ nodes }) => workIn(nodes));
  const rest = Math.max(workIn(roots) - weights.reduce((sum, weight) => sum + weight, 0), 0) + extraWork;
  const progress = shareProgress([...weights, rest], settings);
  const known = new Map<AnyArray, AnyArray>();
  for (const [i, { nodes, run }] of phases.entries()) {
    if (nodes.length === 0) continue;
    const results = await run(fuse(substitute(nodes, known)), settings, progress.phases[i]);
    for (const [k, node] of nodes.entries()) known.set(node, results[k]);
  }
  const remaining = fuse(substitute(roots, known));
  // Estimates still count the work that the stages did, which must not start workers for what is left.
  const onlyInMemory = nodesUnder(remaining).every((node) => node.inputs.length > 0);
  // Values in memory have to be copied to threads, which pays sooner if they are to be compressed there.
  const fewestForThreads = extraWork < WORK_FOR_THREADS ? 1 << 25 : 1 << 22;
  const small = onlyInMemory && known.size > 0 && remaining.every((array) => sizeOf(array.shape) < fewestForThreads);
  const restSettings = small ? { ...settings, workers: 1, executor: undefined, workspace: undefined } : settings;
  return { remaining, settings: restSettings, advance: progress.phases[phases.length], end: progress.end };
}

/** Computes an array, or several in one pass over what they share. */
export function compute(array: AnyArray, options?: ComputeOptions): Promise<NdArray>;
export function compute(arrays: readonly AnyArray[], options?: ComputeOptions): Promise<NdArray[]>;
export async function compute(
  wanted: AnyArray | readonly AnyArray[],
  options: ComputeOptions = {},
): Promise<NdArray | NdArray[]> {
  const arrays = "shape" in wanted ? [wanted] : wanted;
  const resultBytes = arrays.reduce((sum, array) => sum + sizeOf(array.shape) * itemSize(array.dtype), 0);
  const { settings: given, spills, close } = await openSession(options, arrays.some(isLazy));
  try {
    const { remaining, settings, advance, end } = await prepare(
      { arrays, cuts: [], resultBytes, extraWork: 0 },
      given,
      spills,
    );
    const results = await gatherBlocks(remaining, settings, advance);
    end();
    return "shape" in wanted ? results[0] : results;
  } finally {
    await close();
  }
}

/** Pairs a task function with its parameters, to run on each block where that block was computed. */
export const blockEncoder = <Params, Result>(encoder: BlockEncoder<Params, Result>): BlockEncoder<unknown, Result> =>
  encoder as BlockEncoder<unknown, Result>;

/**
 * Computes arrays block by block, in bounded memory. Each target's blocks come in row-major order of their boxes;
 * targets that share an input take turns, so that it is read once. A block may be shared, so do not change it.
 */
export function streamBlocks<Result>(
  targets: readonly EncodedTarget<Result>[],
  options?: ComputeOptions,
): AsyncGenerator<Block<Result>>;
export function streamBlocks(targets: readonly BlockTarget[], options?: ComputeOptions): AsyncGenerator<Block<NdArray>>;
export async function* streamBlocks(
  targets: readonly (BlockTarget & Partial<EncodedTarget<unknown>>)[],
  options: ComputeOptions = {},
): AsyncGenerator<Block<unknown>> {
  const arrays = targets.map((target) => target.array);
  const extraWork = targets.reduce((sum, { array, encoder }) => sum + sizeOf(array.shape) * (encoder?.work ?? 1), 0);
  const demand = { arrays, cuts: targets.map(cutOf), resultBytes: 0, extraWork };
  const outputs = targets.flatMap((target) => target.writesTo ?? []);
  const { settings: given, spills, close } = await openSession(options, targets.length > 0, outputs);
  try {
    const { remaining, settings, advance, end } = await prepare(demand, given, spills);
    yield* runBlocks(
      targets.map((target, i) => ({ ...target, array: remaining[i] })),
      settings,
      advance,
    );
    end();
  } finally {
    await close();
  }
}

/**
 * Calls a task function on each input and gives the results in order. `work` estimates one call, in millions of plain
 * values read, which is about milliseconds; threads start only when there is enough in all.
 */
export async function callEach<Input, Result>(
  call: TaskFunction<Input, Result>,
  inputs: readonly Input[],
  { work = 1, ...options }: ComputeOptions & { readonly work?: number } = {},
): Promise<Result[]> {
  const settings = resolveOptions(options);
  const planned = inputs.map((input) => ({ step: { kind: "call", input } as const, work: work * 1e6, bytes: 0 }));
  const { phases, end } = shareProgress([1], settings);
  const results: Result[] = [];
  const job = { arrays: [], call: call as TaskFunction<unknown, unknown> };
  for await (const [, result] of runSteps(job, planned, settings, phases[0])) results.push(result as Result);
  end();
  return results;
}
