// Arrays stored as separately packed fields, as in GRIB and PP: one node holds a table of their byte ranges.
import { type Box, indicesOf } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { allocate, bytesOf, itemSize, type NumericDType, type TypedArray } from "../array/dtype.js";
import { assemble, type Shape, sameShape, sizeOf, stridesOf } from "../array/ndarray.js";
import { blame, CubesError } from "../errors.js";
import {
  type AnyArray,
  engineKernel,
  isNode,
  type LazyArray,
  lazyArray,
  type StoredTile,
  type TaskContext,
} from "../expression/node.js";
import { type CodeOrigin, type Defined, define, lookUp } from "../expression/registry.js";
import { sameData } from "../expression/same.js";
import type { ByteSource } from "../sources/source.js";
import { joinRecords, type RecordList, recordAt, type StoredRecord } from "./record-list.js";

/**
 * Fills `values`, which is not zeroed, and gives the mask if any value is missing. They are the whole field, or, for a
 * record that is read `byRows`, whole rows from its value number `first` on.
 */
export type RecordDecoder<Params> = (
  record: StoredRecord<Params>,
  values: TypedArray,
  context: TaskContext,
  first: number,
) => Promise<Uint8Array | undefined>;

/** Defines a decoder. Call it at the top level of a module, with `url: import.meta.url`. */
export const defineRecordDecoder = <Params>(
  origin: CodeOrigin,
  decoder: RecordDecoder<Params>,
): Defined<RecordDecoder<Params>> => define(origin, decoder);

/** Says that a record's first range starts with its values, unpacked and in row-major order. */
export interface PlainValues {
  readonly littleEndian: boolean;
  /** As in `Encoding`. */
  readonly missing: readonly (number | bigint)[];
}

interface Table {
  readonly decoder: Defined<RecordDecoder<unknown>>;
  /** How many leading axes count records. */
  readonly rank: number;
  readonly byRows: boolean;
  readonly plain: PlainValues | undefined;
  readonly records: RecordList;
}

/** Half of what a remote source remembers of one response. */
const FETCH_AHEAD_BYTES = 2 << 20;
const FETCH_AHEAD_RECORDS = 128;

/**
 * Decoders read one field after another. This fetches the remote ones from `first` on together, so that neighbours
 * share a request and the decoders find them cached. It gives the end of those it has dealt with.
 */
async function fetchAhead(records: readonly StoredRecord<unknown>[], first: number, context: TaskContext) {
  let end = first;
  for (let bytes = 0; end < Math.min(records.length, first + FETCH_AHEAD_RECORDS); end++) {
    for (const { length } of records[end].ranges) bytes += length;
    if (bytes > FETCH_AHEAD_BYTES) break;
  }
  const remote = records
    .slice(first, end)
    .flatMap(({ ranges }) => ranges.filter(({ source }) => source.kind === "url"));
  if (remote.length > 1) await Promise.all(remote.map((range) => context.open(range.source).read(range)));
  return end;
}

function recordsIn({ shape, params: { rank, records } }: LazyArray<Table>, box: Box): StoredRecord<unknown>[] {
  const strides = stridesOf(shape.slice(0, rank));
  let places = [0];
  for (let axis = 0; axis < rank; axis++) {
    const offsets = Array.from({ length: box.shape[axis] }, (_, i) => (box.start[axis] + i) * strides[axis]);
    places = places.flatMap((place) => offsets.map((offset) => place + offset));
  }
  return places.map((place) => recordAt(records, place));
}

/** Reads whole plain fields without their decoder, and leaves swapping and masking to be done for all at once. */
async function readPlain(
  node: LazyArray<Table>,
  box: Box,
  context: TaskContext,
  values: TypedArray,
  { littleEndian, missing }: PlainValues,
): Promise<StoredTile> {
  const [wanted, bytes] = [recordsIn(node, box), bytesOf(values)];
  const length = bytes.length / wanted.length;
  let source: ByteSource | undefined;
  for (let i = 0; i < wanted.length; i++) {
    const range = wanted[i].ranges[0];
    if (source?.ref !== range.source) source = context.open(range.source);
    await source.read({ offset: range.offset, length }, bytes.subarray(i * length, (i + 1) * length));
  }
  return { array: { dtype: node.dtype, shape: box.shape, values }, swapped: !littleEndian, encoding: { missing } };
}

