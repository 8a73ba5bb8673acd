import { beforeAll, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import {
  counting,
  cubeOf,
  cubesOf,
  eccodes,
  messagesOf,
  positionError,
  positionsOf,
  smallGrid,
  valuesOf,
} from "./reference.js";

const job = (sample, set, size = 35) => ({ sample, set, values: counting(size), arrays: ["latitudes", "longitudes"] });
const first = (latitude, longitude) => ({
  latitudeOfFirstGridPointInDegrees: latitude,
  longitudeOfFirstGridPointInDegrees: longitude,
});
const last = (latitude, longitude) => ({
  latitudeOfLastGridPointInDegrees: latitude,
  longitudeOfLastGridPointInDegrees: longitude,
});
const pole = { latitudeOfSouthernPoleInDegrees: -35, longitudeOfSouthernPoleInDegrees: 15 };
const plane = { Nx: 7, Ny: 5, DxInMetres: 50000, DyInMetres: 40000, scanningMode: 64 };
const cone = (sign) => ({ LoVInDegrees: 20, Latin1InDegrees: 30 * sign, Latin2InDegrees: 50 * sign });

const inBothEditions = (edition) => ({
  regular: job(`regular_ll_sfc_grib${edition}`, smallGrid(7, 5)),
  "across the meridian": job(`regular_ll_sfc_grib${edition}`, {
    ...smallGrid(7, 5),
    ...first(60, 357),
    ...last(56, 3),
  }),
  rotated: job(`rotated_ll_sfc_grib${edition}`, { ...smallGrid(7, 5), ...pole }),
  "polar, north": job(`GRIB${edition}`, {
    gridType: "polar_stereographic",
    ...plane,
    ...first(55, 5),
    orientationOfTheGridInDegrees: 25,
    ...(edition === 2 && { LaDInDegrees: 70 }),
  }),
  Lambert: job(`GRIB${edition}`, {
    gridType: "lambert",
    ...plane,
    ...first(35, 5),
    ...cone(1),
    ...(edition === 2 && { LaDInDegrees: 30 }),
  }),
  Mercator: job(`GRIB${edition}`, {
    gridType: "mercator",
    Ni: 7,
    Nj: 5,
    DiInMetres: 50000,
    DjInMetres: 50000,
    scanningMode: 64,
    LaDInDegrees: 20,
    ...first(10, 179),
    ...last(11.88, 181.87),
    ...(edition === 2 && { orientationOfTheGrid: 0 }),
  }),
  Gaussian: job(`regular_gg_sfc_grib${edition}`, {}, 128 * 64),
  "part of a Gaussian": job(`regular_gg_sfc_grib${edition}`, {
    Ni: 7,
    Nj: 5,
    ...first(79.526, 0),
    ...last(68.368, 15),
    iDirectionIncrementInDegrees: 2.5,
  }),
  "reduced Gaussian": job(`reduced_gg_pl_32_grib${edition}`, {}, 6114),
  "reduced latitude-longitude": job(
    `reduced_ll_sfc_grib${edition}`,
    { Nj: 3, pl: [4, 0, 6], ...first(30, 0), ...last(-30, 300), jDirectionIncrementInDegrees: 30 },
    10,
  ),
  "regional reduced": job(
    `reduced_ll_sfc_grib${edition}`,
    { Nj: 3, pl: [2, 3, 5], ...first(30, 20), ...last(-30, 60), jDirectionIncrementInDegrees: 30 },
    10,
  ),
  "part of a reduced Gaussian": job(
    `reduced_gg_pl_32_grib${edition}`,
    { Nj: 3, pl: [20, 27, 36], ...first(87.864, 15), ...last(82.313, 60) },
    3 + 3 + 5,
  ),
});

const located = {
  ...Object.fromEntries(
    [1, 2].flatMap((n) => Object.entries(inBothEditions(n)).map(([name, each]) => [`GRIB ${n} ${name}`, each])),
  ),
  "equal-area": job("GRIB2", {
    gridDefinitionTemplateNumber: 140,
    ...plane,
    ...first(45, 2),
    standardParallelInDegrees: 52,
    centralLongitudeInDegrees: 10,
  }),
  "Lambert on an ellipsoid": job("GRIB2", {
    gridType: "lambert",
    shapeOfTheEarth: 5,
    ...plane,
    ...first(35, 5),
    ...cone(1),
    LaDInDegrees: 30,
  }),
  "angles in thirds": job("GRIB2", {
    Ni: 7,
    Nj: 5,
    basicAngleOfTheInitialProductionDomain: 1,
    subdivisionsOfBasicAngle: 3,
    latitudeOfFirstGridPoint: 10,
    latitudeOfLastGridPoint: 6,
    longitudeOfFirstGridPoint: 1,
    longitudeOfLastGridPoint: 7,
    iDirectionIncrement: 1,
    jDirectionIncrement: 1,
  }),
};

describeWith(["python:eccodes", "python:pyproj"], "grids", () => {
  let made = {};
  beforeAll(() => {
    made = eccodes(located);
  });
  const amended = async (name, changes) => (await messagesOf(made[name].bytes))[0].with(changes).toBytes();
  const pointsOf = (cube, name) => [...cube.coord(name).points.values];

  it.each(Object.keys(located))("%s: the points are where ecCodes puts them", async (name) => {
    expect(positionError(await positionsOf(await cubeOf(made[name].bytes)), made[name])).toBeLessThan(
      // ecCodes spreads the rounding of the last longitude over a global GRIB 1 grid.
      name === "GRIB 1 Gaussian" ? 6e-4 : 2e-5,
    );
  });

  it.each([1, 2])("every scanning mode of GRIB %i gives the same field", async (edition) => {
    const modes = counting(16)
      .map((n) => 16 * n)
      .filter((mode) => edition === 2 || !(mode & 16));
    const jobs = modes.map((scanningMode) => {
      const [west, north, byColumns, alternates] = [128, 64, 32, 16].map((bit) => (scanningMode & bit) > 0);
      const [xs, ys] = [counting(7, 10), counting(4, 57)];
      if (west) xs.reverse();
      if (!north) ys.reverse();
      const lines = byColumns ? xs.map((x) => ys.map((y) => 100 * y + x)) : ys.map((y) => xs.map((x) => 100 * y + x));
      const values = lines.flatMap((line, i) => (alternates && i % 2 ? line.reverse() : line));
      const set = { ...smallGrid(7, 4), ...first(ys[0], xs[0]), ...last(ys[3], xs[6]), scanningMode, bitmapPresent: 1 };
      return {
        sample: `regular_ll_sfc_grib${edition}`,
        set,
        values: values.map((value) => (value === 5911 ? null : value)),
      };
    });
    for (const { bytes } of Object.values(eccodes(jobs))) {
      const cube = await cubeOf(bytes);
      const { x, y } = await positionsOf(cube);
      expect(await valuesOf(cube)).toEqual(
        x.map((longitude, i) => (longitude === 11 && y[i] === 59 ? Number.NaN : 100 * y[i] + longitude)),
      );
    }
  });

  it("follows PROJ where ecCodes cannot place the points", async () => {
    const sphere = "+R=6367470";
    const cases = [
      [
        "GRIB 2 polar, north",
        { projectionCentreFlag: 128, LaD: -70e6, latitudeOfFirstGridPoint: -55e6, scanningMode: 128 },
        `+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=25 ${sphere}`,
        [5, -55],
        [-5e4, -4e4],
      ],
      [
        "GRIB 1 polar, north",
        { projectionCentreFlag: 128, latitudeOfFirstGridPoint: -55e3, scanningMode: 0 },
        `+proj=stere +lat_0=-90 +lat_ts=-60 +lon_0=25 ${sphere}`,
        [5, -55],
        [5e4, -4e4],
      ],
      [
        "GRIB 2 Lambert",
        {
          projectionCentreFlag: 128,
          LaD: -30e6,
          Latin1: -30e6,
          Latin2: -50e6,
          latitudeOfFirstGridPoint: -35e6,
          scanningMode: 0,
        },
        `+proj=lcc +lat_1=-30 +lat_2=-50 +lon_0=20 ${sphere}`,
        [5, -35],
        [5e4, -4e4],
      ],
      [
        "GRIB 2 Lambert",
        { gridDefinitionTemplateNumber: 31 },
        `+proj=aea +lat_1=30 +lat_2=50 +lon_0=20 ${sphere}`,
        [5, 35],
        [5e4, 4e4],
      ],
      [
        "GRIB 1 Lambert",
        { dataRepresentationType: 8 },
        `+proj=aea +lat_1=30 +lat_2=50 +lon_0=20 ${sphere}`,
        [5, 35],
        [5e4, 4e4],
      ],
      [
        "GRIB 2 regular",
        {
          gridDefinitionTemplateNumber: 12,
          shapeOfTheEarth: 9,
          latitudeOfReferencePoint: 49e6,
          longitudeOfReferencePoint: -2e6,
          scaleFactorAtReferencePoint: 0.9996,
          XR: 4e7,
          YR: -1e7,
          X1: 4e7,
          Y1: -1e7,
          X2: 4.6e7,
          Y2: -0.6e7,
          Di: 1e6,
          Dj: 1e6,
          scanningMode: 64,
        },
        "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996 +ellps=airy",
        [-2, 49],
        [1e4, 1e4],
      ],
    ];
    const expected = python(
      `import numpy as np, pyproj
def points(text, start, step):
    proj = pyproj.Proj(text)
    x, y = np.meshgrid(*(a + s * np.arange(n) for a, s, n in zip(proj(*start), step, (7, 5))))
    return dict(zip(("longitudes", "latitudes"), (a.ravel().tolist() for a in proj(x, y, inverse=True))))
print(json.dumps([points(*case[2:]) for case in input]))`,
      cases,
    );
    for (const [i, [name, changes, text]] of cases.entries()) {
      expect(
        positionError(await positionsOf(await cubeOf(await amended(name, changes))), expected[i]),
        text,
      ).toBeLessThan(1e-6);
    }
  });

  it.each([1, 2])("a space view of GRIB %i is where ecCodes puts it", async (edition) => {
    const view = {
      Nx: 7,
      Ny: 5,
      dx: 100,
      dy: 100,
      XpInGridLengths: 23,
      YpInGridLengths: 32,
      Xo: 20,
      Yo: 30,
      Nr: 6610700,
      orientationOfTheGrid: 0,
    };
    const set = {
      gridType: "space_view",
      ...view,
      latitudeOfSubSatellitePoint: 0,
      longitudeOfSubSatellitePointInDegrees: 40,
      scanningMode: 0,
    };
    const { field } = eccodes({ field: job(`GRIB${edition}`, set) });
    expect(positionError(await positionsOf(await cubeOf(field.bytes)), field)).toBeLessThan(1e-4);
  });

  it("reads listed and rotated Gaussian axes", async () => {
    const axes = {
      longitudes: [350, 355, 359, 0, 1, 5, 20].map((x) => x * 1e6),
      latitudes: [-9, -3, 0, 1, 8].map((y) => y * 1e6),
    };
    const rotation = { latitudeOfSouthernPole: -35e6, longitudeOfSouthernPole: 15e6, angleOfRotation: 0 };
    const bytes = await amended("GRIB 2 regular", { gridDefinitionTemplateNumber: 5, ...rotation, ...axes });
    expect(eccodes({ read: { bytes, get: ["latitudes:a", "latitudeOfSouthernPole"] } }).read.keys).toEqual({
      latitudes: axes.latitudes,
      latitudeOfSouthernPole: -35e6,
    });
    const cube = await cubeOf(bytes);
    expect(pointsOf(cube, "grid_longitude")).toEqual([350, 355, 359, 360, 361, 365, 380]);
    expect(pointsOf(cube, "grid_latitude")).toEqual([-9, -3, 0, 1, 8]);
    expect(cube.coordSystem).toMatchObject({ gridNorthPoleLatitude: 35, gridNorthPoleLongitude: 195 });
    const gaussian = await cubeOf(await amended("GRIB 2 Gaussian", { gridDefinitionTemplateNumber: 41, ...rotation }));
    expect(pointsOf(gaussian, "grid_latitude")[0]).toBeCloseTo(made["GRIB 2 Gaussian"].latitudes[0], 10);
  });

  it("trusts the end points and the count over an increment", async () => {
    const wrong = await cubeOf(
      await amended("GRIB 2 regular", { iDirectionIncrement: 2e6, jDirectionIncrement: 999e3 * 0.9 }),
    );
    expect([pointsOf(wrong, "longitude"), pointsOf(wrong, "latitude")]).toEqual([
      counting(7, 10),
      counting(5, 56).reverse(),
    ]);
    const rounded = await cubeOf(made["GRIB 1 Gaussian"].bytes);
    expect([pointsOf(rounded, "longitude")[127], rounded.coord("longitude").circular]).toEqual([357.1875, true]);
    const mercator = await positionsOf(await cubeOf(await amended("GRIB 2 Mercator", { Di: 20e6, Dj: 20e6 })));
    expect([mercator.x[34], mercator.y[34]]).toEqual([expect.closeTo(-178.13, 6), expect.closeTo(11.88, 6)]);
  });

  it.each([
    [{ shapeOfTheEarth: 4 }, 6378137, 6356752.314],
    [{ shapeOfTheEarth: 8 }, 6371200, 6371200],
    [{ shapeOfTheEarth: 9 }, 6377563.396, 6356256.909],
    [
      { shapeOfTheEarth: 1, scaleFactorOfRadiusOfSphericalEarth: 1, scaledValueOfRadiusOfSphericalEarth: 63710005 },
      6371000.5,
      6371000.5,
    ],
    [
      {
        shapeOfTheEarth: 3,
        scaleFactorOfEarthMajorAxis: 0,
        scaledValueOfEarthMajorAxis: 6378,
        scaleFactorOfEarthMinorAxis: 1,
        scaledValueOfEarthMinorAxis: 63565,
      },
      6378000,
      6356500,
    ],
  ])("the earth %j", async (changes, major, minor) => {
    const { coordSystem } = await cubeOf(await amended("GRIB 2 regular", changes));
    expect([coordSystem.semiMajorAxis, coordSystem.semiMinorAxis]).toEqual([major, expect.closeTo(minor, 2)]);
  });

  it("gives any part of a reduced grid's coordinates", async () => {
    const { bytes, latitudes, longitudes } = made["GRIB 2 reduced Gaussian"];
    const part = (await cubeOf(bytes)).index({ start: 15, stop: 90 });
    expect(
      positionError(await positionsOf(part), {
        latitudes: latitudes.slice(15, 90),
        longitudes: longitudes.slice(15, 90),
      }),
    ).toBeLessThan(1e-9);
  });

  it.each([
    [{ gridDefinitionTemplateNumber: 50 }, /a spectral field is not supported/],
    [{ gridDefinitionTemplateNumber: 32768 }, /grid definition template 3.32768 is not supported/],
    [{ scanningMode: 8 }, /staggered/],
    [{ shapeOfTheEarth: 11 }, /shape 11 of the earth/],
    [{ Ni: 8 }, /its grid has 40 points, where it says 35/],
  ])("reports %j", async (changes, cause) => {
    const cubes = await cubesOf(await amended("GRIB 2 regular", changes));
    expect([cubes.length, ...cubes.problems.map((problem) => problem.cause)]).toEqual([
      0,
      expect.stringMatching(cause),
    ]);
  });
});
