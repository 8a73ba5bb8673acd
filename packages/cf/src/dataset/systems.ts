import type { Coord, CoordSystem } from "@cubes/core";

/** Whether a `grid_mapping` attribute that names only this system covers the coordinate. */
export function isGovernedBy({ standardName = "", axis }: Coord, { gridMappingName }: CoordSystem): boolean {
  const isTrue = standardName === "latitude" || standardName === "longitude";
  if (gridMappingName === "latitude_longitude") return isTrue;
  if (gridMappingName === "rotated_latitude_longitude")
    return standardName === "grid_latitude" || standardName === "grid_longitude";
  return !isTrue && (axis === "X" || axis === "Y");
}
