export { maskByShape, type ShapeMaskOptions } from "./mask-by-shape.js";
export { addLatitudeLongitude, type Pole, type Positions, rotatePole, unrotatePole } from "./positions.js";
export { rotateWinds } from "./winds.js";
