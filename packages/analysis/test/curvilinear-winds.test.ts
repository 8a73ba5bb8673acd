import { rotateWinds } from "@cubes/analysis";
import { expect, it } from "vitest";
import { asCurvilinear, curvilinear, filled, placesOf, polar, rotatedGrid } from "./every-grid.js";
import { axis, expectClose, listed, steps } from "./fixtures.js";
import { radians } from "./spatial-fixtures.js";

const winds = (cube) => [
  filled(cube, (y) => (y > 70 && y < 72 ? null : 3)).rename("x_wind"),
  filled(cube, () => -4).rename("y_wind"),
];
const both = async (pair) => (await Promise.all(pair.map((cube) => listed(cube)))).flat();

it("turns by the longitude on a polar stereographic grid that is known only by its positions", async () => {
  const cube = asCurvilinear(polar());
  const { x, y } = placesOf(cube);
  const each = (of) => Array.from(x, (at, i) => (y[i] > 70 && y[i] < 72 ? null : of((at + 45) * radians)));
  const expected = [each((a) => 3 * Math.cos(a) - 4 * Math.sin(a)), each((a) => -3 * Math.sin(a) - 4 * Math.cos(a))];
  expectClose(await both(rotateWinds(...winds(cube))), expected.flat(), 1e-3);
});

it("turns as the rotated pole does, and back", async () => {
  const [u, v] = winds(asCurvilinear(rotatedGrid()));
  const turned = rotateWinds(u, v);
  expectClose(await both(turned), await both(rotateWinds(...winds(rotatedGrid()))), 1e-4);
  expectClose((await both(rotateWinds(...turned, "grid"))).slice(0, 100), Array(100).fill(3), 1e-6);
  const transposed = rotateWinds(u.transpose([1, 0]), v.transpose([1, 0])).map((cube) => cube.transpose([1, 0]));
  expectClose(await both(transposed), await both(turned));
});

it("refuses a mirrored grid unless its axes say which way they run, and a skew one", async () => {
  const falling = curvilinear(4, 5, (j, i) => [50 - j, i]);
  expect(() => rotateWinds(...winds(falling))).toThrow("reversed");
  const labelled = falling.addDimCoord(axis("projection_y_coordinate", steps(4, 0, -1), "m"), 0);
  expectClose(await listed(rotateWinds(...winds(labelled))[1]), Array(20).fill(-4), 1e-4);
  expect(() => rotateWinds(...winds(curvilinear(4, 5, (j, i) => [j, i + j])))).toThrow("not square");
});
