import * as analysis from "@cubes/analysis";
import type { CubeSource } from "@cubes/core/parameters";
import { misuse } from "../errors.js";
import type { Verb } from "../operation.js";
import { each, needsSeries, timeName } from "./each.js";
import { aggregatorOf, type MethodArguments, withoutMethod } from "./method.js";
import { cutToMatch, partnerOf } from "./operands.js";

/** A library's options, with `over` for their `coord`. */
type Over<Options> = Omit<Options, "coord"> & { readonly over?: string };

const cyclesOf = (by: readonly string[]) => by as readonly analysis.Cycle[];

export const resample: Verb<MethodArguments & Over<analysis.ResampleOptions> & { period: string }> = (
  args,
  context,
) => {
  const aggregator = aggregatorOf(args, context);
  const { over: coord, period, ...options } = withoutMethod(args);
  return each(needsSeries(coord), context, (cube) =>
    analysis.resample(cube, period, aggregator, { ...options, coord }),
  );
};

type ClimatologyArguments = MethodArguments &
  Over<analysis.ClimatologyOptions> & { by: string[]; base?: [string, string] };

export const climatology: Verb<ClimatologyArguments> = (args, context) => {
  const aggregator = aggregatorOf(args, context);
  const { over: coord, by, base, ...options } = withoutMethod(args);
  return each(needsSeries(coord), context, (cube) => {
    const years = base && { coords: { [coord ?? timeName(cube)]: { min: base[0], max: base[1] } } };
    const part = years ? cube.extract(years, { keepDims: true }) : cube;
    return analysis.climatology(part, cyclesOf(by), aggregator, { ...options, coord });
  });
};

export const anomaly: Verb<Over<analysis.AnomalyOptions> & { by?: string[]; from?: CubeSource }> = (args, context) => {
  const { over: coord, by, from, ...rest } = args;
  if (by && from) throw misuse("`by` does not go with `from`, whose climatology says what the cycle is");
  return async (cubes) => {
    const normals = from === undefined ? undefined : await context.open(from);
    return each(needsSeries(coord), context, (cube) => {
      const given = normals && cutToMatch(partnerOf(cube, normals, "from"), cube);
      return analysis.anomalies(cube, given ?? (by && cyclesOf(by)), { ...rest, coord });
    })(cubes);
  };
};

export const trend: Verb<Over<analysis.TrendOptions>> = ({ over: coord, ...options }, context) =>
  each(needsSeries(coord), context, (cube) => analysis.trend(cube, { ...options, coord }));

export const detrend: Verb<Over<analysis.DetrendOptions>> = ({ over: coord, ...options }, context) =>
  each(needsSeries(coord), context, (cube) => analysis.detrend(cube, { ...options, coord }));

export const deaccumulate: Verb<Over<analysis.DeaccumulateOptions>> = ({ over: coord, ...options }, context) =>
  each(needsSeries(coord), context, (cube) => analysis.deaccumulate(cube, { ...options, coord }));
