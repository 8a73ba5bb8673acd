import { defaultWorkerCount } from "#platform";
import { CubesError, checkOptions } from "../errors.js";
import { DEFAULT_MEMORY } from "../plan/costs.js";
import type { Executor } from "./executor.js";
import type { Workspace } from "./workspace.js";

export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
}

/** How a computation runs. None of these changes a result beyond rounding, and the first two not at all. */
export interface ComputeOptions {
  /** The most threads to use; by default, the cores allowed. 1 is the calling thread. Small jobs start none. */
  readonly workers?: number;
  /** Runs every task there instead, however small. */
  readonly executor?: Executor;
  /** The budget for data in flight, in bytes or as text such as "512MB". */
  readonly memory?: number | string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export const computeOptionNames: readonly string[] = ["workers", "executor", "memory", "signal", "onProgress"];

export interface Settings extends ComputeOptions {
  readonly workers: number;
  /** What plans are cut to. It never follows the worker count, so neither do results. */
  readonly memory: number;
  readonly bytesInFlight: number;
  /** Scratch storage that the executor's workers share. */
  readonly workspace?: Workspace | undefined;
}

const MOST_WORKERS = 1024;
/** A thread's heap, buffers awaiting collection and workspace. */
const MEMORY_PER_THREAD = 128e6;

const badSetting = (option: string, fault: string) =>
  new CubesError("bad-option", `${option} ${fault}`, { remedies: [{ option, wording: option }] });

function parseMemory(memory: number | string): number {
  const text = typeof memory === "number" || typeof memory === "string" ? String(memory) : "";
  const [, amount, prefix = "", binary] = /^\s*([\d.]+(?:e\+?\d+)?)\s*(?:([kmgt])(i)?)?b?\s*$/i.exec(text) ?? [];
  const bytes = Number(amount) * (binary ? 1024 : 1000) ** (prefix ? "kmgt".indexOf(prefix.toLowerCase()) + 1 : 0);
  if (!(bytes >= 1024)) throw badSetting("memory", `must be a size such as "512MB", not "${text || typeof memory}"`);
  return bytes;
}

/** Refuses bad settings before any work begins, so that no file is blamed for them. */
export function checkComputeOptions(options: ComputeOptions): void {
  checkOptions("compute", options, computeOptionNames);
  if (options.executor && options.workers !== undefined) {
    throw new CubesError("bad-option", "give either workers or an executor, which has workers of its own");
  }
  const { workers = 1, memory, executor, signal, onProgress } = options;
  const refuse = (message: string) => new CubesError("bad-option", message);
  if (!Number.isInteger(workers) || workers < 1) {
    throw badSetting("workers", `must be a whole number of at least 1, not ${String(workers)}`);
  }
  if (workers > MOST_WORKERS) throw badSetting("workers", `may be ${MOST_WORKERS} at most, not ${workers}`);
  if (memory !== undefined) parseMemory(memory);
  if (executor && typeof executor.open !== "function") throw refuse("executor must be an Executor");
  if (signal != null && typeof signal.throwIfAborted !== "function") {
    throw refuse("signal must be an AbortSignal, such as the signal of an AbortController");
  }
  if (onProgress != null && typeof onProgress !== "function") throw refuse("onProgress must be a function");
}

export function resolveOptions(options: ComputeOptions): Settings {
  checkComputeOptions(options);
  const { workers = defaultWorkerCount() } = options;
  if (options.memory === undefined) {
    const bytesInFlight = Math.max(DEFAULT_MEMORY / 2, MEMORY_PER_THREAD * (options.executor?.concurrency ?? workers));
    return { ...options, workers, memory: DEFAULT_MEMORY, bytesInFlight };
  }
  const memory = parseMemory(options.memory);
  const affordable = Math.max(1, Math.floor(memory / MEMORY_PER_THREAD) - 1);
  return { ...options, workers: Math.min(workers, affordable), memory, bytesInFlight: memory / 4 };
}
