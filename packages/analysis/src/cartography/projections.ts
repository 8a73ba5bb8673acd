export { pointTransform } from "@cubes/core/projections";
