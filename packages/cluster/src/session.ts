import { randomUUID } from "node:crypto";
import { CubesError, type ExecutorSession } from "@cubes/lazy";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { type ClusterAddress, redisError } from "./connection.js";
import { ownVersion, Roll, threadsOf } from "./members.js";
import { HEARTBEAT_MS, KEY_LIFETIME_MS, keysOf, readReply, type TaskData } from "./protocol.js";

interface Waiting {
  resolve(result: Uint8Array): void;
  reject(error: unknown): void;
}

const ATTEMPTS = 3;

/** One job on the cluster: queues its tasks, collects their results, and watches that they can still come. */
export class ClusterSession implements ExecutorSession {
  readonly #address: ClusterAddress;
  readonly #keys: ReturnType<typeof keysOf>;
  readonly #redis: Redis;
  /** A second connection, since waiting for a reply blocks it. */
  readonly #listener: Redis;
  readonly #queue: Queue<TaskData>;
  readonly #roll: Roll;
  readonly #id = randomUUID();
  readonly #waiting = new Map<number, Waiting>();
  #count = 0;
  #failure: unknown;

  constructor(address: ClusterAddress, redis: Redis, listener: Redis, patience: number) {
    this.#address = address;
    this.#keys = keysOf(address);
    this.#redis = redis;
    this.#listener = listener;
    this.#roll = new Roll(address, redis, patience);
    this.#queue = new Queue<TaskData>(this.#keys.queue, { connection: redis, streams: { events: { maxLen: 100 } } });
    this.#queue.on("error", (error) => this.#fail(error));
  }

  /** Stores the job once a worker is there, and gives the number of threads in the cluster. */
  async start(job: Uint8Array): Promise<number> {
    try {
      const threads = threadsOf(await this.#roll.gather());
      const bytes = Buffer.from(job.buffer, job.byteOffset, job.length);
      await this.#redis.set(this.#keys.job(this.#id), bytes, "PX", KEY_LIFETIME_MS);
      this.#listen().catch((error) => this.#fail(error));
      return threads;
    } catch (error) {
      this.#fail(error);
      await this.close();
      throw this.#failure;
    }
  }

  run(task: Uint8Array): Promise<Uint8Array> {
    if (this.#failure) return Promise.reject(this.#failure);
    const index = this.#count++;
    const data = { version: ownVersion(), jobId: this.#id, index, steps: Buffer.from(task).toString("base64") };
    const removeOnFail = { age: KEY_LIFETIME_MS / 1000 };
    const options = { jobId: this.#taskId(index), attempts: ATTEMPTS, removeOnComplete: true, removeOnFail };
    this.#queue.add("task", data, options).catch((error) => this.#fail(error));
    return new Promise((resolve, reject) => this.#waiting.set(index, { resolve, reject }));
  }

  async close(): Promise<void> {
    this.#failure ??= new CubesError("cluster", "the job has ended");
    this.#listener.disconnect();
    // A task that is running cannot be removed; it finds its job gone, and removes itself. If Redis is lost, keys expire.
    await Promise.allSettled([
      this.#redis.del(this.#keys.job(this.#id), this.#keys.replies(this.#id)),
      ...[...this.#waiting.keys()].map((index) => this.#queue.remove(this.#taskId(index))),
    ]);
    await this.#queue.close().catch(() => undefined);
    this.#redis.disconnect();
  }

  #taskId(index: number): string {
    return `${this.#id}-${index}`;
  }

  #fail(error: unknown): void {
    this.#failure ??= error instanceof CubesError ? error : redisError(this.#address, "lost", error);
    for (const { reject } of this.#waiting.values()) reject(this.#failure);
  }

  async #check(): Promise<void> {
    if ((await this.#redis.pexpire(this.#keys.job(this.#id), KEY_LIFETIME_MS)) === 0) {
      throw redisError(this.#address, "the job has vanished from");
    }
    await this.#roll.call();
    for (const task of await this.#queue.getFailed()) {
      if (task?.data.jobId !== this.#id || !this.#waiting.has(task.data.index)) continue;
      throw new CubesError("cluster", `a task failed on every worker that tried it: ${task.failedReason}`);
    }
  }

  async #listen(): Promise<void> {
    for (let checked = performance.now(); !this.#failure; ) {
      const popped = await this.#listener.blpopBuffer(this.#keys.replies(this.#id), HEARTBEAT_MS / 1000);
      if (popped) {
        // A task that was taken for stalled may answer twice.
        const { index, result } = readReply(popped[1]);
        this.#waiting.get(index)?.resolve(result);
        this.#waiting.delete(index);
      }
      if (performance.now() - checked < HEARTBEAT_MS || this.#failure) continue;
      await this.#check();
      checked = performance.now();
    }
  }
}
