// Remote files, read by range through a cache that each thread keeps.
import { withForesight } from "./foresight.js";
import { RangeFetcher } from "./range-fetcher.js";
import { type ByteRange, type ByteSource, sourceOver, type UrlRef } from "./source.js";

type FetchRange = (ref: UrlRef, range: ByteRange, signal: AbortSignal) => Promise<Uint8Array>;

/** Beyond the most recent files, others are kept while they hold little: the heads of many that are about to be scanned. */
const RECENT_FETCHERS = 8;
const MOST_FETCHERS = 2048;
const MOST_BYTES = 32 << 20;

const fetchers = new Map<string, RangeFetcher>();

function makeRoom(): void {
  let bytes = 0;
  for (const { cachedBytes } of fetchers.values()) bytes += cachedBytes;
  for (const [key, { cachedBytes }] of fetchers) {
    if (fetchers.size <= RECENT_FETCHERS || (fetchers.size <= MOST_FETCHERS && bytes <= MOST_BYTES)) break;
    fetchers.delete(key);
    bytes -= cachedBytes;
  }
}

function fetcherOf(ref: UrlRef, key: string, fetchRange: FetchRange): RangeFetcher {
  const fetcher =
    fetchers.get(key) ?? new RangeFetcher((range, signal) => fetchRange(ref, range, signal).finally(makeRoom));
  const isKnown = fetchers.delete(key);
  fetchers.set(key, fetcher);
  if (!isKnown) makeRoom();
  return fetcher;
}

/** `head` is the file's first bytes, if they are at hand. */
export function openRemote(ref: UrlRef, fetchRange: FetchRange, signal?: AbortSignal, head?: Uint8Array): ByteSource {
  const key = JSON.stringify(ref);
  if (head) fetcherOf(ref, key, fetchRange).keep(0, head);
  return sourceOver(
    ref,
    withForesight((range, gap) => fetcherOf(ref, key, fetchRange).read(range, gap, signal), ref.size),
  );
}
