import { rotatedGeogCS, withVectorAxes } from "@cubes/core";
import { contour, contourf, quiver } from "@cubes/plot";
import { describe, expect, it } from "vitest";
import {
  bare,
  colorsOf,
  cubeOf,
  distanceTo,
  latitudes,
  linesOf,
  longitudes,
  RADIANS,
  rotatedAxes,
  textsOf,
  unrotate,
} from "./pictures.js";

describe("contours", () => {
  const byLatitude = cubeOf([latitudes(), longitudes()], (lat) => lat);

  it("lie on their level, with negative ones dashed", async () => {
    const figure = await contour(byLatitude, { ...bare, levels: [-40, 20] });
    for (const [marker, latitude] of [
      ['data-level="20"', 20],
      ["stroke-dasharray", -40],
    ]) {
      const errors = linesOf(figure, marker)
        .flat()
        .map(([, y]) => Math.abs(y - figure.locate(0, latitude)[1]));
      expect(errors.length).toBeGreaterThan(50);
      expect(Math.max(...errors)).toBeLessThan(0.1);
    }
    expect(textsOf(figure)).toEqual(expect.arrayContaining(["−40", "20"]));
  });

  it("stop at missing data instead of going round it", async () => {
    const figure = await contour(byLatitude.maskWhere({ min: 50, max: 100 }, "longitude"), { ...bare, levels: [20] });
    const lines = linesOf(figure, "data-level");
    expect(distanceTo(lines, figure.locate(75, 20))).toBeGreaterThan(35);
    expect(Math.max(...lines.flat().map(([, y]) => Math.abs(y - figure.locate(0, 20)[1])))).toBeLessThan(0.1);
  });

  it("interpolate across the grid's seam", async () => {
    const cube = cubeOf([latitudes(), longitudes()], (_, lon) => (lon === 0 ? 30 : 0));
    for (const ordered of [cube, cube.flip(1)]) {
      const figure = await contourf(ordered, { ...bare, levels: [0, 10, 20, 30] });
      const colorAt = await colorsOf(figure);
      expect([-22, -18, -12, -8, 8, 12, 22].map((lon) => colorAt(lon, 0))).toEqual(
        [5, 15, 15, 25, 25, 15, 5].map((value) => figure.colorOf(value)),
      );
    }
  });
});

describe("arrows", () => {
  const wind = (axes, names, u, v) =>
    names.map((standardName, i) => cubeOf(axes, () => [u, v][i], { standardName, units: "m s-1" }));
  const shafts = (figure) => linesOf(figure, 'class="arrows"').filter((line) => line.length === 2);
  const bearing = ([a, b]) => Math.atan2(b[0] - a[0], a[1] - b[1]) / RADIANS;
  const axes = rotatedAxes([10, 15, 20], [40, 45, 50]);

  it("point the way that the wind blows, with a key", async () => {
    const figure = await quiver(...wind([latitudes([-1, 1]), longitudes([0, 2])], ["x_wind", "y_wind"], 3, -3));
    expect(shafts(figure).map((shaft) => Math.round(bearing(shaft)))).toEqual([135, 135, 135, 135]);
    expect(textsOf(figure)).toEqual(expect.arrayContaining(["Wind", "5 m s⁻¹"]));
  });

  it("tell a rotated grid's axes from true north", async () => {
    const alongGrid = await quiver(...wind(axes, ["x_wind", "y_wind"], 0, 5));
    expect(shafts(alongGrid).map((shaft) => Math.abs(Math.round(bearing(shaft))))).toEqual(Array(9).fill(0));
    const northward = await quiver(...wind(axes, ["eastward_wind", "northward_wind"], 0, 5));
    const [lon, lat] = unrotate(45, 15);
    const north = bearing([northward.locate(lon, lat), northward.locate(lon, lat + 0.01)]);
    expect(north).toBeLessThan(-40);
    expect(bearing(shafts(northward)[4])).toBeCloseTo(north, 0);
  });

  it("follow the axes that components are marked with, whatever their names", async () => {
    const bearings = async (pair) => shafts(await quiver(...pair)).map(bearing);
    const [along, eastward] = [
      ["x_wind", "y_wind"],
      ["eastward_wind", "northward_wind"],
    ].map((names) => wind(axes, names, 3, 5));
    const northUp = rotatedGeogCS({ gridNorthPoleLatitude: 90, gridNorthPoleLongitude: 180 });
    const wanted = (await bearings(eastward)).map((angle) => expect.closeTo(angle, 0));
    for (const marked of ["true", northUp]) {
      expect(await bearings(along.map((cube) => withVectorAxes(cube, marked)))).toEqual(wanted);
    }
  });

  it("refuse components that are staggered, swapped or of unknown direction", async () => {
    const [u, v] = wind(axes, ["x_wind", "y_wind"], 1, 1);
    const [, staggered] = wind(rotatedAxes([12, 17, 22], [40, 45, 50]), ["x_wind", "y_wind"], 1, 1);
    await expect(quiver(u, staggered)).rejects.toThrow("differ in grid_latitude");
    await expect(quiver(v, u, { components: "grid" })).rejects.toThrow("x component first");
    await expect(quiver(u.rename("u"), v.rename("v"))).rejects.toThrow("set components");
  });
});
