import { datasetsToCubes, datasetToCubes, setVariable } from "@cubes/cf";
import { formatDate } from "@cubes/core";
import { defineKernel, lazyArray } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { group, interpret, listOf } from "./helpers.js";

const north = { units: "degrees_north" };
const east = { units: "degrees_east" };
const namesOf = (items) => items.map((item) => item.name);

describe("groups", () => {
  it("finds things by path, by proximity and laterally, and inherits attributes", async () => {
    const sizes = { y: 2 };
    const grid = group({}, { y: ["y", [10, 20], north], area: ["y", [1, 2]] }, { name: "grid" }, sizes);
    const variables = { t: ["y", [3, 4], { coordinates: "h", cell_measures: "area: ../../grid/area" }] };
    const leaf = group({}, variables, { name: "b", attributes: { source: "near" } }, sizes);
    const middle = group({}, { h: ["", [2]] }, { name: "a", groups: [leaf] });
    const root = group(sizes, { h: ["", [99]] }, { groups: [middle, grid], attributes: { source: "far", title: "T" } });
    const { cube, problems } = await interpret(root, { names: ["t"] });
    expect(problems).toEqual([]);
    expect(cube.coord("h").points.values[0]).toBe(2);
    expect([...cube.coord("latitude").points.values]).toEqual([10, 20]);
    expect(namesOf(cube.cellMeasures)).toEqual(["area"]);
    expect([cube.attributes, cube.globalAttributes]).toEqual([
      { netcdf_group: "/a/b" },
      { source: "near", title: "T" },
    ]);
  });

  it("does not take a coordinate from another dimension of the same name", async () => {
    const root = group(
      { x: 2 },
      { x: ["x", [1, 2]] },
      { groups: [group({ x: 2 }, { t: ["x", [3, 4]] }, { name: "g" })] },
    );
    expect((await interpret(root)).cube.coords()).toEqual([]);
  });
});

describe("coordinates", () => {
  it("reads extended grid mappings", async () => {
    const { cube } = await interpret(
      group(
        { x: 1 },
        {
          x: ["x", [0], { standard_name: "grid_longitude", units: "degrees" }],
          lon: ["x", [5], east],
          pole: [
            "",
            [0],
            {
              grid_mapping_name: "rotated_latitude_longitude",
              grid_north_pole_latitude: 37,
              grid_north_pole_longitude: 177,
            },
          ],
          earth: ["", [0], { grid_mapping_name: "latitude_longitude", earth_radius: 6e6 }],
          t: ["x", [1], { grid_mapping: "pole: x earth: lon" }],
        },
      ),
    );
    expect(cube.coord("grid_longitude").coordSystem.gridNorthPoleLatitude).toBe(37);
    expect(cube.coord("longitude").coordSystem.semiMajorAxis).toBe(6e6);
  });

  it.each([
    [[0, 120, 240], true],
    [[179, 59, -61], true],
    [[0, 180, 360], false],
    [[361.875], true],
    [[10], false],
    [[354.94, 354.95, 354.96], false],
    [Float32Array.from({ length: 4320 }, (_, i) => i / 12), true],
    [Float32Array.from({ length: 4319 }, (_, i) => i / 12), false],
  ])("knows which longitudes are circular (%#)", async (points, circular) => {
    const { cube } = await interpret(group({ x: points.length }, { x: ["x", points, east], t: ["x", points] }));
    expect(cube.coord("longitude").circular).toBe(circular);
  });

  it("reorders and converts bounds", async () => {
    const { cube } = await interpret(
      group(
        { z: 2, v: 2 },
        {
          z: ["z", [1, 3], { units: "km", bounds: "b" }],
          b: ["v z", [0, 2000, 2000, 4000], { units: "m" }],
          t: ["z", [0, 0]],
        },
      ),
    );
    expect([...cube.coord("z").bounds.values]).toEqual([0, 2, 2, 4]);
  });

  it("leaves an unwritten last time missing", async () => {
    const { cube } = await interpret(
      group({ x: 3 }, { x: ["x", [1, 2, 1e20], { _FillValue: 1e20 }], t: ["x", [0, 0, 0]] }),
    );
    expect(await listOf(cube.coord("x").points)).toEqual([1, 2, null]);
  });
});

