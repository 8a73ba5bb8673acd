// NCEP's rotated grid (3.32769), which is given by the true positions of its centre and of its first and last points.
import { DimCoord, rotatedGeogCS } from "@cubes/core";
import { corrupt } from "../errors.js";
import { earthOf } from "./earth.js";
import { evenlySpaced, type Grid, type GridKeys } from "./grid.js";

export async function ncepRotatedGrid(grid: GridKeys, counts: readonly [x: number, y: number]): Promise<Grid> {
  const [latitude, longitude] = [grid.angle("latitudeOfLastGridPoint"), grid.angle("longitudeOfLastGridPoint")];
  if (Math.abs(latitude) > 90) throw corrupt(`its centre is at latitude ${latitude}`);
  // The pole is 90° north of the centre, which from the northern hemisphere is over the top.
  const isOverTheTop = latitude >= 0;
  const ellipsoid = earthOf(grid.keys);
  const coordSystem = rotatedGeogCS({
    gridNorthPoleLatitude: 90 - Math.abs(latitude),
    gridNorthPoleLongitude: (longitude + (isOverTheTop ? 540 : 360)) % 360,
    northPoleGridLongitude: isOverTheTop ? 0 : 180,
    ellipsoid,
  });
  const { pointTransform } = await import("@cubes/core/projections");
  const [longitudes, latitudes] = ["longitude", "latitude"].map((name) =>
    ["OfFirstGridPoint", "OfGridPoints"].map((which) => grid.angle(name + which)),
  );
  const corners = pointTransform(ellipsoid, coordSystem)(longitudes, latitudes);
  const ends = [corners.x.map((x) => ((x + 540) % 360) - 180), corners.y];
  const [x, y] = ["grid_longitude", "grid_latitude"].map((standardName, axis) => {
    const [first, last] = ends[axis];
    const step = (last - first) / Math.max(1, counts[axis] - 1);
    if (counts[axis] > 1 && !(Math.abs(step) > 0)) throw corrupt("its first and last points do not span a grid");
    return new DimCoord({
      standardName,
      units: "degrees",
      coordSystem,
      points: evenlySpaced(first, step, counts[axis]),
    });
  });
  return grid.rectangle(x, y);
}
