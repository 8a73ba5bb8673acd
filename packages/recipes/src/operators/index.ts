import type { Operator } from "../operator.js";
import { constraintOperators } from "./constraints.js";
import { convectionOperators } from "./convection.js";
import { filterOperators } from "./filters.js";
import { miscOperators } from "./misc.js";
import { plotOperators } from "./plot.js";
import { readOperators } from "./read.js";
import { regridOperators } from "./regrid.js";
import { statisticOperators } from "./statistics.js";
import { transectOperator } from "./transect.js";
import { verbOperators } from "./verbs.js";
import { writeOperator } from "./write.js";

export const builtInOperators: readonly Operator[] = [
  ...readOperators,
  ...constraintOperators,
  ...filterOperators,
  ...statisticOperators,
  ...regridOperators,
  transectOperator,
  ...miscOperators,
  ...convectionOperators,
  ...plotOperators,
  writeOperator,
  ...verbOperators,
];
