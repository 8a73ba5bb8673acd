import { type ComputeOptions, streamBlocks } from "@cubes/lazy";
import { blockEncoder } from "@cubes/lazy/plugin";
import { digit, wordIndex } from "../fields/header.js";
import { packings } from "../packing/decode.js";
import { encodeFields, firstFieldOf, packedSizeAt } from "../packing/encode.js";
import type { FieldStack } from "../to-fields/field-stack.js";
import type { WordLayout } from "./words.js";

export const isPacked = (header: Float64Array): boolean => digit(header[wordIndex.lbpack], 0) === packings.wgdos;

function targetOf({ data, headers }: FieldStack, layout: WordLayout) {
  const outerShape = data.shape.slice(0, -2);
  const missing = Float64Array.from(headers, (header) => header[wordIndex.bmdi]);
  const accuracies = headers.some(isPacked)
    ? Float64Array.from(headers, (header) => (isPacked(header) ? header[wordIndex.bacc] : Number.NaN))
    : undefined;
  const params = { layout, outerShape, missing, accuracies };
  return {
    array: data,
    unit: [...outerShape.map(() => 1), ...data.shape.slice(-2)],
    sequential: true,
    transient: true,
    encoder: blockEncoder({ run: encodeFields, params, work: accuracies ? 15 : 2 }),
  };
}

/**
 * Computes the fields' values as words, packed if their headers say so, in bounded memory. Stacks may take turns, but
 * the fields of each come in order. `bytes` last until the next step.
 */
export async function* streamFields(
  stacks: readonly FieldStack[],
  layout: WordLayout,
  options: ComputeOptions,
): AsyncGenerator<{ stack: number; field: number; bytes: Uint8Array }> {
  const targets = stacks.map((stack) => targetOf(stack, layout));
  for await (const { target, box, result } of streamBlocks(targets, options)) {
    const { data, headers } = stacks[target];
    const [rows, columns] = data.shape.slice(-2);
    for (let at = 0, field = firstFieldOf(box, data.shape.slice(0, -2)); at < result.length; field++) {
      const size = isPacked(headers[field]) ? packedSizeAt(result, at, layout) : rows * columns * layout.wordSize;
      yield { stack: target, field, bytes: result.subarray(at, at + size) };
      at += size;
    }
  }
}
