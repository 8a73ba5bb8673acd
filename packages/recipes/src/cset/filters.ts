import { CubeList } from "@cubes/core";
import { withCyclesJoined } from "../cubes/cycles.js";
import { select, selectOne } from "../cubes/select.js";
import { defineOperator } from "../operator.js";

export const filterOperators = [
  defineOperator({
    name: "filters.filter_cubes",
    parameters: { cube: "cubes", constraint: "constraint" },
    aliases: { cubes: "cube" },
    returns: "cube",
    run({ cube: cubes, constraint }, { warn }) {
      const found = select(cubes, constraint);
      const joined = withCyclesJoined(found, warn);
      return joined.length === 1 ? joined[0] : selectOne(cubes, constraint);
    },
  }),
  defineOperator({
    name: "filters.filter_multiple_cubes",
    parameters: { cubes: "cubes" },
    aliases: { cube: "cubes" },
    others: "constraint",
    returns: "cubes",
    check(_, __, constraintCount) {
      if (constraintCount === 0) throw new Error("give at least one constraint, under any name");
    },
    run({ cubes }, _, constraints) {
      const matches = constraints.map((constraint) => {
        const found = select(cubes, constraint);
        // With no match, this says what there is.
        return found.length > 0 ? found : selectOne(cubes, constraint);
      });
      return new CubeList(matches.flat());
    },
  }),
];
