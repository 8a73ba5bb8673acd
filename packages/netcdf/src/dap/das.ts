// The Dataset Attribute Structure.
import type { DatasetAttribute } from "@cubes/cf";
import { isBigInt, isFloat, type Scalar } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import { numericAttribute } from "../types.js";
import { ATOMIC_TYPES } from "./dds.js";
import { Tokens, unescapeName, unquote } from "./tokens.js";

export interface Container {
  readonly attributes: Map<string, DatasetAttribute>;
  readonly containers: Map<string, Container>;
}

const NETCDF_FILL = 15 * 2 ** 119;
const LARGEST_SINGLE = (2 - 2 ** -23) * 2 ** 127;

/** Servers print too few digits for the usual fill values to survive, and those would then mask nothing. */
function restored(value: number): number {
  const exact = [NETCDF_FILL, LARGEST_SINGLE, Number.MAX_VALUE].find((usual) =>
    [6, 7, 15].some((digits) => Number(usual.toPrecision(digits)) === Math.abs(value)),
  );
  return exact === undefined ? value : Math.sign(value) * exact;
}

function floatOf(word: string): number | undefined {
  if (/^[+-]?nan\.?f?$/i.test(word)) return Number.NaN;
  if (/^[+-]?inf(inity)?\.?f?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\.?f?$/i.test(word) ? restored(Number.parseFloat(word)) : undefined;
}

function attributeOf(typeName: string, words: readonly string[]): DatasetAttribute {
  const declared = ATOMIC_TYPES.get(typeName.toLowerCase()) ?? "string";
  const type = declared === "uint8" && words.some((word) => word[0] === "-") ? "int8" : declared;
  const integerOf = (word: string) => (/^([+-]?\d+|0x[\da-f]+)$/i.test(word) ? BigInt(word) : undefined);
  const numbers = words.map((word) => (isFloat(type) ? floatOf(word) : integerOf(word)));
  if (type === "string" || !numbers.every((number) => number !== undefined))
    return words.length === 1 ? words[0] : words;
  const values = allocate(type, numbers.length);
  const slots: { [index: number]: Scalar } = values;
  for (const [i, number] of numbers.entries()) slots[i] = isBigInt(type) ? number : Number(number);
  return numericAttribute(values);
}

function readContainer(tokens: Tokens): Container {
  const container: Container = { attributes: new Map(), containers: new Map() };
  while (!tokens.accept("}")) {
    const first = unquote(tokens.next());
    if (tokens.accept("{")) {
      container.containers.set(unescapeName(first), readContainer(tokens));
      continue;
    }
    const name = unescapeName(unquote(tokens.next()));
    const words: string[] = [];
    while (!tokens.accept(";")) if (!tokens.accept(",")) words.push(unquote(tokens.next()));
    if (words.length > 0 && first.toLowerCase() !== "alias") container.attributes.set(name, attributeOf(first, words));
  }
  return container;
}

export function parseDas(text: string): Container {
  const tokens = new Tokens(text, "list of attributes (DAS)");
  tokens.expect("attributes");
  tokens.expect("{");
  return readContainer(tokens);
}
