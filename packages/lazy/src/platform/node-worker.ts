// The entry point of a worker thread.
import { serveJob } from "../execute/serve.js";
import type { ThreadTask } from "./node-pool.js";

const { parentPort } = process.getBuiltinModule("node:worker_threads");
let current: { jobId: number; run: (task: Uint8Array) => Promise<Uint8Array> } | undefined;

parentPort?.on("message", async ({ id, jobId, job, task, policy }: ThreadTask & { id: number }) => {
  if (current?.jobId !== jobId) current = { jobId, run: serveJob(job, policy) };
  const reply = await current.run(task);
  parentPort.postMessage({ id, reply }, [reply.buffer as ArrayBuffer]);
});
