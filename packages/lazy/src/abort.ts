/** Fails with the signal's reason as soon as it is aborted. The work itself must be stopped by other means. */
export function unlessAborted<T>(result: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return result;
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => reject(signal.reason));
    result.then(resolve, reject).finally(stopListening);
  });
}

/** One listener serves them all, since Node warns of a leak at the eleventh. */
const waiting = new WeakMap<AbortSignal, Set<() => void>>();

function callWaiting(this: AbortSignal): void {
  for (const action of waiting.get(this) ?? []) action();
}

/** Calls `action` when the signal is aborted, or now if it has been. Gives a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal?.aborted) action();
  if (!signal || signal.aborted) return () => undefined;
  const actions = waiting.get(signal) ?? new Set();
  waiting.set(signal, actions.add(action));
  signal.addEventListener("abort", callWaiting);
  return () => {
    actions.delete(action);
    if (actions.size === 0) signal.removeEventListener("abort", callWaiting);
  };
}

export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const passed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  return unlessAborted(passed, signal).finally(() => clearTimeout(timer));
}
