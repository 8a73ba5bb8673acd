import { add, differentiate, divide, multiply, subtract } from "@cubes/analysis";
import { type Attributes, type Cube, CubeList } from "@cubes/core";
import { coordName } from "../cubes/grid.js";
import { inTurn, unwrapped } from "../cubes/select.js";
import { inUnits } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { listOf, text } from "../operators/schemas.js";

export function withoutAttributes(cube: Cube, names: readonly string[]): Cube {
  const kept = (all: Attributes) => Object.fromEntries(Object.entries(all).filter(([name]) => !names.includes(name)));
  return cube.with({ attributes: kept(cube.attributes), globalAttributes: kept(cube.globalAttributes) });
}

/** A kilogram of water on a square metre is a millimetre deep, as CSET takes it on reading. */
function converted(cube: Cube, units: string): Cube {
  if (cube.units.isUnknown || cube.units.isNoUnit) throw new Error(`"${cube.name}" has no units to convert from`);
  const isWater = /precipitation|rainfall|snowfall/.test(cube.name) && !cube.units.isConvertible(units);
  const depth = isWater ? cube.units.divide("1000 kg m-3") : undefined;
  if (!depth?.isConvertible(units)) return inUnits(cube, units);
  return cube.with({ units: depth, standardName: undefined, longName: cube.longName ?? cube.name }).convertUnits(units);
}

const arithmetic = (name: string, first: string, second: string, operation: typeof add) =>
  defineOperator({
    name,
    parameters: { [first]: "cubesOrNumber", [second]: "cubesOrNumber" },
    returns: "cubes",
    check(args) {
      if (first in args && second in args) throw new Error(`${first} or ${second} must be a cube`);
    },
    run({ [first]: left, [second]: right }) {
      if (typeof left === "number") return inTurn([right as CubeList], (cube) => operation(left, cube));
      if (typeof right === "number") return inTurn([left], (cube) => operation(cube, right));
      return inTurn([left, right], (a, b) => operation(a, b));
    },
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
    run: ({ cubes, attribute }) => cubes.map((cube) => withoutAttributes(cube, attribute)),
  }),
  defineOperator({
    name: "misc.rename_cube",
    parameters: { cubes: "cubes", name: text },
    returns: "cubes",
    run: ({ cubes, name }) => unwrapped(cubes.map((cube) => cube.rename(name))),
  }),
  defineOperator({
    name: "misc.convert_units",
    parameters: { cubes: "cubes", units: text },
    returns: "cubes",
    run: ({ cubes, units }) => unwrapped(cubes.map((cube) => converted(cube, units))),
  }),
  defineOperator({
    name: "misc.differentiate",
    parameters: { cubes: "cubes", coordinate: text },
    returns: "cubes",
    run: ({ cubes, coordinate }) => unwrapped(cubes.map((cube) => differentiate(cube, coordName(cube, coordinate)))),
  }),
];