describe("formula terms", () => {
  const hybrid = (terms) =>
    group(
      { lev: 2, x: 2, v: 2 },
      {
        lev: [
          "lev",
          [0.9, 0.5],
          { standard_name: "atmosphere_hybrid_sigma_pressure_coordinate", formula_terms: terms, bounds: "lb" },
        ],
        lb: ["lev v", [1, 0.7, 0.7, 0.3], { formula_terms: "a: ab b: bb p0: p0 ps: ps" }],
        a: ["lev", [0.125, 0.25]],
        b: ["lev", [0.75, 0.25]],
        ab: ["lev v", [0, 0.25, 0.25, 0.25]],
        bb: ["lev v", [1, 0.5, 0.5, 0]],
        p0: ["", [1000], { units: "hPa" }],
        ps: ["x", [100000, 80000], { units: "Pa" }],
        t: ["lev x", [1, 2, 3, 4]],
      },
    );

  it("derives pressure and its bounds across units", async () => {
    const { cube } = await interpret(hybrid("a: a b: b p0: p0 ps: ps"), { names: ["t"] });
    const pressure = cube.coord("air_pressure").convertUnits("hPa");
    expect(await listOf(pressure.lazyPoints)).toEqual([875, 725, 500, 450]);
    expect(await listOf(pressure.lazyBounds)).toEqual([1000, 750, 800, 650, 750, 250, 650, 250]);
  });

  it("never takes an absent term for zero", async () => {
    const { cube, problems } = await interpret(hybrid("a: a b: b p0: p0 ps: gone"), { names: ["t"] });
    expect(cube.derivedCoords).toEqual([]);
    expect(problems).toEqual([expect.stringMatching(/the term ps, "gone", is not in the file/)]);
  });
});

describe("which variables are cubes", () => {
  it("keeps what cannot be attached, and variables that name each other", async () => {
    const { cubes, problems } = await interpret(
      group(
        { x: 1, y: 1 },
        {
          t: ["x", [1], { coordinates: "stray", ancillary_variables: "flag" }],
          stray: ["y", [1]],
          flag: ["x", [1], { flag_values: Int8Array.of(0, 1), flag_meanings: "good bad" }],
          a: ["x", [1], { ancillary_variables: "b" }],
          b: ["x", [1], { ancillary_variables: "a" }],
        },
      ),
    );
    expect(namesOf(cubes)).toEqual(["t", "stray", "a", "b"]);
    expect(cubes[0].ancillaryVariable("flag").units.isNoUnit).toBe(true);
    expect(problems).toEqual([expect.stringMatching(/"stray" is left out/)]);
  });

  it("reads nothing of the variables that a name rules out", async () => {
    const kernel = defineKernel(
      { module: "test", name: "refuse", url: "" },
      { read: () => Promise.reject(new Error("was read")) },
    );
    const data = lazyArray(kernel, { dtype: "float64", shape: [1], params: null });
    const plain = group(
      { x: 1, y: 1 },
      { t: ["x", [1], { um_stash_source: "m1s0i24" }], u: ["y", [1], { coordinates: "gone" }] },
    );
    const dataset = setVariable(plain, { name: "y", dimensions: ["y"], dtype: "float64", attributes: {}, data });
    expect((await datasetToCubes(dataset, { names: ["m01s00i024"] }))[0].attributes).toEqual({ STASH: "m01s00i024" });
    await expect(interpret(dataset)).rejects.toThrow("was read");
  });

  it("reports unsupported variables, or throws if nobody is listening", async () => {
    const dataset = group(
      {},
      {},
      { unsupported: [{ name: "c", dimensions: [], attributes: {}, cause: "its type is compound" }] },
    );
    expect((await interpret(dataset)).problems).toEqual(['variable "c": its type is compound']);
    await expect(datasetToCubes(dataset, { file: "a.nc" })).rejects.toThrow('a.nc: variable "c": its type is compound');
  });
});

describe("several files", () => {
  const attributes = { external_variables: "areacella" };
  const tas = {
    file: "tas",
    dataset: group(
      { y: 2 },
      { y: ["y", [1, 2], north], t: ["y", [3, 4], { cell_measures: "area: areacella" }] },
      { attributes },
    ),
  };
  const areas = (points) => ({
    file: "fx",
    dataset: group({ y: 2 }, { y: ["y", points, north], areacella: ["y", [5, 6]] }),
  });

  it("finds an external measure on the same grid, and shares that grid", async () => {
    const [{ cube }, other] = await datasetsToCubes([tas, areas([1, 2])]);
    expect(await listOf(cube.cellMeasure("areacella").data)).toEqual([5, 6]);
    expect(cube.coord("latitude")).toBe(other.cube.coord("latitude"));
  });

  it("finds it on a grid that differs only by rounding", async () => {
    const [{ cube }] = await datasetsToCubes([tas, areas([1 + 1e-13, 2 - 1e-7])]);
    expect(await listOf(cube.cellMeasure("areacella").data)).toEqual([5, 6]);
  });

  it("finds it however many files lie between, and shares a grid among them all", async () => {
    const many = new Array(100).fill(tas);
    const [{ cube }] = await datasetsToCubes([...many, areas([1, 2])]);
    expect(await listOf(cube.cellMeasure("areacella").data)).toEqual([5, 6]);
    const alone = await datasetsToCubes(many);
    expect([alone.length, new Set(alone.map((one) => one.cube.coord("latitude"))).size]).toEqual([100, 1]);
  });

  it("otherwise remembers its name", async () => {
    const [{ cube }] = await datasetsToCubes([tas, areas([2, 1])]);
    expect([cube.cellMeasures, cube.attributes]).toEqual([[], { external_cell_measures: "area: areacella" }]);
  });
});

