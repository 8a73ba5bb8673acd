// The metadata of a version 3 store.
import type { Dataset, Variable } from "@cubes/cf";
import { defaultFillValue } from "@cubes/cf/blocks";
import { allocate, isFloat, type Scalar } from "@cubes/lazy";
import { noteTypes } from "../metadata/attribute-types.js";
import { attributesToJson } from "../metadata/attributes.js";
import type { JsonObject } from "../store/json.js";
import type { ChunkEncoding, Compression } from "./encoder.js";

export function fillValueOf({ attributes: { _FillValue: declared }, data: { dtype } }: Variable): Scalar {
  if (ArrayBuffer.isView(declared)) return declared[0];
  // A chunk that is lost then reads as missing.
  if (dtype === "int32" || dtype === "int64") return defaultFillValue(dtype) as Scalar;
  return isFloat(dtype) ? Number.NaN : allocate(dtype, 1)[0];
}

function compressionCodec({ name, level }: Compression): JsonObject {
  if (name === "zstd") return { name, configuration: { level: BigInt(level), checksum: false } };
  // The encoder shuffles by four bytes, whatever the type.
  return {
    name,
    configuration: { cname: "zstd", clevel: BigInt(level), shuffle: "shuffle", typesize: 4n, blocksize: 0n },
  };
}

export function arrayDocument(
  { dimensions, attributes, data }: Variable,
  { chunk, fill, compression }: ChunkEncoding,
): JsonObject {
  const { dtype, shape } = data;
  const toBytes =
    dtype === "string"
      ? { name: "vlen-utf8", configuration: {} }
      : { name: "bytes", configuration: { endian: "little" } };
  return {
    zarr_format: 3n,
    node_type: "array",
    shape: shape.map(BigInt),
    data_type: dtype,
    chunk_grid: { name: "regular", configuration: { chunk_shape: chunk.map(BigInt) } },
    chunk_key_encoding: { name: "default", configuration: { separator: "/" } },
    fill_value: isFloat(dtype) || dtype === "string" ? fill : BigInt(fill),
    codecs: compression ? [toBytes, compressionCodec(compression)] : [toBytes],
    dimension_names: dimensions,
    attributes: attributesToJson(attributes),
  };
}

/** The root holds a copy of its members' documents, so that a URL opens with one request. */
export const rootDocument = (dataset: Dataset, members: readonly (readonly [string, JsonObject])[]): JsonObject => ({
  zarr_format: 3n,
  node_type: "group",
  attributes: { ...attributesToJson(dataset.attributes), ...noteTypes(dataset) },
  consolidated_metadata: { kind: "inline", must_understand: false, metadata: Object.fromEntries(members) },
});
