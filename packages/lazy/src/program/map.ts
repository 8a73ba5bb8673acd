// The node that holds a program.
import { type Box, unbroadcastBox } from "../array/box.js";
import { itemSize, type Values } from "../array/dtype.js";
import { assemble, type NdArray, sameShape, sizeOf } from "../array/ndarray.js";
import { coarsest } from "../expression/chunks.js";
import { inheritedCosts } from "../expression/estimates.js";
import {
  type AnyArray,
  chunksOf,
  engineKernel,
  footprintOf,
  isNode,
  type LazyArray,
  lazyArray,
  type TaskContext,
} from "../expression/node.js";
import { broadcastShapes, unbroadcastPicks } from "../kernels/rearrange.js";
import { CHAIN_FOOTPRINT, INSTRUCTION_WORK } from "../plan/costs.js";
import { borrow } from "../simd/memory.js";
import { evaluate, machineBytes, runInLoan, suitsMachine } from "./evaluate.js";
import { hasGaps } from "./operations.js";
import { fitsRegisters, type Instruction, type Program, resultOf } from "./program.js";
import { readChains, readTiles, tileBytes } from "./tiles.js";

/** A pool does not keep instances that are much larger. */
const MOST_TILE_BYTES = 64 << 20;

export type MapNode = LazyArray<Program>;

/** Computes a box. The result may be in storage from `allocate`. */
export async function readProgram(
  program: Program,
  inputs: readonly AnyArray[],
  box: Box,
  context: TaskContext,
  allocate: () => Values,
): Promise<NdArray> {
  const size = sizeOf(box.shape);
  const chains = await readChains(inputs, box, context);
  const [ownBytes, inputBytes] = [suitsMachine(program, size) && machineBytes(program), tileBytes(inputs, size)];
  const hasRoom = inputBytes <= MOST_TILE_BYTES;
  const loan = ownBytes && borrow(ownBytes + (hasRoom ? inputBytes : 0));
  if (!loan) {
    const blocks: NdArray[] = [];
    for (const [i, input] of inputs.entries()) {
      blocks.push(chains.get(i) ?? (await context.read(input, unbroadcastBox(box, input.shape))));
    }
    return evaluate(program, blocks, box.shape);
  }
  const room = hasRoom ? { buffer: loan.buffer, base: loan.base + ownBytes } : undefined;
  const tiles = await readTiles(inputs, box, context, room, chains);
  const values = allocate();
  const mask = runInLoan(program, tiles, box.shape, values, loan);
  loan.giveBack();
  return assemble(resultOf(program).dtype, box.shape, values, mask);
}

export const mapKernel = engineKernel<Program>("map", {
  read: ({ params, inputs }, box, context, allocate) => readProgram(params, inputs, box, context, allocate),
  narrow({ inputs, params, shape }, picks, narrow) {
    const picksFor = (input: AnyArray) =>
      sameShape(input.shape, shape) ? picks : unbroadcastPicks(picks, input.shape);
    const narrowed = inputs.map((input) => narrow(input, picksFor(input)));
    return mapNode(params, narrowed);
  },
  reused: ({ inputs, shape }) => inputs.filter((input) => !sameShape(input.shape, shape)),
});

function workOfInstruction({ op }: Instruction): number {
  if (op === "load" || op === "constant") return 0;
  return hasGaps(op) ? INSTRUCTION_WORK.series : INSTRUCTION_WORK.simple;
}

/** The inputs are of one rank, and there is at least one. */
export function mapNode(program: Program, inputs: readonly AnyArray[]): LazyArray {
  const { dtype } = resultOf(program);
  const shape = broadcastShapes(inputs.map((input) => input.shape));
  const chunks = shape.map((length, axis) =>
    coarsest(inputs.filter((input) => input.shape[axis] === length).map((input) => chunksOf(input)[axis])),
  );
  const inherited = inheritedCosts(inputs, sizeOf(shape));
  const ownWork = fitsRegisters(program)
    ? program.reduce((sum, step) => sum + workOfInstruction(step), 0)
    : INSTRUCTION_WORK.plain;
  // A map that this one is joined with has no block of its own.
  const joined = inputs.find((input) => isNode(input, mapKernel) && sameShape(input.shape, shape));
  const held = inherited.footprint + Math.max(0, itemSize(dtype) - (joined ? itemSize(joined.dtype) : 0));
  const footprint = Math.min(held, Math.max(CHAIN_FOOTPRINT, ...inputs.map(footprintOf)));
  const work = inherited.work + ownWork;
  return lazyArray(mapKernel, { dtype, shape, chunks, inputs, params: program, work, footprint });
}
