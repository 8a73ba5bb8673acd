// The entry point of a worker thread.
import { Tinypool } from "tinypool";
import { serveJob } from "../execute/serve.js";
import type { ThreadMessage } from "./node-threads.js";

let current: { jobId: number; run: (task: Uint8Array) => Promise<Uint8Array> } | undefined;

export default async function runTask({ jobId, job, task, policy }: ThreadMessage): Promise<unknown> {
  if (current?.jobId !== jobId) current = { jobId, run: serveJob(job, policy) };
  return Tinypool.move(await current.run(task));
}
