import * as analysis from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { listNames, misuse } from "../errors.js";
import type { OperationContext, Verb } from "../operation.js";
import { each, eachLocated, located, needsCoords } from "./each.js";
import { aggregatorOf, type MethodArguments } from "./method.js";
import { cubesNamed } from "./select.js";

interface Shapes {
  readonly shapes: string;
  readonly layer?: string;
}

const shapesOf = ({ shapes, layer }: Shapes, { httpFor, compute }: OperationContext) =>
  analysis.loadShapes(shapes, { layer, http: httpFor?.(shapes), signal: compute.signal });

export const transect: Verb<analysis.TransectOptions & { latitudes: number[]; longitudes: number[] }> = (
  { latitudes, longitudes, ...options },
  context,
) => {
  if (latitudes.length !== longitudes.length) throw misuse("`latitudes` and `longitudes` must be equally many");
  const waypoints = latitudes.map((latitude, i) => ({ latitude, longitude: longitudes[i] }));
  return eachLocated(context, (cube) => analysis.transect(cube, waypoints, { ...options, onWarning: context.warn }));
};

export const zones: Verb<MethodArguments & Shapes & analysis.ZoneOptions> = (args, context) => {
  const aggregator = aggregatorOf(args, context);
  const { label, by } = args;
  return async (cubes) => {
    const shapes = await shapesOf(args, context);
    return eachLocated(context, (cube) => analysis.zonalStatistics(cube, shapes, aggregator, { label, by }))(cubes);
  };
};

export const mask: Verb<Shapes & analysis.ShapeMaskOptions> = (args, context) => async (cubes) => {
  const { by, minimumFraction, invert } = args;
  const shapes = await shapesOf(args, context);
  return eachLocated(context, (cube) => analysis.maskByShape(cube, shapes, { by, minimumFraction, invert }))(cubes);
};

export const bin: Verb<analysis.BinOptions & { edges: Record<string, number[]> }> = (
  { edges, ...options },
  context,
) => {
  const axes = Object.entries(edges).map(([name, [start, stop, step, ...more]]) => {
    if (step === undefined || more.length > 0)
      throw misuse(`\`edges\` takes three numbers for ${name}: start, stop and step`);
    return [name, { start, stop, step }];
  });
  return each(needsCoords(Object.keys(edges)), context, (cube) =>
    Object.values(analysis.binToGrid(cube, Object.fromEntries(axes), options)),
  );
};

export const grid: Verb<{ give: "areas" | "positions" }> = ({ give }, context) =>
  eachLocated(context, (cube) =>
    give === "areas" ? [analysis.areaWeights(cube)] : analysis.addLatitudeLongitude(cube),
  );

async function component(cubes: readonly Cube[], parameter: string, name: string | undefined, usual: RegExp) {
  const found = name === undefined ? cubes.filter((cube) => usual.test(cube.name)) : await cubesNamed(cubes, name);
  if (found.length === 1) return found[0];
  throw misuse(`${found.length} cubes could be the component; name one of ${listNames(cubes)} with \`${parameter}\``);
}

export const winds: Verb<{ give: "rotated" | "vorticity"; u?: string; v?: string }> =
  (args, context) => async (cubes) => {
    const u = await located(await component(cubes, "u", args.u, /eastward|(^|_)x_|^ua?s?$/), context);
    const v = await located(await component(cubes, "v", args.v, /northward|(^|_)y_|^va?s?$/), context);
    return args.give === "rotated"
      ? analysis.rotateWinds(u, v, undefined, { onWarning: context.warn })
      : [analysis.curl(u, v).z];
  };

export const zonal: Verb<{ bands?: number[]; mdtol?: number }> = ({ bands, mdtol }, context) =>
  eachLocated(context, (cube) => analysis.zonalMean(cube, { bands: bands?.length === 1 ? bands[0] : bands, mdtol }));

export const smooth: Verb<MethodArguments & analysis.NeighbourhoodOptions & { size: number[] }> = (args, context) => {
  const aggregator = aggregatorOf(args, context);
  const {
    size: [y, x = y, ...more],
    shape,
    fill,
  } = args;
  if (more.length > 0) throw misuse("`size` takes one number, or one for y and one for x");
  return eachLocated(context, (cube) => analysis.neighbourhood(cube, aggregator, [y, x], { shape, fill }));
};

export const layers: Verb<analysis.RegridLevelsOptions & { along: string; edges: number[] }> = (
  { along, edges, ...options },
  context,
) => each(needsCoords([along]), context, (cube) => analysis.regridLevels(cube, along, edges, options));
