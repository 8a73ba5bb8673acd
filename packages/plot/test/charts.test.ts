import { AuxCoord, Cube } from "@cubes/core";
import { rechunk } from "@cubes/lazy";
import {
  crossSection,
  histogram,
  hovmoller,
  line,
  pcolormesh,
  profile,
  quantilePlot,
  quickplot,
  scatter,
} from "@cubes/plot";
import { describe, expect, it } from "vitest";
import {
  aux,
  bare,
  colorsOf,
  cubeOf,
  days,
  dim,
  distanceTo,
  latitudes,
  linesOf,
  longitudes,
  steps,
  textsOf,
} from "./pictures.js";

const [BLUE, RED] = ["#0072b2", "#d55e00"];
const pressures = dim("air_pressure", "hPa", [1000, 850, 500, 200]);
const members = dim("realization", "1", [0, 1, 2]);
const list = (data, more = {}) => new Cube({ longName: "rain", units: "mm", data, ...more });

describe("lines", () => {
  it("pass through the values, break at gaps, and have dates of the cube's calendar", async () => {
    const figure = await quickplot(cubeOf([days(steps(55, 1, 7))], (day) => (day === 57 ? null : day * 2)));
    const runs = linesOf(figure, `stroke="${BLUE}" stroke-width="1.6"`);
    expect(runs.map((run) => run.length)).toEqual([2, 4]);
    expect(distanceTo(runs, figure.locate(59, 118))).toBeLessThan(0.02);
    expect(textsOf(figure)).toEqual(
      expect.arrayContaining(["30 Feb", "1 Mar", "2000", "Time (360-day calendar)", "Air temperature (K)"]),
    );
  });

  it("convert further cubes to the first one's units and epoch", async () => {
    const first = cubeOf([days([0, 1])], (day) => 273.15 + day);
    const hours = first.coord("time").convertUnits("hours since 1999-01-01");
    const figure = await line([first, cubeOf([hours], () => 5, { units: "degC" })], { labels: ["old", "new"] });
    expect(distanceTo(linesOf(figure, `stroke="${RED}" stroke-width="1.6"`), figure.locate(1, 278.15))).toBeLessThan(
      0.02,
    );
    expect(textsOf(figure)).toEqual(expect.arrayContaining(["old", "new"]));
    await expect(line([first, cubeOf([pressures], () => 1)])).rejects.toThrow(/hPa/);
  });

  it("put pressure and depth downward, and height upward", async () => {
    for (const [coord, sign] of [
      [pressures, 1],
      [dim("depth", "m", [200, 1000]), 1],
      [dim("height", "m", [200, 1000]), -1],
    ]) {
      const figure = await quickplot(cubeOf([coord], (level) => level));
      expect(Math.sign(figure.locate(500, 1000)[1] - figure.locate(500, 200)[1])).toBe(sign);
    }
    const deep = await profile(cubeOf([dim("air_pressure", "hPa", [1000, 10, 0.1])], () => 1));
    expect(deep.locate(1, 10)[1]).toBeCloseTo((deep.locate(1, 1000)[1] + deep.locate(1, 0.1)[1]) / 2);
  });

  it("are drawn for each member of an ensemble", async () => {
    const figure = await quickplot(cubeOf([days([0, 1, 2]), members], (day, member) => day + 10 * member));
    expect(distanceTo(linesOf(figure, `stroke="${RED}" stroke-width="1.6"`), figure.locate(2, 12))).toBeLessThan(0.02);
    expect(textsOf(figure)).toContain("Realization 2");
  });

  it("take text along the axis", async () => {
    const auxCoords = [[new AuxCoord({ longName: "season", points: ["djf", "mam", "jja"] }), [0]]];
    expect(textsOf(await line(list([1, 2, 3], { auxCoords })))).toEqual(expect.arrayContaining(["djf", "mam", "jja"]));
  });
});

