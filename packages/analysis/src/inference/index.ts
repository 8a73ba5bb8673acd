export { type EofOptions, type Eofs, eofs } from "./eofs.js";
export { type RegressOptions, regress, type SlopeOptions } from "./regress.js";
export { bias, type CrpsOptions, crps, meanAbsoluteError, rootMeanSquareError } from "./scores.js";
export { type TTestOptions, tTest } from "./t-test.js";
export { type DetrendOptions, detrend, type TrendOptions, trend } from "./trend.js";
