import { Cube } from "@cubes/core";
import { line, pcolormesh } from "@cubes/plot";
import { expect, it } from "vitest";
import { aux, bare, cubeOf, days, dim, latitudes, longitudes, steps } from "./pictures.js";

it("finds the cell at a pixel, in any order of dimensions, across the seam and in each stamp", async () => {
  const cube = cubeOf([days([0, 1]), latitudes(steps(75, -30, 6)), longitudes()], () => 1);
  for (const order of [
    [0, 1, 2],
    [2, 0, 1],
  ]) {
    const figure = await pcolormesh(cube.transpose(order), { ...bare, stamps: "time", projection: "robinson" });
    const inOrder = (row, column) => (order[0] === 0 ? [row, column] : [column, row]);
    for (const stamp of [0, 1]) {
      expect(figure.cellAt(...figure.locate(-40, 50, stamp))).toEqual(inOrder(1, 11));
      expect(figure.cellAt(...figure.locate(-10, -35, stamp))).toEqual(inOrder(4, 0));
      expect(figure.cellAt(...figure.locate(100, 5, stamp))).toEqual(inOrder(2, 3));
    }
    expect(figure.cellAt(1, 1)).toBeUndefined();
  }
});

it("finds a section's cell and a station, and nothing on a line", async () => {
  const section = cubeOf([latitudes(), dim("air_pressure", "hPa", [850, 500, 250])], () => 1);
  const chart = await pcolormesh(section, { scale: 1 });
  expect(chart.cellAt(...chart.locate(40, 300))).toEqual([4, 2]);

  const auxCoords = [aux("latitude", "degrees", [10, 40, 20]), aux("longitude", "degrees", [0, 20, 50])];
  const map = await pcolormesh(new Cube({ data: [1, 2, 3], auxCoords: auxCoords.map((coord) => [coord, [0]]) }), bare);
  expect([map.cellAt(...map.locate(20, 40)), map.cellAt(...map.locate(20, 20))]).toEqual([[1], undefined]);

  const series = await line(section.index(null, 0));
  expect(series.cellAt(...series.locate(15, 1))).toBeUndefined();
});
