import { Cube, CubeList, formatDate, parseWhere, regularCoord, requiredNames, timeCoordOf } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";

describe("patterns for names", () => {
  const cubes = new CubeList([
    new Cube({ data: 1, standardName: "air_temperature", varName: "tas", attributes: { source: "model A" } }),
    new Cube({ data: 1, standardName: "sea_surface_temperature", varName: "tos" }),
    new Cube({ data: 1, longName: "rain (m.s)", varName: "pr" }),
  ]);
  const found = (constraint) => Array.from(cubes.extract(constraint), ({ varName }) => varName);

  it("match any name, or an attribute", () => {
    expect(found(/temperature$/g)).toEqual(["tas", "tos"]);
    expect(found({ name: [/^ta/, "pr"] })).toEqual(["tas", "pr"]);
    expect(found({ standardName: /^ta/ })).toEqual([]);
    expect(found({ attributes: { source: /^model/ } })).toEqual(["tas"]);
    expect(requiredNames({ name: [/^ta/, "pr"] })).toBeUndefined();
  });

  it("are written with stars in text", () => {
    expect(found(parseWhere("name=*_temp*"))).toEqual(["tas", "tos"]);
    expect(found(parseWhere("name!=s*e*e*e"))).toEqual(["tas", "pr"]);
    expect(found(parseWhere('long_name="*(m.s)",air*'))).toEqual(["pr"]);
    expect(found(parseWhere("name=*temp"))).toEqual([]);
  });
});

describe("coordinates from steps", () => {
  it("have the decimals that were meant, and stop at the poles", () => {
    expect(toList(regularCoord({ start: 0, step: 0.1, count: 4 }).points)).toEqual([0, 0.1, 0.2, 0.3]);
    const latitude = regularCoord({
      standardName: "latitude",
      units: "degrees",
      start: 90,
      step: -90,
      count: 3,
      withBounds: true,
    });
    expect(toList(latitude.bounds)).toEqual([90, 45, 45, -45, -45, -90]);
    expect(() => regularCoord({ start: 0, step: 0, count: 2 })).toThrow(/other than 0/);
    expect(() => regularCoord({ start: 0, step: 1, count: 1e12 })).toThrow(/count/);
  });

  it("follow the calendar", () => {
    expect(toList(timeCoordOf(["2000-02-30", { year: 2001 }], { calendar: "360_day" }).points)).toEqual([59, 360]);
    const months = timeCoordOf({ start: "2000-01-01", step: "P1M", count: 2 }, { period: "P1M" });
    expect([toList(months.points), toList(months.bounds)]).toEqual([
      [15.5, 45.5],
      [0, 31, 31, 60],
    ]);
    const ends = timeCoordOf({ start: "2001-01-31", step: "P1M", count: 3 });
    expect(formatDate(ends.dates()[2])).toBe("2001-03-31 00:00:00");
    expect(toList(timeCoordOf([new Date(7_200_000)], { units: "hours since 1970-01-01" }).points)).toEqual([2]);
    expect(() => timeCoordOf(["2000-02-30"])).toThrow(/2000-02-30/);
    expect(() => timeCoordOf("2000-01-01")).toThrow(/list of dates/);
  });
});
