// Sections are described as tables of items, and the same table serves reading and writing.
import { CubesError } from "@cubes/lazy";
import { corrupt } from "../errors.js";
import type { GribKeys, GribValue } from "./keys.js";

interface Item {
  readonly name: string;
  readonly size: number;
  /** A signed number is a sign bit and a magnitude. */
  readonly kind: "unsigned" | "signed" | "ieee" | "ibm" | "text" | "hex";
  /** Whether all ones is `null`. Code tables keep their 255. */
  readonly canBeMissing?: boolean;
}

interface Repeat {
  readonly count: number;
  readonly items: readonly Item[];
  /** Whether a single repetition is still a list. */
  readonly isList: boolean;
}

/** A function chooses what follows from the keys so far and the number of bytes that they took. */
export type Layout = readonly (Item | Repeat | Layout | ((keys: GribKeys, position: number) => Layout))[];

const items =
  (kind: Item["kind"]) =>
  (size: number, ...names: string[]): Item[] =>
    names.map((name) => ({ name, size, kind, canBeMissing: false }));

export const unsigned = items("unsigned");
export const signed = items("signed");
export const text = items("text");
export const hex = items("hex");
export const ieee = (...names: string[]): Item[] => items("ieee")(4, ...names);
export const ibm = (...names: string[]): Item[] => items("ibm")(4, ...names);
export const orMissing = (list: Item[]): Item[] => list.map((item) => ({ ...item, canBeMissing: true }));
export const repeated = (count: number, ...group: Item[][]): Layout => [{ count, items: group.flat(), isList: false }];
export const list = (count: number, item: Item[]): Layout => (count > 0 ? [{ count, items: item, isList: true }] : []);

/** A number as a power of ten and a whole number. */
export const scaledPair = (name: string, whole = signed): Item[] =>
  orMissing([...signed(1, `scaleFactorOf${name}`), ...whole(4, `scaledValueOf${name}`)]);

function walk(layout: Layout, keys: GribKeys, position: () => number, visit: (entry: Item | Repeat) => void): void {
  for (const entry of layout) {
    if (typeof entry === "function") walk(entry(keys, position()), keys, position, visit);
    else if (Array.isArray(entry)) walk(entry, keys, position, visit);
    else visit(entry as Item | Repeat);
  }
}

const float = new DataView(new ArrayBuffer(4));

export function readUnsigned(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + bytes[at + i];
  return value;
}

function readNumber({ size, kind, canBeMissing }: Item, bytes: Uint8Array, at: number): number | null {
  const raw = readUnsigned(bytes, at, size);
  if (canBeMissing && raw === 256 ** size - 1) return null;
  if (kind === "unsigned") return raw;
  if (kind === "signed") return bytes[at] < 128 ? raw : 256 ** size / 2 - raw;
  if (kind === "ibm") return (bytes[at] < 128 ? 1 : -1) * (raw & 0xffffff) * 16 ** ((bytes[at] & 127) - 70);
  float.setUint32(0, raw);
  return float.getFloat32(0);
}

/** A section's keys, and whatever bytes follow them: padding, or a template that is not known. */
export interface Section {
  readonly keys: GribKeys;
  readonly rest?: Uint8Array;
}

export function readSection(layout: Layout, bytes: Uint8Array): Section {
  const keys: Record<string, GribValue> = {};
  let at = 0;
  const next = (item: Item) => {
    at += item.size;
    return readNumber(item, bytes, at - item.size);
  };
  const visit = (entry: Item | Repeat) => {
    const isItem = "name" in entry;
    const size = isItem ? entry.size : entry.count * entry.items.reduce((sum, item) => sum + item.size, 0);
    if (at + size > bytes.length) throw corrupt(`a section ends before ${(isItem ? entry : entry.items[0]).name}`);
    if (!isItem) {
      const columns = entry.items.map((): (number | null)[] => []);
      for (let i = 0; i < entry.count; i++) for (const [k, item] of entry.items.entries()) columns[k].push(next(item));
      for (const [k, { name }] of entry.items.entries()) {
        keys[name] = entry.count === 1 && !entry.isList ? columns[k][0] : columns[k];
      }
    } else if (entry.kind === "text") {
      keys[entry.name] = String.fromCharCode(...bytes.subarray(at, at + size));
      at += size;
    } else if (entry.kind === "hex") {
      keys[entry.name] = Array.from(bytes.subarray(at, at + size), (byte) => byte.toString(16).padStart(2, "0")).join(
        "",
      );
      at += size;
    } else keys[entry.name] = next(entry);
  };
  walk(layout, keys, () => at, visit);
  return at < bytes.length ? { keys, rest: bytes.slice(at) } : { keys };
}

