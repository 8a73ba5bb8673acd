import {
  AncillaryVariable,
  AuxCoord,
  Cube,
  lambertConformal,
  obliqueMercator,
  polarStereographic,
  sinusoidal,
} from "@cubes/core";
import { pointTransform } from "@cubes/core/projections";
import { contourf, histogram, layers, line, panels, pcolormesh, plot } from "@cubes/plot";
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
  WHITE,
} from "./pictures.js";

const field = (valueAt, more = {}) => cubeOf([latitudes(), longitudes()], valueAt, more);
const byLatitude = field((lat) => lat + 100);
const members = dim("realization", "1", [0, 1, 2]);
const series = (valueAt, more = {}) => cubeOf([days([0, 1, 2, 3])], valueAt, more);
const at = (lons, lats, data, ...more) =>
  new Cube({
    standardName: "air_temperature",
    units: "K",
    data,
    auxCoords: [aux("longitude", "degrees", lons), aux("latitude", "degrees", lats), ...more].map((coord) => [
      coord,
      [0],
    ]),
  });

describe("wind barbs", () => {
  /** The pieces of the barb at 0°E, as steps east and north of the station, for a wind in knots. */
  async function barbOf(u, v, latitude) {
    const axes = [latitudes([latitude, latitude + 10]), longitudes([0, 10])];
    const [east, north] = [u, v].map((knots) =>
      cubeOf(axes, (y, x) => (y === latitude && x === 0 ? knots * 0.514444 : null), { units: "m s-1" }),
    );
    const figure = await plot(layers.barbs(east.rename("eastward_wind"), north.rename("northward_wind")), bare);
    const [x, y] = figure.locate(0, latitude);
    const pieces = (kind) => linesOf(figure, `class="${kind}"`).map((piece) => piece.map(([a, b]) => [a - x, y - b]));
    const [staff, ...rest] = pieces("barbs");
    const length = ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const knots = rest.map((piece) => (piece.length === 3 ? 50 : length(piece) > 6 ? 10 : 5));
    return { staff, rest, knots, calm: pieces("calm") };
  }

  // With one's back to the wind, low pressure is on the left in the north and on the right in the south.
  it.each([
    ["a westerly at 40°N", 25, 0, 40, [-1, 0], [0, 1]],
    ["a westerly at 40°S", 25, 0, -40, [-1, 0], [0, -1]],
    ["a northerly at 40°N", 0, -25, 40, [0, 1], [1, 0]],
    ["a northerly at 40°S", 0, -25, -40, [0, 1], [-1, 0]],
  ])("point upwind, with feathers towards low pressure: %s", async (_, u, v, latitude, upwind, low) => {
    const { staff, rest, knots } = await barbOf(u, v, latitude);
    const along = (point, [x, y]) => point[0] * x + point[1] * y;
    expect(Math.hypot(...staff[0])).toBeLessThan(0.02);
    expect(along(staff[1], upwind)).toBeCloseTo(Math.hypot(...staff[1]), 1);
    expect(knots).toEqual([10, 10, 5]);
    for (const [root, tip] of rest) {
      expect(along(tip, low)).toBeGreaterThan(3);
      expect(along(tip, upwind)).toBeGreaterThan(along(root, upwind));
    }
  });

  it("count the speed to the nearest five knots", async () => {
    for (const [speed, wanted] of [
      [2, []],
      [7, [5]],
      [8, [10]],
      [48, [50]],
      [117, [50, 50, 10, 5]],
    ]) {
      expect((await barbOf(speed, 0, 40)).knots).toEqual(wanted);
    }
    const { staff, rest } = await barbOf(5, 0, 40);
    expect(rest[0][0][0]).toBeGreaterThan(staff[1][0] + 2);
    expect(await barbOf(0.3, 0, 40)).toMatchObject({ staff: undefined, calm: [expect.any(Array)] });
    expect(() => layers.barbs(byLatitude, byLatitude)).toThrow("need a speed");
  });
});

