import { CubesError } from "@cubes/lazy";
import { HEADER_WORDS, INTEGER_WORDS, wordNames } from "../fields/header.js";

/** How a file stores its numbers. */
export interface WordLayout {
  readonly wordSize: 4 | 8;
  readonly littleEndian: boolean;
}

/** Bytes seen as the integer and real words of a file, counted from 0. */
export class Words {
  private readonly view: DataView;
  readonly length: number;

  constructor(
    readonly bytes: Uint8Array,
    readonly layout: WordLayout,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = Math.floor(bytes.length / layout.wordSize);
  }

  static allocate(count: number, layout: WordLayout): Words {
    return new Words(new Uint8Array(count * layout.wordSize), layout);
  }

  integer(at: number): number {
    const { wordSize, littleEndian } = this.layout;
    if (wordSize === 4) return this.view.getInt32(4 * at, littleEndian);
    const high = this.view.getInt32(8 * at + (littleEndian ? 4 : 0), littleEndian);
    return high * 2 ** 32 + this.view.getUint32(8 * at + (littleEndian ? 0 : 4), littleEndian);
  }

  real(at: number): number {
    const { wordSize, littleEndian } = this.layout;
    return wordSize === 4 ? this.view.getFloat32(4 * at, littleEndian) : this.view.getFloat64(8 * at, littleEndian);
  }

  reals(at: number, count: number): Float32Array | Float64Array {
    const values = this.layout.wordSize === 4 ? new Float32Array(count) : new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = this.real(at + i);
    return values;
  }

  setInteger(at: number, value: number, name = "a word"): void {
    const { wordSize, littleEndian } = this.layout;
    if (wordSize === 4 ? (value | 0) !== value : !Number.isSafeInteger(value)) {
      throw new CubesError("cannot-save", `${name} would be ${value}, which is not a ${8 * wordSize}-bit integer`);
    }
    if (wordSize === 4) this.view.setInt32(4 * at, value, littleEndian);
    else this.view.setBigInt64(8 * at, BigInt(value), littleEndian);
  }

  setReal(at: number, value: number): void {
    const { wordSize, littleEndian } = this.layout;
    if (wordSize === 4) this.view.setFloat32(4 * at, value, littleEndian);
    else this.view.setFloat64(8 * at, value, littleEndian);
  }

  /** Reads the field header at word `at`. */
  header(at: number, into: Float64Array): Float64Array {
    for (let i = 0; i < INTEGER_WORDS; i++) into[i] = this.integer(at + i);
    for (let i = INTEGER_WORDS; i < HEADER_WORDS; i++) into[i] = this.real(at + i);
    return into;
  }

  setHeader(at: number, header: Float64Array): void {
    for (let i = 0; i < INTEGER_WORDS; i++) this.setInteger(at + i, header[i], wordNames[i]);
    for (let i = INTEGER_WORDS; i < HEADER_WORDS; i++) this.setReal(at + i, header[i]);
  }
}
