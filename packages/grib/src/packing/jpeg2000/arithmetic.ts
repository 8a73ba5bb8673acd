// The MQ arithmetic decoder (T.800, annex C).

/** The standard's table C.2: each state's probability, and its successors after the likelier and the other symbol. */
export const probabilities = Uint16Array.from(
  `5601 3401 1801 0ac1 0521 0221 5601 5401 4801 3801 3001 2401 1c01 1601 5601 5401 5101 4801 3801 3401 3001 2801 2401
   2201 1c01 1801 1601 1401 1201 1101 0ac1 09c1 08a1 0521 0441 02a1 0221 0141 0111 0085 0049 0025 0015 0009 0005 0001
   5601`.split(/\s+/),
  (hex) => Number.parseInt(hex, 16),
);
const jumps: Readonly<Record<number, number>> = { 5: 38, 13: 29, 45: 45, 46: 46 };
const afterLikely = Uint8Array.from(probabilities, (_, state) => jumps[state] ?? state + 1);
const afterUnlikely = Uint8Array.from([
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25, 26, 27,
  28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
]);

export const RUN_CONTEXT = 17;
export const UNIFORM_CONTEXT = 18;

// A context holds twice its state, plus its likelier symbol.
export const firstStates = Uint8Array.of(2 * 4, ...new Uint8Array(16), 2 * 3, 2 * 46);

export function stateAfter(held: number, isLikely: boolean): number {
  const [state, likelier] = [held >> 1, held & 1];
  if (isLikely) return 2 * afterLikely[state] + likelier;
  return 2 * afterUnlikely[state] + (state === 0 || state === 6 || state === 14 ? likelier ^ 1 : likelier);
}

export class ArithmeticDecoder {
  readonly #bytes: Uint8Array;
  readonly #contexts = firstStates.slice();
  #at = 0;
  #interval = 0x8000;
  #code = 0;
  #bitsLeft = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#code = this.#byteAt(0) << 16;
    this.#takeByte();
    this.#code <<= 7;
    this.#bitsLeft -= 7;
  }

  #byteAt(at: number): number {
    return at < this.#bytes.length ? this.#bytes[at] : 255;
  }

  #takeByte(): void {
    const next = this.#byteAt(this.#at + 1);
    const followsOnes = this.#byteAt(this.#at) === 255;
    const isEnd = followsOnes && next > 0x8f;
    this.#bitsLeft = followsOnes && !isEnd ? 7 : 8;
    this.#code = (this.#code + (isEnd ? 0xff00 : next << (16 - this.#bitsLeft))) | 0;
    if (!isEnd) this.#at++;
  }

  decode(context: number): number {
    const state = this.#contexts[context] >> 1;
    const likelier = this.#contexts[context] & 1;
    const probability = probabilities[state];
    let interval = this.#interval - probability;
    let isLikely = interval < probability;
    if (this.#code >>> 16 < probability) interval = probability;
    else {
      this.#code = (this.#code - (probability << 16)) | 0;
      this.#interval = interval;
      if (interval & 0x8000) return likelier;
      isLikely = !isLikely;
    }
    this.#contexts[context] = stateAfter(this.#contexts[context], isLikely);
    do {
      if (this.#bitsLeft === 0) this.#takeByte();
      interval <<= 1;
      this.#code <<= 1;
      this.#bitsLeft--;
    } while (!(interval & 0x8000));
    this.#interval = interval;
    return isLikely ? likelier : likelier ^ 1;
  }
}
