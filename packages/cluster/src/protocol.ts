// What clients and workers keep in Redis beside BullMQ's queue. Every key expires unless its owner renews it, so a
// process that is killed leaves nothing behind.
import type { Redis } from "ioredis";
import type { ClusterAddress } from "./connection.js";

/** Raise it whenever the keys or messages change, or what tasks and results hold. */
export const PROTOCOL = 2;

export interface TaskData {
  /** The client's. Those of protocol 1 send none. */
  readonly version?: string;
  readonly jobId: string;
  readonly index: number;
  /** Base64, since BullMQ holds JSON. Protocol 1 calls it `task`, so its workers cannot run it. */
  readonly steps: string;
}

export const HEARTBEAT_MS = 1000;
export const KEY_LIFETIME_MS = 120_000;
/** The largest job or result, well below Redis's own limit on a value. */
export const LARGEST_VALUE = 256 << 20;

export function keysOf({ name = "cubes" }: ClusterAddress) {
  return {
    queue: name,
    workers: `${name}:workers`,
    job: (jobId: string) => `${name}:job:${jobId}`,
    replies: (jobId: string) => `${name}:replies:${jobId}`,
  };
}

// Redis's clock is used, since those of the nodes may differ.
const NOW = "local time = redis.call('TIME'); local now = time[1] * 1000 + math.floor(time[2] / 1000);";

/** Says that a worker is alive for `lifetime` more milliseconds. */
export async function announce(redis: Redis, key: string, id: string, lifetime: number): Promise<void> {
  const script = `${NOW} redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now);
    redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1]); redis.call('PEXPIRE', KEYS[1], ARGV[3])`;
  await redis.eval(script, 1, key, id, lifetime, KEY_LIFETIME_MS);
}

export async function listWorkers(redis: Redis, key: string): Promise<string[]> {
  return (await redis.eval(`${NOW} return redis.call('ZRANGEBYSCORE', KEYS[1], now, '+inf')`, 1, key)) as string[];
}

/** Sends a result, unless its job has ended meanwhile. */
export async function reply(redis: Redis, keys: readonly [string, string], index: number, result: Uint8Array) {
  const header = Buffer.alloc(8);
  header.writeDoubleLE(index);
  const script = `if redis.call('EXISTS', KEYS[1]) == 1 then
    redis.call('RPUSH', KEYS[2], ARGV[1]); redis.call('PEXPIRE', KEYS[2], ARGV[2]) end`;
  await redis.eval(script, 2, ...keys, Buffer.concat([header, result]), KEY_LIFETIME_MS);
}

export const readReply = (bytes: Buffer) => ({
  index: bytes.readDoubleLE(0),
  result: new Uint8Array(bytes.subarray(8)),
});
