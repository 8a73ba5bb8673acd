export { Unit } from "./unit.js";
