export { interpolate } from "./interpolate.js";
export type { Extrapolation, InterpolationOptions } from "./options.js";
export type { SampleList, SampleValue } from "./samples.js";
