// Plots of one model against another.
import { collapse, percentile } from "@cubes/analysis";
import { type Cube, CubeList } from "@cubes/core";
import * as z from "zod/mini";
import { withCyclesJoined } from "../cubes/cycles.js";
import { coordName } from "../cubes/grid.js";
import { comparable, onlyPair, splitBase } from "../cubes/models.js";
import { finite } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { filename, flag, listOf, text } from "../operators/schemas.js";
import { percents } from "./methods.js";
import { inSequence, publish, sequence_coordinate, varying } from "./publish.js";

const labelOf = (cube: Cube, model = cube.attribute("model_name") ?? cube.name) => `${model} (${cube.units})`;

export const pairPlotOperators = [
  defineOperator({
    name: "plot.scatter_plot",
    parameters: { cube_x: "cube", cube_y: "cube", filename, one_to_one: flag(true) },
    returns: "cubes",
    async run({ cube_x, cube_y, filename, one_to_one: oneToOne }, context) {
      await publish(filename, context, ({ scatter }, options) => scatter(cube_x, cube_y, { ...options, oneToOne }));
      return new CubeList([cube_x, cube_y]);
    },
  }),
  defineOperator({
    name: "plot.qq_plot",
    parameters: {
      cubes: "cubes",
      coordinates: listOf(text, "the name of a coordinate, or a list of them"),
      percentiles: percents,
      model_names: z.optional(z.tuple([text, text], "expected a list of two names")),
      filename,
      one_to_one: flag(true),
    },
    aliases: { "one-to-one": "one_to_one" },
    returns: "cubes",
    async run({ cubes, coordinates, percentiles, model_names: names, ...args }, context) {
      const pair = await onlyPair(withCyclesJoined(cubes, context.warn), context);
      const [x, y] = pair.map((cube) => {
        const coords = coordinates.map((name) => coordName(cube, name));
        return collapse(finite(cube), coords, percentile({ percent: percentiles }));
      });
      const own = { oneToOne: args.one_to_one, xLabel: labelOf(x, names?.[0]), yLabel: labelOf(y, names?.[1]) };
      await publish(args.filename, context, ({ scatter }, options) => scatter(x, y, { ...options, ...own }));
      return new CubeList([x, y]);
    },
  }),
  defineOperator({
    name: "plot.plot_scatter_series",
    parameters: { cubes: "cubes", filename, sequence_coordinate, hexbin: flag(false) },
    returns: "cubes",
    check({ hexbin }, { warn }) {
      if (hexbin) warn("hexbin has no effect: each pair is drawn as a point");
    },
    async run({ cubes, ...args }, context) {
      const { base, others } = splitBase(withCyclesJoined(cubes, context.warn));
      for (const [i, other] of others.entries()) {
        const pair = await comparable(base, other, context);
        const [x, y] = pair.map((cube) => inSequence(cube, args.sequence_coordinate));
        const own = { sequence: varying(x, args.sequence_coordinate), xLabel: labelOf(x), yLabel: labelOf(y) };
        const suffix = others.length > 1 ? `_model${i + 1}` : "";
        await publish(args.filename, context, ({ scatter }, options) => scatter(x, y, { ...options, ...own }), suffix);
      }
      return cubes;
    },
  }),
];
