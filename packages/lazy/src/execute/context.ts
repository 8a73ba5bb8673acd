import { writeShared, writeThroughGate } from "#platform";
import type { Box } from "../array/box.js";
import { crop, viewOrCrop } from "../array/copy.js";
import { allocate } from "../array/dtype.js";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import {
  type Allocator,
  type AnyArray,
  isLazy,
  kernelOf,
  type LazyArray,
  type TaskContext,
} from "../expression/node.js";
import { putOnce } from "../stores/gate.js";
import { isRemote } from "../stores/locations.js";
import { listPlace, openPlace, openSource, readObject } from "../stores/read.js";
import { checkModule, confineRead, confineWrite, type WorkerPolicy } from "./policy.js";

const CACHE_BYTES = 32 << 20;

/** Results kept between the tasks of one job; the least recently used go first. */
export class JobCache {
  readonly #entries = new Map<string, { value: Promise<unknown>; bytes: number }>();
  #bytes = 0;
  /** Whether a task has read over a network. Others are then worth running while it waits. */
  waitsForNetwork = false;

  async get<T>(key: string, make: () => Promise<T>, bytesOf: (value: T) => number): Promise<T> {
    const found = this.#entries.get(key);
    const entry = found ?? { value: make(), bytes: 0 };
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    const value = (await entry.value) as T;
    if (found || this.#entries.get(key) !== entry) return value;
    entry.bytes = bytesOf(value) + 256;
    this.#bytes += entry.bytes;
    for (const [oldKey, old] of this.#entries) {
      if (this.#bytes <= CACHE_BYTES || old === entry) break;
      this.#entries.delete(oldKey);
      this.#bytes -= old.bytes;
    }
    return value;
  }
}

/** Kernels call one another. Once this many are on the stack, the next waits for it to unwind. */
const MOST_NESTED = 100;
let nested = 0;

function withinStack<T>(call: () => T): T | Promise<T> {
  if (nested >= MOST_NESTED) return Promise.resolve().then(call);
  nested++;
  try {
    return call();
  } finally {
    nested--;
  }
}

/** A context for one task. The last box of each `shared` node is remembered, so that its consumers read it once. */
export function createContext(
  shared: ReadonlySet<AnyArray>,
  cache: JobCache,
  policy?: WorkerPolicy,
  signal?: AbortSignal,
): TaskContext {
  const remembered = new Map<AnyArray, { key: string; block: Promise<NdArray> }>();

  async function runKernel(node: LazyArray, box: Box, allocator: Allocator): Promise<NdArray> {
    const size = sizeOf(box.shape);
    if (size === 0) return { dtype: node.dtype, shape: box.shape, values: allocate(node.dtype, 0) };
    const block = await withinStack(() => kernelOf(node).read(node, box, context, () => allocator(node.dtype, size)));
    if (block.dtype !== node.dtype || block.values.length !== size || (block.mask && block.mask.length !== size)) {
      const gave = `${block.values.length} ${block.dtype} values in place of ${size} ${node.dtype}`;
      throw new CubesError("bad-kernel", `the kernel ${node.kernel.name} of ${node.kernel.module} gave ${gave}`);
    }
    return { ...block, shape: box.shape };
  }

  const context: TaskContext = {
    async read(array, box) {
      if (!isLazy(array)) return crop(array, box);
      if (!shared.has(array)) return runKernel(array, box, allocate);
      const key = `${box.start} ${box.shape}`;
      const last = remembered.get(array);
      const block = last?.key === key ? last.block : runKernel(array, box, allocate);
      remembered.set(array, { key, block });
      return block;
    },
    async readStored(array, box, allocator) {
      if (!isLazy(array)) return { array: viewOrCrop(array, box) };
      if (shared.has(array)) return { array: await context.read(array, box) };
      const stored = await withinStack(() => kernelOf(array).readStored?.(array, box, context, allocator));
      return stored ?? { array: await runKernel(array, box, allocator) };
    },
    isShared: (array) => shared.has(array),
    forReadingAhead: (arrays) =>
      cache.waitsForNetwork ? createContext(new Set([...shared, ...arrays]), cache, policy, signal) : undefined,
    open(ref) {
      cache.waitsForNetwork ||= ref.kind === "url";
      if (!policy || ref.kind === "bytes" || ref.kind === "blob") return openSource(ref, signal);
      const place =
        ref.kind === "file" ? { location: ref.path } : { location: ref.url, http: ref.options, access: ref.access };
      const { http = {}, access } = confineRead(policy, place);
      return openSource(ref.kind === "url" ? { ...ref, options: http, access } : ref);
    },
    async readObject(request) {
      cache.waitsForNetwork ||= isRemote(request.location);
      return readObject(policy ? { ...confineRead(policy, request), range: request.range } : request, signal);
    },
    async write(ref, offset, bytes) {
      if (!policy) return writeShared(ref, offset, bytes);
      confineWrite(policy, { location: ref.path });
      writeThroughGate(ref, offset, bytes);
    },
    put: async (folder, key, bytes) => putOnce(policy ? confineWrite(policy, folder) : folder, key, bytes),
    refOf: async (place) => (await openPlace(policy ? confineRead(policy, place) : place, signal)).ref,
    async listFolder(folder) {
      const place = typeof folder === "string" ? { location: folder } : folder;
      const names = await listPlace(policy ? confineRead(policy, place) : place, { signal });
      return names.map((name) => name.replace(/\/$/, "")).sort();
    },
    cached: (key, make, bytes) => cache.get(key, make, bytes),
    async importModule(specifier) {
      if (policy) checkModule(policy, specifier);
      return import(/* @vite-ignore */ specifier);
    },
  };
  return context;
}
