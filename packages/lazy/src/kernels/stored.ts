import type { Box } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { allocate, type DType, dtypeOf, type TypedArray, type Values } from "../array/dtype.js";
import { type NdArray, type Shape, sizeOf } from "../array/ndarray.js";
import type { Allocator, AnyArray, StoredTile, TaskContext } from "../expression/node.js";
import { sameData } from "../expression/same.js";
import { decodeTile } from "../program/evaluate.js";

/** As `context.read`, but the values may be in storage from `allocator`. */
export const readInto = async (
  array: AnyArray,
  box: Box,
  context: TaskContext,
  allocator: Allocator,
): Promise<NdArray> => decodeTile(await context.readStored(array, box, allocator), array.dtype);

/** Reads parts that follow one another in row-major order. If they are stored alike, they make one stored tile. */
export async function readStoredRun(
  parts: readonly { readonly input: AnyArray; readonly part: Box }[],
  { dtype, shape }: { readonly dtype: DType; readonly shape: Shape },
  context: TaskContext,
  allocator: Allocator,
): Promise<StoredTile> {
  let whole: TypedArray | undefined;
  let [at, inPlace] = [0, true];
  const tiles: StoredTile[] = [];
  for (const { input, part } of parts) {
    let given: Values | undefined;
    const tile = await context.readStored(input, part, (wanted, length) => {
      if (wanted !== "string") whole ??= allocator(wanted, sizeOf(shape)) as TypedArray;
      if (!whole || dtypeOf(whole) !== wanted) return allocate(wanted, length);
      given = whole.subarray(at, at + length);
      return given;
    });
    const [first = tile] = tiles;
    inPlace &&= tile.array.values === given && !tile.array.mask;
    inPlace &&= !tile.swapped === !first.swapped && sameData(tile.encoding, first.encoding);
    tiles.push(tile);
    at += sizeOf(part.shape);
  }
  if (whole && inPlace) return { ...tiles[0], array: { dtype: tiles[0].array.dtype, shape, values: whole } };
  const result = new Mosaic(dtype, [at]);
  at = 0;
  for (const tile of tiles) {
    const { length } = tile.array.values;
    result.place({ ...decodeTile(tile, dtype), shape: [length] }, [at]);
    at += length;
  }
  return { array: { ...result.finish(), shape } };
}
