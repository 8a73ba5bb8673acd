// Workers import this module, so it must not reach @cubes/core.
import type { AnyArray, Box, NdArray } from "@cubes/lazy";
import { defineKernel, readPositions, type TaskContext } from "@cubes/lazy/plugin";
import { type Pass, resampleBlock } from "./resample-block.js";
import { weighFused } from "./weigh-fused.js";
import { partOf, targetCount } from "./weights.js";

/** Where more than this share of a row is wanted, trimming it costs more in copying than it saves in reading. */
const MOST_OF_ROW = 0.8;

/** Takes the nearest values as they are stored, so that the rest need not be decoded. */
async function readPicked(input: AnyArray, box: Box, { axes, rule }: Pass, context: TaskContext): Promise<NdArray> {
  const [{ axis, weights }] = axes;
  const taken = await readPositions(input, box, context, axis, Array.from(weights.indices));
  const inOrder = { ...weights, indices: weights.indices.map((_, i) => i) };
  return resampleBlock(taken, { axes: [{ axis, weights: inOrder }], rule }, input.dtype);
}

/** Reads only the part of the source that the box draws on, so a field too large for memory is done in bands. */
export const resampleKernel = defineKernel<Pass>(
  { module: "@cubes/analysis", name: "resample", url: import.meta.url },
  {
    async read({ dtype, inputs: [input], params }, box, context, allocate) {
      const needed = { start: [...box.start], shape: [...box.shape] };
      const axes = params.axes.map(({ axis, weights }) => {
        let part = partOf(weights, box.start[axis], box.shape[axis]);
        const length = input.shape[axis];
        const isAllWanted = axis === box.shape.length - 1 && box.shape[axis] === targetCount(weights);
        if (isAllWanted && part.length > MOST_OF_ROW * length) part = { weights, start: 0, length };
        needed.start[axis] = part.start;
        needed.shape[axis] = part.length;
        return { axis, weights: part.weights };
      });
      const pass = { axes, rule: params.rule };
      if (params.rule.kind === "pick") return readPicked(input, needed, pass, context);
      return (
        (await weighFused(input, needed, pass, { dtype, allocate }, context)) ??
        resampleBlock(await context.read(input, needed), pass, dtype)
      );
    },
  },
);
