// What a cube's values are, beyond their name and units. Operations, plots and savers all ask here.
export { memberStatisticOf } from "./members.js";
export { type TemperatureKind, temperatureKindOf, unitsInvolveTemperature } from "./temperature.js";
export { type Threshold, thresholdOf } from "./threshold.js";
export { type VectorAxes, vectorAxesOf, withVectorAxes } from "./vector-axes.js";
