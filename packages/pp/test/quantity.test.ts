import { memberStatisticOf, parseCellMethods, rotatedGeogCS, saveBytes, withVectorAxes } from "@cubes/core";
import { cubesToFields, fieldsToCubes, pp } from "@cubes/pp";
import { expect, it } from "vitest";
import { coord, cubeOn, grid } from "./cubes.js";

const quiet = { onWarning: () => undefined };
const temperature = cubeOn(grid, { attributes: { STASH: "m01s16i203" } });
const fieldOf = async (cube) => (await cubesToFields(cube, quiet))[0];
const reloaded = async (field) => (await fieldsToCubes([field]))[0];

it.each([
  ["realization: mean", 1.5, 131072],
  ["realization: mean", 2, 131072],
  ["realization: maximum", 2, 0],
  ["", 2, 0],
])("saves %j, about member %d, with no member's number", async (methods, middle, lbproc) => {
  const members = coord("realization", "1", middle, { bounds: [[1, 2 * middle - 1]] });
  const field = await fieldOf(temperature.addAuxCoord(members).with({ cellMethods: parseCellMethods(methods) }));
  expect([field.lbrsvd4, field.lbproc]).toEqual([0, lbproc]);
  expect(memberStatisticOf(await reloaded(field))).toBe(lbproc ? "mean" : undefined);
});

it("loads a difference between experiments as one, which converts without the offset", async () => {
  const cube = await reloaded((await fieldOf(temperature)).with({ lbproc: 1 }));
  expect((await cube.convertUnits("degC").values()).values).toEqual((await cube.values()).values);
});

it("gives a count no field code of the quantity that was counted", async () => {
  const named = temperature.with({ attributes: {} }).rename("air_temperature");
  const counted = named.with({ units: "1", cellMethods: parseCellMethods("time: count") });
  expect([(await fieldOf(named)).lbfc, (await fieldOf(counted)).lbfc]).toEqual([16, 0]);
});

it("refuses true winds under the code of a rotated grid's", async () => {
  const pole = { coordSystem: rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 }) };
  const axes = ["grid_latitude", "grid_longitude"].map((name) => coord(name, "degrees", [1, 2], pole));
  const u = cubeOn(axes, { attributes: { STASH: "m01s00i002" } })
    .with({ units: "m s-1" })
    .rename("x_wind");
  const options = { format: pp, ...quiet };
  expect((await reloaded(await fieldOf(u))).name).toBe("x_wind");
  await expect(saveBytes(withVectorAxes(u, "true"), options)).rejects.toThrow("rotateWinds");
  await expect(saveBytes(u.rename("eastward_wind"), options)).rejects.toThrow("rotateWinds");
});
