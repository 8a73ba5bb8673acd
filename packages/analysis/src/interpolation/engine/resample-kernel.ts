// Workers import this module, so it must not reach @cubes/core.
import { defineKernel } from "@cubes/lazy";
import { type Pass, resampleBlock } from "./resample-block.js";
import { weighFused } from "./weigh-fused.js";
import { partOf } from "./weights.js";

/** Reads only the part of the source that the box draws on, so a field too large for memory is done in bands. */
export const resampleKernel = defineKernel<Pass>(
  { module: "@cubes/analysis", name: "resample", url: import.meta.url },
  {
    async read({ dtype, inputs: [input], params }, box, context) {
      const needed = { start: [...box.start], shape: [...box.shape] };
      const axes = params.axes.map(({ axis, weights }) => {
        const part = partOf(weights, box.start[axis], box.shape[axis]);
        needed.start[axis] = part.start;
        needed.shape[axis] = part.length;
        return { axis, weights: part.weights };
      });
      const pass = { axes, rule: params.rule };
      return (
        (await weighFused(input, needed, pass, dtype, context)) ??
        resampleBlock(await context.read(input, needed), pass, dtype)
      );
    },
  },
);
