import { type Cube, vectorAxesOf, withVectorAxes } from "@cubes/core";
import { horizontalCoord } from "../common/cubes.js";
import { rotateWinds } from "./winds.js";

/** The grids whose x and y are east and north everywhere. */
const uprightGrids = ["latitude_longitude", "mercator", "lambert_cylindrical_equal_area"];

/** Components along their own grid's axes, which is how differences along that grid need them. */
export function alongGrid(u: Cube, v: Cube): [u: Cube, v: Cube] {
  const system = horizontalCoord(u, "X")?.coordSystem;
  const isUpright = !system || uprightGrids.includes(system.gridMappingName);
  const isAlong = [u, v].map(vectorAxesOf).every((axes = "grid") => axes === "grid" || (axes === "true" && isUpright));
  const pair = isAlong ? [u, v] : rotateWinds(u, v, system).map(({ data }) => u.with({ data }));
  return [withVectorAxes(pair[0], undefined), withVectorAxes(pair[1], undefined)];
}
