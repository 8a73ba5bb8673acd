import type { Cube } from "@cubes/core";
import { quantile, tickStep } from "d3-array";
import { quantity } from "../labels/names.js";
import { formatNumber } from "../labels/numbers.js";
import { arrowKey, drawArrows } from "../marks/arrows.js";
import type { Layer } from "./layer.js";
import { type VectorOptions, vectorLayer } from "./vectors.js";

/** Arrows on a map, from two components on the same grid, with a key. They are thinned to fit. */
export function arrows(u: Cube, v: Cube, options: VectorOptions = {}): Layer {
  return vectorLayer("arrows", [u, v], options, 26, (vectors, { slices }, spacing) => {
    let [rate, reference] = [1, 1];
    const describe = () => ({ length: rate * reference, label: quantity(formatNumber(reference), u.units) });
    return {
      keys: [arrowKey(describe, options.color)],
      async prepare(panel) {
        const speeds: number[] = [];
        for (const index of slices[0].keys()) {
          const own = await vectors(panel, index);
          for (const { cell } of own.sites) speeds.push(Math.hypot(own.u[cell], own.v[cell]));
        }
        const moving = speeds.filter((speed) => speed > 0 && speed < Infinity);
        const strong = quantile(moving, 0.95) ?? 1;
        // The cells of a coarse grid are further apart than the spacing.
        const room = Math.sqrt((panel.width * panel.height) / (speeds.length / slices[0].length || 1));
        rate = Math.max(spacing, Math.min(room * 0.9, 1.6 * spacing)) / strong;
        reference = tickStep(0, strong, 1);
      },
      async draw(panel, index, backdrop) {
        const own = await vectors(panel, index);
        return drawArrows(own.sites, [own.u, own.v], rate, backdrop, options.color);
      },
    };
  });
}
