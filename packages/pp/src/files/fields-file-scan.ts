// A FieldsFile keeps all its field headers in one lookup table, so a few reads suffice however many fields it has.
import { type ByteSource, CubesError, type SourceRef } from "@cubes/lazy";
import { defineTaskFunction } from "@cubes/lazy/plugin";
import { digit, HEADER_WORDS, wordIndex } from "../fields/header.js";
import { FIXED_HEADER_WORDS, fieldsFileLayoutOf, fixedWords, UNUSED_ENTRY } from "./fixed-header.js";
import { type FileConstants, ScanBuilder, type ScannedFile } from "./scan-result.js";
import { Words } from "./words.js";

const ENTRIES_A_READ = 4096;

const readWords = async (source: ByteSource, { layout }: Words, start: number, count: number) =>
  new Words(await source.read({ offset: start * layout.wordSize, length: count * layout.wordSize }), layout);

async function readConstants(source: ByteSource, fixed: Words): Promise<FileConstants> {
  async function columnsAt(word: number, count = fixed.integer(word + 1)) {
    const [start, length] = [fixed.integer(word - 1), fixed.integer(word)];
    if (start <= 0 || length <= 0 || count <= 0) return [];
    const words = await readWords(source, fixed, start - 1, length * Math.min(count, 2));
    return Array.from({ length: Math.min(count, 2) }, (_, column) => words.reals(column * length, length));
  }
  return {
    datasetType: fixed.integer(fixedWords.datasetType - 1),
    gridStaggering: fixed.integer(fixedWords.gridStaggering - 1),
    reals: (await columnsAt(fixedWords.realConstants, 1))[0],
    rows: await columnsAt(fixedWords.rowConstants),
    columns: await columnsAt(fixedWords.columnConstants),
  };
}

async function* lookupEntries(source: ByteSource, fixed: Words): AsyncGenerator<Float64Array> {
  const [start, depth, count] = [-1, 0, 1].map((after) => fixed.integer(fixedWords.lookup + after));
  if (start <= 0 || depth < HEADER_WORDS || count < 0) {
    const message = `corrupt: its lookup table is said to hold ${count} headers of ${depth} words at word ${start}`;
    throw new CubesError("corrupt", message, { file: source.name });
  }
  const header = new Float64Array(HEADER_WORDS);
  for (let done = 0; done < count; done += ENTRIES_A_READ) {
    const entries = Math.min(ENTRIES_A_READ, count - done);
    const words = await readWords(source, fixed, start - 1 + done * depth, entries * depth);
    for (let entry = 0; entry < entries; entry++) {
      if (words.integer(entry * depth) === UNUSED_ENTRY) return;
      yield words.header(entry * depth, header);
    }
  }
}

async function scanFieldsFile(source: ByteSource): Promise<ScannedFile> {
  const head = await source.read({ offset: 0, length: Math.min(source.size, 8 * FIXED_HEADER_WORDS) });
  const layout = fieldsFileLayoutOf(head);
  if (!layout) throw new CubesError("unknown-format", "it is neither PP nor a FieldsFile", { file: source.name });
  const { wordSize } = layout;
  const fixed = new Words(head, layout);
  if (fixed.length < FIXED_HEADER_WORDS) {
    throw new CubesError("truncated", "the file is truncated within its fixed-length header", { file: source.name });
  }
  const constants = await readConstants(source, fixed);
  const scan = new ScanBuilder(source.name, layout);
  const cutOff: number[] = [];
  let next = (fixed.integer(fixedWords.data - 1) - 1) * wordSize;
  let number = 0;
  for await (const header of lookupEntries(source, fixed)) {
    number++;
    const [lblrec, lbegin] = [header[wordIndex.lblrec], header[wordIndex.lbegin]];
    const packing = digit(header[wordIndex.lbpack], 0);
    // LBLREC counts values when they are packed to 32 bits, and the file's words otherwise.
    const itemSize = packing === 2 ? 4 : wordSize;
    const extraCount = Math.max(0, header[wordIndex.lbext]);
    // Old files give no addresses: their fields follow one another.
    const offset = lbegin > 0 ? lbegin * wordSize : next;
    const length = (lblrec - extraCount) * itemSize;
    next = offset + Math.ceil((lblrec * itemSize) / wordSize) * wordSize;
    if (length < 0 || offset < FIXED_HEADER_WORDS * wordSize) {
      scan.problem(number, `its header is corrupt: it gives ${length} bytes of values at byte ${offset}`);
    } else if (offset + lblrec * itemSize > source.size) cutOff.push(number);
    else if (packing === 1) {
      // Writers differ on the unit of a WGDOS field's LBLREC, but the packed field knows its own length.
      const onDisk = Math.min(header[wordIndex.lbnrec] * wordSize, source.size - offset);
      scan.add(header, number, offset, Math.max(length, onDisk));
    } else {
      const hasExtra = extraCount > 0 && itemSize === wordSize;
      const extra = hasExtra ? await readWords(source, fixed, (offset + length) / wordSize, extraCount) : undefined;
      scan.add(header, number, offset, length, extra);
    }
  }
  if (cutOff.length > 0) {
    const detail = `its ${source.size} bytes do not hold ${cutOff.length} of its ${number} fields`;
    scan.damage(cutOff[0], "truncated", detail);
  }
  return scan.finish(constants);
}

export const fieldsFileScan = defineTaskFunction(
  { module: "@cubes/pp", name: "scanFieldsFile", url: import.meta.url },
  ({ source }: { readonly source: SourceRef }, context) => scanFieldsFile(context.open(source)),
);
