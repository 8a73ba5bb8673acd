// The workers of a cluster, as they announce themselves, and whether a client can work with them.
import { CubesError } from "@cubes/lazy";
import { packageVersion, unlessAborted } from "@cubes/lazy/plugin";
import type { Redis } from "ioredis";
import { type ClusterAddress, redisError } from "./connection.js";
import { keysOf, listWorkers, PROTOCOL } from "./protocol.js";

export interface Member {
  readonly threads: number;
  /** Its host and process, for messages. */
  readonly name?: string;
  readonly version?: string;
  readonly writeRoots?: readonly string[];
}

let own: string | undefined;

/** Clients and workers work together only if these are equal. */
export function ownVersion(): string {
  own ??= `${packageVersion("@cubes/cluster", import.meta.url) ?? "of no known version"} (protocol ${PROTOCOL})`;
  return own;
}

export function mismatch(client: string | undefined, { name, version }: Omit<Member, "threads">): string {
  const [ours, theirs] = [client, version].map((text) => text ?? "of an earlier version (protocol 1)");
  const worker = name ? `the worker ${name}` : "a worker";
  return `the client has @cubes/cluster ${ours}, and ${worker} has @cubes/cluster ${theirs}; install the same on both`;
}

/** Protocol 1 has only a thread count and an id, and its clients read no further than the count. */
export const describeMember = ({ threads, ...rest }: Member, id: string): string =>
  `${threads}:${id}:${JSON.stringify(rest)}`;

function readMember(text: string): Member {
  const details = text.includes("{") ? JSON.parse(text.slice(text.indexOf("{"))) : {};
  return { ...details, threads: Number.parseInt(text, 10) };
}

export const threadsOf = (members: readonly Member[]): number => members.reduce((sum, { threads }) => sum + threads, 0);

export const commonWriteRoots = (members: readonly Member[]): string[] =>
  (members[0]?.writeRoots ?? []).filter((root) => members.every(({ writeRoots }) => writeRoots?.includes(root)));

/** Watches the workers. It fails if one is of another version, or if there has been none for `patience` milliseconds. */
export class Roll {
  #lastSeen = performance.now();

  constructor(
    readonly address: ClusterAddress,
    readonly redis: Redis,
    readonly patience: number,
  ) {}

  async call(): Promise<Member[]> {
    const keys = keysOf(this.address);
    const members = (await listWorkers(this.redis, keys.workers)).map(readMember);
    const stranger = members.find(({ version }) => version !== ownVersion());
    if (stranger) throw new CubesError("version-mismatch", mismatch(ownVersion(), stranger));
    if (members.length > 0) this.#lastSeen = performance.now();
    else if (performance.now() - this.#lastSeen >= this.patience) {
      throw redisError(this.address, `no worker of the cluster "${keys.queue}" is connected to`);
    }
    return members;
  }

  /** Waits for the first worker. */
  async gather(signal?: AbortSignal): Promise<Member[]> {
    for (;;) {
      const members = await this.call();
      if (members.length > 0) return members;
      await unlessAborted(new Promise((wake) => setTimeout(wake, 200)), signal);
    }
  }
}
