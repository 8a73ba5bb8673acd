import { type ByteSink, type ComputeOptions, isFloat } from "@cubes/lazy";
import { writeExtraData } from "../fields/extra-data.js";
import { HEADER_WORDS, holdsWholeNumbers, wordIndex } from "../fields/header.js";
import type { Warn } from "../to-fields/draft.js";
import type { FieldStack } from "../to-fields/field-stack.js";
import { choosePacking, type PPPackingOptions } from "../to-fields/packing.js";
import { type PPLayout, preambleSize } from "./pp-scan.js";
import { isPacked, streamFields } from "./stream-fields.js";
import { Words } from "./words.js";

const { lblrec, lbext, lbuser1 } = wordIndex;

function marker(length: number, { markerSize, littleEndian }: PPLayout): Uint8Array {
  const words = Words.allocate(1, { wordSize: markerSize, littleEndian });
  words.setInteger(0, length, "the length of a record");
  return words.bytes;
}

/** Sets the words that say how the values are stored. */
function describeRecord(header: Float64Array, isReal: boolean, valueWords: number, extraWords: number): void {
  [header[lblrec], header[lbext]] = [valueWords + extraWords, extraWords];
  const saysWhole = holdsWholeNumbers(header);
  if (isReal === saysWhole) header[lbuser1] = isReal ? 1 : 2;
}

/** Writes stacks after whatever the sink holds. Only the last may have packed fields, whose sizes are not known ahead. */
async function writeStacks(stacks: readonly FieldStack[], sink: ByteSink, layout: PPLayout, compute: ComputeOptions) {
  const { wordSize, markerSize } = layout;
  const [headerSize, preamble] = [HEADER_WORDS * wordSize, preambleSize(layout)];
  let end = sink.size;
  const places = stacks.map(({ data, headers, extra }) => {
    const [rows, columns] = data.shape.slice(-2);
    const place = { next: end, extra: writeExtraData(extra, layout) };
    end += headers.length * (preamble + (rows * columns + place.extra.length) * wordSize + markerSize);
    return place;
  });
  const headerLength = marker(headerSize, layout);
  for await (const { stack, field, bytes } of streamFields(stacks, layout, compute)) {
    const [{ data, headers }, { next, extra }] = [stacks[stack], places[stack]];
    describeRecord(headers[field], isFloat(data.dtype), bytes.length / wordSize, extra.length);
    const length = marker(bytes.length + extra.bytes.length, layout);
    const [before, after] = [new Uint8Array(preamble), new Uint8Array(extra.bytes.length + markerSize)];
    before.set(headerLength);
    new Words(before.subarray(markerSize), layout).setHeader(0, headers[field]);
    before.set(headerLength, markerSize + headerSize);
    before.set(length, preamble - markerSize);
    after.set(extra.bytes);
    after.set(length, extra.bytes.length);
    await sink.write(next, before);
    await sink.write(next + preamble, bytes);
    await sink.write(next + preamble + bytes.length, after);
    places[stack].next += preamble + bytes.length + after.length;
  }
}

/** Writes fields after whatever the sink holds. */
export async function writePP(
  stacks: readonly FieldStack[],
  sink: ByteSink,
  layout: PPLayout,
  options: PPPackingOptions,
  { compute, warn }: { readonly compute: ComputeOptions; readonly warn: Warn },
): Promise<void> {
  choosePacking(stacks, options, warn);
  if (
    layout.wordSize === 4 &&
    stacks.some(({ data, headers }) => data.dtype === "float64" && !headers.every(isPacked))
  ) {
    warn("float64 values are rounded to float32 in a PP file of 32-bit words; wordSize: 8 keeps them");
  }
  let first = 0;
  for (const [i, { headers }] of stacks.entries()) {
    if (i < stacks.length - 1 && !headers.some(isPacked)) continue;
    await writeStacks(stacks.slice(first, i + 1), sink, layout, compute);
    first = i + 1;
  }
}
