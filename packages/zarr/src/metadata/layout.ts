// How an array is stored, from the metadata of either version. Whatever is not understood is refused.
import { CubesError, isFloat, type Scalar, type Shape, sizeOf } from "@cubes/lazy";
import { BYTE_CODECS, type Step } from "../chunks/byte-codecs.js";
import { messageDecoder } from "../chunks/grib.js";
import type { NumberFilter, ValueCoding } from "../chunks/values.js";
import { formatJson, isList, isNumber, type Json, type JsonObject, objectOf } from "../store/json.js";
import { fillOf, type ItemType, numpyType, unsupported, version3Type } from "./item-type.js";

/** Values become bytes, which then pass through each step. */
export interface Pipeline {
  readonly values: ValueCoding;
  readonly steps: readonly Step[];
}

export interface Layout extends Pipeline {
  readonly shape: Shape;
  readonly chunk: Shape;
  readonly fill: Scalar;
  readonly keys: { readonly name: "default" | "v2"; readonly separator: "." | "/" };
  /** Present if each stored object holds many chunks. */
  readonly shard?: { readonly shape: Shape; readonly index: Pipeline; readonly indexAt: "start" | "end" };
}

interface Codec {
  readonly name: string;
  readonly settings: JsonObject;
}

const LARGEST_CHUNK_BYTES = 2 ** 31 - 1;
const NUMBER_FILTERS = ["delta", "fixedscaleoffset", "quantize", "astype"];
const VERSION_3_KEYS = [
  "zarr_format",
  "node_type",
  "shape",
  "data_type",
  "chunk_grid",
  "chunk_key_encoding",
  "fill_value",
  "codecs",
  "attributes",
  "dimension_names",
  "storage_transformers",
];

const corrupt = (what: string, given: Json | undefined) =>
  new CubesError("corrupt", `its ${what} ${formatJson(given ?? null)} is not valid`);

function lengthsOf(what: string, given: Json | undefined, least: number, rank?: number): number[] {
  const lengths = isList(given) ? given.map((item) => (isNumber(item) ? Number(item) : -1)) : [-1];
  const isValid = lengths.every((n) => Number.isSafeInteger(n) && n >= least) && Number.isSafeInteger(sizeOf(lengths));
  if (!isValid || lengths.length !== (rank ?? lengths.length)) throw corrupt(what, given);
  return lengths;
}

const listOf = (given: Json | undefined): readonly Json[] => (isList(given) ? given : given ? [given] : []);
const codecOf = (name: Json | undefined, settings: Json | undefined): Codec => ({
  name: String(name).replace(/^numcodecs\./, ""),
  settings: objectOf(settings),
});
const named = (given: Json | undefined): Codec =>
  codecOf(typeof given === "string" ? given : objectOf(given).name, objectOf(given).configuration);

function numberFilter({ name, settings }: Codec, input: ItemType): NumberFilter {
  const given = [settings.dtype ?? settings.decode_dtype, settings.astype ?? settings.encode_dtype];
  const decoded = given[0] ? numpyType(given[0]) : input;
  const encoded = given[1] ? numpyType(given[1]) : decoded;
  const isPlain = [decoded, encoded].every(({ kind }) => kind === "number") && decoded.dtype === input.dtype;
  if (!isPlain || given.some((type) => String(type).startsWith(">"))) throw unsupported(`its ${name} of these types`);
  const [scale, offset] = [Number(settings.scale), Number(settings.offset)];
  if (name === "fixedscaleoffset" && !Number.isFinite(1 / scale + offset)) throw corrupt("filter", settings);
  return { name, decoded, encoded, scale, offset };
}

function orderOf(given: Json | undefined, rank: number): number[] {
  const axes = Array.from({ length: rank }, (_, axis) => axis);
  const order = given === "C" ? axes : given === "F" ? axes.toReversed() : lengthsOf("order", given, 0, rank);
  if (!axes.every((axis) => order.includes(axis))) throw corrupt("order", given);
  return order;
}

const BLOSC_COMPRESSORS = ["blosclz", "lz4", "lz4hc", "zlib", "zstd"];
const BLOSC_SHUFFLES: Readonly<Record<string, number>> = { 0: 0, noshuffle: 0, 2: 2, bitshuffle: 2 };

/** A Blosc chunk says how it was made, so settings that cannot be written may be replaced. */
function compressorSettings({ name, settings }: Codec): Pick<Step, "level" | "blosc"> {
  const given = settings.clevel ?? settings.level;
  const level = isNumber(given) ? Number(given) : undefined;
  if (name !== "blosc") return { level };
  const cname = BLOSC_COMPRESSORS.find((known) => known === settings.cname) ?? "lz4";
  return { level, blosc: { cname, shuffle: BLOSC_SHUFFLES[String(settings.shuffle)] ?? 1 } };
}

