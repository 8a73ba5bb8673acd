// Undoes unfinished writes when the process ends, by itself or by a signal.
import { setImmediate } from "node:timers";

/** Those that end a process unless it listens for them, and that it can safely catch. */
const ENDING_SIGNALS = [
  "SIGHUP",
  "SIGINT",
  "SIGQUIT",
  "SIGTERM",
  "SIGABRT",
  "SIGALRM",
  "SIGVTALRM",
  "SIGXCPU",
  "SIGUSR2",
  "SIGPWR",
  "SIGBREAK",
] as const;

const unfinished = new Set<() => void>();
let watchers = 0;

/** For tidying, whose failure must neither hide an error nor stop other tidying. */
export function quietly(action: () => void): void {
  try {
    action();
  } catch {
    // Nothing more can be done.
  }
}

function discardAll(): void {
  // A lock is given up only after what it guards has been undone.
  for (const discard of [...unfinished].reverse()) quietly(discard);
  unfinished.clear();
}

function listenFor(signal: NodeJS.Signals): void {
  if (watchers > 0 && !process.listeners(signal).includes(onSignal)) process.prependListener(signal, onSignal);
}

/**
 * The program's own listeners decide what a signal does. Some raise it again if they find no other listener, so this
 * one hides from them, and is back as soon as one leaves.
 */
function standAside(signal: NodeJS.Signals): void {
  const comeBack = () => listenFor(signal);
  process.on("removeListener", comeBack);
  process.nextTick(() => {
    process.off("removeListener", comeBack);
    comeBack();
  });
}

function onSignal(signal: NodeJS.Signals): void {
  const isAlone = process.listenerCount(signal) === 1;
  if (isAlone) discardAll();
  process.off(signal, onSignal);
  if (isAlone) endBy(signal);
  else standAside(signal);
}

function endBy(signal: NodeJS.Signals): never {
  quietly(() => process.kill(process.pid, signal));
  // A container's first process outlives that, and Windows cannot raise every signal.
  process.exit(128 + process.getBuiltinModule("node:os").constants.signals[signal]);
}

function watch(): void {
  if (++watchers > 1) return;
  process.on("exit", discardAll);
  for (const signal of ENDING_SIGNALS) listenFor(signal);
}

function unwatch(): void {
  if (--watchers > 0) return;
  process.off("exit", discardAll);
  for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
}

/** Gives a function that calls `discard` now, in place of when the process ends. Call it once. */
export function discardAtExit(discard: () => void): () => Promise<void> {
  unfinished.add(discard);
  watch();
  return async () => {
    unfinished.delete(discard);
    quietly(discard);
    // A signal that has come and is not yet delivered would be lost with its listener. Two turns span a poll.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    unwatch();
  };
}

/** Calls `discard` when `work` ends, or when the process does. */
export async function discarding<T>(discard: () => void, work: () => Promise<T>): Promise<T> {
  const discardNow = discardAtExit(discard);
  try {
    return await work();
  } finally {
    await discardNow();
  }
}
