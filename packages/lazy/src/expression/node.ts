import type { Box } from "../array/box.js";
import { type DType, itemSize, type Values } from "../array/dtype.js";
import type { Encoding } from "../array/encoding.js";
import { type NdArray, type Shape, sizeOf } from "../array/ndarray.js";
import type { Pick } from "../array/picks.js";
import { CubesError } from "../errors.js";
import type { SinkRef } from "../sources/sink.js";
import type { ByteSource, SourceRef } from "../sources/source.js";
import type { ObjectRequest, Place, StoredObject } from "../stores/store.js";
import type { Chunks } from "./chunks.js";
import { footprintOf, inheritedCosts, workOf } from "./estimates.js";
import { builtIn, type CodeOrigin, type CodeRef, type Defined, define, lookUp } from "./registry.js";

/** An array that is not computed yet: a node of an expression, made of plain data. */
export interface LazyArray<Params = unknown> {
  readonly dtype: DType;
  readonly shape: Shape;
  readonly kernel: CodeRef;
  readonly params: Params;
  readonly inputs: readonly AnyArray[];
  readonly chunks: Chunks;
  /** The time that one value takes, inputs included, where reading an uncompressed value is 1. An estimate. */
  readonly work: number;
  /** The bytes that are held for each value while a block is computed, inputs included. An estimate. */
  readonly footprint: number;
}

export type AnyArray = NdArray | LazyArray;

export const isLazy = (array: AnyArray): array is LazyArray => "kernel" in array;

/** What running code may ask of the thread or machine that it runs on. */
export interface TaskContext {
  /** Computes a part of an array. The result may be shared, so do not change it. */
  read(array: AnyArray, box: Box): Promise<NdArray>;
  /**
   * Like `read`, but may leave byte swapping and decoding undone, and may put the values in storage from `allocator`,
   * such as WebAssembly memory. It is for kernels that fuse those steps into their own loop.
   */
  readStored(array: AnyArray, box: Box, allocator: Allocator): Promise<StoredTile>;
  /** @internal Whether several consumers read the array, so that its last block is remembered. */
  isShared(array: AnyArray): boolean;
  /** @internal A context that remembers its last block of these arrays; undefined unless the job waits for a network. */
  forReadingAhead(arrays: readonly AnyArray[]): TaskContext | undefined;
  open(ref: SourceRef): ByteSource;
  /**
   * Reads a file or URL in one go; undefined if there is none. When a server refuses, the error's `cause` has its
   * `status`, and the `text` of its answer.
   */
  readObject(request: ObjectRequest): Promise<StoredObject | undefined>;
  /** Writes to a file that a sink has shared. A worker with a policy does so only under its write roots. */
  write(ref: SinkRef, offset: number, bytes: Uint8Array): Promise<void>;
  /** Adds a whole file to the folder that the task's target `writesTo`. If it is there already, it stays as it is. */
  put(folder: Place, key: string, bytes: Uint8Array): Promise<void>;
  /** @internal The file that is at a place now. */
  refOf(place: Place): Promise<SourceRef>;
  /** The names in a folder of a store that can be listed, sorted. */
  listFolder(folder: string | Place): Promise<string[]>;
  /** Keeps a result, such as a chunk index, for later tasks of the same computation while there is room. */
  cached<T>(key: string, make: () => Promise<T>, bytes: (value: T) => number): Promise<T>;
  /** Imports a user's module, if this worker allows it. */
  importModule(specifier: string): Promise<Record<string, unknown>>;
}

/** Computes any part of a lazy array. */
export interface Kernel<Params> {
  /**
   * `box` is never empty. `allocate` gives storage for the result's values that may save the consumer a copy: it is
   * not zeroed, and must not be kept. Call it once at most.
   */
  read(node: LazyArray<Params>, box: Box, context: TaskContext, allocate: () => Values): Promise<NdArray>;
  /**
   * For a kernel that reads long stretches of an axis at once: the shape of the least that it reads of `input`. A
   * compressed input that this cuts across is then decompressed once, ahead.
   */
  span?(node: LazyArray<Params>, input: AnyArray): Shape | undefined;
}

/** Values as a file holds them, with the steps that remain, so that a consumer can fuse those into its own loop. */
export interface StoredTile {
  readonly array: NdArray;
  readonly swapped?: boolean;
  readonly encoding?: Encoding;
}

