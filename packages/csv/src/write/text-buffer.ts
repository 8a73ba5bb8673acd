// Ten million rows are too many to make a string of each, so they are written straight into bytes.

const [MINUS, ZERO] = [45, 48];
const POWERS = Array.from({ length: 56 }, (_, power) => Number(`1e${power}`));
const encoder = new TextEncoder();

export const encode = (text: string): Uint8Array => encoder.encode(text);

export class TextBuffer {
  length = 0;
  #bytes = new Uint8Array(1 << 16);
  readonly #point: number;

  constructor(readonly decimal: string) {
    this.#point = decimal.charCodeAt(0);
  }

  /** What has been written. It is valid until the next write. */
  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }

  #reserve(count: number): Uint8Array {
    if (this.length + count > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }

  byte(code: number): void {
    this.#reserve(1)[this.length++] = code;
  }

  copy(from: Uint8Array, start = 0, end = from.length): void {
    const bytes = this.#reserve(end - start);
    let at = this.length;
    for (let i = start; i < end; i++) bytes[at++] = from[i];
    this.length = at;
  }

  ascii(text: string): void {
    const bytes = this.#reserve(text.length);
    for (let i = 0; i < text.length; i++) bytes[this.length++] = text.charCodeAt(i);
  }

  /** The fewest digits that read back as the same float64. */
  number(value: number): void {
    const text = Math.abs(value) === Infinity ? (value > 0 ? "inf" : "-inf") : String(value);
    this.ascii(this.decimal === "." ? text : text.replace(".", this.decimal));
  }

  /** The fewest digits that read back as the same float32: 0.1, and not 0.10000000149011612. */
  float32(value: number): void {
    const size = Math.abs(value);
    if (!(size > 0 && size < 1e6)) {
      this.number(shortLarge(value));
      return;
    }
    if (value < 0) this.byte(MINUS);
    const exponent = Math.floor(Math.log10(size));
    // Any shorter form is that of six digits, without its zeros.
    let places = 5 - exponent;
    let digits = Math.round(size * POWERS[places]);
    while (Math.fround(digits / POWERS[places]) !== size && places < 8 - exponent) {
      digits = Math.round(size * POWERS[++places]);
    }
    for (; places > 0 && digits % 10 === 0; places--) digits /= 10;
    if (exponent >= -4) this.#fixed(digits, places);
    else {
      this.#fixed(digits, Math.max(0, places + exponent));
      this.ascii(`e${Math.max(exponent, -places)}`);
    }
  }

  /** Writes `digits`, which is below 2³¹, with the point so many places from its end. */
  #fixed(digits: number, places: number): void {
    let count = places + 1;
    while (digits >= POWERS[count]) count++;
    const bytes = this.#reserve(count + 1);
    this.length += count + (places > 0 ? 1 : 0);
    let rest = digits | 0;
    for (let i = 0, at = this.length; i < count; i++) {
      if (i === places && i > 0) bytes[--at] = this.#point;
      const next = (rest / 10) | 0;
      bytes[--at] = ZERO + rest - 10 * next;
      rest = next;
    }
  }
}

function shortLarge(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}
