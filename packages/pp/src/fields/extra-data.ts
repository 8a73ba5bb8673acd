// The vectors that follow a field's values. Each is headed by 1000 × its length in words + its code.
import { CubesError } from "@cubes/lazy";
import { type WordLayout, Words } from "../files/words.js";

const vectorCodes = {
  x: 1,
  y: 2,
  lowerYDomain: 3,
  lowerXDomain: 4,
  upperYDomain: 5,
  upperXDomain: 6,
  lowerZDomain: 7,
  upperZDomain: 8,
  xLowerBound: 12,
  xUpperBound: 13,
  yLowerBound: 14,
  yUpperBound: 15,
} as const;
const FIELD_TITLE = 10;
const DOMAIN_TITLE = 11;

export type Vector = Float32Array | Float64Array;
type VectorName = keyof typeof vectorCodes;
const vectorNames = new Map<number, VectorName>(
  Object.entries(vectorCodes).map(([name, code]) => [code, name as VectorName]),
);

/** A field's extra data: irregular coordinates and their bounds, the regions of a time series, and titles. */
export type ExtraData = { readonly [Name in VectorName]?: Vector } & {
  readonly fieldTitle?: string;
  /** One for each region of a time series. */
  readonly domainTitles?: readonly string[];
};

export const NO_EXTRA_DATA: ExtraData = Object.freeze({});

export function readExtraData(words: Words, unknownCode: (code: number) => void): ExtraData {
  const extra: { -readonly [Name in keyof ExtraData]: ExtraData[Name] } = {};
  const { wordSize } = words.layout;
  for (let at = 0; at < words.length; ) {
    const head = words.integer(at++);
    if (head === 0) break;
    const [count, code] = [Math.floor(head / 1000), head % 1000];
    if (head < 0 || at + count > words.length) {
      throw new CubesError("corrupt", `its extra data is corrupt: a vector is headed ${head}`);
    }
    const name = vectorNames.get(code);
    if (name) extra[name] = words.reals(at, count);
    else if (code === FIELD_TITLE || code === DOMAIN_TITLE) {
      const text = new TextDecoder().decode(words.bytes.subarray(at * wordSize, (at + count) * wordSize));
      const title = text.replaceAll("\0", "");
      if (code === FIELD_TITLE) extra.fieldTitle = title;
      else extra.domainTitles = [...(extra.domainTitles ?? []), title];
    } else unknownCode(code);
    at += count;
  }
  return extra;
}

export function writeExtraData(extra: ExtraData, layout: WordLayout): Words {
  const items: [code: number, content: Vector | Uint8Array][] = [];
  for (const [code, name] of vectorNames) if (extra[name]) items.push([code, extra[name]]);
  if (extra.fieldTitle !== undefined) items.push([FIELD_TITLE, new TextEncoder().encode(extra.fieldTitle)]);
  for (const title of extra.domainTitles ?? []) items.push([DOMAIN_TITLE, new TextEncoder().encode(title)]);
  const countOf = (content: Vector | Uint8Array) =>
    content instanceof Uint8Array ? Math.ceil(content.length / layout.wordSize) : content.length;
  const words = Words.allocate(
    items.reduce((sum, [, content]) => sum + 1 + countOf(content), 0),
    layout,
  );
  let at = 0;
  for (const [code, content] of items.sort(([a], [b]) => a - b)) {
    words.setInteger(at++, 1000 * countOf(content) + code, "the head of an extra-data vector");
    if (content instanceof Uint8Array) words.bytes.set(content, at * layout.wordSize);
    else for (const [i, value] of content.entries()) words.setReal(at + i, value);
    at += countOf(content);
  }
  return words;
}
