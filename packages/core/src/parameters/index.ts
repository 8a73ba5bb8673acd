// Parameters that are read from text and describe themselves. Flags, help and recipe arguments are made from them.
export { type Arguments, type Parameter, type ParameterDetails, type Parameters, required } from "./parameter.js";
export {
  anything,
  type CubeSource,
  choice,
  cubes,
  custom,
  duration,
  namedCubes,
  names,
  number,
  numbers,
  readNumber,
  readNumbers,
  region,
  settings,
  text,
  texts,
  toggle,
} from "./types.js";
