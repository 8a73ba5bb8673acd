export { pointTransform } from "../projections/index.js";
