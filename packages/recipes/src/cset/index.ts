// CSET's operators, as adapters of the library's functions.
import type { Operator } from "../operator.js";
import { aviationOperators } from "./aviation.js";
import { caseOperators } from "./cases.js";
import { comparisonOperators } from "./comparisons.js";
import { constraintOperators } from "./constraints.js";
import { convectionOperators } from "./convection.js";
import { filterOperators } from "./filters.js";
import { maskOperators } from "./masks.js";
import { miscOperators } from "./misc.js";
import { moistureOperators } from "./moisture.js";
import { plotOperators } from "./plot.js";
import { pairPlotOperators } from "./plot-pairs.js";
import { readOperators } from "./read.js";
import { regridOperators } from "./regrid.js";
import { scaleOperators } from "./scales.js";
import { scoreOperators } from "./scores.js";
import { statisticOperators } from "./statistics.js";
import { transectOperator } from "./transect.js";
import { unstableLayerOperator } from "./unstable-layers.js";
import { windOperators } from "./wind.js";
import { writeOperator } from "./write.js";

const operators: readonly Operator[] = [
  ...readOperators,
  ...constraintOperators,
  ...filterOperators,
  ...maskOperators,
  ...statisticOperators,
  ...caseOperators,
  ...regridOperators,
  transectOperator,
  ...miscOperators,
  ...comparisonOperators,
  ...scoreOperators,
  ...scaleOperators,
  ...convectionOperators,
  ...moistureOperators,
  unstableLayerOperator,
  ...windOperators,
  ...aviationOperators,
  ...plotOperators,
  ...pairPlotOperators,
  writeOperator,
];

/** Other names that CSET's recipes use. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  "constraints.generate_level_constraint": "constraints.generate_levels_constraint",
  "filters.filter_cubes": "filter.filter_cubes",
  "misc.addition": "maths.addition",
  "misc.subtraction": "maths.subtraction",
  "misc.multiplication": "maths.multiplication",
  "misc.division": "maths.division",
  "misc.differentiate": "maths.differentiate",
};

export const csetOperators: readonly Operator[] = [
  ...operators,
  ...operators.flatMap((own) => (own.name in OTHER_NAMES ? [{ ...own, name: OTHER_NAMES[own.name] }] : [])),
];
