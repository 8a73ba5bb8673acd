import { readFileSync } from "node:fs";
import { join } from "node:path";
import { contourf, line, pcolormesh, scatter } from "@cubes/plot";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { roundLogLevels } from "../src/colors/log-edges.js";
import { Figure } from "../src/figure/figure.js";
import { aux, bare, colorsOf, cubeOf, days, dim, latitudes, longitudes, steps, textsOf, WHITE } from "./pictures.js";

const folder = scratchFolder();
const rowsOf = (...values) => cubeOf([latitudes(), longitudes()], (y) => values[(y + 75) / 30]);

describe("logarithmic colours", () => {
  const rain = rowsOf(-1, 0, 0.01, 1, 10, 100);
  const options = { ...bare, colorLog: true };

  it("give equal ratios equal steps, and leave the rest blank", async () => {
    const figure = await pcolormesh(rain, { ...options, colormap: ["#000000", "#0000fe"] });
    const colorAt = await colorsOf(figure);
    const colors = steps(-75, 30, 6).map((y) => colorAt(30, y));
    expect(colors).toEqual([WHITE, WHITE, "#000000", "#00007f", "#0000bf", "#0000fe"]);
    expect(figure.colorOf(0)).toBeUndefined();
    const places = ["0.01", "0.1", "1", "10", "100"].map(
      (label) => +new RegExp(`<text[^>]* x="([^"]*)"[^>]*>${label}<`).exec(figure.toSvg())[1],
    );
    expect(places).toEqual([-210, -105, 0, 105, 210]);
  });

  it("have round bands, and are not stretched by traces", async () => {
    expect(textsOf(await contourf(rain, options))).toEqual(expect.arrayContaining(["0.01", "0.02", "0.05", "100"]));
    const plume = await pcolormesh(rowsOf(0, 1e-30, 1e-9, 1e-6, 1e-4, 1e-3), options);
    expect([plume.colorOf(1e-30), plume.colorOf(1e-9)]).toEqual(["#440154", "#440154"]);
  });

  it("have levels that rise and cover any range", () => {
    const power = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(power(-30, 30), power(0.001, 40), fc.integer({ min: 1, max: 100 }), (low, span, count) => {
        const levels = roundLogLevels([10 ** low, 10 ** (low + span)], count);
        expect(levels.every((level, i) => i === 0 || level > levels[i - 1])).toBe(true);
        expect(Math.log10(levels[0])).toBeLessThan(low + 1e-6);
        expect(Math.log10(levels.at(-1))).toBeGreaterThan(low + span - 1e-6);
        expect(levels.length).toBeLessThan(256);
      }),
    );
  });

  it.each([{ range: [0, 1] }, { levels: [0, 1, 2] }, { diverging: true }])("refuse %j", (more) =>
    expect(pcolormesh(rain, { ...options, ...more })).rejects.toThrow("colorLog"),
  );

  it("need something above zero", () =>
    expect(pcolormesh(rowsOf(0, 0, 0, 0, 0, -1), options)).rejects.toThrow("values above zero"));
});

it("ends the bar at the data if they are mostly of one sign", async () => {
  const figure = await pcolormesh(rowsOf(-400, 0, 0, 100, 2000, 5000), bare);
  expect(textsOf(figure).filter((label) => /^−\d+$/.test(label))).toEqual([]);
  expect(figure.colorOf(0)).toMatch(/^#f[1-3]e[ef]e[c-f]$/);
});

describe("gaps between bounds", () => {
  const thin = (name, units, points) => dim(name, units, points, { bounds: points.map((p) => [p - 1, p + 1]) });

  it.each([
    ["a section", [thin("height", "m", [10, 30, 50]), thin("longitude", "degrees", [0, 20, 40])], [10, 25], {}],
    [
      "a map",
      [thin("latitude", "degrees", [10, 30, 50]), thin("longitude", "degrees", steps(0, 30, 12))],
      [-15, 25],
      bare,
    ],
  ])("are bridged by contours on %s, and blank between cells", async (_, coords, place, options) => {
    const cube = cubeOf(coords, (y) => y);
    const smooth = await contourf(cube, { ...options, scale: 1, levels: [0, 23, 27, 60] });
    expect((await colorsOf(smooth))(...place)).toBe(smooth.colorOf(25));
    expect((await colorsOf(await pcolormesh(cube, { ...options, scale: 1 })))(...place)).toBe(WHITE);
  });
});

describe("cubes that are alike", () => {
  const plain = cubeOf([days([0, 1, 2])], (day) => day);
  const at = (height) => plain.addAuxCoord(aux("height", "m", [height]));

  it.each([
    [plain, at(2), ["Air temperature (K)", "Air temperature (K) · Height 2 m"]],
    [at(10), at(2), ["Air temperature (K) · Height 10 m", "Air temperature (K) · Height 2 m"]],
    [at(10), at(2).rename("dew_point"), ["Air temperature (K) · Height 10 m", "Dew point (K) · Height 2 m"]],
    [plain, plain, ["Air temperature (K) · first cube", "Air temperature (K) · second cube"]],
  ])("keep their names on the axes of a scatter plot (%#)", async (x, y, titles) => {
    expect(textsOf(await scatter(x, y)).filter((label) => label.includes("(K)"))).toEqual(titles);
  });

  it("are named in a legend if one has nothing of its own", async () => {
    expect(textsOf(await line([plain, at(2)])).slice(-2)).toEqual(["Air temperature", "Air temperature, Height 2 m"]);
  });
});

describe("a long page", () => {
  const sequence = (length, body) =>
    new Figure({
      title: "é",
      width: 9,
      height: 9,
      scale: 1,
      shared: "",
      frames: Array(length).fill({ label: "°", body }),
    });

  it("is refused as a string if none can hold it", () => {
    expect(() => sequence(900, "x".repeat(6e5)).toHtml()).toThrow(/540 MB.*save it to a file/);
  });

  it("is saved a frame at a time", async () => {
    const figure = sequence(3, "<text>−1</text>");
    await figure.save(join(folder, "page.html"));
    expect(readFileSync(join(folder, "page.html"), "utf8")).toBe(figure.toHtml());
  });
});