describe("on a map", () => {
  it("stippling covers the cells of a condition, a p-value or a trend's own p-value, and no others", async () => {
    const isChosen = (lat, lon) => lat === 15 && lon === 60;
    const p = field((lat, lon) => (isChosen(lat, lon) ? 0.01 : lat > 0 ? 0.05 : null), { units: "1" });
    const slope = field(() => 0).addAncillaryVariable(
      new AncillaryVariable({ longName: "p_value", data: p.data }),
      [0, 1],
    );
    const condition = field((lat, lon) => Number(isChosen(lat, lon)));
    for (const layer of [
      layers.stippling(condition),
      layers.stippling(p, { significance: 0.05 }),
      layers.stippling(slope),
    ]) {
      const figure = await plot(layer, bare);
      const [[left, top], [right, bottom]] = [figure.locate(45, 30), figure.locate(75, 0)];
      const dots = linesOf(figure, 'class="stippling"').flat();
      expect(dots.length).toBeGreaterThan(30);
      expect(dots.filter(([x, y]) => x < left - 1 || x > right + 1 || y < top - 1 || y > bottom + 1)).toEqual([]);
    }
    await expect(plot(layers.stippling(p), bare)).rejects.toThrow("needs a condition");
    await expect(plot(layers.stippling(byLatitude, { significance: 0.1 }), bare)).rejects.toThrow("needs p-values");
  });

  it("each member has its own contour", async () => {
    const ensemble = cubeOf([members, latitudes(), longitudes()], (member, lat) => lat - 10 * member);
    const color = ["red", "green", "blue"];
    const figure = await plot(layers.contours(ensemble, { levels: [5], color }), bare);
    for (const [member, own] of color.entries()) {
      expect(linesOf(figure, `stroke="${own}" stroke-width="0.9"`)[0][0][1]).toBeCloseTo(
        figure.locate(0, 5 + 10 * member)[1],
        1,
      );
    }
    expect(textsOf(figure)).toEqual(expect.arrayContaining(["Realization 2", "Contours: Air temperature, at 5 K"]));
  });

  it("points take the field's colours in its units, and a second field shows the first through its gaps", async () => {
    const stations = at([30], [-50], [150 - 273.15]).with({ units: "degC" });
    const patch = field((lat) => (lat === 75 ? 1 : null)).rename("snow");
    const second = layers.shading(patch, { levels: [0, 2, 4], colormap: ["red", "blue"] });
    const figure = await plot([layers.shading(byLatitude), second, layers.points(stations)], bare);
    const colorAt = await colorsOf(figure);
    expect([colorAt(30, -50), colorAt(90, -50), colorAt(90, 70)]).toEqual([
      figure.colorOf(150),
      figure.colorOf(55),
      "#ff0000",
    ]);
    expect(textsOf(figure).filter((words) => /\(/.test(words))).toEqual(["Air temperature (K)", "Snow (K)"]);
  });

  it("a track crosses the date line the short way, and shapes keep their holes and their parallels", async () => {
    const ring = (size) => [
      [-size, -size],
      [size, -size],
      [size, size],
      [-size, size],
      [-size, -size],
    ];
    const polygon = { type: "Polygon", coordinates: [ring(50), ring(10)] };
    const track = layers.track([
      [160, 0],
      [-160, 0],
    ]);
    const figure = await plot([layers.shapes(polygon, { fill: "#00ff00" }), track], {
      ...bare,
      extent: [-180, 180, -90, 90],
    });
    const lines = linesOf(figure, 'class="track"');
    expect(lines).toHaveLength(2);
    for (const lon of [160, -160]) expect(distanceTo(lines, figure.locate(lon, 0))).toBeLessThan(0.02);
    const colorAt = await colorsOf(figure);
    expect([colorAt(0, 0), colorAt(0, 45), colorAt(0, 55), colorAt(90, 0)]).toEqual([WHITE, "#00ff00", WHITE, WHITE]);
    expect(() => layers.shapes({ type: "Point", coordinates: [4e5, 2e5] })).toThrow("longitude and latitude");
  });

  it("marks are white where the shading is dark", async () => {
    const figure = await contourf(byLatitude, { ...bare, contours: byLatitude, contourLevels: [40, 160] });
    expect(linesOf(figure, 'stroke="#fff" stroke-width="0.9"')[0][0][1]).toBeCloseTo(figure.locate(0, -60)[1], 1);
    expect(linesOf(figure, 'stroke="#111" stroke-width="0.9"')[0][0][1]).toBeCloseTo(figure.locate(0, 60)[1], 1);
  });

  it("coasts are white where the shading is dark", async () => {
    const figure = await pcolormesh(byLatitude, { ...bare, coastlines: true });
    const white = linesOf(figure, 'stroke="#fff"');
    // Cape Horn, and North Cape.
    expect(distanceTo(white, figure.locate(-67.5, -55.5))).toBeLessThan(2);
    expect(distanceTo(white, figure.locate(25.8, 71.1))).toBeGreaterThan(50);
  });

  it("borders and lakes are inland, and no coast is a border", async () => {
    const figure = await pcolormesh(byLatitude, { ...bare, borders: true, lakes: true, extent: [-130, -70, 30, 55] });
    const [borders, lakes] = ["border", "lake"].map((kind) => linesOf(figure, `class="${kind}"`));
    expect(distanceTo(borders, figure.locate(-110, 49))).toBeLessThan(5);
    expect(distanceTo(borders, figure.locate(-124.4, 40.4))).toBeGreaterThan(30);
    expect(distanceTo(lakes, figure.locate(-87.6, 41.9))).toBeLessThan(3);
  });

  it.each([
    lambertConformal({ centralLon: 20, centralLat: 40, secantLatitudes: [30, 60] }),
    polarStereographic({ centralLon: -45, centralLat: 90 }),
    sinusoidal({ longitudeOfProjectionOrigin: 60 }),
    obliqueMercator({ longitudeOfProjectionOrigin: 10, latitudeOfProjectionOrigin: 45, azimuthOfCentralLine: 50 }),
  ])("a coordinate system is the projection: $gridMappingName", async (projection) => {
    const figure = await pcolormesh(byLatitude, { ...bare, projection, extent: [-20, 40, 25, 65] });
    const [lons, lats] = [
      [10, -15, 35, 30],
      [45, 30, 30, 60],
    ];
    const { x, y } = pointTransform(undefined, projection)(lons, lats);
    const drawn = lons.map((lon, i) => figure.locate(lon, lats[i]));
    for (let i = 1; i < 4; i++) {
      const bearing = Math.atan2(drawn[i][0] - drawn[0][0], drawn[0][1] - drawn[i][1]);
      expect(bearing).toBeCloseTo(Math.atan2(x[i] - x[0], y[i] - y[0]), 1);
    }
    expect((await pcolormesh(byLatitude, { ...bare, projection })).locate(10, 50)).toHaveLength(2);
  });

  it("flag values have a legend", async () => {
    const attributes = { flag_values: Int8Array.of(1, 5), flag_meanings: "open_sea land" };
    const cube = field((lat) => (lat > 60 ? 7 : lat > 0 ? 5 : 1), { attributes });
    const figure = await pcolormesh(cube, { ...bare, colormap: ["blue", "lime"] });
    const colorAt = await colorsOf(figure);
    expect([-20, 20, 70].map((lat) => colorAt(0, lat))).toEqual(["#0000ff", "#00ff00", "#bbbbbb"]);
    expect(textsOf(figure).slice(-3)).toEqual(["open sea", "land", "other"]);
  });
});

describe("on axes", () => {
  it("a band, a styled line, a reference and a second axis are each at their values", async () => {
    const figure = await plot(
      [
        layers.band(
          series((day) => day),
          series((day) => day + 2),
        ),
        layers.line(
          series((day) => day + 1),
          { color: "red", lineWidth: 3, dash: "dotted" },
        ),
        layers.line(
          series((day) => 100 * day, { units: "mm" }),
          { color: "blue", secondAxis: true },
        ),
        layers.reference({ x: "2000-01-03" }),
      ],
      { yRange: [0, 10], secondRange: [0, 500] },
    );
    for (const [marker, x, y] of [
      ['class="band"', 1, 1],
      ['class="band"', 1, 3],
      ['stroke="red" stroke-width="3" stroke-dasharray', 2, 3],
      ['stroke="blue"', 3, 6],
      ['class="reference"', 2, 10],
    ]) {
      expect(distanceTo(linesOf(figure, marker), figure.locate(x, y))).toBeLessThan(0.02);
    }
    expect(textsOf(figure)).toEqual(expect.arrayContaining(["Air temperature (mm)", "500"]));
  });

  it("calendars meet at the same month", async () => {
    // 1 March 2001 is day 425 in the standard calendar, and 420 in the 360-day one.
    const figure = await line([cubeOf([days([0, 500], "standard")], () => 1), cubeOf([days([0, 420])], () => 2)], {
      color: ["red", "blue"],
    });
    expect(distanceTo(linesOf(figure, 'stroke="blue"'), figure.locate(425, 2))).toBeLessThan(0.02);
    expect(textsOf(figure)).toContain("Time (several calendars)");
  });

  it("a climatology runs once through the year, whatever years its days are dated in", async () => {
    const [points, units] = [[57, 58, 1154, 59, 364], "days since 1981-01-01"];
    const time = aux("time", units, points, { bounds: points.map((day) => [day, day + 9000]), climatological: true });
    const figure = await line(new Cube({ data: [1, 2, 3, 4, 5], auxCoords: [[time, [0]]] }), { color: "red" });
    const xs = linesOf(figure, 'stroke="red" stroke-width="1.6"')[0].map(([x]) => x);
    expect(xs).toEqual(xs.toSorted((a, b) => a - b));
    expect(textsOf(figure).filter((words) => /198/.test(words))).toEqual([]);
  });

  it("the ground fills a section below a surface", async () => {
    const section = cubeOf([dim("air_pressure", "hPa", [1000, 700, 400]), latitudes()], (p) => p);
    const surface = cubeOf([latitudes()], (lat) => (lat > 0 ? 70_000 : 100_000), { units: "Pa" });
    const figure = await plot([layers.shading(section), layers.ground(surface, { color: "#ff0000" })], { scale: 1 });
    const colorAt = await colorsOf(figure);
    expect([colorAt(45, 750), colorAt(45, 650), colorAt(-45, 750)]).toEqual([
      "#ff0000",
      figure.colorOf(700),
      figure.colorOf(700),
    ]);
  });

  it("one time is a dot", async () => {
    const figure = await line(series((day) => day).index(2));
    expect(distanceTo(linesOf(figure, 'stroke="#0072b2"'), figure.locate(2, 2))).toBeLessThan(0.02);
  });
});

describe("panels", () => {
  const map = (cube) => ({ layers: layers.shading(cube), coastlines: false, graticule: false });

  it("share one scale across units, or keep their own", async () => {
    const plots = [map(field((lat) => lat + 100)), map(field((lat) => lat + 200 - 273.15, { units: "degC" }))];
    const shared = await panels(plots, { colorBar: "shared", scale: 1 });
    expect(shared.colorRange).toEqual([25, expect.closeTo(275)]);
    const colorAt = await colorsOf(shared);
    expect([colorAt(0, 70, 0), colorAt(0, 70, 1)]).toEqual([shared.colorOf(175), "#fde725"]);
    const separate = await colorsOf(await panels(plots, { scale: 1 }));
    expect([separate(0, 70, 0), separate(0, 70, 1)]).toEqual(["#fde725", "#fde725"]);
    await expect(panels([plots[0], map(field(() => 1, { units: "m" }))], { colorBar: "shared" })).rejects.toThrow(
      "cannot share",
    );
  });

  it("letter unlike plots, and line up their frames", async () => {
    const range = { xRange: [0, 3], yRange: [0, 1e5] };
    const figure = await panels(
      [
        line(
          series((day) => day),
          range,
        ),
        histogram(byLatitude, { ...range, title: "B" }),
        line(
          series(() => 1),
          { xRange: [0, 3], yRange: [0, 1] },
        ),
      ],
      { columns: 2, width: "180mm" },
    );
    expect(textsOf(figure)).toEqual(expect.arrayContaining(["(a) Air temperature", "(b) B", "(c) Air temperature"]));
    const [a, b, c] = [0, 1, 2].map((panel) => figure.locate(0, 0, panel));
    expect([b[1], c[0], figure.width]).toEqual([a[1], a[0], 680]);
  });
});

describe("by default", () => {
  const headingOf = async (cube) => textsOf(await line(cube)).join("|");

  it("a sequential map spans signed data", async () => {
    const figure = await pcolormesh(
      field((lat) => lat + 30),
      { ...bare, colormap: "viridis" },
    );
    expect([figure.colorOf(-45), figure.colorOf(105)]).toEqual(["#440154", "#fde725"]);
  });

  it("nothing is called unknown, and a mean of an area is at no latitude", async () => {
    expect(await headingOf(new Cube({ data: [1, 2] }))).not.toMatch(/unknown/i);
    const mean = series((day) => day)
      .addAuxCoord(aux("latitude", "degrees", [0]))
      .addAuxCoord(aux("longitude", "degrees", [0]));
    expect(await headingOf(mean)).not.toMatch(/itude|°/);
    expect(
      await headingOf(series((day) => day).addAuxCoord(aux("latitude", "degrees", [0], { bounds: [[-90, 90]] }))),
    ).toContain("90°S to 90°N");
  });

  it("stations go by their names, and totals by their periods", async () => {
    const stations = cubeOf([dim("model_level_number", "1", [0, 1]).rename("station"), days([0, 1])], (i) => i)
      .addAuxCoord(aux("latitude", "degrees", [50, 60]), 0)
      .addAuxCoord(new AuxCoord({ standardName: "platform_name", points: ["Brest", "Oslo"] }), 0);
    for (const given of [stations, [stations.index(0), stations.index(1)]]) {
      expect(textsOf(await line(given)).slice(-2)).toEqual(["Brest", "Oslo"]);
    }
    const time = days([1, 2]).with({
      bounds: [
        [0, 1],
        [1, 2],
      ],
    });
    const rain = cubeOf([time, latitudes(), longitudes()], () => 1, {
      cellMethods: [{ method: "sum", coordNames: ["time"] }],
    });
    expect(textsOf(await pcolormesh(rain, { ...bare, stamps: "time" }))).toContain("2000-01-02 to 2000-01-03");
  });

  it("a subtitle holds for the band as well as the line, and a trend is per decade", async () => {
    const along = (latitude) =>
      series((day) => day, { units: "0.1 K year-1" }).addAuxCoord(aux("latitude", "degrees", [latitude]));
    const texts = textsOf(await plot([layers.band(along(75), along(75)), layers.line(along(-75))]));
    expect(texts).not.toContain("75°S");
    expect(texts).toContain("Air temperature (K decade⁻¹)");
  });

  it("a long subtitle wraps whole", async () => {
    const words = steps(0, 1, 60)
      .map((i) => `word${i}`)
      .join(" ");
    const cube = series((day) => day).addAuxCoord(new AuxCoord({ longName: "note", points: [words] }));
    expect(textsOf(await line(cube)).join(" ")).toContain(words);
  });

  it("a narrow map has two latitudes, and data out of view are not missing", async () => {
    const belt = cubeOf([latitudes([-2, 0, 2]), longitudes()], () => 1);
    expect(textsOf(await pcolormesh(belt, { coastlines: false, scale: 1 }))).toEqual(
      expect.arrayContaining(["3°N", "3°S"]),
    );
    expect(textsOf(await pcolormesh(belt, { ...bare, extent: [0, 40, 30, 60] }))).toContain(
      "There are no data in view",
    );
  });
});

it("keeps users' words and colours as text", async () => {
  const words = '<b>&"';
  const figure = await panels(
    [
      {
        layers: [
          layers.shading(byLatitude, { colorLabel: words }),
          layers.text(words, [0, 0]),
          layers.reference({ y: 0, label: words }),
        ],
      },
    ],
    { letters: [words], scale: 1 },
  );
  expect(textsOf(figure).filter((own) => own.startsWith(words))).toHaveLength(4);
  expect(figure.toSvg()).not.toContain("<b>");
  expect(() => layers.line(byLatitude, { color: '"><b>' })).toThrow("CSS colour");
});

it.each([
  [() => [layers.shading(byLatitude), layers.line(series(() => 1))], {}, "line does not apply to a map"],
  [() => [layers.line(series(() => 1)), layers.track([[0, 0]])], {}, "not a map"],
  [
    () => [
      layers.line(
        series(() => 1),
        { color: ["red", "blue"] },
      ),
    ],
    {},
    "color must be one value",
  ],
  [() => [layers.line(series(() => 1))], { secondLabel: "mm" }, "without a layer on the second axis"],
  [
    () => [
      layers.band(
        series(() => 1),
        series(() => 2).flip(0),
      ),
    ],
    {},
    "the same points",
  ],
  [() => [byLatitude], {}, "a list of layers"],
])("refuses layers that do not go together (%#)", (make, options, message) =>
  expect(plot(make(), options)).rejects.toThrow(message),
);
