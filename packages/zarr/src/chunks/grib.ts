// Kerchunk's filter "grib": a chunk is one whole message, which @cubes/grib decodes if it has been loaded.
import { CubesError, cast, type DType, type NdArray, type Values } from "@cubes/lazy";
import { callEach, type TaskFunction } from "@cubes/lazy/plugin";
import { corrupt } from "./items.js";

export type MessageDecoder = TaskFunction<Uint8Array, Float64Array>;

/** It goes in a chunk's coding, so that threads load its package. */
export const messageDecoder: MessageDecoder = { module: "@cubes/grib", name: "message" };

export async function decodeMessage(
  decoder: MessageDecoder,
  bytes: Uint8Array,
  dtype: DType,
  count: number,
): Promise<Values> {
  const [values] = await callEach(decoder, [bytes], { workers: 1 }).catch((error: unknown) => {
    const isAbsent = error instanceof CubesError && error.code === "unknown-kernel";
    throw isAbsent ? new CubesError("unsupported", "it is a GRIB message; import @cubes/grib to decode it") : error;
  });
  if (values.length !== count) throw corrupt(`its GRIB message has ${values.length} values, not ${count}`);
  return (cast({ dtype: "float64", shape: [count], values }, dtype) as NdArray).values;
}
