// The lazy arrays of a store. Workers import this, so it must not import @cubes/core or @cubes/cf.
import { type AnyArray, type Box, CubesError, type Shape, sameShape, sizeOf } from "@cubes/lazy";
import {
  allocate,
  bytesOf,
  defineKernel,
  indicesOf,
  isRemote,
  lazyArray,
  Mosaic,
  type TaskContext,
} from "@cubes/lazy/plugin";
import type { Layout } from "../metadata/layout.js";
import { type References, referenceReader } from "../references/chunks.js";
import type { Store } from "../store/keys.js";
import type { Witness } from "../store/scan.js";
import { Watch } from "./watch.js";

export interface StoredArray {
  readonly store: Store;
  readonly path: string;
  readonly layout: Layout;
  readonly witness: Witness;
  readonly references?: References | undefined;
}

const REQUESTS_AT_ONCE = 8;

const areChunksRemote = ({ store, references }: StoredArray) => references?.areRemote ?? isRemote(store.location);

/** The positions, in the grid of chunks, of those that a box touches. */
function positionsIn({ start, shape }: Box, chunk: Shape): number[][] {
  const first = start.map((at, axis) => Math.floor(at / chunk[axis]));
  const counts = start.map((at, axis) => Math.ceil((at + shape[axis]) / chunk[axis]) - first[axis]);
  return Array.from(indicesOf(counts), (index) => index.map((i, axis) => first[axis] + i));
}

async function openChunks({ store, path, layout, witness, references }: StoredArray, context: TaskContext) {
  const watch = new Watch(store, witness, context);
  const readChunk = (await import("./open.js")).openArray(
    layout,
    references ? referenceReader(references, context) : watch.readerIn(path),
  );
  const read = (position: Shape, room?: Uint8Array) =>
    readChunk(position, room).catch((cause: Error) => {
      const code = cause instanceof CubesError ? cause.code : "corrupt";
      const message = `array "${path}", chunk (${position.join(", ")}): ${cause.message}`;
      throw new CubesError(code, message, { file: store.name, cause });
    });
  return { read, checkUnchanged: () => (references ? undefined : watch.checkUnchanged()) };
}

/** It keeps the indexes of shards. */
function chunkReader(array: StoredArray, context: TaskContext) {
  const key = JSON.stringify(["zarr", array.store.location, array.path, array.witness.version]);
  return context.cached(
    key,
    () => openChunks(array, context),
    () => (array.layout.shard ? 1 << 20 : 1024),
  );
}

const kernel = defineKernel<StoredArray>(
  { module: "@cubes/zarr", name: "array", url: import.meta.url },
  {
    async read({ dtype, params }, box, context, allocateResult) {
      const { chunk } = params.layout;
      const { read, checkUnchanged } = await chunkReader(params, context);
      const waiting = positionsIn(box, chunk).reverse();
      const assemble = async () => {
        if (waiting.length === 1 && sameShape(box.shape, chunk)) {
          const room = allocateResult();
          const values = await read(waiting[0], Array.isArray(room) ? undefined : bytesOf(room));
          const isInPlace = !Array.isArray(room) && !Array.isArray(values) && values.buffer === room.buffer;
          return { dtype, shape: chunk, values: isInPlace ? room : values };
        }
        const result = new Mosaic(dtype, box.shape, allocateResult());
        const placeAll = async () => {
          for (let position = waiting.pop(); position; position = waiting.pop()) {
            const start = position.map((i, axis) => i * chunk[axis] - box.start[axis]);
            result.place({ dtype, shape: chunk, values: await read(position) }, start);
          }
        };
        // All must stop before an error is passed on, since the result's storage is only lent.
        const stop = (error: unknown) => {
          waiting.length = 0;
          throw error;
        };
        const lanes = Array.from({ length: areChunksRemote(params) ? REQUESTS_AT_ONCE : 1 }, () =>
          placeAll().catch(stop),
        );
        await Promise.allSettled(lanes);
        await Promise.all(lanes);
        return result.finish();
      };
      // A change explains any other error, so it takes that error's place.
      return assemble().finally(checkUnchanged);
    },
  },
);

export function storedArray(params: StoredArray): AnyArray {
  const { shape, chunk, steps, values } = params.layout;
  const { dtype } = values.type;
  if (shape.includes(0)) return { dtype, shape, values: allocate(dtype, 0) };
  // Opening a file costs about as much as reading 50,000 values, and a request far more.
  const perChunk = areChunksRemote(params) ? 500_000 : 50_000;
  const work = (dtype === "string" ? 200 : steps.length > 0 || values.message ? 6 : 1) + perChunk / sizeOf(chunk);
  return lazyArray(kernel, { dtype, shape, params, chunks: chunk, work });
}
