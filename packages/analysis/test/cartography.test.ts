import { addLatitudeLongitude, globalGrid, maskByShape, rotatePole, rotateWinds, unrotatePole } from "@cubes/analysis";
import { geogCS, lambertAzimuthalEqualArea, polarStereographic } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { expectClose, listed, steps } from "./fixtures.js";
import { europe, latLon, pointsOf, projected, radians, rotated, scattered } from "./spatial-fixtures.js";

const ellipsoid = geogCS({ semiMajorAxis: 6378137, inverseFlattening: 298.257223563 });
const arctic = polarStereographic({ centralLat: 90, centralLon: -45, trueScaleLat: 70, ellipsoid });

describeWith(["python:pyproj"], "against PROJ", () => {
  it("finds the true positions of a rotated grid, and the directions of its axes", async () => {
    const [longitudes, latitudes, bearings] = python(`import numpy as np
from pyproj import Geod, Proj
x, y = [np.radians(a.ravel()) for a in np.meshgrid(np.arange(-12, 13), np.arange(-10, 11))]
lon, lat = Proj("+proj=ob_tran +o_proj=longlat +o_lat_p=37.5 +lon_0=-2.5 +R=1")(x, y, inverse=True)
bearings = Geod(a=1, b=1).inv(lon, lat, np.full_like(lon, 177.5), np.full_like(lon, 37.5))[0]
print(json.dumps([lon.tolist(), lat.tolist(), np.radians(bearings).tolist()]))`);
    const located = addLatitudeLongitude(rotated().transpose());
    expectClose(pointsOf(located, "longitude"), longitudes, 1e-9);
    expectClose(pointsOf(located, "latitude"), latitudes, 1e-9);
    expect(located.coordDims("latitude")).toEqual([1, 0]);
    const turned = rotatePole(longitudes, latitudes, europe);
    expectClose([turned.longitudes[0], turned.latitudes[0]], [-12, -10], 1e-9);
    expectClose(
      [...unrotatePole([-12], [-10], { gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 }).latitudes],
      [latitudes[0]],
      1e-9,
    );

    const [east, north] = rotateWinds(
      rotated(() => 3),
      rotated(() => 4).transpose(),
    );
    expectClose(
      await listed(east),
      bearings.map((bearing) => 3 * Math.cos(bearing) + 4 * Math.sin(bearing)),
      1e-8,
    );
    expectClose(
      await listed(north),
      bearings.map((bearing) => 4 * Math.cos(bearing) - 3 * Math.sin(bearing)),
      1e-8,
    );
    expect([east.name, east.isLazy]).toEqual(["transformed_field", true]);
  });
});

describe("rotateWinds", () => {
  it("turns by the longitude on a polar stereographic grid", async () => {
    const on = (value) => projected(arctic, [-2000, 500], [-1000, 0, 1500], () => value, "km");
    const [east, north] = rotateWinds(on(1), on(0));
    const angles = pointsOf(east, "longitude").map((longitude) => (longitude + 45) * radians);
    expectClose(await listed(east), angles.map(Math.cos), 1e-6);
    expectClose(
      await listed(north),
      angles.map((angle) => -Math.sin(angle)),
      1e-6,
    );
  });

  it("works at a pole, where each meridian has its own east", async () => {
    const on = (value) => latLon([60, 90], [-45, 45], () => value);
    const [x, y] = rotateWinds(on(1), on(0), arctic);
    expectClose([...(await listed(x)), ...(await listed(y))], [1, 0, 1, 0, 0, 1, 0, 1], 1e-4);
  });

  it("masks where the new axes are skew or a component is missing, and refuses staggered grids", async () => {
    const on = (of) => latLon([0, 50], [0, 60], of);
    const system = lambertAzimuthalEqualArea({
      latitudeOfProjectionOrigin: 0,
      longitudeOfProjectionOrigin: 0,
      ellipsoid,
    });
    expectClose(
      await listed(
        rotateWinds(
          on(() => 1),
          on((y, x) => (y === 0 && x === 60 ? null : 0)),
          system,
        )[0],
      ),
      [1, null, 1, null],
      1e-6,
    );
    expect(() => rotateWinds(on(undefined), latLon([0, 50], [1, 61]))).toThrow("longitude");
  });
});

it("gives the corners of cells, with those of a rotated grid's centre about it", () => {
  const { bounds } = addLatitudeLongitude(rotated(), { bounds: true }).coord("longitude").index(10, 12);
  const corners = unrotatePole([-0.5, 0.5, 0.5, -0.5], [-0.5, -0.5, 0.5, 0.5], europe);
  expectClose(toList(bounds), [...corners.longitudes]);
});

describe("maskByShape", () => {
  const box = (west, south, east, north) => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
  const kept = async (...given) =>
    (await listed(maskByShape(...given))).flatMap((value, i) => (value === null ? [] : [i]));

  it("goes by any overlap, a share of the area or the centre", async () => {
    const grid = latLon([0.5, 1.5], [0.5, 1.5, 2.5]);
    const triangle = polygon([
      [0, 0],
      [0, 1.5],
      [2.4, 0],
      [0, 0],
    ]);
    expect(await kept(grid, triangle)).toEqual([0, 1, 2, 3]);
    expect(await kept(grid, triangle, { minimumFraction: 0.56 })).toEqual([0, 1]);
    expect(await kept(grid, triangle, { minimumFraction: 0.57 })).toEqual([0]);
    expect(await kept(grid, triangle, { by: "centre", invert: true })).toEqual([2, 3, 4, 5]);
    expect(await kept(grid.transpose(), polygon(box(1, 0, 2, 1)), { minimumFraction: 1 })).toEqual([2]);
  });

  it("crosses seams, and has holes and several features", async () => {
    const grid = globalGrid("45x60");
    expect(await kept(grid, polygon(box(-90, -90, 45, 90), box(-45, -30, 0, 30)))).toEqual([
      0, 6, 7, 8, 14, 16, 22, 23,
    ]);
    const features = [box(170, 0, 190, 1), box(-100, 80, -95, 90)].map((ring) => ({
      type: "Feature",
      geometry: polygon(ring),
    }));
    expect(await kept(grid, { type: "FeatureCollection", features })).toEqual([11, 12, 21]);
    expect(await kept(grid, polygon(box(-180, -90, 180, 90)), { minimumFraction: 1 })).toEqual(steps(24));
  });

  it("works on rotated grids, round a pole and at points", async () => {
    expect(await kept(rotated(), polygon(box(-2.6, 52.4, -2.4, 52.6)))).toEqual([10 * 25 + 12]);
    expect(
      await kept(projected(arctic, steps(5, -1e6, 5e5), steps(5, -1e6, 5e5)), polygon(box(-180, 89, 180, 90))),
    ).toEqual([12]);
    expect(await kept(scattered([1, 1], [359, 2], [0, 0]), polygon(box(-2, 0, 0, 2)))).toEqual([0]);
  });

  it("refuses what is not a polygon in degrees", () => {
    expect(() => maskByShape(rotated(), { type: "Point", coordinates: [0, 0] })).toThrow("only polygons");
    expect(() => maskByShape(rotated(), polygon(box(0, 0, 4e5, 3e5)))).toThrow("not a longitude and a latitude");
    expect(() => maskByShape(rotated(), { type: "MultiPolygon" })).toThrow("incomplete");
    expect(() => maskByShape(rotated(), polygon(box(0, 0, 1, 1)), { by: "centre", minimumFraction: 1 })).toThrow(
      "no option",
    );
  });
});
