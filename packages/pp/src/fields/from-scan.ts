// Makes fields with lazy values from a file's scanned headers.
import type { LoadProblem } from "@cubes/core";
import { CubesError, itemSize, type LazyArray, type SourceRef } from "@cubes/lazy";
import { type PlainValues, recordArray } from "@cubes/lazy/plugin";
import { datasetTypes } from "../files/fixed-header.js";
import { ENTRY_LENGTH, placeOf, type ScannedFile } from "../files/scan-result.js";
import type { WordLayout } from "../files/words.js";
import { frameSize } from "../packing/boundary.js";
import { fieldDecoder, isUnpacked, packings, type Storage, type StoredRange } from "../packing/decode.js";
import { leastWgdosSize } from "../packing/wgdos.js";
import { boundaryLevels } from "./boundary-levels.js";
import type { ExtraData } from "./extra-data.js";
import { PPField } from "./field.js";
import { gridCompleter, isUnset } from "./file-grid.js";
import { digit, HEADER_WORDS, holdsWholeNumbers, wordIndex, wordNames } from "./header.js";

const { lbrel, lbpack, lbrow, lbnpt, lbuser4, lbuser7, bmdi, bplat, bdx, bzx, bzy } = wordIndex;

/** Far beyond any model's grid, so that a corrupt header cannot ask for gigabytes. */
const MOST_POINTS = 2 ** 28;
const LONGEST_AXIS = 2 ** 22;
const SECTOR_WORDS = 512;

interface Entry {
  readonly header: Float64Array;
  readonly number: number;
  readonly range: StoredRange;
  readonly extra: ExtraData;
}

const unreadable = (cause: string) => new CubesError("corrupt", cause);
const isCompressed = (header: Float64Array) => digit(header[lbpack], 1) === 2;

function storageOf(header: Float64Array, { wordSize, littleEndian }: WordLayout): Storage {
  const packing = digit(header[lbpack], 0);
  const isWide = wordSize === 8 && packing !== packings.wgdos && packing !== packings.halfWords;
  const isWhole = holdsWholeNumbers(header);
  const dtype = isWhole ? (isWide ? "int64" : "int32") : isWide ? "float64" : "float32";
  const missing = dtype === "float32" ? Math.fround(header[bmdi]) : header[bmdi];
  return { lbpack: header[lbpack], dtype, littleEndian, missing };
}

const sameStorage = (a: Storage, b: Storage) => a.lbpack === b.lbpack && a.dtype === b.dtype && a.missing === b.missing;

function checkShape(header: Float64Array): void {
  const rows = header[lbrow];
  const columns = header[lbnpt];
  if (Math.min(rows, columns) < 1 || Math.max(rows, columns) > LONGEST_AXIS || rows * columns > MOST_POINTS) {
    throw unreadable(`its header gives it ${rows} rows of ${columns} points`);
  }
}

function checkLength({ header, range }: Entry, storage: Storage): void {
  const packing = digit(storage.lbpack, 0);
  const count = Math.floor(range.length / itemSize(storage.dtype));
  const spare = count - header[lbrow] * header[lbnpt];
  // Some writers pad to a whole word or disk sector. Any other surplus means that the shape is wrong.
  const plainFits = spare === 0 || spare === 1 || (spare > 0 && spare < 4 * SECTOR_WORDS && count % SECTOR_WORDS === 0);
  if (
    isUnpacked(storage)
      ? !plainFits
      : packing === packings.wgdos && range.length < leastWgdosSize(Math.min(header[lbrow], header[lbnpt]))
  ) {
    throw unreadable(
      `its record of ${range.length} bytes does not fit ${header[lbrow]} rows of ${header[lbnpt]} points`,
    );
  }
}

function dataOf(header: Float64Array, params: Storage, ranges: StoredRange[], plain?: PlainValues): LazyArray {
  const work = digit(params.lbpack, 0) === packings.wgdos || params.landMask ? 4 : 2;
  const shape = [header[lbrow], header[lbnpt]];
  return recordArray(fieldDecoder, { ranges, params }, { dtype: params.dtype, shape, work, plain });
}

