// Object header messages, in the versions that HDF5 1.8 reads.
import { isFloat, itemSize, type NumericDType, type Shape } from "@cubes/lazy";
import { Builder } from "../bytes/builder.js";
import { encodeText } from "../bytes/text.js";
import { FILTER } from "../chunks/filter-ids.js";
import { IEEE, TYPE_CLASS } from "../hdf5/datatype.js";
import type { Filter } from "../hdf5/layout.js";

/** The stored size of a variable-length value: its length, its heap and its index there. */
export const HEAP_REFERENCE_SIZE = 16;

const typeStart = (typeClass: number, bits: number, size: number, version = 1) =>
  new Builder()
    .uint(1, 16 * version + typeClass)
    .uint(3, bits)
    .uint(4, size);

export function numberType(dtype: NumericDType, bigEndian = false): Uint8Array {
  const size = itemSize(dtype);
  if (!isFloat(dtype)) {
    const bits = Number(bigEndian) | (dtype.startsWith("u") ? 0 : 8);
    return typeStart(TYPE_CLASS.integer, bits, size)
      .uint(2, 0, 8 * size)
      .finish();
  }
  const [sign, ...fields] = IEEE[size];
  const start = typeStart(TYPE_CLASS.float, Number(bigEndian) | 0x20 | (sign << 8), size).uint(2, 0, 8 * size);
  return start
    .uint(1, ...fields.slice(0, 4))
    .uint(4, fields[4])
    .finish();
}

export const fixedTextType = (size: number): Uint8Array => typeStart(TYPE_CLASS.text, 0, size).finish();

const UTF8_TEXT = 0x101;
export const heapTextType = (): Uint8Array =>
  typeStart(TYPE_CLASS.list, UTF8_TEXT, HEAP_REFERENCE_SIZE).bytes(numberType("uint8")).finish();

const addressType = () => typeStart(TYPE_CLASS.reference, 0, 8).finish();

/** For each axis of a variable, the addresses of its dimension scales. */
export const dimensionListType = (): Uint8Array =>
  typeStart(TYPE_CLASS.list, 0, HEAP_REFERENCE_SIZE).bytes(addressType()).finish();

/** For each use of a dimension scale, the variable's address and the axis. */
export function referenceListType(): Uint8Array {
  const out = typeStart(TYPE_CLASS.compound, 2, 12, 3).signature("dataset\0").uint(1, 0).bytes(addressType());
  return out.signature("dimension\0").uint(1, 8).bytes(numberType("int32")).finish();
}

export const NULL_DATASPACE: Uint8Array = Uint8Array.of(2, 0, 0, 2);

export function dataspace(shape: Shape, maxShape: Shape = shape): Uint8Array {
  const isSimple = Number(shape.length > 0);
  return new Builder()
    .uint(1, 2, shape.length, isSimple, isSimple)
    .uint(8, ...shape, ...maxShape)
    .finish();
}

export function fillValue(value: Uint8Array | undefined, isChunked: boolean): Uint8Array {
  // Space is allocated late or chunk by chunk, and filled if there is a value to fill it with.
  const flags = (isChunked ? 3 : 2) | (2 << 2);
  if (!value) return Uint8Array.of(3, flags);
  return new Builder()
    .uint(1, 3, flags | 32)
    .uint(4, value.length)
    .bytes(value)
    .finish();
}

export const contiguousLayout = (address: number, size: number): Uint8Array =>
  new Builder().uint(1, 3, 1).uint(8, address, size).finish();

/** Where a chunked layout holds the address of its index. */
export const INDEX_ADDRESS_OFFSET = 3;

export const chunkedLayout = (address: number, chunk: Shape, elementSize: number): Uint8Array =>
  new Builder()
    .uint(1, 3, 2, chunk.length + 1)
    .uint(8, address)
    .uint(4, ...chunk, elementSize)
    .finish();

export function filterList(filters: readonly Filter[]): Uint8Array {
  const out = new Builder().uint(1, 2, filters.length);
  for (const { id, parameters } of filters) {
    // Those that are not HDF5's own have a name, which may be empty. All but the checksum are marked optional.
    out.uint(2, id, ...(id >= 256 ? [0] : []), Number(id !== FILTER.fletcher32), parameters.length);
    for (const parameter of parameters) out.uint(4, parameter);
  }
  return out.finish();
}

/** A message that an object may keep in a heap, indexed by name. */
export interface NamedMessage {
  readonly name: Uint8Array;
  readonly body: Uint8Array;
}

export function attribute(text: string, type: Uint8Array, space: Uint8Array, value: Uint8Array): NamedMessage {
  const name = encodeText(text);
  const out = new Builder().uint(1, 3, 0).uint(2, name.length + 1, type.length, space.length);
  out
    .uint(1, Number(name.length > text.length))
    .bytes(name)
    .zeros(1);
  return { name, body: out.bytes(type).bytes(space).bytes(value).finish() };
}

export function link(text: string, order: number, address: number): NamedMessage {
  const name = encodeText(text);
  // The flags say: a two-byte name length, a creation order and a character set.
  const out = new Builder()
    .uint(1, 1, 1 | 4 | 16)
    .uint(8, order)
    .uint(1, Number(name.length > text.length));
  return { name, body: out.uint(2, name.length).bytes(name).uint(8, address).finish() };
}