function ibmBits(value: number): number {
  if (value === 0) return 0;
  let exponent = Math.floor(Math.log2(Math.abs(value)) / 4) + 65;
  const fraction = () => Math.round(Math.abs(value) / 16 ** (exponent - 70));
  if (fraction() >= 2 ** 24) exponent++;
  return exponent < 0 || exponent > 127 ? -1 : ((value < 0 ? 128 : 0) + exponent) * 2 ** 24 + fraction();
}

/** The item's bits as an unsigned number, or -1 if it cannot hold the value. */
function bitsOf({ size, kind }: Item, value: GribValue | undefined): number {
  const span = 256 ** size;
  if (value === undefined || value === null) return span - 1;
  if (kind === "text") {
    const codes = typeof value === "string" ? new TextEncoder().encode(value) : [];
    return codes.length === size ? readUnsigned(codes as Uint8Array, 0, size) : -1;
  }
  if (typeof value !== "number") return -1;
  if (kind === "ibm") return Number.isFinite(value) ? ibmBits(value) : -1;
  if (kind === "ieee") {
    float.setFloat32(0, value);
    return Number.isFinite(value) && !Number.isFinite(Math.fround(value)) ? -1 : float.getUint32(0);
  }
  if (!Number.isInteger(value) || Math.abs(value) >= (kind === "signed" ? span / 2 : span)) return -1;
  if (value >= 0) return value;
  return kind === "signed" ? span / 2 - value : -1;
}

/** The bytes of a section, whose first `lengthSize` bytes are its length. A key that is not given is missing. */
export function writeSection(layout: Layout, { keys, rest }: Section, lengthSize: number): Uint8Array {
  const bytes: number[] = [];
  const put = (item: Item, value: GribValue | undefined) => {
    if (
      item.kind === "hex" &&
      typeof value === "string" &&
      new RegExp(`^[\\da-f]{${2 * item.size}}$`, "i").test(value)
    ) {
      for (let i = 0; i < value.length; i += 2) bytes.push(Number.parseInt(value.slice(i, i + 2), 16));
      return;
    }
    const bits = item.kind === "hex" ? -1 : bitsOf(item, value);
    if (bits < 0) throw new CubesError("bad-key", `${item.name} cannot hold ${JSON.stringify(value)}`);
    for (let i = item.size - 1; i >= 0; i--) bytes.push(Math.floor(bits / 256 ** i) % 256);
  };
  const visit = (entry: Item | Repeat) => {
    if ("name" in entry) return put(entry, keys[entry.name]);
    const columns = entry.items.map(({ name }) => {
      const column = [keys[name]].flat();
      if (keys[name] === undefined || column.length === entry.count) return column;
      throw new CubesError("bad-key", `${name} needs ${entry.count} values, not ${column.length}`);
    });
    for (let i = 0; i < entry.count; i++) for (const [k, item] of entry.items.entries()) put(item, columns[k][i]);
  };
  walk(layout, keys, () => bytes.length, visit);
  const section = new Uint8Array(bytes.length + (rest?.length ?? 0));
  section.set(bytes);
  if (rest) section.set(rest, bytes.length);
  writeUnsigned(section, 0, lengthSize, section.length);
  return section;
}

export function writeUnsigned(bytes: Uint8Array, at: number, size: number, value: number): void {
  for (let i = 0; i < size; i++) bytes[at + i] = Math.floor(value / 256 ** (size - 1 - i)) % 256;
}
