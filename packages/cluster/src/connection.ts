import { CubesError } from "@cubes/lazy";
import { Redis, type RedisOptions } from "ioredis";

export interface ClusterAddress {
  /** `redis://[user:password@]host:port[/db]`, or `rediss://` for TLS. */
  readonly url: string;
  /** Clients meet the workers of the same name; "cubes" by default. */
  readonly name?: string;
  /** For TLS: a certificate authority to trust, and a client certificate, as PEM text. */
  readonly tls?: { readonly ca?: string; readonly cert?: string; readonly key?: string };
}

export const addressOptionNames = ["url", "name", "tls"];

export function checkAddress({ url, name = "cubes", tls }: ClusterAddress): void {
  // The URL is never quoted, since it may hold a password.
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url)) {
    throw new CubesError("bad-option", "the cluster's URL must have the form redis://host:port or rediss://host:port");
  }
  if (tls && !url.startsWith("rediss:")) throw new CubesError("bad-option", "tls needs a rediss:// URL");
  if (!/^[\w.-]+$/.test(name)) {
    throw new CubesError("bad-option", `a cluster's name takes letters, digits, ".", "-" and "_", unlike "${name}"`);
  }
}

/** Keeps only the message of `cause`: ioredis attaches the failed command to its errors, and that can be AUTH. */
export function redisError({ url }: ClusterAddress, what: string, cause?: unknown): CubesError {
  const why = cause instanceof Error ? `: ${cause.message || (cause as NodeJS.ErrnoException).code}` : "";
  return new CubesError("cluster", `${what} Redis at ${new URL(url).host}${why}`);
}

/** @internal Connects, failing at once if the first attempt does. */
export async function connect(address: ClusterAddress, options: RedisOptions): Promise<Redis> {
  const tls = address.url.startsWith("rediss:") ? { tls: { ...address.tls } } : {};
  const redis = new Redis(address.url, { ...options, ...tls, lazyConnect: true } as RedisOptions & {
    replyMapping?: never;
  });
  let firstError: unknown;
  redis.on("error", (error) => {
    firstError ??= error;
  });
  try {
    await redis.connect();
    return redis;
  } catch (error) {
    redis.disconnect();
    throw redisError(address, "cannot connect to", firstError ?? error);
  }
}
