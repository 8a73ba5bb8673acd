import {
  add,
  bias,
  collapse,
  crps,
  divide,
  mean,
  meanAbsoluteError,
  multiply,
  pearsonr,
  rootMeanSquareError,
  subtract,
} from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import * as z from "zod/mini";
import { along, pointsIn, withCyclesJoined } from "../cubes/cycles.js";
import { coordName } from "../cubes/grid.js";
import { BASE_MARK, comparable, splitBase } from "../cubes/models.js";
import { unwrapped } from "../cubes/select.js";
import { diagnostic, finite } from "../cubes/values.js";
import { defineOperator, type RunContext } from "../operator.js";
import { choice, listOf, number, text } from "../operators/schemas.js";
import { condition, holds } from "./masks.js";
import { withoutAttributes } from "./misc.js";

type Score = (forecast: Cube, observed: Cube, dims: number[]) => Cube;

const preserved_coordinates = z._default(listOf(text, "the name of a coordinate, or a list of them", 0), []);

function dimsBesides(cube: Cube, preserved: readonly string[]): number[] {
  const kept = preserved.flatMap((name) => cube.coordDims(coordName(cube, name)));
  return [...cube.shape.keys()].filter((dim) => !kept.includes(dim));
}

/** A score of each pair of values alone is one over a dimension of length 1. */
function scoreOver(score: Score, forecast: Cube, observed: Cube, preserved: readonly string[]): Cube {
  const dims = dimsBesides(subtract(forecast, observed), preserved);
  if (dims.length > 0) return score(forecast, observed, dims);
  return score(forecast.newAxis(), observed.newAxis(), [0]).with({ cellMethods: [] });
}

/** One cube for each model but the base. */
async function scoreModels(
  title: string,
  score: Score,
  cubes: readonly Cube[],
  preserved: string[],
  context: RunContext,
) {
  const { base, others } = splitBase(withCyclesJoined(cubes, context.warn));
  const results: Cube[] = [];
  for (const other of others) {
    const [observed, forecast] = (await comparable(base, other, context)).map(finite);
    const result = withoutAttributes(scoreOver(score, forecast, observed, preserved), [BASE_MARK, "model_name"]);
    const model_name = other.attribute("model_name");
    const labelled = model_name ? result.with({ attributes: { ...result.attributes, model_name } }) : result;
    results.push(diagnostic(labelled, `${title}_of_${base.name}`, result.units));
  }
  return unwrapped(results);
}

const continuous = (name: string, title: string, score: Score) =>
  ["", "_model_obs"].map((suffix) =>
    defineOperator({
      name: `scoreswrappers.scores_${name}${suffix}`,
      parameters: { cubes: "cubes", preserved_coordinates },
      returns: "cubes",
      run: ({ cubes, preserved_coordinates: preserved }, context) =>
        scoreModels(title, score, cubes, preserved, context),
    }),
  );

/** `formula` takes the shares of the pairs in which the event was a hit, was forecast and was observed. */
const categorical = (name: string, title: string, formula: (hits: Cube, forecast: Cube, observed: Cube) => Cube) =>
  defineOperator({
    name: `scoreswrappers.scores_${name}_model_obs`,
    parameters: { cubes: "cubes", preserved_coordinates, threshold: "number", op_func: condition },
    returns: "cubes",
    run({ cubes, preserved_coordinates: preserved, threshold, op_func }, context) {
      const score: Score = (forecast, observed, dims) => {
        const [said, seen] = [forecast, observed].map((cube) => holds(cube, op_func, threshold, context.warn));
        const hits = multiply(said, seen);
        const share = (events: Cube) => collapse(add(multiply(hits, 0), events), dims, mean());
        return finite(formula(share(hits), share(said), share(seen)));
      };
      return scoreModels(title, score, cubes, preserved, context);
    },
  });

function ensembleScore(cube: Cube, control: number, fair: boolean, warn: (message: string) => void): Cube {
  const members = [...pointsIn(cube.coord(coordName(cube, "realization")))];
  if (members.length < 3) throw new Error(`a control and two more members are needed, but there are ${members.length}`);
  const at = Math.max(0, members.indexOf(control));
  if (members[at] !== control) warn(`there is no member ${control}, so the control is ${members[at]}`);
  const [dim] = cube.coordDims("realization");
  const ensemble = along(finite(cube), dim, [...members.keys()].toSpliced(at, 1));
  const scores = crps(ensemble, along(finite(cube), dim, at), undefined, { fair });
  const dims = dimsBesides(scores, ["time"]);
  return diagnostic(dims.length > 0 ? collapse(scores, dims, mean()) : scores, `CRPS_of_${cube.name}`, scores.units);
}

export const scoreOperators = [
  ...continuous("rmse", "RMSE", rootMeanSquareError),
  ...continuous("mae", "MAE", meanAbsoluteError),
  ...continuous("additive_bias", "Additive_Bias", bias),
  ...continuous("correlation_pearsonr", "Pearson_Correlation", (forecast, observed, dims) => {
    const paired = subtract(forecast, observed);
    const coords = dims.map((dim) => paired.coords({ dimensions: [dim] })[0]?.name ?? `dim${dim}`);
    return pearsonr(forecast, observed, coords, { commonMask: true });
  }),
  categorical("pod", "Probability_Of_Detection", (hits, _, observed) => divide(hits, observed)),
  categorical("ets", "Equitable_Threat_Score", (hits, forecast, observed) => {
    const byChance = multiply(forecast, observed);
    return divide(subtract(hits, byChance), subtract(add(forecast, observed), add(hits, byChance)));
  }),
  defineOperator({
    name: "scoreswrappers.scores_crps_for_ensemble",
    parameters: {
      cubes: "cubes",
      method: z._default(choice(["ecdf", "fair"]), "ecdf"),
      control_member: z._default(number, 0),
    },
    returns: "cubes",
    run: ({ cubes, method, control_member }, { warn }) =>
      unwrapped(cubes.map((cube) => ensembleScore(cube, control_member, method === "fair", warn))),
  }),
];