export type Allocator = (dtype: DType, length: number) => Values;

/** What the planner can ask of this package's own kernels. */
export interface EngineKernel<Params> extends Kernel<Params> {
  /** Gives undefined when only `read` can supply this box. */
  readStored?(
    node: LazyArray<Params>,
    box: Box,
    context: TaskContext,
    allocator: Allocator,
  ): Promise<StoredTile> | undefined;
  /** The same as selecting `picks` from the node, with the selection moved to its inputs by `narrow`. */
  narrow?(node: LazyArray<Params>, picks: readonly Pick[], narrow: Narrow): AnyArray | undefined;
  /** A smaller expression with the same values, if there is one. */
  simplify?(node: LazyArray<Params>): AnyArray | undefined;
  /** The inputs whose values are each used many times. */
  reused?(node: LazyArray<Params>): readonly AnyArray[];
  /** The same node, cut so that a task holds no more than `budget` bytes. */
  fit?(node: LazyArray<Params>, budget: number): LazyArray<Params>;
  /** Whether computing it reads the chunks of its inputs again and again. */
  rereads?(node: LazyArray<Params>): boolean;
  /** Whether each value sums up many of its input's, so that computing it twice is costly. */
  summarises?(node: LazyArray<Params>): boolean;
}

export type Narrow = (array: AnyArray, picks: readonly Pick[]) => AnyArray;

/** Defines a kernel. Call it at the top level of a module, with `url: import.meta.url`. */
export const defineKernel = <Params>(origin: CodeOrigin, kernel: Kernel<Params>): Defined<Kernel<Params>> =>
  define(origin, kernel);

export const engineKernel = <Params>(name: string, kernel: EngineKernel<Params>): Defined<Kernel<Params>> =>
  define(builtIn(name), kernel);

export const kernelOf = (node: LazyArray): EngineKernel<unknown> => lookUp<EngineKernel<unknown>>(node.kernel);

export function isNode<Params>(array: AnyArray, kernel: Defined<Kernel<Params>>): array is LazyArray<Params> {
  return isLazy(array) && array.kernel.name === kernel.name && array.kernel.module === kernel.module;
}

export const chunksOf = (array: AnyArray): Chunks => (isLazy(array) ? array.chunks : array.shape.map(() => 1));
export { footprintOf, workOf };

export interface NodeOptions<Params> {
  readonly dtype: DType;
  readonly shape: Shape;
  /** Plain data: objects, lists, numbers, bigints, text and typed arrays. Anything else ties it to the calling thread. */
  readonly params: Params;
  readonly inputs?: readonly AnyArray[];
  readonly chunks?: Chunks;
  /** By default, as if each input were read once. Decompressing a value is about 6. */
  readonly work?: number;
  readonly footprint?: number;
}

const NO_INPUTS: readonly AnyArray[] = [];

/** Makes a lazy array that `kernel` computes. */
export function lazyArray<Params>(kernel: Defined<Kernel<Params>>, options: NodeOptions<Params>): LazyArray {
  const { dtype, shape, params, inputs = NO_INPUTS, chunks = shape.map(() => 1) } = options;
  const valid = chunks.every((axis) => typeof axis !== "number" || (Number.isInteger(axis) && axis >= 1));
  if (!valid || chunks.length !== shape.length) {
    throw new CubesError("bad-shape", `the chunks ${JSON.stringify(chunks)} do not suit ${shape.length} dimensions`);
  }
  let { work, footprint } = options;
  if (work === undefined || footprint === undefined) {
    const inherited = inheritedCosts(inputs, sizeOf(shape));
    work ??= 1 + inherited.work;
    footprint ??= itemSize(dtype) + inherited.footprint;
  }
  return { dtype, shape, kernel, params, inputs, chunks, work, footprint };
}

/** A node that only rearranges one input, and so costs what its input does. */
export function viewOf<Params>(
  kernel: Defined<Kernel<Params>>,
  input: AnyArray,
  options: Omit<NodeOptions<Params>, "dtype" | "inputs">,
): LazyArray {
  const { dtype } = input;
  return lazyArray(kernel, { dtype, inputs: [input], work: workOf(input), footprint: footprintOf(input), ...options });
}
