export {
  equivalentPotentialTemperature,
  type MoistureOptions,
  mixingRatio,
  potentialTemperature,
  relativeHumidity,
  saturationVapourPressure,
} from "./moist-air.js";
