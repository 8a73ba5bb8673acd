// Reading a program's inputs into WebAssembly's memory, as they are stored.
import { type Box, unbroadcastBox } from "../array/box.js";
import { allocate, itemSize, viewBytes } from "../array/dtype.js";
import { type NdArray, sameShape, sizeOf } from "../array/ndarray.js";
import { type Allocator, type AnyArray, isLazy, type TaskContext } from "../expression/node.js";
import { depthOf } from "../plan/graph.js";
import type { Input } from "./machine.js";
import { padded } from "./registers.js";

/** Inputs of more steps than this are read before any memory is borrowed, lest each link of a chain hold some. */
const MOST_NESTED = 16;

const areaFor = (input: AnyArray, values: number) =>
  isLazy(input) ? padded(itemSize(input.dtype) * Math.min(values, sizeOf(input.shape))) : 0;

/** The room that `readTiles` needs for a box of so many values. */
export const tileBytes = (inputs: readonly AnyArray[], values: number): number =>
  inputs.reduce((sum, input) => sum + areaFor(input, values), 0);

/** The blocks of those inputs that are long chains, by their place in the list. */
export async function readChains(inputs: readonly AnyArray[], box: Box, context: TaskContext) {
  const blocks = new Map<number, NdArray>();
  const chains = [...inputs.keys()].filter((i) => depthOf(inputs[i]) > MOST_NESTED);
  for (const i of chains.sort((a, b) => depthOf(inputs[b]) - depthOf(inputs[a]))) {
    blocks.set(i, await context.read(inputs[i], unbroadcastBox(box, inputs[i].shape)));
  }
  return blocks;
}

/** Reads what `box` needs of each input that is not in `known`: to `room`, if there is one and the tile fits. */
export async function readTiles(
  inputs: readonly AnyArray[],
  box: Box,
  context: TaskContext,
  room: { readonly buffer: ArrayBuffer; readonly base: number } | undefined,
  known?: ReadonlyMap<number, NdArray>,
): Promise<Input[]> {
  const tiles: Input[] = [];
  let next = room?.base ?? 0;
  for (const [i, input] of inputs.entries()) {
    const [at, area] = [next, areaFor(input, sizeOf(box.shape))];
    next += area;
    const allocator: Allocator = (dtype, length) => {
      const bytes = length * itemSize(dtype);
      if (!room || dtype === "string" || padded(bytes) > area) return allocate(dtype, length);
      return viewBytes(new Uint8Array(room.buffer, at, bytes), dtype);
    };
    const [part, array] = [unbroadcastBox(box, input.shape), known?.get(i)];
    // Spreading out a swapped float could change its bits, which may be those of a NaN.
    const isSpread = isLazy(input) && !sameShape(part.shape, box.shape);
    const tile =
      array || isSpread
        ? { array: array ?? (await context.read(input, part)) }
        : await context.readStored(input, part, allocator);
    tiles.push({ tile, dtype: input.dtype });
  }
  return tiles;
}