describe("sections", () => {
  it("have pressure downward, whichever way the cube is stored", async () => {
    const cube = cubeOf([latitudes(), pressures], (lat, pressure) => pressure + lat);
    for (const stored of [cube, cube.transpose(), cube.flip(1)]) {
      const figure = await quickplot(stored, { scale: 1 });
      const colorAt = await colorsOf(figure);
      expect([colorAt(-80, 1000), colorAt(40, 690), colorAt(40, 660)]).toEqual(
        [925, 895, 545].map((value) => figure.colorOf(value)),
      );
      expect(figure.locate(0, 1000)[1]).toBeGreaterThan(figure.locate(0, 200)[1]);
    }
  });

  it("follow the terrain", async () => {
    const [a, b, orog] = [
      dim("height", "m", [50, 150, 250]),
      new AuxCoord({ longName: "sigma", units: "1", points: [1, 1, 1] }),
      aux("surface_altitude", "m", [0, 400]),
    ];
    const derived = [{ formula: "atmosphere_hybrid_height_coordinate", terms: { a, b, orog } }];
    const cube = cubeOf([a, longitudes([0, 1])], (height) => height, {
      auxCoords: [
        [b, [0]],
        [orog, [1]],
      ],
      derived,
    });
    const figure = await crossSection(cube, { shading: "pcolormesh", scale: 1 });
    const colorAt = await colorsOf(figure);
    expect([colorAt(0, 150), colorAt(1, 150), colorAt(1, 450)]).toEqual([
      figure.colorOf(150),
      "#8c8279",
      figure.colorOf(50),
    ]);
    const smooth = await crossSection(cube, { levels: [50, 125, 175, 250], scale: 1 });
    expect((await colorsOf(smooth))(0.5, 350)).toBe(smooth.colorOf(150));
  });

  it("put time along the bottom against latitude, and up the side against longitude", async () => {
    const time = days([100, 200, 300]);
    const zonal = await hovmoller(
      cubeOf([time, latitudes()], (day, lat) => day + lat),
      { levels: [0, 200, 400], scale: 1 },
    );
    const colorAt = await colorsOf(zonal);
    expect([colorAt(150, 40), colorAt(150, 60)]).toEqual([zonal.colorOf(190), zonal.colorOf(210)]);
    const cube = cubeOf([time, longitudes()], (day) => day);
    const upright = await hovmoller(cube, { levels: [0, 200, 400], scale: 1 });
    const [early, late] = [150, 250].map((day) => upright.locate(30, day));
    expect(late[0]).toBe(early[0]);
    expect(late[1]).toBeLessThan(early[1]);
    const { pixel } = await colorsOf(upright);
    expect([pixel(...early), pixel(...late)]).toEqual([upright.colorOf(150), upright.colorOf(250)]);
    await expect(hovmoller(cubeOf([pressures, latitudes()], () => 1))).rejects.toThrow("needs a time dimension");
  });
});

describe("distributions", () => {
  const tops = (figure) => linesOf(figure, `fill="${BLUE}"`).map((bar) => bar[1][1]);

  it("count values into bins, lazily too, with the last edge included", async () => {
    const cube = list([0, 1, 1.5, 2, 2.5, 3, 4, 5, null, Number.NaN]);
    for (const given of [cube, cube.with({ data: rechunk(cube.data) })]) {
      const figure = await histogram(given, { bins: [0, 1, 2, 4] });
      for (const [bin, count] of [1, 2, 4].entries())
        expect(tops(figure)[bin]).toBeCloseTo(figure.locate(1, count)[1], 1);
    }
    const density = await histogram(cube, { bins: [0, 1, 2, 4], density: true });
    expect(tops(density)[2]).toBeCloseTo(density.locate(1, 4 / 7 / 2)[1], 1);
  });

  it("stack a histogram for each member", async () => {
    const cube = cubeOf([members, days([0, 1])], (_, day) => day);
    const figure = await histogram(cube, { by: "realization", style: "stacked", bins: [-1, 2], scale: 1 });
    const colorAt = await colorsOf(figure);
    expect([colorAt(0.3, 1.3), colorAt(0.3, 3.3)]).toEqual([BLUE, RED]);
  });

  it("pair values in a scatter plot, and refuse cubes that are laid out differently", async () => {
    const figure = await scatter(list([1, 2, null, 4]), list([0.3, 0.1, 0.2, 0.2], { units: "cm" }), {
      oneToOne: true,
    });
    const points = linesOf(figure, `stroke="${BLUE}"`);
    expect(points).toHaveLength(3);
    expect(distanceTo(points, figure.locate(1, 3))).toBeLessThan(0.02);
    const field = cubeOf([latitudes(), longitudes(steps(0, 60, 6))], (lat) => lat);
    for (const other of [field.flip(0), field.transpose(), field.intersection({ longitude: [-180, 180] })]) {
      await expect(scatter(field, other)).rejects.toThrow("laid out differently");
    }
  });

  it("interpolate percentiles", async () => {
    const figure = await quantilePlot(list([30, 0, 10, 20]), list([5, null, 25]), { percents: [25, 50] });
    for (const point of [
      [7.5, 10],
      [15, 15],
    ])
      expect(distanceTo(linesOf(figure, `stroke="${BLUE}"`), figure.locate(...point))).toBeLessThan(0.02);
  });
});

