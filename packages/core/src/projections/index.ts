export { type PointTransform, type PointTransformOptions, pointTransform } from "./point-transform.js";
