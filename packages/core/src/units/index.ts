export { applyConverter, type UnitConverter } from "./converter.js";
export { Unit } from "./unit.js";
