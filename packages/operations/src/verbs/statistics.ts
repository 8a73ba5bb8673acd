import * as analysis from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { misuse } from "../errors.js";
import type { Verb } from "../operation.js";
import { each, needsCoords, needsNothing, needsSeries, timeName } from "./each.js";
import { aggregatorOf, type MethodArguments } from "./method.js";

interface Along {
  readonly over?: string;
}

interface Labelling extends Along {
  readonly by: string[];
  readonly seasons?: string[];
}

function withCategories(cube: Cube, { by, seasons, over = timeName(cube) }: Labelling): Cube {
  const isSeasonal = (name: string) => name.startsWith("season");
  if (seasons && !by.some(isSeasonal))
    throw misuse("`seasons` needs a season in `by`, of a cube that has no such coordinate");
  const add = (result: Cube, name: string) =>
    analysis.categorise(result, over, name as analysis.Category, isSeasonal(name) ? { seasons } : {});
  return by.reduce(add, cube);
}

export const collapse: Verb<MethodArguments & { over: string[] }> = (args, context) => {
  const aggregator = aggregatorOf(args, context);
  return each(needsCoords(args.over), context, (cube) => analysis.collapse(cube, args.over, aggregator));
};

export const aggregate: Verb<MethodArguments & Labelling> = (args, context) => {
  const aggregator = aggregatorOf(args, context);
  return (cubes) => {
    const isCoord = (name: string) => cubes.some((cube) => cube.coords(name).length > 0);
    const need = args.by.every(isCoord) ? needsCoords(args.by) : needsSeries(undefined);
    return each(need, context, (cube) => {
      const absent = args.by.filter((name) => cube.coords(name).length === 0);
      return analysis.aggregateBy(withCategories(cube, { by: absent, seasons: args.seasons }), args.by, aggregator);
    })(cubes);
  };
};

export const rolling: Verb<MethodArguments & Along & { window: number; acrossGaps?: boolean }> = (args, context) => {
  const { over, window, acrossGaps } = args;
  const aggregator = aggregatorOf(args, context);
  return each(needsSeries(over), context, (cube) =>
    analysis.rollingWindow(cube, over ?? timeName(cube), aggregator, window, { acrossGaps }),
  );
};

export const accumulate: Verb<Along & { weights?: string }> = ({ over, weights }, context) =>
  each(needsSeries(over), context, (cube) => analysis.cumulativeSum(cube, over ?? timeName(cube), { weights }));

export const when: Verb<Along & { method: string; period?: string }> = ({ over, method, period }, context) => {
  const find = method === "maximum" ? analysis.timeOfMaximum : analysis.timeOfMinimum;
  return each(needsSeries(over), context, (cube) => [find(cube, { coord: over, period })]);
};

export const categorise: Verb<Labelling> = (args, context) =>
  each(needsNothing, context, (cube) => withCategories(cube, args));
