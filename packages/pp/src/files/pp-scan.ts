// A PP file is a run of Fortran records, a header and then its values, each with its length before and after.
import { type ByteSource, CubesError, type SourceRef } from "@cubes/lazy";
import { defineTaskFunction, swapBytes } from "@cubes/lazy/plugin";
import { HEADER_WORDS, INTEGER_WORDS, wordIndex } from "../fields/header.js";
import { ScanBuilder, type ScannedFile } from "./scan-result.js";
import { type WordLayout, Words } from "./words.js";

export interface PPLayout extends WordLayout {
  /** The bytes of a record's length, which depends on the compiler that wrote it. */
  readonly markerSize: 4 | 8;
}

const layouts: PPLayout[] = ([4, 8] as const).flatMap((markerSize) =>
  ([4, 8] as const).flatMap((wordSize) =>
    [false, true].map((littleEndian) => ({ markerSize, wordSize, littleEndian })),
  ),
);

const markerAt = (bytes: Uint8Array, at: number, { markerSize, littleEndian }: PPLayout) =>
  new Words(bytes.subarray(at, at + markerSize), { wordSize: markerSize, littleEndian }).integer(0);

/** The bytes from the start of a field to its first value. */
export const preambleSize = ({ markerSize, wordSize }: PPLayout): number => HEADER_WORDS * wordSize + 3 * markerSize;

/** NIMROD's header is as long as one of 64-bit words, but has 16-bit numbers where they have only their signs. */
function startsWithDate(head: Uint8Array, layout: PPLayout): boolean {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const upperHalves = [3, 4].map((word) => layout.markerSize + 8 * word + (layout.littleEndian ? 4 : 0));
  return upperHalves.every((at) => at + 4 > head.length || [0, -1].includes(view.getInt32(at)));
}

/** The layout of a PP file that starts with these bytes, even if it is cut short within its first header. */
export function ppLayoutOf(head: Uint8Array): PPLayout | undefined {
  return layouts.find((layout) => {
    const size = HEADER_WORDS * layout.wordSize;
    if (head.length < layout.markerSize || markerAt(head, 0, layout) !== size) return false;
    if (layout.wordSize === 8 && !startsWithDate(head, layout)) return false;
    return head.length < size + 2 * layout.markerSize || markerAt(head, layout.markerSize + size, layout) === size;
  });
}

export async function readPPLayout(source: ByteSource): Promise<{ layout: PPLayout; head: Uint8Array }> {
  const head = await source.read({ offset: 0, length: Math.min(source.size, 8 * (HEADER_WORDS + 3)) });
  const layout = ppLayoutOf(head);
  if (!layout) throw new CubesError("unknown-format", "it is not a PP file", { file: source.name });
  return { layout, head };
}

/** Gives a function that reads whatever header is in `bytes`, and may spoil them. */
function headerReader(bytes: Uint8Array, layout: WordLayout): (into: Float64Array) => void {
  const words = new Words(bytes, layout);
  if (layout.wordSize === 8) return (into) => words.header(0, into);
  const integers = new Int32Array(bytes.buffer, bytes.byteOffset, INTEGER_WORDS);
  const reals = new Float32Array(bytes.buffer, bytes.byteOffset + 4 * INTEGER_WORDS, HEADER_WORDS - INTEGER_WORDS);
  return (into) => {
    if (!layout.littleEndian) swapBytes(bytes, 4);
    into.set(integers);
    into.set(reals, INTEGER_WORDS);
  };
}

/** Reads the headers with one read a field, which takes in its extra data, its closing length and the next header. */
export async function scanPP(source: ByteSource): Promise<ScannedFile> {
  const { layout, head } = await readPPLayout(source);
  const { wordSize, markerSize, littleEndian } = layout;
  const [headerSize, preamble] = [HEADER_WORDS * wordSize, preambleSize(layout)];
  const scan = new ScanBuilder(source.name, { wordSize, littleEndian });
  const header = new Float64Array(HEADER_WORDS);
  // What lies between two fields' values is always read to here: a closing length, and the next preamble.
  const gap = new Uint8Array(markerSize + preamble);
  gap.set(head.subarray(0, preamble), markerSize);
  const markers = new Words(gap, { wordSize: markerSize, littleEndian });
  const afterHeader = 2 + headerSize / markerSize;
  const readHeader = headerReader(gap.subarray(2 * markerSize, 2 * markerSize + headerSize), layout);
  for (let start = 0, number = 1; start < source.size; number++) {
    if (start + preamble > source.size) {
      scan.damage(number, "truncated", `it ends at byte ${source.size}, within the header of field ${number}`);
      break;
    }
    const length = markers.integer(afterHeader + 1);
    const isHeader = markers.integer(1) === headerSize && markers.integer(afterHeader) === headerSize;
    if (!isHeader || length < 0) {
      scan.damage(number, "corrupt", `there is no field header at byte ${start}, so the rest is left out`);
      break;
    }
    const end = start + preamble + length;
    if (end + markerSize > source.size) {
      scan.damage(number, "truncated", `it has ${source.size} bytes, but field ${number} needs ${end + markerSize}`);
      break;
    }
    readHeader(header);
    const claimed = header[wordIndex.lbext] * wordSize;
    const extraSize = claimed > 0 && claimed <= length ? claimed : 0;
    const range = { offset: end - extraSize, length: extraSize + Math.min(gap.length, source.size - end) };
    const tail = await source.read(range, extraSize === 0 && range.length === gap.length ? gap : undefined);
    if (tail !== gap) gap.set(tail.subarray(extraSize));
    if (markers.integer(0) !== length) {
      scan.damage(number, "corrupt", `the lengths around field ${number} disagree, so the rest is left out`);
      break;
    }
    if (claimed > length) scan.problem(number, `its extra data (LBEXT) is longer than its record of ${length} bytes`);
    else {
      const extra = extraSize > 0 ? new Words(tail.subarray(0, extraSize), layout) : undefined;
      scan.add(header, number, start + preamble, length - extraSize, extra);
    }
    start = end + markerSize;
  }
  return scan.finish();
}

export const ppScan = defineTaskFunction(
  { module: "@cubes/pp", name: "scanPP", url: import.meta.url },
  ({ source }: { readonly source: SourceRef }, context) => scanPP(context.open(source)),
);
