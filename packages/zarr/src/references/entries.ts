// Kerchunk's references, in versions 0 and 1, as one list of keys and what each stands for.
import { CubesError, sizeOf } from "@cubes/lazy";
import { fromBase64, indicesOf } from "@cubes/lazy/plugin";
import {
  formatJson,
  isList,
  isNumber,
  isObject,
  type Json,
  type JsonObject,
  objectOf,
  parseJson,
} from "../store/json.js";
import { render, type Variables } from "./templates.js";

/** The content itself, or a file or a range of one. */
export type Entry = Uint8Array | { readonly url: string; readonly range?: { offset: number; length: number } };

const MOST_GENERATED = 10_000_000;

const corrupt = (what: string) => new CubesError("corrupt", `${what} is not valid`);

/** The quick parser serves unless documents stand in the file as objects, in which 1.0 must stay distinct from 1. */
function parseReferences(text: string): JsonObject {
  try {
    if (!/(\.zattrs|\.zarray|zarr\.json)"\s*:\s*\{/.test(text)) return objectOf(JSON.parse(text));
    return objectOf(parseJson(text));
  } catch (cause) {
    throw new CubesError("corrupt", "it is not valid JSON", { cause });
  }
}

function bytesOfText(key: string, text: string): Uint8Array {
  if (!text.startsWith("base64:")) return new TextEncoder().encode(text);
  try {
    return fromBase64(text.slice("base64:".length));
  } catch {
    throw corrupt(`the base64 of "${key}"`);
  }
}

function entryOf(key: string, given: Json | undefined, expand: (url: string) => string): Entry {
  if (typeof given === "string") return bytesOfText(key, given);
  if (isObject(given)) return bytesOfText(key, formatJson(given, { isStrict: false }));
  const [url, ...numbers] = isList(given) ? given : [];
  const [offset, length] = numbers.map((number) => (isNumber(number) ? Number(number) : -1));
  const isRange = numbers.length === 2 && [offset, length].every((n) => Number.isSafeInteger(n) && n >= 0);
  if (typeof url !== "string" || (numbers.length > 0 && !isRange)) throw corrupt(`the reference of "${key}"`);
  return isRange ? { url: expand(url), range: { offset, length } } : { url: expand(url) };
}

const scalarOf = (value: Json | undefined) => (isNumber(value) ? Number(value) : String(value));

function axisOf(name: string, given: Json | undefined): { length: number; at(i: number): string | number } {
  if (isList(given)) return { length: given.length, at: (i) => scalarOf(given[i]) };
  const { start = 0, stop, step = 1 } = objectOf(given);
  const [first, end, stride] = [start, stop, step].map(Number);
  if (![first, end, stride].every(Number.isSafeInteger) || stride === 0) throw corrupt(`the dimension "${name}"`);
  return { length: Math.max(0, Math.ceil((end - first) / stride)), at: (i) => first + i * stride };
}

function generate(rule: JsonObject, templates: Variables, entries: Map<string, Entry>): void {
  const { key, url, offset, length, dimensions } = rule;
  if (typeof key !== "string" || typeof url !== "string" || (offset === undefined) !== (length === undefined)) {
    throw corrupt('a rule of its "gen"');
  }
  const axes = Object.entries(objectOf(dimensions)).map(([name, given]) => ({ name, ...axisOf(name, given) }));
  const counts = axes.map((axis) => axis.length);
  if (entries.size + sizeOf(counts) > MOST_GENERATED) {
    throw new CubesError("too-large", `it generates more than ${MOST_GENERATED} references`);
  }
  for (const index of indicesOf(counts)) {
    const variables = new Map([...templates, ...axes.map(({ name, at }, axis) => [name, at(index[axis])] as const)]);
    const fill = (template: Json | undefined) => render(String(template), variables);
    const range = offset === undefined ? [] : [offset, length].map((part) => Number(fill(part)));
    entries.set(fill(key), entryOf(fill(key), [url, ...range], fill));
  }
}

export function entriesOf(text: string): Map<string, Entry> {
  const content = parseReferences(text);
  const { version, refs, gen = [] } = content;
  if (!isNumber(version)) {
    return new Map(Object.entries(content).map(([key, given]) => [key, entryOf(key, given, String)]));
  }
  if (Number(version) !== 1) throw new CubesError("unsupported", `references of version ${version} are not read`);
  if (!isList(gen)) throw corrupt('its "gen"');
  const templates = new Map(Object.entries(objectOf(content.templates)).map(([name, own]) => [name, scalarOf(own)]));
  const urls = new Map<string, string>();
  const expand = (url: string) => urls.get(url) ?? (urls.set(url, render(url, templates)).get(url) as string);
  const entries = new Map(Object.entries(objectOf(refs)).map(([key, given]) => [key, entryOf(key, given, expand)]));
  for (const rule of gen) generate(objectOf(rule), templates, entries);
  return entries;
}
