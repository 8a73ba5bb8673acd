import type { NumericDType } from "@cubes/lazy";
import type { Cursor } from "../bytes/cursor.js";
import { roundUp } from "../bytes/numbers.js";
import { decodeText } from "../bytes/text.js";
import { corrupt } from "../limits.js";

export interface NumberType {
  readonly kind: "number";
  readonly size: number;
  readonly dtype: Exclude<NumericDType, "bool">;
  readonly bigEndian: boolean;
  /** An enumeration's names, and their values as stored. */
  readonly members?: { readonly names: readonly string[]; readonly values: Uint8Array };
}

export type TextType =
  | { readonly kind: "fixed-text"; readonly size: number; readonly spacePadded: boolean; readonly terminated?: boolean }
  | { readonly kind: "heap-text"; readonly size: number };

export type Datatype =
  | NumberType
  | TextType
  /** Lists of object addresses, which tie a variable to its dimensions. */
  | { readonly kind: "references"; readonly size: number }
  | { readonly kind: "other"; readonly size: number; readonly name: string };

export const TYPE_CLASS = { integer: 0, float: 1, text: 3, compound: 6, reference: 7, enumeration: 8, list: 9 };
const otherNames = new Map([
  [2, "time"],
  [4, "bit field"],
  [5, "opaque"],
  [6, "compound"],
  [7, "reference"],
  [9, "variable-length"],
  [10, "array"],
  [11, "complex"],
]);

/** IEEE 754 by size: the sign's position, the exponent's position and width, the mantissa's, and the bias. */
export const IEEE: Readonly<Record<number, readonly number[]>> = {
  4: [31, 23, 8, 0, 23, 127],
  8: [63, 52, 11, 0, 52, 1023],
};

/** One object for each type and byte order, since a file may have thousands of attributes. */
const numberTypes: Partial<Record<NumberType["dtype"], readonly NumberType[]>> = {};

function parseNumber(cursor: Cursor, isFloat: boolean, bits: number, size: number): Datatype {
  const offset = cursor.uint(2);
  const precision = cursor.uint(2);
  let standard = offset === 0 && precision === 8 * size && (size === 1 || size === 2 || size === 4 || size === 8);
  if (isFloat) {
    const layout = [(bits >> 8) & 255, ...cursor.take(4), cursor.uint(4)];
    // The bits say that the order is not VAX's, and that the mantissa's leading 1 is implied.
    standard &&= (bits & 0x70) === 0x20 && layout.every((field, i) => field === IEEE[size]?.[i]);
  }
  if (!standard) return { kind: "other", size, name: `a ${precision}-bit ${isFloat ? "float" : "integer"}` };
  const dtype = `${isFloat ? "float" : bits & 8 ? "int" : "uint"}${precision}` as NumberType["dtype"];
  numberTypes[dtype] ??= [false, true].map((bigEndian) => ({ kind: "number", size, dtype, bigEndian }));
  return numberTypes[dtype][size > 1 ? bits & 1 : 0];
}

function parseEnumeration(cursor: Cursor, version: number, count: number, size: number): Datatype {
  const base = cursor.bytes[cursor.at] % 16 === TYPE_CLASS.integer ? parseDatatype(cursor) : undefined;
  if (base?.kind !== "number" || base.size !== size) return { kind: "other", size, name: "an unusual enumeration" };
  const names = cursor.list(count, () => {
    const length = cursor.bytes.indexOf(0, cursor.at) + 1 - cursor.at;
    return decodeText(cursor.take(version < 3 ? roundUp(length, 8) : length));
  });
  return { ...base, members: { names, values: cursor.take(count * size) } };
}

export function parseDatatype(cursor: Cursor): Datatype {
  const first = cursor.uint(1);
  const bits = cursor.uint(3);
  const size = cursor.uint(4);
  const typeClass = first & 15;
  if (size === 0) throw corrupt("a type has no size");
  if (typeClass <= TYPE_CLASS.float) return parseNumber(cursor, typeClass === TYPE_CLASS.float, bits, size);
  if (typeClass === TYPE_CLASS.text) {
    const padding = bits & 15;
    return { kind: "fixed-text", size, spacePadded: padding === 2, terminated: padding === 0 };
  }
  if (typeClass === TYPE_CLASS.enumeration) return parseEnumeration(cursor, first >> 4, bits & 0xffff, size);
  if (typeClass === TYPE_CLASS.list) {
    if (size !== 8 + cursor.sizes.addressSize) throw corrupt("a variable-length type has the wrong size");
    if ((bits & 15) === 1) return { kind: "heap-text", size };
    const ofAddresses = cursor.uint(1) % 16 === TYPE_CLASS.reference && cursor.uint(1) % 16 === 0;
    return ofAddresses ? { kind: "references", size } : otherType(typeClass, size);
  }
  return otherType(typeClass, size);
}

export function otherType(typeClass: number, size: number): Datatype {
  const name = otherNames.get(typeClass);
  if (!name) throw corrupt(`a type is of the unknown class ${typeClass}`);
  return { kind: "other", size, name };
}
