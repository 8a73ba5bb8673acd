import { blockEncoder, type ComputeOptions, streamBlocks } from "@cubes/lazy";
import { wordIndex } from "../fields/header.js";
import { encodeFields, firstFieldOf } from "../packing/encode.js";
import type { FieldStack } from "../to-fields/field-stack.js";
import type { WordLayout } from "./words.js";

/** Computes the fields' values as unpacked words, in bounded memory. Stacks may take turns. `bytes` last until the next step. */
export async function* streamFields(
  stacks: readonly FieldStack[],
  layout: WordLayout,
  options: ComputeOptions,
): AsyncGenerator<{ stack: number; field: number; bytes: Uint8Array }> {
  const targets = stacks.map(({ data, headers }) => {
    const outerShape = data.shape.slice(0, -2);
    const missing = Float64Array.from(headers, (header) => header[wordIndex.bmdi]);
    const encoder = blockEncoder({ run: encodeFields, params: { layout, outerShape, missing }, work: 2 });
    return {
      array: data,
      unit: [...outerShape.map(() => 1), ...data.shape.slice(-2)],
      sequential: true,
      transient: true,
      encoder,
    };
  });
  for await (const { target, box, result } of streamBlocks(targets, options)) {
    const { shape } = stacks[target].data;
    const size = shape[shape.length - 2] * shape[shape.length - 1] * layout.wordSize;
    for (let at = 0, field = firstFieldOf(box, shape.slice(0, -2)); at < result.length; at += size, field++) {
      yield { stack: target, field, bytes: result.subarray(at, at + size) };
    }
  }
}