function pipelineOf(codecs: readonly Codec[], type: ItemType, chunk: Shape, isBigEndian = false): Pipeline {
  if (sizeOf(chunk) * (type.size || 4) > LARGEST_CHUNK_BYTES) throw unsupported("a chunk of 2 GiB or more");
  let [order, bigEndian, hasText] = [orderOf("C", chunk.length), isBigEndian, false];
  const [filters, steps]: [NumberFilter[], Step[]] = [[], []];
  for (const codec of codecs) {
    const { name, settings } = codec;
    if (BYTE_CODECS.includes(name)) {
      const { elementsize = 4n, location = null } = settings;
      if (!(Number.isInteger(Number(elementsize)) && Number(elementsize) >= 0)) throw corrupt("filter", settings);
      steps.push({
        name,
        // By 0, netcdf-c means the size of the array's own items.
        elementSize: Number(elementsize) || type.size,
        location: location === null ? undefined : String(location),
        ...compressorSettings(codec),
      });
    } else if (steps.length > 0) throw unsupported(`its codec "${name}"`);
    else if (name === "transpose" && !filters.some((filter) => filter.name === "delta")) {
      const earlier = order;
      order = orderOf(settings.order, chunk.length).map((axis) => earlier[axis]);
    } else if (name === "bytes") bigEndian = settings.endian === "big";
    else if (name === "vlen-utf8" || name === "vlen-bytes") hasText = true;
    else if (NUMBER_FILTERS.includes(name)) filters.push(numberFilter(codec, filters.at(-1)?.encoded ?? type));
    // Rounded bits need no undoing.
    else if (name !== "bitround") throw unsupported(`its codec "${name}"`);
  }
  if (hasText !== (type.kind === "vlen")) throw unsupported("its data type with these codecs");
  return { values: { type, order, bigEndian, filters }, steps };
}

/** Kerchunk's filter may also ask for a message's latitudes or longitudes. */
function gribPipeline({ settings }: Codec, plain: Pipeline): Pipeline {
  if (settings.var === "latitude" || settings.var === "longitude") throw unsupported(`a ${settings.var} from GRIB`);
  const { type, order } = plain.values;
  if (!isFloat(type.dtype) || order.some((axis, i) => axis !== i)) throw unsupported("GRIB in this type or order");
  return { values: { ...plain.values, message: messageDecoder }, steps: [] };
}

function keysOf(name: string, separator: Json | undefined): Layout["keys"] {
  const mark = separator ?? (name === "v2" ? "." : "/");
  if ((name === "default" || name === "v2") && (mark === "." || mark === "/")) return { name, separator: mark };
  throw unsupported(`its chunk key encoding "${name}" with "${mark}"`);
}

function version2(array: JsonObject): Layout {
  const shape = lengthsOf("shape", array.shape, 0);
  const chunk = lengthsOf("chunk shape", array.chunks, shape.includes(0) ? 0 : 1, shape.length);
  const type = numpyType(array.dtype);
  const codecs = [...listOf(array.filters), ...listOf(array.compressor)].map((one) => codecOf(objectOf(one).id, one));
  const order = codecOf("transpose", { order: array.order ?? "C" });
  const isGrib = codecs.length === 1 && codecs[0].name === "grib";
  const pipeline = isGrib
    ? gribPipeline(codecs[0], pipelineOf([order], type, chunk))
    : pipelineOf([order, ...codecs], type, chunk, String(array.dtype).startsWith(">"));
  return {
    ...pipeline,
    shape,
    chunk,
    fill: fillOf(array.fill_value, type),
    keys: keysOf("v2", array.dimension_separator),
  };
}

function version3(array: JsonObject): Layout {
  const isIgnorable = (key: string) => VERSION_3_KEYS.includes(key) || objectOf(array[key]).must_understand === false;
  const extension = Object.keys(array).find((key) => !isIgnorable(key));
  if (extension !== undefined) throw unsupported(`its extension "${extension}"`);
  if (listOf(array.storage_transformers).length > 0) throw unsupported("a storage transformer");
  const [grid, encoding] = [named(array.chunk_grid), named(array.chunk_key_encoding)];
  if (grid.name !== "regular") throw unsupported(`its chunk grid "${grid.name}"`);
  const shape = lengthsOf("shape", array.shape, 0);
  const outer = lengthsOf("chunk shape", grid.settings.chunk_shape, shape.includes(0) ? 0 : 1, shape.length);
  const type = version3Type(array.data_type);
  const common = {
    shape,
    fill: fillOf(array.fill_value, type),
    keys: keysOf(encoding.name, encoding.settings.separator),
  };
  const codecs = listOf(array.codecs).map(named);
  if (codecs.length === 0) throw corrupt("list of codecs", array.codecs);
  if (codecs.length > 1 || codecs[0].name !== "sharding_indexed") {
    return { ...common, chunk: outer, ...pipelineOf(codecs, type, outer) };
  }
  const { settings } = codecs[0];
  const chunk = lengthsOf("inner chunk shape", settings.chunk_shape, 1, shape.length);
  const counts = outer.map((length, axis) => length / chunk[axis]);
  if (!counts.every(Number.isInteger)) throw corrupt("inner chunk shape", settings.chunk_shape);
  const index = pipelineOf(listOf(settings.index_codecs).map(named), version3Type("uint64"), [...counts, 2]);
  const shard = { shape: outer, index, indexAt: settings.index_location === "start" ? "start" : "end" } as const;
  return { ...common, chunk, shard, ...pipelineOf(listOf(settings.codecs).map(named), type, chunk) };
}

export function layoutOf(array: JsonObject, format: 2 | 3): Layout {
  if (Number(array.zarr_format) !== format) throw unsupported(`Zarr version ${array.zarr_format}`);
  return format === 2 ? version2(array) : version3(array);
}
