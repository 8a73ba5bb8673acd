// The entry point of a worker thread.
import { serveJob } from "../execute/serve.js";
import type { ThreadMessage, ThreadReply } from "./node-pool.js";
import { takeTicket } from "./node-tickets.js";

const { parentPort } = process.getBuiltinModule("node:worker_threads");
let current: { jobId: number; run: (task: Uint8Array) => Promise<Uint8Array> } | undefined;

parentPort?.on("message", async ({ tickets, slot, ticket, jobId, job, task, policy }: ThreadMessage) => {
  if (!takeTicket(tickets, slot, ticket)) return;
  if (current?.jobId !== jobId) current = { jobId, run: serveJob(job, policy) };
  const reply = await current.run(task);
  parentPort.postMessage({ slot, reply } satisfies ThreadReply, [reply.buffer as ArrayBuffer]);
});
