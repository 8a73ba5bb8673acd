import { CubeList } from "@cubes/core";
import { selectOne } from "../cubes/select.js";
import { defineOperator } from "../operator.js";

export const filterOperators = [
  defineOperator({
    name: "filters.filter_cubes",
    parameters: { cube: "cubes", constraint: "constraint" },
    aliases: { cubes: "cube" },
    returns: "cube",
    run: ({ cube, constraint }) => selectOne(cube, constraint),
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
    run: ({ cubes }, _, constraints) => new CubeList(constraints.map((constraint) => selectOne(cubes, constraint))),
  }),
];
