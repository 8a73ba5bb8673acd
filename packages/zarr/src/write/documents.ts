// The metadata of a new store.

import type { Dataset, Variable } from "@cubes/cf";
import { defaultFillValue } from "@cubes/cf/blocks";
import { isFloat, type Scalar } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import { noteTypes, numpyName } from "../metadata/attribute-types.js";
import { attributesToJson } from "../metadata/attributes.js";
import type { JsonObject } from "../store/json.js";
import { parentOf } from "../store/keys.js";
import type { Grid } from "./chunking.js";
import type { Compression } from "./options.js";

function fillValueOf({ attributes: { _FillValue: declared }, data: { dtype } }: Variable): Scalar {
  if (ArrayBuffer.isView(declared)) return declared[0];
  if (typeof declared === "number") return declared;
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

/** Documents by key, with those that complete the store last. */
type Documents = readonly (readonly [key: string, content: JsonObject])[];

export interface Version {
  /** The last document describes the array's layout. */
  array(variable: Variable, grid: Grid, compression: Compression | undefined): Documents;
  /** The root holds a copy of its members' documents, so that a URL opens with one request. */
  root(dataset: Dataset, members: Documents): Documents;
}

const LITTLE_ENDIAN = { name: "bytes", configuration: { endian: "little" } };

function fillJson(variable: Variable): Scalar {
  const [fill, { dtype }] = [fillValueOf(variable), variable.data];
  return isFloat(dtype) || dtype === "string" ? fill : BigInt(fill);
}

const rootAttributes = (dataset: Dataset) => ({ ...attributesToJson(dataset.attributes), ...noteTypes(dataset) });

const version3: Version = {
  array(variable, { chunk, shard }, compression) {
    const { name, dimensions, attributes, data } = variable;
    const toBytes = data.dtype === "string" ? { name: "vlen-utf8", configuration: {} } : LITTLE_ENDIAN;
    const codecs = compression ? [toBytes, compressionCodec(compression)] : [toBytes];
    const sharding = {
      chunk_shape: chunk.map(BigInt),
      codecs,
      index_codecs: [LITTLE_ENDIAN, { name: "crc32c" }],
      index_location: "end",
    };
    const document = {
      zarr_format: 3n,
      node_type: "array",
      shape: data.shape.map(BigInt),
      data_type: data.dtype,
      chunk_grid: { name: "regular", configuration: { chunk_shape: (shard ?? chunk).map(BigInt) } },
      chunk_key_encoding: { name: "default", configuration: { separator: "/" } },
      fill_value: fillJson(variable),
      codecs: shard ? [{ name: "sharding_indexed", configuration: sharding }] : codecs,
      dimension_names: dimensions,
      attributes: attributesToJson(attributes),
    };
    return [[`${name}/zarr.json`, document]];
  },
  root(dataset, members) {
    const metadata = Object.fromEntries(members.map(([key, content]) => [parentOf(key), content]));
    const consolidated_metadata = { kind: "inline", must_understand: false, metadata };
    return [
      [
        "zarr.json",
        { zarr_format: 3n, node_type: "group", attributes: rootAttributes(dataset), consolidated_metadata },
      ],
    ];
  },
};

function numcodec({ name, level }: Compression): JsonObject {
  if (name === "zstd") return { id: name, level: BigInt(level) };
  return { id: name, cname: "zstd", clevel: BigInt(level), shuffle: 1n, blocksize: 0n };
}

const version2: Version = {
  array(variable, { chunk }, compression) {
    const { name, dimensions, data } = variable;
    const { _FillValue: declared, ...attributes } = variable.attributes;
    const isText = data.dtype === "string";
    const document = {
      zarr_format: 2n,
      shape: data.shape.map(BigInt),
      chunks: chunk.map(BigInt),
      dtype: isText ? "|O" : numpyName(data.dtype).replace(/^<(?=.1$)/, "|"),
      // Readers take any fill value as missing.
      fill_value: declared === undefined ? null : fillJson(variable),
      order: "C",
      filters: isText ? [{ id: "vlen-utf8" }] : null,
      compressor: compression ? numcodec(compression) : null,
    };
    return [
      [`${name}/.zattrs`, { ...attributesToJson(attributes), _ARRAY_DIMENSIONS: dimensions }],
      [`${name}/.zarray`, document],
    ];
  },
  root(dataset, members) {
    const own: Documents = [
      [".zattrs", rootAttributes(dataset)],
      [".zgroup", { zarr_format: 2n }],
    ];
    return [
      ...own,
      [".zmetadata", { zarr_consolidated_format: 1n, metadata: Object.fromEntries([...own, ...members]) }],
    ];
  },
};

export const VERSIONS = { 2: version2, 3: version3 } as const;
