// Stepping from header to header costs a round trip each. Where the steps repeat, the next ones are fetched early.
import { LimitedMap } from "../limited-map.js";
import type { ByteRange } from "./source.js";

const LONGEST_HEADER = 4096;
const MOST_AHEAD = 16;
/** The reads for each record: its header, and perhaps another part beyond a bitmap. */
const PERIODS = [1, 2];
const MOST_REMEMBERED = 3 * MOST_AHEAD;

/** Headers are joined only across what a request itself would cost, since the data between may never be wanted. */
const HEADER_GAP = 512;

type Read = (range: ByteRange, gap?: number) => Promise<Uint8Array>;

/** The ranges that would follow `history`. The longer its steps have repeated, the more there are. */
function predict(history: readonly ByteRange[]): ByteRange[] {
  const last = history.length - 1;
  for (const period of PERIODS) {
    const stepTo = (i: number) =>
      i >= period && history[i].length === history[i - period].length
        ? history[i].offset - history[i - period].offset
        : 0;
    const step = stepTo(last);
    let repeats = 0;
    while (step > history[last].length && stepTo(last - repeats) === step) repeats++;
    if (repeats < 2 * period) continue;
    return Array.from({ length: Math.min(repeats, MOST_AHEAD) }, (_, i) => {
      const { offset, length } = history[last - period + 1 + (i % period)];
      return { offset: offset + step * (1 + Math.floor(i / period)), length };
    });
  }
  return [];
}

/** A guess only ever serves a read of exactly its range, so a wrong one costs a small request and nothing else. */
export function withForesight(read: Read, size: number): Read {
  const history: ByteRange[] = [];
  const guesses = new LimitedMap<string, Promise<Uint8Array>>(MOST_REMEMBERED);
  const keyOf = ({ offset, length }: ByteRange) => `${offset} ${length}`;
  let running = 0;

  function guessAfter(range: ByteRange): void {
    if (history.push(range) > MOST_REMEMBERED) history.shift();
    for (const next of predict(history)) {
      if (next.offset + next.length > size || guesses.has(keyOf(next))) continue;
      const guess = read(next, HEADER_GAP);
      guess.catch(() => guesses.delete(keyOf(next)));
      guesses.set(keyOf(next), guess);
    }
  }

  return async (range) => {
    const bytes = guesses.get(keyOf(range)) ?? read(range);
    // Reads that are made together overlap already.
    if (running++ === 0 && range.length <= LONGEST_HEADER) guessAfter(range);
    else history.length = 0;
    try {
      return await bytes;
    } finally {
      running--;
    }
  };
}
