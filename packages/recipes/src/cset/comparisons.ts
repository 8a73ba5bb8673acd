import { subtract } from "@cubes/analysis";
import { withCyclesJoined } from "../cubes/cycles.js";
import { atCommonPoints, atCommonTimes, BASE_MARK, onlyPair } from "../cubes/models.js";
import { diagnostic } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { text } from "../operators/schemas.js";
import { withoutAttributes } from "./misc.js";

export const comparisonOperators = [
  defineOperator({
    name: "misc.difference",
    parameters: { cubes: "cubes" },
    returns: "cube",
    async run({ cubes }, context) {
      const [base, other] = await onlyPair(withCyclesJoined(cubes, context.warn), context);
      const result = withoutAttributes(subtract(other, base), [BASE_MARK]).with({ cellMethods: base.cellMethods });
      return diagnostic(result, `${base.longName ?? base.name}_difference`, result.units);
    },
  }),
  defineOperator({
    name: "misc.extract_common_points",
    parameters: { cubes: "cubes", coordinate: text },
    returns: "cubes",
    run: ({ cubes, coordinate }, { warn }) => atCommonPoints(withCyclesJoined(cubes, warn), coordinate),
  }),
  defineOperator({
    name: "misc.extract_common_time_points",
    parameters: { cubes: "cubes" },
    returns: "cubes",
    run: ({ cubes }, { warn }) => atCommonTimes(withCyclesJoined(cubes, warn)),
  }),
];
