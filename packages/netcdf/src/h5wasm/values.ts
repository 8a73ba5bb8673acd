// h5wasm's types and values in our terms.
import { type Box, type NdArray, type Scalar, sizeOf, type TypedArray } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import type { Dataset as LibraryDataset, Metadata } from "h5wasm";
import { toBytes } from "../bytes/numbers.js";
import { decodeText } from "../bytes/text.js";
import { type Datatype, type NumberType, otherType, type TextType, TYPE_CLASS } from "../hdf5/datatype.js";

const UTF8 = 1;
const SPACE_PADDED = 2;

export function numbersOf(dtype: NumberType["dtype"], items: ArrayLike<unknown>): TypedArray {
  const values = allocate(dtype, items.length);
  const convert = dtype.endsWith("int64") ? BigInt : Number;
  for (let i = 0; i < items.length; i++) (values as { [index: number]: Scalar })[i] = convert(items[i] as number);
  return values;
}

/** h5wasm gives numbers in the machine's byte order. */
export function typeOf({ type, size, signed, vlen, strpad, enum_type: enumeration }: Metadata): Datatype {
  if (type === TYPE_CLASS.text) {
    return vlen ? { kind: "heap-text", size } : { kind: "fixed-text", size, spacePadded: strpad === SPACE_PADDED };
  }
  const isFloat = type === TYPE_CLASS.float;
  if (!isFloat && type !== TYPE_CLASS.integer && !enumeration) return otherType(type, size);
  if (!(isFloat ? [4, 8] : [1, 2, 4, 8]).includes(size)) {
    return { kind: "other", size, name: `a ${8 * size}-bit ${isFloat ? "float" : "integer"}` };
  }
  const dtype = `${isFloat ? "float" : signed ? "int" : "uint"}${8 * size}` as NumberType["dtype"];
  const members = enumeration && {
    names: Object.keys(enumeration.members),
    values: toBytes(numbersOf(dtype, Object.values(enumeration.members)), false),
  };
  return { kind: "number", size, dtype, bigEndian: false, ...(members && { members }) };
}

/** A whole value, or one member of a compound. */
export interface Part {
  /** The member's name at each depth, and its position there. Both are empty for a whole value. */
  readonly names: readonly string[];
  readonly positions: readonly number[];
  readonly type: Datatype;
  /** Text is declared to be ASCII, as netcdf-c declares its UTF-8. */
  readonly isAscii: boolean;
}

function leavesOf(metadata: Metadata): (Pick<Part, "names" | "positions"> & { metadata: Metadata })[] {
  if (!metadata.compound_type) return [{ names: [], positions: [], metadata }];
  return metadata.compound_type.members.flatMap((member, position) =>
    leavesOf(member).map((leaf) => ({
      ...leaf,
      names: [member.name, ...leaf.names],
      positions: [position, ...leaf.positions],
    })),
  );
}

export function partsOf(whole: Metadata): Part[] {
  const leaves = leavesOf(whole);
  const numbers = leaves.map(({ metadata }) => metadata).filter(({ type }) => type !== TYPE_CLASS.text);
  // h5wasm reverses the bytes of a compound only if all its members need that.
  const isMixed = new Set(numbers.map(({ littleEndian }) => littleEndian)).size > 1;
  return leaves.map(({ names, positions, metadata }) => {
    const { size, littleEndian, cset } = metadata;
    const type = typeOf(metadata);
    const isReversed = isMixed && type.kind === "number" && !littleEndian && size > 1;
    const refused: Datatype = { kind: "other", size, name: "big-endian, in a compound of mixed byte order" };
    return { names, positions, type: isReversed ? refused : type, isAscii: cset !== UTF8 };
  });
}

let westernBytes: Map<string, number> | undefined;

/** The bytes of "ASCII" text, which h5wasm has decoded as Windows-1252 or Latin-1. */
function bytesOfAscii(text: string): Uint8Array {
  if (!westernBytes) {
    const characters = new TextDecoder("ascii").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
    westernBytes = new Map(Array.from(characters, (character, byte) => [character, byte]));
  }
  return Uint8Array.from(text, (character) => westernBytes?.get(character) ?? character.charCodeAt(0));
}

/** The items of one part, from the value of a dataset or attribute. h5wasm unwraps a scalar. */
export function itemsOf(value: unknown, isScalar: boolean, { positions }: Part): ArrayLike<unknown> {
  if (value === null) return [];
  const items = isScalar ? [value] : (value as ArrayLike<unknown>);
  if (positions.length === 0) return items;
  return Array.from(items, (row) => positions.reduce((within, position) => (within as unknown[])[position], row));
}

export function textsOf(items: ArrayLike<unknown>, { type, isAscii }: Part): string[] {
  return Array.from(items as ArrayLike<string>, (item) => {
    const text = isAscii ? decodeText(bytesOfAscii(item)) : item;
    return type.kind === "fixed-text" && type.spacePadded ? text.trimEnd() : text;
  });
}

export type ReadablePart = Part & { readonly type: NumberType | TextType };

export const isReadable = (part: Part): part is ReadablePart =>
  part.type.kind !== "other" && part.type.kind !== "references";

/** As in NetCDF, text of one character is bytes. */
export function arrayTypeOf({ type }: ReadablePart): NumberType["dtype"] | "string" {
  if (type.kind === "number") return type.dtype;
  return type.kind === "fixed-text" && type.size === 1 ? "uint8" : "string";
}

function itemsIn(dataset: LibraryDataset, part: Part, { start, shape }: Box): ArrayLike<unknown> {
  if (sizeOf(shape) === 0) return [];
  if (shape.length === 0) return itemsOf(dataset.value, true, part);
  return itemsOf(dataset.slice(start.map((first, axis) => [first, first + shape[axis]])), false, part);
}

export function readBox(dataset: LibraryDataset, part: ReadablePart, box: Box): NdArray {
  const [dtype, shape, items] = [arrayTypeOf(part), box.shape, itemsIn(dataset, part, box)];
  if (dtype === "string") return { dtype, shape, values: textsOf(items, part) };
  if (part.type.kind !== "number") {
    return { dtype, shape, values: Uint8Array.from(items as ArrayLike<string>, (item) => bytesOfAscii(item)[0] ?? 0) };
  }
  return { dtype, shape, values: ArrayBuffer.isView(items) ? (items as TypedArray) : numbersOf(dtype, items) };
}
