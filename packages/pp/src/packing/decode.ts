// Turns a field's bytes into values. Worker threads import this module, so it must stay free of @cubes/core.
import {
  type ByteRange,
  CubesError,
  itemSize,
  type NumberArray,
  ndarray,
  type SourceRef,
  type TypedArray,
} from "@cubes/lazy";
import { allocate, bytesOf, decode, defineRecordDecoder, swapBytes, type TaskContext } from "@cubes/lazy/plugin";
import { digit } from "../fields/header.js";
import { type Frame, framePlaces } from "./boundary.js";
import { expandRuns } from "./run-length.js";
import { unpackWgdos } from "./wgdos.js";

/** The units digit of LBPACK. */
export const packings = { none: 0, wgdos: 1, halfWords: 2, runLength: 4 } as const;

export type FieldDType = "float32" | "float64" | "int32" | "int64";

/** How one field is stored. */
export interface Storage {
  readonly lbpack: number;
  readonly dtype: FieldDType;
  readonly littleEndian: boolean;
  readonly missing: number;
  /** For a field of land or sea points only: how the land mask, which is the record's second range, is stored. */
  readonly landMask?: Storage;
  readonly frame?: Frame;
}

export type StoredRange = ByteRange & { readonly source: SourceRef };

export function isUnpacked({ lbpack }: Storage): boolean {
  const packing = digit(lbpack, 0);
  return packing === packings.none || packing === packings.halfWords;
}

async function readPlain(range: StoredRange, storage: Storage, values: TypedArray, context: TaskContext) {
  if (range.length < values.byteLength) {
    const found = Math.floor(range.length / values.BYTES_PER_ELEMENT);
    throw new CubesError("corrupt", `it is corrupt: it holds ${found} values where ${values.length} are needed`);
  }
  const bytes = bytesOf(values);
  await context.open(range.source).read({ offset: range.offset, length: bytes.length }, bytes);
  if (!storage.littleEndian) swapBytes(bytes, values.BYTES_PER_ELEMENT);
}

function unpack(range: StoredRange, storage: Storage, values: TypedArray, context: TaskContext): Promise<void> {
  return (isUnpacked(storage) ? readPlain : unpackCompressed)(range, storage, values, context);
}

async function unpackCompressed(range: StoredRange, storage: Storage, values: TypedArray, context: TaskContext) {
  const { lbpack, dtype, missing } = storage;
  const packing = digit(lbpack, 0);
  if (packing === packings.wgdos) {
    const bytes = await context.open(range.source).read(range);
    return unpackWgdos(bytes, values as NumberArray, missing);
  }
  if (packing === packings.runLength && dtype !== "int64") {
    const packed = allocate(dtype, Math.floor(range.length / itemSize(dtype)));
    await readPlain(range, storage, packed, context);
    return expandRuns(packed as NumberArray, values as NumberArray, missing);
  }
  throw new CubesError("unsupported", `its packing (LBPACK ${lbpack}) is not supported`);
}

const maskOf = (values: TypedArray, missing: number) => decode(ndarray(values), { missing: [missing] }).mask;

async function landOrSeaPlaces(range: StoredRange, mask: Storage, lbpack: number, size: number, context: TaskContext) {
  const land = allocate(mask.dtype, size);
  await unpack(range, mask, land, context);
  const wantsLand = digit(lbpack, 2) === 1;
  const places = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) {
    const value = Number(land[i]);
    if ((value !== 0 && value !== mask.missing) === wantsLand) places[count++] = i;
  }
  return places.subarray(0, count);
}

async function decodeField(ranges: readonly StoredRange[], storage: Storage, values: TypedArray, context: TaskContext) {
  const { frame, landMask, lbpack, missing } = storage;
  const places = frame
    ? framePlaces(frame)
    : landMask && (await landOrSeaPlaces(ranges[1], landMask, lbpack, values.length, context));
  if (!places) {
    await unpack(ranges[0], storage, values, context);
    return maskOf(values, missing);
  }
  const stored = allocate(storage.dtype, places.length);
  await unpack(ranges[0], storage, stored, context);
  const storedMask = maskOf(stored, missing);
  const mask = new Uint8Array(values.length).fill(1);
  bytesOf(values).fill(0);
  for (let i = 0; i < places.length; i++) {
    values[places[i]] = stored[i];
    mask[places[i]] = storedMask ? storedMask[i] : 0;
  }
  return mask;
}

export const fieldDecoder = defineRecordDecoder<Storage>(
  { module: "@cubes/pp", name: "field", url: import.meta.url },
  ({ ranges, params }, values, context) =>
    decodeField(ranges, params, values, context).catch((error: unknown) => {
      if (!(error instanceof CubesError) || error.file !== undefined) throw error;
      throw new CubesError(error.code, `the field at byte ${ranges[0].offset} cannot be read: ${error.message}`);
    }),
);
