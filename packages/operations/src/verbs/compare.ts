import * as analysis from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import type { CubeSource } from "@cubes/core/parameters";
import { misuse } from "../errors.js";
import type { Action, OperationContext, Verb } from "../operation.js";
import { each, needsCoords, needsGrid, needsSeries, timeName } from "./each.js";
import { cutToMatch, openOperand, partnerOf } from "./operands.js";

interface Pairing {
  readonly over?: string[];
  readonly align?: analysis.AlignBy;
}

interface Weighing extends Pairing {
  readonly weights?: string;
  readonly mdtol?: number;
}

/** Pairs each cube with its partner in a further input, on the same cells. */
function paired(
  [parameter, source]: readonly [string, CubeSource],
  { over, align }: Pairing,
  context: OperationContext,
  combine: (cube: Cube, other: Cube, over: readonly string[]) => Cube,
): Action {
  return async (cubes) => {
    const others = await openOperand(source, context);
    return each(over ? needsCoords(over) : needsSeries(undefined), context, (given) => {
      const pair = [given, partnerOf(given, others, parameter)];
      const [cube, other] = align ? analysis.align(pair, { by: align }) : pair;
      return combine(cube, cutToMatch(other, cube), over ?? [timeName(cube)]);
    })(cubes);
  };
}

export const correlate: Verb<Weighing & { with: CubeSource; lag?: number[] }> = (args, context) => {
  const { weights, mdtol, lag } = args;
  const options = { weights, mdtol, lag: lag?.length === 1 ? lag[0] : lag, commonMask: true };
  return paired(["with", args.with], args, context, (cube, other, over) =>
    analysis.pearsonr(cube, other, over, options),
  );
};

export const regress: Verb<Weighing & { on: CubeSource; lag?: number; autocorrelation?: boolean }> = (
  args,
  context,
) => {
  const { on, over: _, align: __, ...options } = args;
  return paired(["on", on], args, context, (cube, index, over) => analysis.regress(cube, index, over, options));
};

const SCORES = {
  bias: analysis.bias,
  mae: analysis.meanAbsoluteError,
  rmse: analysis.rootMeanSquareError,
  crps: analysis.crps,
};

type ScoreArguments = Weighing & { against: CubeSource; method: keyof typeof SCORES; member?: string; fair?: boolean };

export const score: Verb<ScoreArguments> = (args, context) => {
  const { against, method, weights, mdtol, member, fair } = args;
  if (method !== "crps" && (member !== undefined || fair)) throw misuse("`member` and `fair` need `method crps`");
  const options = { weights, mdtol, ...(method === "crps" && { member, fair }) };
  return paired(["against", against], args, context, (cube, observed, over) => {
    const inSameUnits = observed.units.isConvertible(cube.units) ? observed.convertUnits(cube.units) : observed;
    return SCORES[method](cube, inSameUnits, over, options);
  });
};

/** The samples need not have the same cells, so they are not cut to match along `over`. */
export const ttest: Verb<analysis.TTestOptions & { against: CubeSource; over?: string[] }> =
  ({ against, over, ...options }, context) =>
  async (cubes) => {
    const others = await openOperand(against, context);
    return each(over ? needsCoords(over) : needsSeries(undefined), context, (cube) => {
      const along = over ?? [timeName(cube)];
      return analysis.tTest(cube, cutToMatch(partnerOf(cube, others, "against"), cube, along), along, options);
    })(cubes);
  };

interface EofArguments {
  readonly count?: number;
  readonly over?: string;
  readonly weights?: string;
  readonly mdtol?: number;
  readonly only?: keyof analysis.Eofs;
}

export const eof: Verb<EofArguments> = ({ over: coord, only, weights, ...options }, context) =>
  each(needsSeries(coord), context, async (cube) => {
    const isGridded = needsGrid.isMetBy(cube) && (cube.mesh !== undefined || cube.ndim > 2);
    const chosen = weights === "none" ? undefined : (weights ?? (isGridded ? "area" : undefined));
    const { onProgress: _, ...compute } = context.compute;
    const found = await analysis.eofs(cube, { ...options, ...compute, coord, weights: chosen });
    return only ? found[only] : [found.patterns, found.components, found.explainedVariance, found.variance];
  });
