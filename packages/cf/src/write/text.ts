import type { NdArray } from "@cubes/lazy";

/** Text as UTF-8 bytes along a new last axis, which is as long as the longest needs unless `least` is more. */
export function splitCharacters({ shape, values, mask }: NdArray, least = 1): NdArray {
  const encoder = new TextEncoder();
  const texts = (values as string[]).map((text, i) => encoder.encode(mask?.[i] ? "" : text));
  const width = texts.reduce((longest, text) => Math.max(longest, text.length), least);
  const bytes = new Uint8Array(texts.length * width);
  for (const [i, text] of texts.entries()) bytes.set(text, i * width);
  return { dtype: "uint8", shape: [...shape, width], values: bytes };
}
