import { CubesError, type DType, itemSize } from "@cubes/lazy";
import { checkOptions, integerRange } from "@cubes/lazy/plugin";
import type { PackedType, Packing } from "./options.js";
import type { Extent } from "./survey.js";

const packedTypes: readonly string[] = ["int8", "uint8", "int16", "uint16", "int32", "uint32"];

export type PackingRequest = Exclude<Packing, string>;

export function checkPacking(packing: Packing): PackingRequest {
  const request: PackingRequest = typeof packing === "object" ? packing : { dtype: packing };
  checkOptions("packing", request, ["dtype", "scaleFactor", "addOffset"]);
  const { dtype, scaleFactor = 1, addOffset = 0 } = request;
  if (!packedTypes.includes(dtype)) {
    throw new CubesError("bad-option", `packing needs one of the types ${packedTypes.join(", ")}, not "${dtype}"`);
  }
  if (!Number.isFinite(scaleFactor) || scaleFactor === 0 || !Number.isFinite(addOffset)) {
    throw new CubesError("bad-option", "packing needs a finite addOffset, and a finite scaleFactor that is not zero");
  }
  return request;
}

export const isAutomatic = ({ scaleFactor, addOffset }: PackingRequest): boolean =>
  scaleFactor === undefined && addOffset === undefined;

/** The type of `scale_factor` and `add_offset`, which is also the type that readers unpack to. */
export const unpackedType = (data: DType, packed: PackedType): "float32" | "float64" =>
  data === "float32" && itemSize(packed) <= 2 ? "float32" : "float64";

/** The widest run of stored values that keeps clear of the fill value. */
function usableRange(dtype: PackedType, fill: number): [number, number] {
  const [least, greatest] = integerRange(dtype).map(Number);
  return fill - least > greatest - fill ? [least, fill - 1] : [fill + 1, greatest];
}

/** The scale and offset that spread `extent` over a type, exactly as attributes of type `unpacked` will hold them. */
export function fitPacking(
  name: string,
  { min = 0, max = 0 }: Extent,
  dtype: PackedType,
  fill: number,
  unpacked: DType,
): [number, number] {
  if (!Number.isFinite(max - min)) throw new CubesError("overflow", `${name}: infinite values cannot be packed`);
  const round = unpacked === "float32" ? Math.fround : Number;
  const [low, high] = usableRange(dtype, fill);
  if (min === max && low <= 0 && high >= 0) return [1, round(min)];
  let scale = round((max - min) / (high - low)) || round(Math.abs(max) * 2 ** -20) || 1;
  // Rounding the offset can push an end out of range, so widen the step until both fit.
  for (let growth = 2 ** -22; Number.isFinite(scale); growth *= 2) {
    const offset = round(min + (max - min) / 2 - (scale * (low + high)) / 2);
    if ((min - offset) / scale > low - 0.5 && (max - offset) / scale < high + 0.5) return [scale, offset];
    scale = round(scale * (1 + growth));
  }
  throw new CubesError("overflow", `${name}: values from ${min} to ${max} cannot be packed as ${dtype}`);
}
