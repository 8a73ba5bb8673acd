export { type Mistake, RecipeError } from "./errors.js";
export {
  type CheckContext,
  defineOperator,
  type Operator,
  type OutputOptions,
  type Parameter,
  type ParameterKinds,
  type RunContext,
} from "./operator.js";
export { operatorFor } from "./operators/verbs.js";
export { loadRecipe, parseRecipe, type Recipe, type RecipeOptions } from "./recipe/recipe.js";
export type { VariableValue } from "./recipe/variables.js";
export { registerOperator } from "./registry.js";
export { type RunOptions, type RunResult, runRecipe } from "./run/run.js";
