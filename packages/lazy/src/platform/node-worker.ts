// The entry point of a worker thread.
import { serveJob } from "../execute/serve.js";
import type { ThreadMessage } from "./node-pool.js";

const { parentPort } = process.getBuiltinModule("node:worker_threads");
let current: { jobId: number; run: (task: Uint8Array) => Promise<Uint8Array> } | undefined;

parentPort?.on("message", async ({ claims, slot, jobId, job, task, policy }: ThreadMessage) => {
  if (Atomics.compareExchange(claims, slot, 0, 1) !== 0)
    return parentPort.postMessage({ slot, reply: new Uint8Array(0) });
  if (current?.jobId !== jobId) current = { jobId, run: serveJob(job, policy) };
  const reply = await current.run(task);
  parentPort.postMessage({ slot, reply }, [reply.buffer as ArrayBuffer]);
});
