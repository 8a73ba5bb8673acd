import { hypot } from "@cubes/analysis";
import { type Cube, CubeList, formatDate, TimeCells } from "@cubes/core";
import * as z from "zod/mini";
import { START } from "../cubes/cycles.js";
import { coordName } from "../cubes/grid.js";
import { onGridOf } from "../cubes/models.js";
import { unwrapped } from "../cubes/select.js";
import { defineOperator } from "../operator.js";
import { choice, filename, flag, namesOf, text } from "../operators/schemas.js";
import { firstOf, inSequence, labelsOf, publish, sequence_coordinate, stamp_coordinate, varying } from "./publish.js";

/** Matplotlib's names for the styles. */
const HISTOGRAM_STYLES = { step: "step", stepfilled: "filled", barstacked: "stacked", bar: "bars" } as const;

const aliases = { cubes: "cube" };

const facetsOf = (cube: Cube, args: { sequence_coordinate: string; stamp_coordinate: string }) => ({
  sequence: varying(cube, args.sequence_coordinate),
  stamps: varying(cube, args.stamp_coordinate),
});

/** Against a time that spans cases and lead times, each case is a line, which is named by its start. */
function byCase(cube: Cube, name: string): Cube[] {
  if (cube.coordDims(coordName(cube, name)).length < 2 || !cube.findCoord(START)) return [cube];
  return Array.from(cube.slicesOver(START), (own) => {
    const start = new TimeCells(own.coord(START)).pointOf(0);
    const model_name = `${own.attribute("model_name") ?? "Forecast"} from ${start && formatDate(start)}`;
    return own.with({ attributes: { ...own.attributes, model_name } });
  });
}

const spatialPlot = (name: string, kind: "contourf" | "pcolormesh") =>
  defineOperator({
    name,
    parameters: { cube: "cube", filename, sequence_coordinate, stamp_coordinate },
    aliases,
    returns: "cube",
    async run({ cube, ...args }, context) {
      const shown = inSequence(cube, args.sequence_coordinate);
      const facets = facetsOf(shown, args);
      await publish(args.filename, context, (plots, options) => plots[kind](shown, { ...options, ...facets }));
      return cube;
    },
  });

export const plotOperators = [
  spatialPlot("plot.spatial_contour_plot", "contourf"),
  spatialPlot("plot.spatial_pcolormesh_plot", "pcolormesh"),
  defineOperator({
    name: "plot.spatial_multi_pcolormesh_plot",
    parameters: {
      cube: "cube",
      overlay_cube: "cube?",
      contour_cube: "cube?",
      point_cube: "cube?",
      filename,
      sequence_coordinate,
      stamp_coordinate,
    },
    returns: "cubes",
    async run({ cube, overlay_cube, contour_cube, point_cube, ...args }, context) {
      const given = [cube, overlay_cube, contour_cube, point_cube];
      const [base, overlay, contours, points] = given.map((own) => own && inSequence(own, args.sequence_coordinate));
      await publish(args.filename, context, ({ layers, plot }, options) => {
        const all = [
          layers.shading(base ?? cube),
          ...(overlay ? [layers.shading(overlay, { colormap: "magma_r", opacity: 0.8 })] : []),
          ...(contours ? [layers.contours(contours)] : []),
          ...(points ? [layers.points(points)] : []),
        ];
        return plot(all, { ...options, ...facetsOf(base ?? cube, args) });
      });
      return new CubeList(given.filter((own) => own !== undefined));
    },
  }),
  defineOperator({
    name: "plot.vector_plot",
    parameters: { cube_u: "cube", cube_v: "cube", filename, sequence_coordinate, stamp_coordinate },
    returns: "cubes",
    async run({ cube_u, cube_v, ...args }, context) {
      const components = [cube_u, await onGridOf(cube_v, cube_u, context)];
      const [u, v] = components.map((cube) => inSequence(cube, args.sequence_coordinate));
      const [speed, own] = [hypot(u, v).rename("speed"), { ...facetsOf(u, args), arrows: [u, v] as const }];
      await publish(args.filename, context, ({ pcolormesh }, options) => pcolormesh(speed, { ...options, ...own }));
      return new CubeList([cube_u, cube_v]);
    },
  }),
  defineOperator({
    name: "plot.plot_line_series",
    parameters: {
      cube: "cubes",
      filename,
      series_coordinate: z._default(text, "time"),
      sequence_coordinate: z.optional(text),
      stamp_coordinate,
      single_plot: flag(true),
    },
    aliases,
    returns: "cubes",
    async run({ cube: cubes, ...args }, context) {
      const x = coordName(firstOf(cubes), args.series_coordinate);
      const isSpectrum = x === "physical_wavenumber" || x === "wavelength";
      const frames = args.sequence_coordinate ?? (isSpectrum ? "time" : undefined);
      const hasFrames = frames !== undefined && frames !== x;
      const lines = new CubeList(cubes.flatMap((cube) => (hasFrames ? inSequence(cube, frames) : byCase(cube, x))));
      const own = {
        x,
        labels: labelsOf(lines),
        sequence: hasFrames ? varying(lines[0], frames) : undefined,
        stamps: args.single_plot ? undefined : varying(lines[0], args.stamp_coordinate),
        ...(isSpectrum && { xLog: true, yLog: true }),
      };
      await publish(args.filename, context, ({ line }, options) => line(lines, { ...options, ...own }));
      return unwrapped(cubes);
    },
  }),
  defineOperator({
    name: "plot.plot_vertical_line_series",
    parameters: {
      cube: "cubes",
      filename,
      series_coordinate: z._default(text, "model_level_number"),
      sequence_coordinate,
    },
    aliases,
    returns: "cubes",
    async run({ cube: cubes, ...args }, context) {
      const shown = cubes.map((cube) => inSequence(cube, args.sequence_coordinate));
      const first = firstOf(shown);
      const own = {
        y: coordName(first, args.series_coordinate),
        sequence: varying(first, args.sequence_coordinate),
        labels: labelsOf(cubes),
      };
      await publish(args.filename, context, ({ profile }, options) => profile(shown, { ...options, ...own }));
      return unwrapped(cubes);
    },
  }),
  defineOperator({
    name: "plot.plot_histogram_series",
    parameters: {
      cube: "cubes",
      filename,
      sequence_coordinate,
      stamp_coordinate,
      single_plot: flag(false),
      histtype: z._default(choice(namesOf(HISTOGRAM_STYLES)), "step"),
    },
    aliases,
    returns: "cubes",
    async run({ cube: cubes, ...args }, context) {
      const shown = cubes.map((cube) => inSequence(cube, args.sequence_coordinate));
      const facets = facetsOf(firstOf(shown), args);
      // A recipe pools the times of each member by making the members the sequence.
      const { sequence, stamps } = facets.sequence === facets.stamps ? { ...facets, stamps: undefined } : facets;
      const members = args.single_plot ? { by: stamps } : { stamps };
      const own = {
        sequence,
        ...members,
        density: true,
        style: HISTOGRAM_STYLES[args.histtype],
        labels: labelsOf(cubes),
      };
      await publish(args.filename, context, ({ histogram }, options) => histogram(shown, { ...options, ...own }));
      return unwrapped(cubes);
    },
  }),
];
