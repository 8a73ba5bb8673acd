import { add, divide, multiply, subtract } from "@cubes/analysis";
import { type Attributes, CubeList } from "@cubes/core";
import { defineOperator } from "../operator.js";
import { listOf, text } from "./schemas.js";

const arithmetic = (name: string, first: string, second: string, operation: typeof add) =>
  defineOperator({
    name,
    parameters: { [first]: "cubeOrNumber", [second]: "cubeOrNumber" },
    returns: "cube",
    check(args) {
      if (first in args && second in args) throw new Error(`${first} or ${second} must be a cube`);
    },
    run: (args) => operation(args[first], args[second]),
  });

export const miscOperators = [
  arithmetic("misc.addition", "addend_1", "addend_2", add),
  arithmetic("misc.subtraction", "minuend", "subtrahend", subtract),
  arithmetic("misc.multiplication", "multiplicand", "multiplier", multiply),
  arithmetic("misc.division", "numerator", "denominator", divide),
  defineOperator({ name: "misc.noop", parameters: { x: "any?" }, others: "any?", returns: "same", run: ({ x }) => x }),
  defineOperator({
    name: "misc.combine_cubes_into_cubelist",
    parameters: { first: "cubes" },
    others: "cubes",
    returns: "cubes",
    run: ({ first }, _, others) => new CubeList([first, ...others].flat()),
  }),
  defineOperator({
    name: "misc.remove_attribute",
    parameters: { cubes: "cubes", attribute: listOf(text, "a name, or a list of them", 0) },
    returns: "cubes",
    run({ cubes, attribute }) {
      const kept = (all: Attributes) =>
        Object.fromEntries(Object.entries(all).filter(([name]) => !attribute.includes(name)));
      const strip = cubes.map((cube) =>
        cube.with({ attributes: kept(cube.attributes), globalAttributes: kept(cube.globalAttributes) }),
      );
      return new CubeList(strip);
    },
  }),
];
