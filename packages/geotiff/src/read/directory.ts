// The tags of a TIFF file's first image.
import { type ByteSource, CubesError, itemSize, type NumericDType } from "@cubes/lazy";
import { swapBytes, viewBytes } from "@cubes/lazy/plugin";
import { TAG, TAG_TYPES, TEXT_TYPE } from "../tags.js";

export interface Directory {
  readonly isLittleEndian: boolean;
  readonly numbers: Readonly<Record<number, Float64Array | undefined>>;
  readonly texts: Readonly<Record<number, string | undefined>>;
}

const MOST_TAG_BYTES = 128 << 20;
/** Overviews follow the image, and its mask is among the first of them. */
const MOST_IMAGES = 32;
const [OVERVIEW, MASK] = [1, 4];
const WANTED: readonly number[] = Object.values(TAG);

export const corrupt = (fault: string): CubesError => new CubesError("corrupt", `the TIFF file is corrupt: ${fault}`);
export const unsupported = (fault: string): CubesError =>
  new CubesError("unsupported", `${fault}; rewrite it with gdal_translate or gdalwarp`);

export async function readDirectory(source: ByteSource): Promise<Directory> {
  const head = await source.read({ offset: 0, length: 8 });
  const isLittleEndian = head[0] === 0x49;
  const isBig = head[2] + head[3] === 43;
  const [wordType, countType] = isBig ? (["uint64", "uint64"] as const) : (["uint32", "uint16"] as const);
  const word = itemSize(wordType);

  function numbersIn(bytes: Uint8Array, dtype: NumericDType): Float64Array {
    const own = new Uint8Array(bytes);
    if (!isLittleEndian) swapBytes(own, itemSize(dtype));
    return Float64Array.from<number | bigint>(viewBytes(own, dtype), Number);
  }
  const numberIn = (bytes: Uint8Array, at: number, dtype: NumericDType) =>
    numbersIn(bytes.subarray(at, at + itemSize(dtype)), dtype)[0];
  const numberAt = async (offset: number, dtype: NumericDType) =>
    numberIn(await source.read({ offset, length: itemSize(dtype) }), 0, dtype);

  async function imageAt(offset: number, wanted: readonly number[]) {
    const [count, entryBytes] = [await numberAt(offset, countType), 4 + 2 * word];
    if (count > 0xffff) throw corrupt(`an image has ${count} tags`);
    const entries = await source.read({ offset: offset + itemSize(countType), length: count * entryBytes + word });
    const [numbers, texts]: [Record<number, Float64Array>, Record<number, string>] = [{}, {}];
    for (let at = 0; at < count * entryBytes; at += entryBytes) {
      const [tag, type] = numbersIn(entries.subarray(at, at + 4), "uint16");
      if (!wanted.includes(tag)) continue;
      const dtype = type === TEXT_TYPE ? "uint8" : TAG_TYPES[type];
      const length = dtype ? numberIn(entries, at + 4, wordType) * itemSize(dtype) : Number.NaN;
      if (!(length <= MOST_TAG_BYTES)) throw corrupt(`tag ${tag} has an impossible type or length`);
      const place = at + 4 + word;
      const bytes =
        length <= word
          ? entries.subarray(place, place + length)
          : await source.read({ offset: numberIn(entries, place, wordType), length });
      if (type === TEXT_TYPE) texts[tag] = new TextDecoder().decode(bytes).replace(/\0+$/, "");
      else numbers[tag] = numbersIn(bytes, dtype);
    }
    return { numbers, texts, next: numberIn(entries, count * entryBytes, wordType) };
  }

  const first = await imageAt(await numberAt(word, wordType), WANTED);
  for (let [next, images] = [first.next, 1]; next !== 0 && images < MOST_IMAGES; images++) {
    const image = await imageAt(next, [TAG.subfileType]);
    const kind = image.numbers[TAG.subfileType]?.[0] ?? 0;
    if (kind & MASK) throw unsupported("it marks missing values by a mask, and not by a no-data value");
    if (!(kind & OVERVIEW)) throw unsupported("it holds several images");
    next = image.next;
  }
  return { isLittleEndian, numbers: first.numbers, texts: first.texts };
}
