import { abs, add, anomalies, collapse, multiply, subtract } from "@cubes/analysis";
import { Cube } from "@cubes/core";
import { describe, expect, it } from "vitest";
import { axis, expectClose, listed } from "./fixtures.js";

const time = axis("time", [0, 12, 24, 36], "hours since 2000-01-01");
const celsius = new Cube({
  standardName: "air_temperature",
  units: "degC",
  data: [10, 10, 20, 30],
  dimCoords: [[time, 0]],
});
const inUnits = (cube, units) => listed(cube.convertUnits(units));
const onScale = celsius.with({ attributes: { units_metadata: "temperature: on_scale" } });

describe("differences of temperature", () => {
  it("convert without the offset", async () => {
    const [range, anomaly] = [collapse(celsius, "time", "range"), anomalies(celsius, "hour")];
    expectClose(await inUnits(range, "K"), [20]);
    expectClose(await inUnits(multiply(range, 2), "degF"), [72]);
    expectClose(await inUnits(collapse(celsius, "time", "standard_deviation"), "K"), [Math.sqrt(275 / 3)]);
    expectClose(await inUnits(abs(anomaly), "K"), [5, 10, 5, 10]);
    expectClose(await inUnits(subtract(onScale, onScale.index(0)), "K"), [0, 0, 10, 20]);
  });

  it("are known by the cell methods and names that files give them", async () => {
    const spread = celsius.addCellMethod({ method: "standard_deviation", coordNames: ["realization"] });
    for (const cube of [spread, celsius.rename("air_temperature_anomaly")]) {
      expectClose(await inUnits(cube, "K"), [10, 10, 20, 30]);
    }
  });

  it("give a temperature again when one is moved by them", async () => {
    const anomaly = anomalies(celsius, "hour");
    expectClose(await inUnits(subtract(celsius, anomaly), "K"), [288.15, 293.15, 288.15, 293.15]);
    expectClose(await inUnits(add(anomaly, celsius), "K"), [278.15, 273.15, 298.15, 313.15]);
    expectClose(await inUnits(subtract(celsius, 10), "K"), [273.15, 273.15, 283.15, 293.15]);
  });

  it("are not guessed at, unless the offset makes no difference", async () => {
    const change = subtract(celsius, celsius.index(0));
    expect(() => change.convertUnits("K")).toThrow(/may be a difference.*units_metadata/);
    expect(() => add(anomalies(celsius, "hour"), 15).convertUnits("K")).toThrow(/may be a difference/);
    expectClose(await inUnits(change.with({ units: "K" }), "mK"), [0, 0, 10_000, 20_000]);
    const metres = celsius.with({ units: "m" });
    expect(subtract(metres, metres).attributes).toEqual({});
  });
});
