export type { ModuleExport, UserFunction } from "./arrays/user-code.js";
export * from "./cartography/index.js";
export * from "./interpolation/index.js";
export * from "./regrid/index.js";
export { aggregateBy } from "./statistics/aggregate-by.js";
export {
  type Aggregator,
  type AggregatorOptions,
  type ConditionOptions,
  type CustomAggregatorOptions,
  count,
  customAggregator,
  geometricMean,
  harmonicMean,
  longestRun,
  maximum,
  mean,
  median,
  midRange,
  minimum,
  type PercentileOptions,
  peak,
  percentile,
  proportion,
  range,
  rootMeanSquare,
  type SpreadOptions,
  standardDeviation,
  sum,
  sumOfWeights,
  variance,
  type WeightedOptions,
} from "./statistics/aggregators.js";
export { type AnyAggregatorOptions, aggregatorNamed } from "./statistics/by-name.js";
export { collapse } from "./statistics/collapse.js";
export { rollingWindow } from "./statistics/rolling-window.js";
export { areaWeights, cosineLatitudeWeights } from "./weights/area.js";
export type { WeightSource, Weights } from "./weights/weights.js";