/** Serves all the like fields of a file, whose headers are views of its table and are followed there by their places. */
function dataInTable(table: Float64Array, source: SourceRef, storage: Storage): (header: Float64Array) => LazyArray {
  const plain = isUnpacked(storage) ? { littleEndian: storage.littleEndian, missing: [storage.missing] } : undefined;
  return (header) => {
    const at = (header.byteOffset - table.byteOffset) / table.BYTES_PER_ELEMENT + HEADER_WORDS;
    return dataOf(header, storage, [{ source, offset: table[at + 1], length: table[at + 2] }], plain);
  };
}

/** The fields of a file that can be read, and that `wanted` accepts. The others are reported. */
export function fieldsOfScan(
  source: SourceRef,
  file: string,
  { layout, table, extras, problems, constants }: ScannedFile,
  report: (problem: LoadProblem) => void,
  wanted: (header: Float64Array) => boolean = () => true,
): PPField[] {
  for (const problem of problems) report({ file, ...problem });
  const entries = extras.map((extra, index): Entry => {
    const at = index * ENTRY_LENGTH + HEADER_WORDS;
    const range = { source, offset: table[at + 1], length: table[at + 2] };
    return { header: table.subarray(at - HEADER_WORDS, at), number: table[at], range, extra };
  });
  const landMask = entries.find(
    ({ header }) => header[lbuser4] === 30 && header[lbuser7] === 1 && !isCompressed(header),
  );
  const completeGrid = constants ? gridCompleter(constants) : (_: Float64Array, extra: ExtraData) => extra;
  const fields: PPField[] = [];
  let previous: { storage: Storage; data: ReturnType<typeof dataInTable> } | undefined;

  function add({ header, number, extra }: Entry, data: (header: Float64Array) => LazyArray) {
    checkShape(header);
    const origin = { file, number, wordSize: layout.wordSize, gridStaggering: constants?.gridStaggering };
    fields.push(new PPField(header, data, extra, origin));
  }

  function addCompressed(entry: Entry) {
    const { header } = entry;
    if (![1, 2].includes(digit(header[lbpack], 2)))
      throw unreadable(`its packing (LBPACK ${header[lbpack]}) is unknown`);
    if (!landMask) throw unreadable("it holds land or sea points only, and the file has no land mask (m01s00i030)");
    const maskStorage = storageOf(landMask.header, layout);
    checkLength(landMask, maskStorage);
    [header[lbrow], header[lbnpt]] = [landMask.header[lbrow], landMask.header[lbnpt]];
    if (isUnset(header, bzx) && isUnset(header, bzy) && !isUnset(landMask.header, bdx)) {
      header.set(landMask.header.subarray(bplat, bdx + 1), bplat);
    }
    const storage = { ...storageOf(header, layout), landMask: maskStorage };
    add({ ...entry, extra: completeGrid(header, entry.extra) }, () =>
      dataOf(header, storage, [entry.range, landMask.range]),
    );
  }

  function addBoundary(entry: Entry) {
    const storage = storageOf(entry.header, layout);
    const size = itemSize(storage.dtype);
    checkShape(entry.header);
    const grid = completeGrid(entry.header, entry.extra);
    const { headers, extra, frame } = boundaryLevels(entry.header, grid, entry.range.length / size);
    const length = frameSize(frame) * size;
    for (const [level, header] of headers.entries()) {
      const range = { source, offset: entry.range.offset + level * length, length };
      add({ ...entry, header, extra }, () => dataOf(header, { ...storage, frame }, [range]));
    }
  }

  function addWhole(entry: Entry) {
    const storage = storageOf(entry.header, layout);
    // Sharing the description keeps the table of a merged cube small.
    if (!previous || !sameStorage(previous.storage, storage))
      previous = { storage, data: dataInTable(table, source, storage) };
    checkLength(entry, storage);
    add(constants ? { ...entry, extra: completeGrid(entry.header, entry.extra) } : entry, previous.data);
  }

  for (const entry of entries) {
    const { header } = entry;
    if (!wanted(header)) continue;
    try {
      if (header[lbrel] !== 2 && header[lbrel] !== 3)
        throw unreadable(`its header release is ${header[lbrel]}, not 2 or 3`);
      if (constants?.datasetType === datasetTypes.boundary) addBoundary(entry);
      else if (isCompressed(header)) addCompressed(entry);
      else addWhole(entry);
    } catch (error) {
      if (!(error instanceof CubesError)) throw error;
      const metadata = Object.fromEntries(wordNames.map((name, index) => [name, header[index]]));
      report({ file, place: placeOf(entry.number), cause: error.message, metadata });
    }
  }
  return fields;
}
