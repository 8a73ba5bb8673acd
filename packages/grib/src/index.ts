// A cluster's workers import only this file, so it defines everything that tasks name.
import "./grids/healpix-kernel.js";
import "./grids/reduced-kernel.js";
import "./packing/decoder.js";
import "./save/pack-task.js";

export { grib } from "./format.js";
export type { GribKeys, GribValue } from "./layout/keys.js";
export type { GribLoadOptions } from "./load/options.js";
export {
  cubesToMessages,
  type GribPair,
  messagesToCubes,
  readMessages,
  saveMessages,
} from "./messages/api.js";
export type { GribMessage } from "./messages/message.js";
export { formatGribCode, type GribCode, parseGribCode } from "./parameters/code.js";
export { cfToGrib, gribToCf } from "./parameters/look-up.js";
export type { GribParameter } from "./parameters/parameter.js";
export type { GribSaveOptions } from "./save/options.js";
