import { collapse, mean, powerSpectrum, smooth, structuralSimilarity, subtract } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import * as z from "zod/mini";
import { withCyclesJoined } from "../cubes/cycles.js";
import { gridOf } from "../cubes/grid.js";
import { onlyPair } from "../cubes/models.js";
import { unwrapped } from "../cubes/select.js";
import { diagnostic } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { flag, number } from "../operators/schemas.js";

const cells = (initial: number) => z._default(number.check(z.positive("expected a number above 0")), initial);

/** The cells whose windows reach past an edge are left out. */
function meanWithin(cube: Cube, sigma: number): Cube {
  const reach = Math.floor(3.5 * sigma + 0.5);
  const axes = gridOf(cube);
  if (axes.some(({ points }) => points.length <= 2 * reach)) {
    throw new Error(`a sigma of ${sigma} needs a grid of more than ${2 * reach} cells each way`);
  }
  const inner = axes.map(({ name, points }) => [name, { start: reach, stop: points.length - reach }]);
  const names = axes.map(({ name }) => name);
  return collapse(cube.indexBy(Object.fromEntries(inner)), names, mean());
}

const similarity = (kind: string, finish: (cube: Cube, sigma: number) => Cube) =>
  defineOperator({
    name: `imageprocessing.${kind}_structural_similarity_model_comparisons`,
    parameters: { cubes: "cubes", sigma: cells(1.5) },
    returns: "cube",
    async run({ cubes, sigma }, context) {
      const [base, other] = await onlyPair(withCyclesJoined(cubes, context.warn), context);
      return finish(structuralSimilarity(other, base, { sigma }), sigma);
    },
  });

export const scaleOperators = [
  similarity("spatial", (cube) => cube),
  similarity("mean", meanWithin),
  defineOperator({
    name: "mesoscale.spatial_perturbation_field",
    parameters: { original_field: "cubes", apply_gaussian_filter: flag(true), filter_scale: cells(40) },
    aliases: { Gaussian_filter: "apply_gaussian_filter" },
    returns: "cubes",
    run({ original_field: cubes, apply_gaussian_filter: isGaussian, filter_scale: scale }) {
      const perturbation_field = `${isGaussian ? "Gaussian" : "Uniform"}_with_${scale}_grid_point_filter_scale`;
      const perturbation = (cube: Cube) => {
        const rest = subtract(cube, smooth(cube, isGaussian ? { sigma: scale } : { size: scale }));
        const described = rest.with({ attributes: { ...rest.attributes, perturbation_field } });
        return diagnostic(described, `${cube.name}_perturbation`, rest.units);
      };
      return unwrapped(cubes.map(perturbation));
    },
  }),
  defineOperator({
    name: "power_spectrum.calculate_power_spectrum",
    parameters: { cubes: "cubes" },
    aliases: { cube: "cubes" },
    returns: "cubes",
    run: ({ cubes }) => unwrapped(cubes.map((cube) => powerSpectrum(cube, { bands: "cset" }))),
  }),
];
