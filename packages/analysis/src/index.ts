export type { ColumnStatistic } from "./arrays/column-statistics.js";
export type { BlockMapper, ColumnMapper, ColumnValue } from "./arrays/mapping.js";
export type { ModuleExport, UserFunction } from "./arrays/user-code.js";
export * from "./cartography/index.js";
export { type AlignBy, type AlignOptions, align } from "./ensembles/align.js";
export { type JoinRunsOptions, joinRuns } from "./ensembles/join-runs.js";
export { extractOverlapping } from "./ensembles/overlapping.js";
export { type StackOptions, stack } from "./ensembles/stack.js";
export * from "./inference/index.js";
export * from "./interpolation/index.js";
export type { Field } from "./maths/align.js";
export {
  add,
  and,
  atan2,
  clip,
  divide,
  equal,
  fillMissing,
  greater,
  greaterEqual,
  hypot,
  less,
  lessEqual,
  maskWhere,
  modulo,
  multiply,
  notEqual,
  or,
  power,
  subtract,
  where,
} from "./maths/arithmetic.js";
export { cubeDelta, cumulativeSum, differentiate } from "./maths/calculus.js";
export type { Operand } from "./maths/combine.js";
export { type CoordComparison, type CoordGroup, coordComparison } from "./maths/compare-coords.js";
export { type Curl, curl } from "./maths/curl.js";
export {
  abs,
  acos,
  asin,
  atan,
  ceil,
  cos,
  cosh,
  exp,
  floor,
  isMissing,
  log,
  log2,
  log10,
  negate,
  not,
  round,
  sin,
  sinh,
  sqrt,
  tan,
  tanh,
  trunc,
} from "./maths/functions.js";
export type { BinaryMaths, UnaryMaths } from "./maths/lists.js";
export {
  type ColumnOptions,
  type ColumnOutput,
  type MapBlocksOptions,
  type MapOutput,
  mapBlocks,
  mapColumns,
} from "./maths/map.js";
export { parseNumbers } from "./maths/parse-numbers.js";
export * from "./regrid/index.js";
export * from "./scales/index.js";
export type { GeoJson } from "./shapes/geojson.js";
export { type LoadShapesOptions, loadShapes } from "./shapes/load-shapes.js";
export * from "./sites/index.js";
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
export { type BinEdges, type Binned, type BinOptions, binToGrid } from "./statistics/bin-to-grid.js";
export { type AnyAggregatorOptions, aggregatorNamed } from "./statistics/by-name.js";
export { collapse } from "./statistics/collapse.js";
export { type CorrelationOptions, pearsonr } from "./statistics/correlation.js";
export { type RollingWindowOptions, rollingWindow } from "./statistics/rolling-window.js";
export * from "./thermodynamics/index.js";
export type { ResetOptions } from "./time/accumulations.js";
export { type AnomalyOptions, anomalies } from "./time/anomalies.js";
export { type Category, type CategoryOptions, categorise } from "./time/categories.js";
export { type ClimatologyOptions, type Cycle, climatology } from "./time/climatology.js";
export { type ConvertCalendarOptions, convertCalendar } from "./time/convert-calendar.js";
export { type DeaccumulateOptions, deaccumulate } from "./time/deaccumulate.js";
export { expandClimatology } from "./time/expand.js";
export { type TimeOfExtremeOptions, timeOfMaximum, timeOfMinimum } from "./time/extremes.js";
export type { ResampleOptions } from "./time/in-periods.js";
export { resample } from "./time/resample.js";
export { shiftTime } from "./time/shift.js";
export { areaWeights, cosineLatitudeWeights } from "./weights/area.js";
export type { WeightSource, Weights } from "./weights/weights.js";
export type { ZoneOptions } from "./zones/regions.js";
export { zonalStatistics } from "./zones/zonal-statistics.js";
export { type ZoneWeightOptions, zoneWeights } from "./zones/zone-weights.js";
