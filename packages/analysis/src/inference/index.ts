export { type RegressOptions, regress, type SlopeOptions } from "./regress.js";
export { type DetrendOptions, detrend, type TrendOptions, trend } from "./trend.js";
