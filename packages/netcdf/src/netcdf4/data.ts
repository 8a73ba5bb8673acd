// The lazy array of a dataset's values.
import type { Storage, VariableType } from "@cubes/cf";
import { type AnyArray, broadcast, concatenate, type NumericDType, rechunk, type Shape, sameShape } from "@cubes/lazy";
import { allocate, contiguousArray } from "@cubes/lazy/plugin";
import { UNDEFINED } from "../bytes/cursor.js";
import { toValues } from "../bytes/numbers.js";
import { FILTER } from "../chunks/filter-ids.js";
import { chunkedArray, textArray } from "../chunks/kernels.js";
import { locateChunks } from "../chunks/locate.js";
import type { ChunkedStorage } from "../chunks/storage.js";
import { defaultFillBytes } from "../fill.js";
import type { NumberType, TextType } from "../hdf5/datatype.js";
import type { Hdf5File } from "../hdf5/file.js";
import type { Hdf5Dataset } from "../hdf5/hierarchy.js";
import type { ChunkedLayout } from "../hdf5/layout.js";
import { numericType } from "../types.js";

export function variableType(type: NumberType | TextType): VariableType {
  if (type.kind === "number") return type.dtype;
  return type.kind === "fixed-text" && type.size === 1 ? "char" : "string";
}

const isBigEndian = ({ type }: Hdf5Dataset) => type.kind === "number" && type.bigEndian;

/** The stored value that NetCDF gives where a variable has none: HDF5's, else the attribute's, else the type's. */
function missingValue(dataset: Hdf5Dataset): Uint8Array | undefined {
  const { fill, type, attributes } = dataset;
  if (fill.value || type.kind !== "number") return fill.value;
  const given = attributes.find(({ name }) => name === "_FillValue");
  if (given?.type.kind !== "number" || given.type.dtype !== type.dtype || given.space.count !== 1) {
    return defaultFillBytes(type.dtype, type.bigEndian);
  }
  return given.type.bigEndian === type.bigEndian ? given.stored.slice() : given.stored.toReversed();
}

const unwrittenValue = (dataset: Hdf5Dataset) => (dataset.fill.never ? missingValue(dataset) : dataset.fill.value);

export function chunkedStorage(file: Hdf5File, dataset: Hdf5Dataset, layout: ChunkedLayout): ChunkedStorage {
  return {
    source: file.source.ref,
    addressing: file.addressing,
    name: dataset.name,
    layout,
    filters: dataset.filters,
    extent: dataset.space.shape,
    maxExtent: dataset.space.maxShape,
    fill: unwrittenValue(dataset),
    padding: missingValue(dataset),
    bigEndian: isBigEndian(dataset),
  };
}

/** `element` is the shape of one stored value: none for a number, and its bytes for text. */
function unchunkedArray(file: Hdf5File, dataset: Hdf5Dataset, dtype: NumericDType, element: Shape): AnyArray {
  const { layout, space } = dataset;
  const [shape, bigEndian] = [[...space.shape, ...element], isBigEndian(dataset)];
  if (layout.kind === "compact") return { dtype, shape, values: toValues(layout.bytes, dtype, bigEndian) };
  if (layout.kind === "contiguous" && layout.address !== UNDEFINED) {
    const offset = file.addressing.base + layout.address;
    return contiguousArray({ source: file.source.ref, offset, littleEndian: !bigEndian, dtype, shape });
  }
  const fill = unwrittenValue(dataset);
  const values = fill ? toValues(fill, dtype, bigEndian) : allocate(dtype, 1);
  const one = shape.map((length, axis) => (fill && axis >= space.shape.length ? length : 1));
  return broadcast(rechunk({ dtype, shape: one, values }), shape);
}

/**
 * Where a variable's only chunk is, if that is plain bytes, as in the files of one time step that many models write.
 * Finding it now saves every worker from doing so, but is not worth a request to a server.
 */
async function loneChunk(file: Hdf5File, storage: ChunkedStorage, shape: Shape): Promise<number | undefined> {
  const { layout, filters, extent, source } = storage;
  const fits = (length: number, axis: number) =>
    axis === 0 ? length <= layout.chunk[0] : length === layout.chunk[axis];
  if (source.kind !== "file" || filters.length > 0 || !sameShape(shape, extent) || !shape.every(fits)) return undefined;
  const [entry] = await locateChunks({ file, storage, keep: (_address, _bytes, read) => read() }, [shape.map(() => 0)]);
  return entry && file.addressing.base + entry.address;
}

/** h5wasm knows nothing of the unlimited dimension that a variable is shorter than. */
function padded(dataset: Hdf5Dataset, data: AnyArray, shape: Shape): AnyArray {
  if (sameShape(data.shape, shape)) return data;
  const { dtype } = data;
  const fill = missingValue(dataset);
  const values = dtype === "string" ? [""] : fill ? toValues(fill, dtype, false) : allocate(dtype, 1);
  const one = rechunk({ dtype, shape: shape.map(() => 1), values });
  if (data.shape.includes(0)) return broadcast(one, shape);
  return shape.reduce((array, length, axis) => {
    const lacking = length - array.shape[axis];
    return lacking === 0 ? array : concatenate([array, broadcast(one, array.shape.with(axis, lacking))], axis);
  }, data);
}

export async function dataOf(
  file: Hdf5File,
  dataset: Hdf5Dataset,
  type: NumberType | TextType,
  shape: Shape,
): Promise<AnyArray> {
  const { name, layout } = dataset;
  if (layout.kind === "library" && layout.data) return padded(dataset, layout.data, shape);
  const kind = variableType(type);
  const chunked = layout.kind === "chunked" ? chunkedStorage(file, dataset, layout) : undefined;
  if (kind === "string") {
    if (shape.includes(0)) return { dtype: kind, shape, values: [] };
    const params = { name, source: file.source.ref, addressing: file.addressing, type: type as TextType, chunked };
    return textArray(params, shape, chunked ? undefined : unchunkedArray(file, dataset, "uint8", [type.size]));
  }
  const dtype = numericType(kind);
  if (shape.includes(0)) return { dtype, shape, values: allocate(dtype, 0) };
  if (!chunked) return unchunkedArray(file, dataset, dtype, []);
  const offset = await loneChunk(file, chunked, shape);
  if (offset === undefined) return chunkedArray(chunked, dtype, shape);
  return contiguousArray({ source: chunked.source, offset, littleEndian: !chunked.bigEndian, dtype, shape });
}

export function storageOf(dataset: Hdf5Dataset): Storage {
  const { layout, filters } = dataset;
  const storage: { -readonly [Key in keyof Storage]: Storage[Key] } = {};
  if (layout.kind === "chunked") storage.chunks = [...layout.chunk];
  if (isBigEndian(dataset)) storage.endian = "big";
  for (const { id, parameters } of filters) {
    if (id === FILTER.deflate) storage.deflate = parameters[0];
    if (id === FILTER.shuffle) storage.shuffle = true;
    if (id === FILTER.fletcher32) storage.fletcher32 = true;
  }
  return storage;
}
