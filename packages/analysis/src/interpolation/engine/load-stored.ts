// Reading values into WebAssembly memory as the file holds them, which saves several passes over them.
import {
  type AnyArray,
  allocate,
  type Box,
  bytesOf,
  type DType,
  decode,
  isBigInt,
  itemSize,
  type NumberArray,
  type StoredTile,
  swapBytes,
  type TaskContext,
  type TypedArray,
  toFloat64,
  viewBytes,
} from "@cubes/lazy";
import type { Simd } from "./simd.js";

const storedTypes: readonly DType[] = ["float32", "float64", "int16"];

/** The tile's markers of missing values, if the SIMD loop can do all that remains to give `dtype`. */
function markersOf({ array, encoding = {} }: StoredTile, dtype: DType): number[] | undefined {
  const { missing = [], scale = 1, offset = 0, validMin, validMax, unsigned } = encoding;
  const markers = [...new Set(missing.map(Number))];
  if (validMin !== undefined || validMax !== undefined || unsigned) return undefined;
  if (markers.filter((marker) => !Number.isNaN(marker)).length > 2) return undefined;
  if (array.dtype === "int16") return markers.filter(Number.isInteger);
  return storedTypes.includes(dtype) && array.dtype === dtype && scale === 1 && offset === 0 ? markers : undefined;
}

/** Reads a box to `values` (8 bytes for each) and `mask` (1 byte), and describes it to the SIMD loop. */
export async function loadStored(
  simd: Simd,
  [values, mask]: readonly number[],
  input: AnyArray,
  box: Box,
  context: TaskContext,
): Promise<void> {
  const { buffer } = simd.memory;
  const place = (dtype: DType, length: number) =>
    dtype === "string"
      ? allocate(dtype, length)
      : viewBytes(new Uint8Array(buffer, values, length * itemSize(dtype)), dtype);
  let tile = await context.readStored(input, box, place);
  const markers = markersOf(tile, input.dtype);
  if (!markers) {
    if (tile.swapped) swapBytes(bytesOf(tile.array.values as TypedArray), itemSize(tile.array.dtype));
    tile = { array: tile.encoding ? decode(tile.array, tile.encoding, input.dtype) : tile.array };
  }
  const { array, swapped = false, encoding: { scale = 1, offset = 0 } = {} } = tile;
  const dtype = storedTypes.includes(array.dtype) ? array.dtype : "float64";
  const numbers = isBigInt(array.dtype) ? toFloat64(array) : (array.values as NumberArray);
  const isInPlace = numbers.buffer === buffer && numbers.byteOffset === values && dtype === array.dtype;
  if (!isInPlace) (place(dtype, numbers.length) as NumberArray).set(numbers);
  // The loop reads past the end, where what an earlier task left must not sway it.
  new Uint8Array(buffer, values + numbers.length * itemSize(dtype), 32).fill(0);
  if (array.mask) new Uint8Array(buffer, mask, array.mask.length + 4).fill(0, -4).set(array.mask);
  const [marker = Number.NaN, other = Number.NaN] = markers?.filter((value) => !Number.isNaN(value)) ?? [];
  const nanMissing = markers?.includes(Number.NaN) ?? false;
  const single = input.dtype === "float32";
  simd.describeStored(
    storedTypes.indexOf(dtype),
    values,
    array.mask ? mask : 0,
    swapped,
    marker,
    other,
    nanMissing,
    scale,
    offset,
    single,
  );
}
