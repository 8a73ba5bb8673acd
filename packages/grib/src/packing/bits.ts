import { corrupt } from "../errors.js";

/** Reads big-endian numbers of any width. Past the end it reads zeros, so call `check` before trusting them. */
export class BitReader {
  readonly bytes: Uint8Array;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  read(width: number): number {
    if (width > 24) return this.read(width - 24) * 0x1000000 + this.read(24);
    if (width === 0) return 0;
    const { bytes, position } = this;
    const at = position < 2 ** 31 ? position >>> 3 : Math.floor(position / 8);
    this.position = position + width;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return (word << (position & 7)) >>> (32 - width);
  }

  /** A sign bit and then a magnitude. */
  readSigned(width: number): number {
    return width > 0 && this.read(1) === 1 ? -this.read(width - 1) : this.read(Math.max(0, width - 1));
  }

  /** Reads `count` numbers, each plus `base`, into `out` from `start`. */
  readRun(width: number, base: number, out: Float64Array, start: number, count: number): void {
    const { bytes } = this;
    const end = start + count;
    if (width === 0) out.fill(base, start, end);
    else if (width > 24 || this.position + count * width >= 2 ** 31) {
      for (let i = start; i < end; i++) out[i] = base + this.read(width);
    } else {
      const mask = (1 << width) - 1;
      let at = this.position >>> 3;
      let held = 8 - (this.position & 7);
      let word = bytes[at++] | 0;
      for (let i = start; i < end; i++) {
        for (; held < width; held += 8) word = (word << 8) | bytes[at++];
        held -= width;
        out[i] = base + ((word >>> held) & mask);
      }
      this.position += count * width;
    }
  }

  /** A reader of the next `count` numbers, which this one steps over, up to the next whole byte. */
  split(width: number, count: number): BitReader {
    const part = new BitReader(this.bytes);
    part.position = this.position;
    this.position += width * count;
    this.align();
    this.check();
    return part;
  }

  align(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }

  /** Throws unless all that was read, and `more` bits besides, are there. */
  check(more = 0): void {
    if (this.position + more > this.bytes.length * 8) throw corrupt("the packed values end too soon");
  }
}

export class BitWriter {
  readonly #bytes: Uint8Array;
  #at = 0;
  #word = 0;
  #held = 0;

  constructor(mostBits: number) {
    this.#bytes = new Uint8Array(Math.ceil(mostBits / 8));
  }

  /** Writes a value that fits in `width` bits. Above 32, the upper bits are zeros. */
  write(value: number, width: number): void {
    if (width > 24) {
      for (let zeros = width - 32; zeros > 0; zeros -= 24) this.write(0, Math.min(zeros, 24));
      this.write(value >>> 16, Math.min(width, 32) - 16);
      this.write(value & 0xffff, 16);
      return;
    }
    const word = (this.#word << width) | value;
    let held = this.#held + width;
    for (; held >= 8; held -= 8) this.#bytes[this.#at++] = word >>> (held - 8);
    this.#word = word;
    this.#held = held;
  }

  finish(): Uint8Array {
    if (this.#held > 0) this.write(0, 8 - this.#held);
    return this.#at === this.#bytes.length ? this.#bytes : this.#bytes.slice(0, this.#at);
  }
}
