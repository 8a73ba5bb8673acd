// The lazy arrays of NetCDF-4 variables. Workers import this, so it must not import @cubes/core or @cubes/cf.
import {
  type AnyArray,
  CubesError,
  type LazyArray,
  type NumericDType,
  type Shape,
  type SourceRef,
  sizeOf,
  type TypedArray,
} from "@cubes/lazy";
import { bytesOf, defineKernel, inFile, lazyArray, readAhead, swapBytes } from "@cubes/lazy/plugin";
import type { TextType } from "../hdf5/datatype.js";
import { type Addressing, Hdf5File } from "../hdf5/file.js";
import { GlobalHeaps } from "../hdf5/global-heap.js";
import { FILTER } from "./filter-ids.js";
import { readChunked } from "./read.js";
import { type ChunkedStorage, evenly } from "./storage.js";

const origin = (name: string) => ({ module: "@cubes/netcdf", name, url: import.meta.url });

function inVariable(error: unknown, { name, source }: { name: string; source: SourceRef }): Error {
  if (!(error instanceof CubesError) || error.file !== undefined) return inFile(error, source.name);
  return new CubesError(error.code, `variable "${name}": ${error.message}`, { file: source.name, cause: error });
}

const chunkedKernel = defineKernel<ChunkedStorage>(origin("chunked"), {
  async read({ dtype, params }, box, context, allocate) {
    const values = allocate();
    const bytes = bytesOf(values as TypedArray);
    try {
      await readChunked(params, box, context, bytes);
    } catch (error) {
      throw inVariable(error, params);
    }
    if (params.bigEndian) swapBytes(bytes, params.layout.elementSize);
    return { dtype, shape: box.shape, values };
  },
});

/** An unfiltered chunk is offered in unbroken pieces of up to this many values, each of which is one read into place. */
const CHEAP_PIECE = 1 << 15;

function cheapPiece(chunk: Shape): number[] {
  const piece = [...chunk];
  for (let axis = chunk.length - 1, size = 1; axis >= 0; size *= piece[axis--]) {
    piece[axis] = evenly(chunk[axis], CHEAP_PIECE / size);
  }
  return piece;
}

export function chunkedArray(storage: ChunkedStorage, dtype: NumericDType, shape: Shape): LazyArray {
  const { filters, layout } = storage;
  const compressed = filters.some(({ id }) => id !== FILTER.shuffle && id !== FILTER.fletcher32);
  // Finding and placing a chunk costs about as much as reading this many values.
  const work = (compressed ? 6 : 1 + filters.length) + (filters.length > 0 ? 8000 : 500) / sizeOf(layout.chunk);
  const chunks = filters.length > 0 ? layout.chunk : cheapPiece(layout.chunk);
  const footprint = layout.elementSize * (filters.length > 0 ? 2 : 1);
  return lazyArray(chunkedKernel, { dtype, shape, params: storage, chunks, work, footprint });
}

interface TextParams {
  readonly name: string;
  readonly source: SourceRef;
  readonly addressing: Addressing;
  readonly type: TextType;
  /** Chunked text is read here. Any other is the node's input: bytes, with an extra last axis. */
  readonly chunked?: ChunkedStorage;
}

const textKernel = defineKernel<TextParams>(origin("text"), {
  async read({ inputs: [input], params }, box, context) {
    const { type, chunked } = params;
    try {
      let stored: Uint8Array;
      if (chunked) {
        stored = new Uint8Array(sizeOf(box.shape) * type.size);
        await readChunked(chunked, box, context, stored);
      } else {
        const block = await context.read(input, { start: [...box.start, 0], shape: [...box.shape, type.size] });
        stored = block.values as Uint8Array;
      }
      const file = new Hdf5File(readAhead(context.open(params.source)), params.addressing);
      return { dtype: "string", shape: box.shape, values: await new GlobalHeaps(file).texts(stored, type) };
    } catch (error) {
      throw inVariable(error, params);
    }
  },
});

export function textArray(params: TextParams, shape: Shape, bytes?: AnyArray): LazyArray {
  const chunks = params.chunked?.filters.length ? params.chunked.layout.chunk : undefined;
  const costs = { work: 200 + params.type.size, footprint: 64 + 2 * params.type.size };
  return lazyArray(textKernel, { dtype: "string", shape, params, inputs: bytes ? [bytes] : [], chunks, ...costs });
}
