import {
  collapse,
  equal,
  fillMissing,
  greater,
  greaterEqual,
  less,
  lessEqual,
  maskWhere,
  mean,
  notEqual,
} from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { coordName } from "../cubes/grid.js";
import { lfricNameOf } from "../cubes/lfric-names.js";
import { inTurn, unwrapped } from "../cubes/select.js";
import { asNumbers, diagnostic, finite } from "../cubes/values.js";
import { defineOperator } from "../operator.js";
import { choice, listOf, namesOf, text } from "../operators/schemas.js";

const WORDS = { eq: equal, ne: notEqual, gt: greater, ge: greaterEqual, lt: less, le: lessEqual };
const CONDITIONS = {
  ...WORDS,
  "==": equal,
  "!=": notEqual,
  ">": greater,
  ">=": greaterEqual,
  "<": less,
  "<=": lessEqual,
};

export const condition = choice(namesOf(CONDITIONS));

/** CSET reads these fields in other units than the models write, and its recipes' thresholds are in those. */
function inThresholdUnits(cube: Cube, warn: (message: string) => void): Cube {
  const names = [cube.standardName, cube.longName, cube.varName, lfricNameOf(cube)].join(" ");
  const isRate = names.includes("surface_microphysical") && cube.units.equals("kg m-2 s-1");
  const isVisibility = names.includes("visibility") && cube.units.equals("m");
  if (!isRate && !isVisibility) return cube;
  warn(`as in CSET, the threshold for ${cube.name} is in ${isRate ? "mm/h" : "km"}, not ${cube.units}`);
  return cube.convertUnits(isRate ? "kg m-2 h-1" : "km");
}

/** 1 where the condition holds, 0 where it does not, and missing where the cube is. */
export const holds = (cube: Cube, name: keyof typeof CONDITIONS, value: number, warn: (message: string) => void) =>
  asNumbers(CONDITIONS[name](inThresholdUnits(cube, warn), value));

export const maskOperators = [
  defineOperator({
    name: "filters.generate_mask",
    parameters: { mask_field: "cubes", condition, value: "number" },
    returns: "cubes",
    run({ mask_field: cubes, condition: name, value }, { warn }) {
      const mask = (cube: Cube) =>
        diagnostic(fillMissing(holds(cube, name, value, warn), 0), `mask_for_${cube.name}_${name}_${value}`);
      return unwrapped(cubes.map(mask));
    },
  }),
  defineOperator({
    name: "filters.apply_mask",
    parameters: { original_field: "cubes", mask: "cubes" },
    aliases: { masks: "mask" },
    returns: "cubes",
    run: ({ original_field: fields, mask: masks }) =>
      inTurn([fields, masks], (field, mask) => {
        const masked = maskWhere(field, equal(finite(mask), 0));
        return masked.with({ attributes: { ...masked.attributes, mask: `mask_of_${field.name}` } });
      }),
  }),
  defineOperator({
    name: "collapse.proportion",
    parameters: {
      cubes: "cubes",
      coordinate: listOf(text, "the name of a coordinate, or a list of them"),
      condition,
      threshold: "number",
    },
    returns: "cubes",
    run({ cubes, coordinate, condition: name, threshold }, { warn }) {
      const share = (cube: Cube) => {
        const names = coordinate.map((own) => coordName(cube, own));
        const result = collapse(holds(finite(cube), name, threshold, warn), names, mean());
        return diagnostic(result, `probability_of_${cube.name}_${name}_${threshold}`);
      };
      return unwrapped(cubes.map(share));
    },
  }),
];
