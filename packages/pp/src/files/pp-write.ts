import { type ByteSink, type ComputeOptions, isFloat } from "@cubes/lazy";
import { writeExtraData } from "../fields/extra-data.js";
import { HEADER_WORDS, holdsWholeNumbers, wordIndex } from "../fields/header.js";
import type { Warn } from "../to-fields/draft.js";
import type { FieldStack } from "../to-fields/field-stack.js";
import { type PPLayout, preambleSize } from "./pp-scan.js";
import { streamFields } from "./stream-fields.js";
import { Words } from "./words.js";

const { lblrec, lbext, lbpack, lbuser1 } = wordIndex;

function marker(length: number, { markerSize, littleEndian }: PPLayout): Uint8Array {
  const words = Words.allocate(1, { wordSize: markerSize, littleEndian });
  words.setInteger(0, length, "the length of a record");
  return words.bytes;
}

/** Sets the words that say how the values are stored. */
function describeRecord(header: Float64Array, isReal: boolean, valueCount: number, extraCount: number): void {
  [header[lblrec], header[lbext]] = [valueCount + extraCount, extraCount];
  // The thousands digit names the number format, and stays.
  header[lbpack] -= header[lbpack] % 1000;
  const saysWhole = holdsWholeNumbers(header);
  if (isReal === saysWhole) header[lbuser1] = isReal ? 1 : 2;
}

/** Writes fields, unpacked, after whatever the sink holds. */
export async function writePP(
  stacks: readonly FieldStack[],
  sink: ByteSink,
  layout: PPLayout,
  { compute, warn }: { readonly compute: ComputeOptions; readonly warn: Warn },
): Promise<void> {
  const { wordSize, markerSize } = layout;
  const [headerSize, preamble] = [HEADER_WORDS * wordSize, preambleSize(layout)];
  if (wordSize === 4 && stacks.some(({ data }) => data.dtype === "float64")) {
    warn("float64 values are rounded to float32 in a PP file of 32-bit words; wordSize: 8 keeps them");
  }
  let end = sink.size;
  const records = stacks.map(({ data, headers, extra }) => {
    const valueCount = data.shape[data.shape.length - 2] * data.shape[data.shape.length - 1];
    const extraWords = writeExtraData(extra, layout);
    for (const header of headers) describeRecord(header, isFloat(data.dtype), valueCount, extraWords.length);
    const length = (valueCount + extraWords.length) * wordSize;
    const [start, size] = [end, preamble + length + markerSize];
    end += headers.length * size;
    return { start, size, length: marker(length, layout), extra: extraWords.bytes };
  });
  const headerLength = marker(headerSize, layout);
  for await (const { stack, field, bytes } of streamFields(stacks, layout, compute)) {
    const { start, size, length, extra } = records[stack];
    const [before, after] = [new Uint8Array(preamble), new Uint8Array(extra.length + markerSize)];
    before.set(headerLength);
    new Words(before.subarray(markerSize), layout).setHeader(0, stacks[stack].headers[field]);
    before.set(headerLength, markerSize + headerSize);
    before.set(length, preamble - markerSize);
    after.set(extra);
    after.set(length, extra.length);
    const offset = start + field * size;
    await sink.write(offset, before);
    await sink.write(offset + preamble, bytes);
    await sink.write(offset + preamble + bytes.length, after);
  }
}
