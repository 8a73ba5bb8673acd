// Decodes rows of one band from the strips or tiles that hold them.
import { itemSize, type NumericDType } from "@cubes/lazy";
import { defineRecordDecoder, inflate, swapBytes, viewBytes } from "@cubes/lazy/plugin";
import { restoreFloats, restoreIntegers } from "../predictor.js";
import { COMPRESSION, PREDICTOR } from "../tags.js";
import { corrupt } from "./directory.js";
import { decodeLzw } from "./lzw.js";

/** How an image is stored. A strip is a tile that is as wide as the image, except that the last may be short. */
export interface Storage {
  readonly dtype: NumericDType;
  readonly width: number;
  readonly height: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** How many bands each tile holds. */
  readonly samples: number;
  readonly compression: number;
  readonly predictor: number;
  readonly isLittleEndian: boolean;
  readonly noData: number | bigint | undefined;
}

async function decodeTile(stored: Uint8Array, storage: Storage, rows: number) {
  const { dtype, tileWidth, tileHeight, samples, compression, predictor } = storage;
  const [size, rowValues] = [itemSize(dtype), tileWidth * samples];
  const length = rows * rowValues * size;
  let whole = stored;
  if (compression === COMPRESSION.lzw) whole = decodeLzw(stored, length);
  else if (compression !== COMPRESSION.none) whole = await inflate(stored, { maxSize: tileHeight * rowValues * size });
  if (whole.length < length) throw corrupt("a strip or tile is too short");
  const bytes = new Uint8Array(whole.subarray(0, length));
  if (predictor === PREDICTOR.float) return viewBytes(restoreFloats(bytes, rowValues, size, samples), dtype);
  if (!storage.isLittleEndian) swapBytes(bytes, size);
  if (predictor === PREDICTOR.integer) restoreIntegers(bytes, rowValues, size, samples);
  return viewBytes(bytes, dtype);
}

/** The record's ranges are the band's tiles, row by row. `sample` is its place among the bands that they hold. */
export const decodeBand = defineRecordDecoder<{ readonly storage: Storage; readonly sample: number }>(
  { module: "@cubes/geotiff", name: "decodeBand", url: import.meta.url },
  async ({ ranges, params: { storage, sample } }, values, context, first) => {
    const { width, height, tileWidth, tileHeight, samples, noData } = storage;
    const slots: { [index: number]: number | bigint } = values;
    const [firstRow, endRow] = [first / width, (first + values.length) / width];
    const mask = new Uint8Array(values.length);
    const isNaNMissing = Number.isNaN(noData);
    const across = Math.ceil(width / tileWidth);
    for (
      let tile = Math.floor(firstRow / tileHeight) * across;
      tile < Math.ceil(endRow / tileHeight) * across;
      tile++
    ) {
      const [top, left] = [Math.floor(tile / across) * tileHeight, (tile % across) * tileWidth];
      const [rows, columns] = [Math.min(tileHeight, height - top), Math.min(tileWidth, width - left)];
      const range = ranges[tile];
      // GDAL leaves out a tile that has only missing values, or only zeros if nothing stands for missing.
      const decoded =
        range.length > 0 && (await decodeTile(await context.open(range.source).read(range), storage, rows));
      const absent = noData ?? (typeof values[0] === "bigint" ? 0n : 0);
      for (let row = Math.max(top, firstRow); row < Math.min(top + rows, endRow); row++) {
        const [from, to] = [(row - top) * tileWidth * samples + sample, (row - firstRow) * width + left];
        for (let i = 0; i < columns; i++) {
          const value = decoded ? decoded[from + i * samples] : absent;
          slots[to + i] = value;
          if (value === noData || (isNaNMissing && Number.isNaN(value))) mask[to + i] = 1;
        }
      }
    }
    return mask.includes(1) ? mask : undefined;
  },
);