describe("WRF output", () => {
  // A Mercator grid of 30 km on WRF's sphere, true at 20 degrees.
  const radius = 6370000 * Math.cos((20 * Math.PI) / 180);
  const degrees = (radians) => (radians * 180) / Math.PI;
  const cells = Array.from({ length: 12 }, (_, i) => ({
    x: 30000 * (i % 3),
    y: 3e6 + 30000 * (Math.floor(i / 3) % 2),
    step: Math.floor(i / 6),
  }));
  const wrf = (drift) =>
    group(
      { Time: 2, len: 19, south_north: 2, west_east: 3, west_east_stag: 4 },
      {
        Times: ["Time len", "2019-07-01_00:00:002019-07-01_06:30:00"],
        XLAT: [
          "Time south_north west_east",
          Float32Array.from(cells, ({ y }) => degrees(Math.atan(Math.sinh(y / radius)))),
          { units: "degree_north" },
        ],
        XLONG: [
          "Time south_north west_east",
          Float32Array.from(cells, ({ x, step }) => 10 + degrees(x / radius) + drift * step),
          { units: "degree_east" },
        ],
        T2: ["Time south_north west_east", new Float32Array(12), { coordinates: "XLONG XLAT" }],
        U: ["Time south_north west_east_stag", new Float32Array(16)],
      },
      { attributes: { MAP_PROJ: Int32Array.of(3), TRUELAT1: 20, STAND_LON: 10, DX: 30000, DY: 30000 } },
    );

  it("gets times, 2-D positions and projected axes", async () => {
    const {
      cubes: [t, u],
      problems,
    } = await interpret(wrf(0));
    expect(problems).toEqual([]);
    expect(
      t
        .coord("time")
        .dates()
        .map((date) => formatDate(date, "T")),
    ).toEqual(["2019-07-01T00:00:00", "2019-07-01T06:30:00"]);
    expect(t.coordDims("latitude")).toEqual([1, 2]);
    expect([...t.coord("projection_y_coordinate").points.values]).toEqual([3e6, 3.03e6]);
    expect([...u.coord("projection_x_coordinate").points.values].map((x) => x + 0)).toEqual([
      -15000, 15000, 45000, 75000,
    ]);
    expect(u.coordSystem.gridMappingName).toBe("mercator");
  });

  // Snyder's inverse formulas for a sphere, with the origin at the pole.
  const [R, rad] = [6370000, Math.PI / 180];
  const tanHalf = (latitude) => Math.tan((45 + latitude / 2) * rad);
  const cone = Math.log(Math.cos(30 * rad) / Math.cos(60 * rad)) / Math.log(tanHalf(60) / tanHalf(30));
  const lambertScale = (R * Math.cos(30 * rad) * tanHalf(30) ** cone) / cone;
  const polarScale = R * (1 + Math.sin(60 * rad));
  it.each([
    ["lambert_conformal_conic", 1, 1, cone, lambertScale],
    ["lambert_conformal_conic", 1, -1, cone, lambertScale],
    ["polar_stereographic", 2, 1, 1, polarScale],
    ["polar_stereographic", 2, -1, 1, polarScale],
  ])("finds the axes of a %s grid (MAP_PROJ %i, hemisphere %i)", async (name, kind, sign, n, scale) => {
    const poleY = kind === 1 ? scale / tanHalf(45) ** n : 0;
    const [xs, ys] = [
      [-430000, -400000, -370000],
      [-900000, -870000],
    ];
    const polar = ys.flatMap((y) => xs.map((x) => [x, poleY - sign * y]));
    const latitudes = polar.map(
      ([x, y]) => sign * (2 * degrees(Math.atan((scale / Math.hypot(x, y)) ** (1 / n))) - 90),
    );
    const longitudes = polar.map(([x, y]) => -98 + degrees(Math.atan2(x, y)) / n);
    const dims = "Time south_north west_east";
    const latitudeKeys = { TRUELAT1: sign * (kind === 1 ? 30 : 60), TRUELAT2: sign * 60, MOAD_CEN_LAT: sign * 45 };
    const dataset = group(
      { Time: 1, len: 19, south_north: 2, west_east: 3 },
      {
        Times: ["Time len", "2019-07-01_00:00:00"],
        XLAT: [dims, Float32Array.from(latitudes), north],
        XLONG: [dims, Float32Array.from(longitudes), east],
        T2: [dims, new Float32Array(6), { coordinates: "XLONG XLAT" }],
      },
      { attributes: { MAP_PROJ: kind, ...latitudeKeys, STAND_LON: -98, DX: 30000, DY: 30000 } },
    );
    const { cube, problems } = await interpret(dataset);
    expect([cube.coordSystem.gridMappingName, problems]).toEqual([name, []]);
    const found = ["x", "y"].flatMap((axis) => [...cube.coord(`projection_${axis}_coordinate`).points.values]);
    expect(Math.max(...[...xs, ...ys].map((metres, i) => Math.abs(found[i] - metres)))).toBeLessThanOrEqual(1);
  });

  it("keeps the positions of a moving nest for each time", async () => {
    const { cube } = await interpret(wrf(1));
    expect([cube.coordDims("longitude"), cube.coordSystem]).toEqual([[0, 1, 2], undefined]);
  });
});
