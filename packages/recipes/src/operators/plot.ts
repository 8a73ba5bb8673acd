import { type Cube, CubeList } from "@cubes/core";
import type { Figure } from "@cubes/plot";
import * as z from "zod/mini";
import { coordName, findName } from "../cubes/grid.js";
import { unwrapped } from "../cubes/select.js";
import { defineOperator, type RunContext } from "../operator.js";
import { slugOf } from "../run/file-names.js";
import { choice, filename, flag, namesOf, text } from "./schemas.js";

/** Matplotlib's names for the styles. */
const HISTOGRAM_STYLES = { step: "step", stepfilled: "filled", barstacked: "stacked", bar: "bars" } as const;

const sequence_coordinate = z._default(text, "time");
const stamp_coordinate = z._default(text, "realization");
const aliases = { cubes: "cube" };

/** The coordinate's name, if the cube varies with it. Time and realization may be absent. */
function varying(cube: Cube, name: string): string | undefined {
  if ((name === "time" || name === "realization") && !findName(cube, name)) return undefined;
  const own = coordName(cube, name);
  return cube.coordDims(own).some((dim) => cube.shape[dim] > 1) ? own : undefined;
}

function firstOf(cubes: CubeList): Cube {
  if (cubes.length === 0) throw new Error("there are no cubes to plot");
  return cubes[0];
}

function labelsOf(cubes: CubeList): string[] | undefined {
  const models = Array.from(cubes, (cube) => cube.attribute("model_name")).filter((name) => typeof name === "string");
  return cubes.length > 1 && new Set(models).size === cubes.length ? models : undefined;
}

type Draw = (
  plots: typeof import("@cubes/plot"),
  options: RunContext["compute"] & { title: string | undefined },
) => Promise<Figure>;

/** A picture becomes a PNG. A sequence becomes a page with a slider, and a numbered PNG for each frame. */
async function publish(name: string | undefined, context: RunContext, draw: Draw): Promise<void> {
  const figure = await draw(await import("@cubes/plot"), { ...context.compute, title: context.title });
  const [, stem = slugOf(context.title), type = "png"] = /^(.+?)(?:\.(png|svg))?$/is.exec(name ?? "") ?? [];
  const show = { width: figure.width, height: figure.height, caption: figure.title };
  const count = figure.frames.length;
  if (count === 1) return context.output(`${stem}.${type}`, (path) => figure.save(path), { show });
  await context.output(`${stem}.html`, (path) => figure.save(path), { show });
  for (let frame = 0; frame < count; frame++) {
    context.compute.signal?.throwIfAborted();
    const number = String(frame + 1).padStart(String(count).length, "0");
    await context.output(`${stem}_${number}.${type}`, (path) => figure.save(path, { frame }));
  }
}

const spatialPlot = (name: string, kind: "contourf" | "pcolormesh") =>
  defineOperator({
    name,
    parameters: { cube: "cube", filename, sequence_coordinate, stamp_coordinate },
    aliases,
    returns: "cube",
    async run({ cube, ...args }, context) {
      const facets = {
        sequence: varying(cube, args.sequence_coordinate),
        stamps: varying(cube, args.stamp_coordinate),
      };
      await publish(args.filename, context, (plots, options) => plots[kind](cube, { ...options, ...facets }));
      return cube;
    },
  });

export const plotOperators = [
  spatialPlot("plot.spatial_contour_plot", "contourf"),
  spatialPlot("plot.spatial_pcolormesh_plot", "pcolormesh"),
  defineOperator({
    name: "plot.plot_line_series",
    parameters: { cube: "cubes", filename, series_coordinate: z._default(text, "time") },
    aliases,
    returns: "cubes",
    async run({ cube: cubes, ...args }, context) {
      const own = { x: coordName(firstOf(cubes), args.series_coordinate), labels: labelsOf(cubes) };
      await publish(args.filename, context, ({ line }, options) => line(cubes, { ...options, ...own }));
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
      const first = firstOf(cubes);
      const own = {
        y: coordName(first, args.series_coordinate),
        sequence: varying(first, args.sequence_coordinate),
        labels: labelsOf(cubes),
      };
      await publish(args.filename, context, ({ profile }, options) => profile(cubes, { ...options, ...own }));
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
      const [sequence, stamps] = [args.sequence_coordinate, args.stamp_coordinate].map((name) =>
        varying(firstOf(cubes), name),
      );
      const members = args.single_plot ? { by: stamps } : { stamps };
      const own = {
        sequence,
        ...members,
        density: true,
        style: HISTOGRAM_STYLES[args.histtype],
        labels: labelsOf(cubes),
      };
      await publish(args.filename, context, ({ histogram }, options) => histogram(cubes, { ...options, ...own }));
      return unwrapped(cubes);
    },
  }),
  defineOperator({
    name: "plot.scatter_plot",
    parameters: { cube_x: "cube", cube_y: "cube", filename, one_to_one: flag(true) },
    returns: "cubes",
    async run({ cube_x, cube_y, filename, one_to_one: oneToOne }, context) {
      await publish(filename, context, ({ scatter }, options) => scatter(cube_x, cube_y, { ...options, oneToOne }));
      return new CubeList([cube_x, cube_y]);
    },
  }),
];
