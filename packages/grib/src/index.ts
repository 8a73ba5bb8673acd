// Tasks name code that the format itself loads only on demand.
import "./kernels.js";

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