const recordsKernel = engineKernel<Table>("records", {
  readStored(node, box, context, allocator) {
    const { plain, rank } = node.params;
    if (!plain || !sameShape(box.shape.slice(rank), node.shape.slice(rank))) return undefined;
    return readPlain(node, box, context, allocator(node.dtype, sizeOf(box.shape)) as TypedArray, plain);
  },
  async read(node, box, context, allocateResult) {
    const {
      dtype,
      shape,
      params: { decoder, rank, byRows },
    } = node;
    const wanted = recordsIn(node, box);
    const decode = lookUp(decoder);
    let [next, fetched] = [0, 0];
    const decodeNext = async (into: TypedArray) => {
      const record = wanted[next];
      if (next >= fetched && record.ranges[0]?.source.kind === "url") fetched = await fetchAhead(wanted, next, context);
      next++;
      try {
        return await decode(record, into, context, firstValue);
      } catch (error) {
        throw blame(
          error,
          `the decoder "${decoder.name}" of ${decoder.module}`,
          record.ranges[0]?.source.name ?? decoder.module,
        );
      }
    };
    const field = byRows ? shape.slice(rank).with(0, box.shape[rank]) : shape.slice(rank);
    const firstRow = byRows ? box.start[rank] : 0;
    const [size, firstValue] = [sizeOf(field), firstRow * sizeOf(field.slice(1))];
    const values = allocateResult() as TypedArray;
    if (sameShape(box.shape.slice(rank), field)) {
      let mask: Uint8Array | undefined;
      for (let at = 0; next < wanted.length; at += size) {
        const missing = await decodeNext(values.subarray(at, at + size));
        if (missing) {
          mask ??= new Uint8Array(values.length);
          mask.set(missing, at);
        }
      }
      return assemble(dtype, box.shape, values, mask);
    }
    const result = new Mosaic(dtype, box.shape, values);
    const whole = allocate(dtype as NumericDType, size);
    const offset = box.start.slice(rank).map((at, axis) => (axis === 0 ? firstRow : 0) - at);
    for (const index of indicesOf(box.shape.slice(0, rank))) {
      const piece = assemble(dtype, [...index.map(() => 1), ...field], whole, await decodeNext(whole));
      result.place(piece, [...index, ...offset]);
    }
    return result.finish();
  },
});

export interface RecordOptions {
  readonly dtype: NumericDType;
  readonly shape: Shape;
  /** The cost of decoding a value, where plain bytes are 1. */
  readonly work?: number;
  /** Says that the decoder can start at any index of the first axis, at no cost. */
  readonly byRows?: boolean;
  /** Lets the decoder be passed by, where that is quicker. It must give the same values. */
  readonly plain?: PlainValues;
}

/** Neighbouring fields are nearly always alike, and then share all that they can with this one. */
let template: { readonly byRows: boolean; readonly node: LazyArray } | undefined;

/** One field as a lazy array. */
export function recordArray<Params>(
  decoder: Defined<RecordDecoder<Params>>,
  record: StoredRecord<Params>,
  { dtype, shape, work = 2, byRows: canSplit = false, plain }: RecordOptions,
): LazyArray {
  // A remote field is fetched whole, since each part would cost a round trip.
  const isLocal = record.ranges[0]?.source.kind !== "url";
  const byRows = canSplit && shape.length > 0 && isLocal;
  if (plain && !(record.ranges[0]?.length >= sizeOf(shape) * itemSize(dtype))) {
    throw new CubesError("corrupt", `a record is too short for ${sizeOf(shape)} ${dtype} values`, {
      file: record.ranges[0]?.source.name,
    });
  }
  const params = {
    decoder: decoder as Table["decoder"],
    rank: 0,
    byRows,
    plain: isLocal ? plain : undefined,
    records: record,
  };
  if (
    template?.byRows !== byRows ||
    template.node.dtype !== dtype ||
    template.node.work !== work ||
    !sameShape(template.node.shape, shape)
  ) {
    const chunks = shape.map((length, axis) => (byRows && axis === 0 ? 1 : Math.max(1, length)));
    template = { byRows, node: { ...lazyArray(recordsKernel, { dtype, shape, params, chunks, work }), params: null } };
  }
  return { ...template.node, params };
}

/** The records of an array that is nothing but whole ones, in row-major order over its first `rank` axes. */
export function storedRecordsOf(array: AnyArray): { rank: number; records: StoredRecord<unknown>[] } | undefined {
  if (!isNode(array, recordsKernel)) return undefined;
  const { rank, records } = array.params;
  return { rank, records: Array.from({ length: sizeOf(array.shape.slice(0, rank)) }, (_, i) => recordAt(records, i)) };
}

/** Stacks tables into one, if they are all alike. */
export function stackRecords(arrays: readonly AnyArray[]): LazyArray | undefined {
  if (!arrays.every((array) => isNode(array, recordsKernel))) return undefined;
  const { dtype, shape, chunks, params } = arrays.find((array) => !array.params.byRows) ?? arrays[0];
  const { decoder, rank } = params;
  const alike = (other: LazyArray<Table>) =>
    other.dtype === dtype &&
    sameShape(other.shape, shape) &&
    other.params.rank === rank &&
    other.params.decoder.name === decoder.name &&
    other.params.decoder.module === decoder.module;
  if (!arrays.every(alike)) return undefined;
  const isPlain = arrays.every(({ params: { plain } }) => plain === params.plain || sameData(plain, params.plain));
  return lazyArray(recordsKernel, {
    dtype,
    shape: [arrays.length, ...shape],
    params: {
      ...params,
      rank: rank + 1,
      plain: isPlain ? params.plain : undefined,
      records: joinRecords(arrays.map((array) => array.params.records)),
    },
    chunks: [1, ...chunks],
    work: arrays.reduce((sum, array) => sum + array.work, 0) / arrays.length,
  });
}
