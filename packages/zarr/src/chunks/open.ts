// An array as zarrita sees it. It finds chunks, in shards too, and passes them through our checked codecs.
import { CubesError, type Shape, sizeOf, type Values } from "@cubes/lazy";
import { type ObjectRequest, type StoredObject, stridesOf } from "@cubes/lazy/plugin";
import { type AsyncReadable, type DataType, registry, Array as ZarritaArray } from "zarrita";
import type { Layout, Pipeline } from "../metadata/layout.js";
import { decodeSteps } from "./byte-codecs.js";
import { CHECKSUMS } from "./checksums.js";
import { decodeMessage } from "./grib.js";
import { decodeValues } from "./values.js";

/** A name of our own, so that other users of zarrita's registry see no change. */
const CODEC = "@cubes/zarr";

async function decodeChunk(stored: Uint8Array, { values, steps }: Pipeline, shape: Shape, room?: Uint8Array) {
  if (values.message) return decodeMessage(values.message, stored, values.type.dtype, sizeOf(shape));
  const size = sizeOf(shape) * (values.filters.at(-1)?.encoded ?? values.type).size;
  const into = room?.length === size ? room : undefined;
  return decodeValues(await decodeSteps(stored, steps, size, into), values, shape);
}

/** A chunk of values passes through zarrita as it is stored, so that it can be decoded into the reader's memory. */
class StoredChunk {
  constructor(readonly bytes: Uint8Array) {}
}

function pipelineCodec({ isIndex, ...pipeline }: Pipeline & { isIndex: boolean }, { shape }: { shape: number[] }) {
  return {
    kind: "array_to_bytes",
    computeEncodedSize: (size: number) => size + 4 * pipeline.steps.filter(({ name }) => CHECKSUMS.has(name)).length,
    async decode(stored: Uint8Array) {
      const data = isIndex ? await decodeChunk(stored, pipeline, shape) : new StoredChunk(stored);
      return { data, shape, stride: stridesOf(shape) };
    },
  };
}

type Registration = NonNullable<ReturnType<typeof registry.get>>;
registry.set(CODEC, (async () => ({ fromConfig: pipelineCodec })) as unknown as Registration);

/** Reads a key below an array; undefined if there is none. */
export type ReadKey = (key: string, range?: ObjectRequest["range"]) => Promise<StoredObject | undefined>;

function storeOf(readKey: ReadKey): AsyncReadable {
  const shardVersions = new Map<string, string>();
  const read: ReadKey = (key, range) => readKey(key.slice(1), range);
  return {
    get: async (key) => (await read(key))?.bytes,
    async getRange(key, range) {
      const found = await read(
        key,
        "suffixLength" in range ? { offset: -range.suffixLength, length: range.suffixLength } : range,
      );
      // An index describes only the version of the shard that it came from.
      if ((shardVersions.get(key) ?? found?.version) !== found?.version) {
        throw new CubesError("changed", "its shard changed while it was read");
      }
      if (found) shardVersions.set(key, found.version);
      return found?.bytes;
    },
  };
}

/** Gives a function from a chunk's position in the grid of chunks to all of its values, which may lie in `room`. */
export function openArray(layout: Layout, readKey: ReadKey): (position: Shape, room?: Uint8Array) => Promise<Values> {
  const { shape, chunk, shard, keys, fill } = layout;
  const codecsOf = ({ values, steps }: Pipeline, isIndex = false) => [
    { name: CODEC, configuration: { values, steps, isIndex } },
  ];
  const sharding = shard && {
    chunk_shape: chunk,
    codecs: codecsOf(layout),
    index_codecs: codecsOf(shard.index, true),
    index_location: shard.indexAt,
  };
  const array = new ZarritaArray<DataType>(storeOf(readKey), "/", {
    zarr_format: 3,
    node_type: "array",
    shape: [...shape],
    data_type: layout.values.type.dtype,
    chunk_grid: { name: "regular", configuration: { chunk_shape: [...(shard?.shape ?? chunk)] } },
    chunk_key_encoding: { name: keys.name, configuration: { separator: keys.separator } },
    codecs: sharding ? [{ name: "sharding_indexed", configuration: sharding }] : codecsOf(layout),
    fill_value: fill,
    attributes: {},
  });
  return async (position, room) => {
    const found = await array.getChunk([...position]).catch((error: Error) => {
      throw error instanceof CubesError || !(error.cause instanceof Error) ? error : error.cause;
    });
    const data = found.data as Values | StoredChunk;
    return data instanceof StoredChunk ? decodeChunk(data.bytes, layout, chunk, room) : data;
  };
}
