import { writeFileSync } from "node:fs";
import { rotatedGeogCS } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { cubeOf } from "./reference.js";
import { bytesOf, cubeOn, ellipsoid, even, readBack } from "./saving.js";

const rotated = (northPoleGridLongitude) => ({
  names: ["grid_longitude", "grid_latitude"],
  coordSystem: rotatedGeogCS({
    gridNorthPoleLatitude: 37.5,
    gridNorthPoleLongitude: 177.5,
    northPoleGridLongitude,
    ellipsoid,
  }),
});
const closeTo = (points, digits) => Array.from(points, (point) => expect.closeTo(point, digits));

describeWith(["conda:iris"], "saved grids, in Iris", () => {
  const folder = scratchFolder();

  it("have their points", async () => {
    const grids = [
      [even(10, 0.5, 3), Float32Array.from(even(60.3, -0.1, 12))],
      [even(40, -1 / 3, 9), even(50, -1 / 12, 7)],
      [even(0, 1 / 3600, 2000), [1, 2]],
      [[358, 359, 361, 364], [1, 2, 5], rotated(0)],
      [[364, 361, 359, 358], [5, 2, 1], rotated(0)],
    ];
    const paths = grids.map((_, i) => `${folder}/${i}.grib2`);
    for (const [i, grid] of grids.entries()) writeFileSync(paths[i], await bytesOf(cubeOn(...grid)));
    const code = `
import iris
cubes = [iris.load_cube(path) for path in input]
print(json.dumps([[cube.coord(axis=axis).points.tolist() for axis in "xy"] for cube in cubes]))`;
    expect(python(code, paths, { environment: "iris" })).toEqual(grids.map(([x, y]) => [closeTo(x, 4), closeTo(y, 4)]));
  });
});

describeWith(["python:eccodes"], "saved grids, for GDAL", () => {
  it("state increments that are not whole millionths, and lose nothing by it", async () => {
    const [x, y] = [even(0, 1 / 12, 601), even(70, -1 / 3, 301)];
    const bytes = await bytesOf(cubeOn(x, y));
    const [{ keys }] = await readBack(bytes, {
      get: ["iDirectionIncrement", "jDirectionIncrement", "resolutionAndComponentFlags"],
    });
    expect(Object.values(keys)).toEqual([83333, 333333, 48]);
    expect((await cubeOf(bytes)).dimCoords.map(({ points }) => toList(points))).toEqual([closeTo(y, 9), closeTo(x, 9)]);
  });

  it("have no negative zero for an angle", async () => {
    const bytes = await bytesOf(cubeOn([1, 2], [1, 2], rotated(-0)));
    const [{ keys }] = await readBack(bytes, { get: ["offsetSection3"] });
    expect([...bytes.subarray(keys.offsetSection3 + 80, keys.offsetSection3 + 84)]).toEqual([0, 0, 0, 0]);
  });
});