describe("colours", () => {
  const figureOf = (values, options = {}, units = "K") =>
    pcolormesh(new Cube({ units, data: [values, values] }), { scale: 0.5, ...options });
  const channels = (color) => [...Buffer.from(color.slice(1), "hex")];

  it("diverge evenly about zero for signed data", async () => {
    const figure = await figureOf([-2, 8]);
    expect([figure.colorOf(-8), figure.colorOf(8)]).toEqual(["#053061", "#67001f"]);
    expect(Math.min(...channels(figure.colorOf(0)))).toBeGreaterThan(235);
    const lopsided = await figureOf([-2, 8], { range: [-2, 8] });
    expect(Math.min(...channels(lopsided.colorOf(0)))).toBeGreaterThan(230);
  });

  it("stay sequential for an undershoot, or for a little frost", async () => {
    expect((await figureOf([-1e-6, 8])).colorOf(8)).toBe("#fde725");
    expect((await figureOf([-2, 30], {}, "degC")).colorOf(30)).toBe("#fde725");
  });

  it("take a colour for each band", async () => {
    const figure = await figureOf([0, 9], { levels: [0, 1, 5, 9], colormap: ["red", "lime", "blue"] });
    expect([-1, 0.99, 1, 5, 9, 10].map((value) => figure.colorOf(value))).toEqual([
      "#ff0000",
      "#ff0000",
      "#00ff00",
      "#0000ff",
      "#0000ff",
      "#0000ff",
    ]);
  });

  it("cope with uniform, tiny and missing data", async () => {
    for (const values of [
      [3, 3],
      [0, 0],
      [1e-30, 2e-30],
      [1e9, 1e9 + 1],
      [1, Infinity],
    ]) {
      for (const levels of [undefined, 5])
        expect((await figureOf(values, { levels })).toSvg().replace(/base64[^"]*/, "")).not.toMatch(
          /NaN|Infinity|undefined/,
        );
    }
    expect(textsOf(await figureOf([Number.NaN, Number.NaN]))).toContain("All of the data are missing");
  });
});

describe("stamps and sequences", () => {
  const ensemble = cubeOf(
    [members, days([59, 60]), latitudes(), longitudes()],
    (member, day) => 1 + member + 10 * (day - 59),
  );

  it("share one colour scale", async () => {
    const figure = await quickplot(ensemble, bare);
    expect(figure.frames).toEqual(["2000-02-30 00:00", "2000-03-01 00:00"]);
    expect([figure.colorOf(1), figure.colorOf(13)]).toEqual(["#440154", "#fde725"]);
    const colorAt = await colorsOf(figure, 1);
    expect([0, 1, 2].map((stamp) => colorAt(0, 0, stamp))).toEqual([11, 12, 13].map((value) => figure.colorOf(value)));
    expect(textsOf(figure, 1)).toEqual(
      expect.arrayContaining(["Realization 2", "2000-03-01 00:00 (360-day calendar)"]),
    );
    expect(() => figure.toSvg()).toThrow("sequence of 2 frames");
  });

  it("match an overlay by value, not by position", async () => {
    const shaded = ensemble.index(0);
    const contours = cubeOf([days([60, 59]), latitudes(), longitudes()], (day, lat) => lat - (day - 59) * 30);
    const figure = await pcolormesh(shaded, { ...bare, sequence: "time", contours, contourLevels: [0] });
    expect(linesOf(figure, "data-level", 1)[0][0][1]).toBeCloseTo(figure.locate(0, 30)[1], 1);
    const late = contours.replaceCoord(days([61, 60]), "time");
    await expect(pcolormesh(shaded, { sequence: "time", contours: late })).rejects.toThrow(
      "has nothing for 2000-02-30",
    );
  });

  it("name the dimensions that are left over", async () => {
    const cube = cubeOf([days([0, 1]), pressures, latitudes(), longitudes()], () => 1);
    await expect(quickplot(cube)).rejects.toThrow("Select one point of time (2), air_pressure (4)");
    await expect(pcolormesh(cube.index(0))).rejects.toThrow("Select one point of air_pressure (4)");
    await expect(quickplot(cube.index(0, 0, 0, 0))).rejects.toThrow("single value");
  });

  it("report progress, and stop when told", async () => {
    const fractions = [];
    await quickplot(ensemble.index(0), { ...bare, onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual([0.5, 1]);
    await expect(quickplot(ensemble, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  });
});

it.each([
  [{ colour: "red" }, 'no option "colour"'],
  [{ colormap: "jet" }, 'no colormap "jet"'],
  [{ colormap: ['"><script>', "red"] }, "CSS colours"],
  [{ projection: "constructor" }, "no projection"],
  [{ range: [2, 1] }, "two rising numbers"],
  [{ levels: [1, 2], range: [1, 2] }, "does not go with"],
  [{ width: 1e9 }, "width must be"],
  [{ xLog: true }, "does not apply to a map"],
  [{ x: "longitude", projection: "robinson" }, "not a map"],
  [{ projection: "robinson", center: [0, 40] }, "no central latitude"],
  [{ contourLevels: 3 }, "without contours"],
  [{ columns: 2 }, "needs stamps"],
])("refuses the options %j", async (options, message) => {
  await expect(
    pcolormesh(
      cubeOf([latitudes(), longitudes()], () => 1),
      options,
    ),
  ).rejects.toThrow(message);
});
