import { extractSites } from "@cubes/analysis";
import { Cube, fromRows } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { axis, listed } from "./fixtures.js";

const field = new Cube({
  data: [
    [0, 10],
    [100, 110],
  ],
  dimCoords: [
    [axis("latitude", [50, 60], "degrees"), 0],
    [axis("longitude", [350, 360], "degrees"), 1],
  ],
});

it("extracts at the sites of a table, under its labels", async () => {
  const rows = [
    { station: "Wick", latitude: 58, longitude: -3, time: "2020-01-01", rain: 1 },
    { station: "Oban", latitude: 56, longitude: -5, time: "2020-01-01", rain: 0 },
    { station: "Oban", latitude: 56, longitude: -5, time: "2020-01-02", rain: 2 },
  ];
  const [observed] = fromRows(rows, { dims: ["time", "station"], coords: ["latitude", "longitude"] });
  const found = extractSites(field, observed, { scheme: "linear" });
  expect(toList(found.coord("station").points)).toEqual(["Wick", "Oban"]);
  expect((await listed(found)).map(Math.round)).toEqual([87, 65]);
  const single = extractSites(field, observed.index(null, 1));
  expect([single.shape, await listed(extractSites(field, observed.index(null, 0)))]).toEqual([[], [110]]);
  expect(() => extractSites(field, field)).toThrow(/no list of sites/);
});
