export { interpolate } from "./interpolate.js";
export { interpolateLevels, type LevelOptions } from "./levels.js";
export type { Extrapolation, InterpolationOptions } from "./options.js";
export type { SampleList, SampleValue } from "./samples.js";
export { trajectory } from "./trajectory.js";
export { type TransectOptions, transect, type Waypoint } from "./transect.js";
