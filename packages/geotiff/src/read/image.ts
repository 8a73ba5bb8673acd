// The bands of an image as lazy arrays. Sizes are checked against the file's before anything is allocated.
import { type ByteSource, CubesError, isBigInt, itemSize, type LazyArray, type NumericDType } from "@cubes/lazy";
import { recordArray } from "@cubes/lazy/plugin";
import { COMPRESSION, PREDICTOR, SAMPLE_KINDS, SEPARATE_PLANES, TAG } from "../tags.js";
import { decodeBand, type Storage } from "./band.js";
import { corrupt, type Directory, unsupported } from "./directory.js";

const MOST_SIDE = 1 << 22;
const MOST_TILE_BYTES = 1 << 30;
/** Neither deflate nor LZW expands data more than this. */
const GREATEST_RATIO = 4096;
/** Bands times the tiles of each. */
const MOST_PIECES = 4e6;

function noDataOf(text: string | undefined, dtype: NumericDType): number | bigint | undefined {
  if (!text?.trim()) return undefined;
  if (isBigInt(dtype) && /^-?\d+$/.test(text)) return BigInt(text);
  const value = Number(text.replace(/inf(inity)?/i, "Infinity"));
  if (Number.isNaN(value) && !/nan/i.test(text)) throw corrupt("its no-data value is not a number");
  return dtype === "float32" ? Math.fround(value) : value;
}

export function bandArrays({ numbers, texts, isLittleEndian }: Directory, source: ByteSource): LazyArray[] {
  const one = (tag: number, usual = 0) => numbers[tag]?.[0] ?? usual;
  const [width, height, bands] = [one(TAG.width), one(TAG.height), one(TAG.samplesPerPixel, 1)];
  const isTiled = numbers[TAG.tileOffsets] !== undefined;
  const tileWidth = isTiled ? one(TAG.tileWidth) : width;
  const tileHeight = isTiled ? one(TAG.tileHeight) : Math.min(height, one(TAG.rowsPerStrip, height));
  if (![width, height, bands, tileWidth, tileHeight].every((n) => Number.isInteger(n) && n >= 1 && n <= MOST_SIDE)) {
    throw corrupt(`it claims ${bands} bands of ${width} by ${height}, in pieces of ${tileWidth} by ${tileHeight}`);
  }
  const dtype = `${SAMPLE_KINDS[one(TAG.sampleFormat, 1)]}${one(TAG.bitsPerSample, 1)}` as NumericDType;
  const isMixed = [TAG.sampleFormat, TAG.bitsPerSample].some((tag) => new Set(numbers[tag]).size > 1);
  if (isMixed || !/^(u?int(8|16|32|64)|float(32|64))$/.test(dtype)) throw unsupported("its type of value is not read");
  const compression = one(TAG.compression, COMPRESSION.none);
  const predictor = compression === COMPRESSION.none ? PREDICTOR.none : one(TAG.predictor, PREDICTOR.none);
  if (
    !Object.values<number>(COMPRESSION).includes(compression) ||
    !Object.values<number>(PREDICTOR).includes(predictor)
  ) {
    throw unsupported(`its compression, number ${compression}, is not deflate or LZW with a known predictor`);
  }
  if (one(TAG.orientation, 1) !== 1) throw unsupported("its first pixel is not at the top left");

  const samples = one(TAG.planarConfiguration) === SEPARATE_PLANES ? 1 : bands;
  const tiles = Math.ceil(width / tileWidth) * Math.ceil(height / tileHeight);
  const offsets = numbers[isTiled ? TAG.tileOffsets : TAG.stripOffsets];
  const lengths = numbers[isTiled ? TAG.tileByteCounts : TAG.stripByteCounts];
  if (offsets?.length !== (tiles * bands) / samples || lengths?.length !== offsets.length) {
    throw corrupt("its strips or tiles do not fill its image");
  }
  const tileBytes = tileWidth * tileHeight * samples * itemSize(dtype);
  if (tileBytes > MOST_TILE_BYTES || tiles * bands > MOST_PIECES) {
    throw unsupported("its strips or tiles are too large or too many");
  }
  if (offsets.some((offset, i) => offset + lengths[i] > source.size)) {
    throw new CubesError("truncated", `the file is truncated: its values go on past its ${source.size} bytes`);
  }
  if (lengths[0] > 0 && lengths[0] * GREATEST_RATIO < tileBytes) throw corrupt("a strip or tile is too short");

  const noData = noDataOf(texts[TAG.noData], dtype);
  const layout = { width, height, tileWidth, tileHeight, samples };
  const storage: Storage = { ...layout, dtype, compression, predictor, isLittleEndian, noData };
  const all = Array.from(offsets, (offset, i) => ({ source: source.ref, offset, length: lengths[i] }));
  const options = { dtype, shape: [height, width], work: 10 * samples, byRows: tiles > 1 };
  return Array.from({ length: bands }, (_, band) => {
    const ranges = samples > 1 ? all : all.slice(band * tiles, (band + 1) * tiles);
    return recordArray(decodeBand, { ranges, params: { storage, sample: band % samples } }, options);
  });
}
