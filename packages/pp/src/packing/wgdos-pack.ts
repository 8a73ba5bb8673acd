// Packs a field as WGDOS; wgdos.ts unpacks it. Worker threads import this module, so it must stay free of @cubes/core.
import { CubesError } from "@cubes/lazy";
import { FIELD_HEAD_WORDS, HAS_MISSING, HAS_ZEROS, ROW_HEAD_WORDS } from "./wgdos.js";

const MOST_BITS = 31;
const MOST_IN_HALF_WORD = 0xffff;

export interface FieldValues {
  readonly values: ArrayLike<number>;
  readonly mask: Uint8Array | undefined;
  readonly columns: number;
  /** The power of two of which every value becomes a multiple. */
  readonly accuracy: number;
  /** BMDI, which readers put at the missing points. */
  readonly missing: number;
}

const refusal = (reason: string) => new CubesError("cannot-save", `The values cannot be packed as WGDOS: ${reason}`);
const wordsFor = (bits: number) => Math.ceil(bits / 32);

/** The greatest IBM float that is no greater than a value. Its fraction has six hexadecimal digits. */
function ibmFloor(value: number): { word: number; value: number } {
  if (value === 0) return { word: 0, value };
  let exponent = Math.floor(Math.log2(Math.abs(value)) / 4) - 1;
  const fractionFor = () => Math.floor(value / 16 ** (exponent - 6));
  while (Math.abs(fractionFor()) >= 2 ** 24) exponent++;
  const fraction = fractionFor();
  const word = (value < 0 ? 1 << 31 : 0) | ((exponent + 64) << 24) | Math.abs(fraction);
  return { word, value: fraction * 16 ** (exponent - 6) };
}

/** Writes whole numbers of up to 31 bits, from the high end of each word. */
class BitWriter {
  readonly words: Int32Array;
  /** The word that is being filled. */
  at = 0;
  private used = 0;

  constructor(length: number) {
    this.words = new Int32Array(length);
  }

  write(value: number, bits: number): void {
    const spill = this.used + bits - 32;
    if (spill < 0) {
      this.words[this.at] |= value << -spill;
      this.used += bits;
      return;
    }
    this.words[this.at++] |= value >>> spill;
    if (spill > 0) this.words[this.at] = value << (32 - spill);
    this.used = spill;
  }

  endWord(): void {
    if (this.used > 0) this.at++;
    this.used = 0;
  }
}

/** Sets `steps` to a row's values in steps of the accuracy, and to NaN where they are missing. */
function roundRow({ values, mask, accuracy, missing }: FieldValues, start: number, steps: Float64Array): void {
  const [step, marker] = [2 ** accuracy, Math.fround(missing)];
  for (let i = 0; i < steps.length; i++) {
    if (mask?.[start + i]) {
      steps[i] = Number.NaN;
      continue;
    }
    steps[i] = Math.round(values[start + i] / step);
    const unpacked = Math.fround(steps[i] * step);
    if (!Number.isFinite(unpacked)) throw refusal(`${values[start + i]} is among them; mask it`);
    if (unpacked === marker) throw refusal(`${missing} is among them, but it marks missing data; choose another bmdi`);
  }
}

/** How a row is stored, with or without a bitmap for its zeros. */
function layoutOf(steps: Float64Array, accuracy: number, mapsZeros: boolean) {
  let [least, most, count, hasMissing] = [Infinity, -Infinity, 0, false];
  for (const value of steps) {
    if (Number.isNaN(value)) hasMissing = true;
    else if (!mapsZeros || value !== 0) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      count++;
    }
  }
  // A base that had to be cut short is still a whole number of steps.
  const base = ibmFloor(count > 0 ? least * 2 ** accuracy : 0);
  const baseSteps = base.value / 2 ** accuracy;
  const span = count > 0 ? most - baseSteps : 0;
  const bits = span < 2 ** MOST_BITS ? 32 - Math.clz32(span) : Infinity;
  const length = wordsFor((Number(hasMissing) + Number(mapsZeros)) * steps.length) + wordsFor(count * bits);
  return { baseWord: base.word, baseSteps, bits, hasMissing, mapsZeros, length };
}

function packRow(steps: Float64Array, accuracy: number, writer: BitWriter): void {
  const plain = layoutOf(steps, accuracy, false);
  const mapped = steps.includes(0) ? layoutOf(steps, accuracy, true) : plain;
  const { baseWord, baseSteps, bits, hasMissing, mapsZeros, length } = mapped.length < plain.length ? mapped : plain;
  if (bits > MOST_BITS) {
    throw refusal(`a row spans over 2³¹ steps of 2 to the power ${accuracy}; choose a greater accuracy exponent`);
  }
  if (length > MOST_IN_HALF_WORD) throw refusal(`a row needs ${length} words, and ${MOST_IN_HALF_WORD} is the limit`);
  writer.words[writer.at++] = baseWord;
  writer.words[writer.at++] = ((bits | (hasMissing ? HAS_MISSING : 0) | (mapsZeros ? HAS_ZEROS : 0)) << 16) | length;
  if (hasMissing) for (const value of steps) writer.write(Number.isNaN(value) ? 1 : 0, 1);
  if (mapsZeros) for (const value of steps) writer.write(value === 0 ? 0 : 1, 1);
  writer.endWord();
  if (bits === 0) return;
  for (const value of steps) {
    if (!Number.isNaN(value) && !(mapsZeros && value === 0)) writer.write(value - baseSteps, bits);
  }
  writer.endWord();
}

/** The packed field, whose first word is its length. A word of padding may follow, to make a multiple of `multiple`. */
export function packWgdos(field: FieldValues, multiple: 1 | 2): Int32Array {
  const { values, columns, accuracy } = field;
  const rows = values.length / columns;
  if (Math.max(rows, columns) > MOST_IN_HALF_WORD) {
    throw refusal(`a field has ${rows} rows of ${columns}, and ${MOST_IN_HALF_WORD} is the limit of each`);
  }
  const longestRow = ROW_HEAD_WORDS + wordsFor(2 * columns) + columns;
  const writer = new BitWriter(FIELD_HEAD_WORDS + rows * longestRow + 1);
  writer.at = FIELD_HEAD_WORDS;
  const steps = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    roundRow(field, row * columns, steps);
    packRow(steps, accuracy, writer);
  }
  writer.words.set([writer.at, accuracy, (columns << 16) | rows]);
  return writer.words.slice(0, multiple * Math.ceil(writer.at / multiple));
}
