import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assertFormatContract } from "@cubes/cml-testing";
import * as core from "@cubes/core";
import { pointTransform } from "@cubes/core/projections";
import { geotiff } from "@cubes/geotiff";
import { CubesError, cast, ndarray, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";

const { AuxCoord, Cube, DimCoord, geogCS, loadCube, save, saveBytes } = core;
core.registerFormat(geotiff);

const steps = (length, first = 0, step = 1) => Array.from({ length }, (_, i) => first + i * step);
const PLAIN = ["latitude", "longitude"];
const PROJECTED = ["projection_y_coordinate", "projection_x_coordinate"];

function field(
  ys,
  xs,
  { names = PLAIN, units = "degrees", coordSystem = undefined, at = (i, j) => 1000 * j + i } = {},
) {
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data: ys.map((_, j) => xs.map((_, i) => at(i, j))),
    dimCoords: [ys, xs].map((points, dim) => [
      new DimCoord({ standardName: names[dim], units, points, coordSystem }),
      dim,
    ]),
  });
}
const typed = (cube, dtype) => cube.with({ data: cast(cube.data, dtype) });
const gappy = field(steps(18, -85, 10), steps(36, 5, 10), { at: (i, j) => (i === 3 && j === 2 ? null : 3 * j + i) });
const bytesOf = (cubes, options = {}) => saveBytes(cubes, { format: geotiff, ...options });

/** Longitude, time, latitude and height, in that order. */
const series = new Cube({
  longName: 'rain & "<snow>"',
  units: "mm",
  data: steps(4).map((i) =>
    steps(2).map((t) => steps(3).map((j) => steps(2).map((k) => 1000 * t + 100 * k + 10 * j + i))),
  ),
  dimCoords: [
    [new DimCoord({ standardName: "longitude", units: "degrees", points: [350, 351, 352, 353] }), 0],
    [
      new DimCoord({ standardName: "time", units: core.Unit.of("days since 2000-02-01", "360_day"), points: [0, 29] }),
      1,
    ],
    [new DimCoord({ standardName: "latitude", units: "degrees", points: [52, 51, 50] }), 2],
    [new DimCoord({ standardName: "height", units: "m", points: Float32Array.of(1.1, 10) }), 3],
  ],
});

describeWith(["gdalinfo", "python:pyproj"], "GeoTIFF and GDAL", () => {
  const folder = scratchFolder();
  let files = 0;
  async function saved(cubes, options = {}) {
    const path = join(folder, `${files++}.tif`);
    await save(cubes, path, options);
    return path;
  }
  const infoOf = (path) => JSON.parse(run("gdalinfo", ["-json", path]));
  const valuesAt = (path, places, frame = ["-wgs84"]) =>
    run("gdallocationinfo", ["-valonly", ...frame, path], {
      input: places.map((place) => `${place.join(" ")}\n`).join(""),
    })
      .trim()
      .split("\n")
      .map(Number);

  it("turns a global grid to begin at the date line, north up", async () => {
    const path = await saved(gappy);
    expect(infoOf(path)).toMatchObject({
      geoTransform: [-180, 10, 0, 90, 0, -10],
      stac: { "proj:epsg": 4326 },
      metadata: { IMAGE_STRUCTURE: { COMPRESSION: "DEFLATE" } },
      bands: [{ noDataValue: "NaN", description: "air_temperature", unit: "K" }],
    });
    expect(
      valuesAt(path, [
        [1, -89],
        [-1, 89],
        [-179, 1],
        [35, -65],
      ]),
    ).toEqual([0, 86, 45, Number.NaN]);
    const repeated = await saved(field([0, 90], steps(5, 0, 90)));
    expect(infoOf(repeated)).toMatchObject({ size: [4, 2], geoTransform: [-225, 90, 0, 135, 0, -90] });
    expect(
      valuesAt(repeated, [
        [-180, 0],
        [-90, 0],
        [0, 0],
      ]),
    ).toEqual([2, 3, 0]);
  });

  it("has a described band for each step, level and cube", async () => {
    const path = await saved([series, series.index(null, 1, null, 0).rename("other")], { bigTiff: true, deflate: 0 });
    expect(
      infoOf(path)
        .bands.map(({ description }) => description)
        .slice(1),
    ).toEqual([
      'rain & "<snow>", time=2000-02-01T00:00:00, height=10 m',
      'rain & "<snow>", time=2000-02-30T00:00:00, height=1.1 m',
      'rain & "<snow>", time=2000-02-30T00:00:00, height=10 m',
      "other, time=2000-02-30T00:00:00, height=1.1 m",
    ]);
    expect(valuesAt(path, [[-7, 50]])).toEqual([23, 123, 1023, 1123, 1023]);
  });

  it("writes many strips from threads", async () => {
    const values = Float64Array.from({ length: 3 * 500 * 400 }, (_, i) => i);
    const { dimCoords } = field(steps(500, 0, 0.1), steps(400, 0, 0.1)).parts;
    const cube = new Cube({
      data: ndarray(values, { shape: [3, 500, 400] }),
      dimCoords: dimCoords.map(([coord, dim]) => [coord, dim + 1]),
    });
    const path = await saved(cube, { workers: 2, memory: "16MB" });
    expect(
      valuesAt(path, [
        [0, 0],
        [39.9, 25],
      ]),
    ).toEqual([0, 2e5, 4e5, 100399, 300399, 500399]);
    expect((await (await loadCube(path)).flip(1).values()).values.every((value, i) => value === i)).toBe(true);
  });

  it.each([
    ["int8", -32768],
    ["uint8", 255],
    ["int32", -2147483648],
    ["float32", -9999, { noData: -9999 }],
  ])("marks missing %s values", async (dtype, noDataValue, options = {}) => {
    const path = await saved(typed(gappy, dtype), options);
    expect(infoOf(path).bands[0].noDataValue).toBe(noDataValue);
    expect(
      valuesAt(path, [
        [35, -65],
        [-1, 89],
      ]),
    ).toEqual([noDataValue, 86]);
  });

  const sphere = { ellipsoid: geogCS({ semiMajorAxis: 6371229 }) };
  const origin = { falseEasting: 400, falseNorthing: -100 };
  const centre = { latitudeOfProjectionOrigin: 52, longitudeOfProjectionOrigin: 10, ...origin };
  const cone = { centralLat: 40, centralLon: -96, ...origin };
  const systems = {
    "transverse Mercator": core.transverseMercator({
      latitudeOfProjectionOrigin: 49,
      longitudeOfCentralMeridian: -2,
      scaleFactorAtCentralMeridian: 0.9996,
      ...origin,
    }),
    "transverse Mercator of a sphere": core.transverseMercator({
      latitudeOfProjectionOrigin: 49,
      longitudeOfCentralMeridian: -2,
      ...sphere,
    }),
    Mercator: core.mercator({ longitudeOfProjectionOrigin: 30, standardParallel: 20, ...sphere }),
    "scaled Mercator": core.mercator({ scaleFactorAtProjectionOrigin: 0.9, ...origin }),
    cone: core.lambertConformal({ ...cone, secantLatitudes: [33, 45], ...sphere }),
    "tangent cone": core.lambertConformal({ ...cone, secantLatitudes: [25] }),
    "scaled cone": core.lambertConformal({ ...cone, secantLatitudes: [40], scaleFactorAtProjectionOrigin: 0.99 }),
    Albers: core.albersEqualArea({ latitudeOfProjectionOrigin: 23, longitudeOfCentralMeridian: -96, ...origin }),
    "equal area": core.lambertAzimuthalEqualArea(centre),
    equidistant: core.azimuthalEquidistant(centre),
    orthographic: core.orthographic(centre),
    stereographic: core.stereographic({
      centralLat: 50,
      centralLon: 5,
      scaleFactorAtProjectionOrigin: 0.98,
      ...sphere,
    }),
    Antarctic: core.polarStereographic({ centralLat: -90, centralLon: 100, trueScaleLat: -71 }),
    Arctic: core.polarStereographic({ centralLat: 90, centralLon: -45, scaleFactorAtProjectionOrigin: 0.994 }),
    "stereographic at a pole": core.stereographic({ centralLat: 90, centralLon: 10, trueScaleLat: 60, ...sphere }),
    sinusoidal: core.sinusoidal({ longitudeOfProjectionOrigin: 20 }),
    cylinder: core.lambertCylindricalEqualArea({ standardParallel: 30 }),
    oblique: core.obliqueMercator({ ...centre, azimuthOfCentralLine: 30, scaleFactorAtProjectionOrigin: 0.99 }),
    "scaled cylinder": core.lambertCylindricalEqualArea({ scaleFactorAtProjectionOrigin: 0.8 }),
    perspective: core.verticalPerspective({ ...centre, perspectivePointHeight: 2e7 }),
    geostationary: core.geostationary({
      longitudeOfProjectionOrigin: -75,
      perspectivePointHeight: 35786023,
      sweepAngleAxis: "x",
    }),
    rotated: core.rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5, ...sphere }),
  };
  const TEXT_ONLY = ["scaled cylinder", "perspective", "geostationary", "rotated"];

  it.each(Object.keys(systems))("puts a %s grid in its place", async (name) => {
    const coordSystem = systems[name];
    const [units, first, step] = { rotated: ["degrees", 350, 0.001], geostationary: ["radian", 0.05, 2e-6] }[name] ?? [
      "km",
      900,
      0.1,
    ];
    const [xs, ys] = [steps(5, first, step), steps(4, name === "rotated" ? 8 : first / 2, step)];
    const names = name === "rotated" ? ["grid_latitude", "grid_longitude"] : PROJECTED;
    const path = await saved(field(ys, xs, { names, units, coordSystem }));
    const { x, y } = pointTransform(coordSystem, undefined, { fromUnits: units })([xs[0], xs[4]], [ys[3], ys[1]]);
    expect(
      valuesAt(
        path,
        [0, 1].map((i) => [x[i], y[i]]),
      ),
    ).toEqual([3000, 1004]);
    if (TEXT_ONLY.includes(name)) return;
    const [back, up] = await loadCube(path).then((cube) => PROJECTED.toReversed().map((own) => cube.coord(own)));
    const again = pointTransform(back.coordSystem, undefined)(
      toList(back.points).slice(0, 1),
      toList(up.points).slice(0, 1),
    );
    expect(Math.hypot(again.x[0] - x[0], again.y[0] - y[0])).toBeLessThan(1e-7);
  });

  it("keeps the code or the text of a national grid, and so its datum", async () => {
    const codes = [27700, 3035, 28992];
    const found = python(
      `
import pyproj
print(json.dumps([[pyproj.CRS(code).to_wkt(), pyproj.Transformer.from_crs(code, 4326, always_xy=True).transform(200040, 400020)] for code in input]))`,
      codes,
    );
    for (const [i, [crs_wkt, place]] of found.entries()) {
      const coordSystem = core.coordSystemFromCf({ crs_wkt });
      const path = await saved(
        field(steps(3, 4e5, 20), steps(4, 2e5, 20), { names: PROJECTED, units: "m", coordSystem }),
      );
      expect(infoOf(path).stac["proj:epsg"]).toBe(codes[i]);
      expect(valuesAt(path, [place])).toEqual([1002]);
      const inKm = {
        names: PROJECTED,
        units: "km",
        coordSystem: core.coordSystemFromCf({ crs_wkt }, { units: core.Unit.of("km") }),
      };
      expect(valuesAt(await saved(field(steps(3, 400, 0.02), steps(4, 200, 0.02), inKm)), [place])).toEqual([1002]);
    }
  });

  it.each([
    "-co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=48 -co BLOCKYSIZE=32 -ot Float32",
    "-co COMPRESS=LZW -co INTERLEAVE=PIXEL -co BLOCKYSIZE=70 -mo AREA_OR_POINT=Point",
    "-co COMPRESS=DEFLATE -co PREDICTOR=2 -co INTERLEAVE=PIXEL -co ENDIANNESS=BIG -co BIGTIFF=YES -ot Int32",
    "-of COG -co BLOCKSIZE=64",
    "-ot Int32 -a_scale 2 -a_offset 1",
  ])("reads what gdal_translate writes with %s", async (flags) => {
    const at = (i, j) => (i === j ? null : 1 + ((i * i * 7919 + j * 104729) % 30011));
    const cube = field(steps(70, 60, -0.5), steps(100, -20, 0.5), { at });
    const path = await saved([cube, cube], { noData: -1 });
    run("gdal_translate", [...flags.split(" "), path, `${path}.tiff`]);
    const loaded = await loadCube(`${path}.tiff`);
    const wanted = toList(cube.data).map((value) => (value && flags.includes("scale") ? 2 * value + 1 : value));
    expect(toList(await loaded.index(1).values())).toEqual(wanted);
    for (const name of PLAIN) expect(toList(loaded.coord(name).points)).toEqual(toList(cube.coord(name).points));
    await assertFormatContract(geotiff, { samples: [readFileSync(`${path}.tiff`)] });
  });
});

describe("GeoTIFF", () => {
  it("keeps the contract of a format", async () => {
    await assertFormatContract(geotiff, { samples: [await bytesOf(series), await bytesOf(typed(gappy, "int64"))] });
  });

  it("refuses what a raster cannot hold", async () => {
    const north = [5.452, 16.3559, 27.2592, 38.1612, 49.0607, 59.9549, 70.8346, 81.6506];
    const gaussian = [...north.map((y) => -y).toReversed(), ...north];
    const sites = new Cube({
      data: [1, 2],
      auxCoords: PLAIN.map((standardName) => [new AuxCoord({ standardName, units: "degrees", points: [1, 5] }), [0]]),
    });
    for (const cube of [field([0, 1, 3], [0, 1]), field([0, 1], [0, 1, 2, 10, 11]), field(gaussian, [0, 1]), sites]) {
      await expect(bytesOf(cube)).rejects.toThrow(/needs a regular grid.*regrid/);
    }
    await expect(bytesOf([gappy, series])).rejects.toThrow("has one grid");
    await expect(bytesOf(gappy, { noData: 3 })).rejects.toThrow("also among the values");
    await expect(bytesOf(typed(gappy, "uint8"), { noData: -1 })).rejects.toThrow("a value of uint8");
  });

  it("hides no integer that happens to be the usual marker", async () => {
    const cube = typed(field([0, 1], [0, 1], { at: (i) => 255 * i }), "uint8");
    expect(toList(await (await loadCube(await bytesOf(cube))).values())).toEqual([0, 255, 0, 255]);
  });

  it("names a file that is cut short or corrupt", async () => {
    const whole = await bytesOf(series);
    const attempt = (bytes) =>
      core
        .load(new File([bytes], "bad.tif"), undefined, { onWarning: () => undefined })
        .then((cubes) => Promise.all(Array.from(cubes, (cube) => cube.values())))
        .catch((error) => {
          expect(error).toBeInstanceOf(CubesError);
          expect(error.file).toBe("bad.tif");
          expect(error.cause?.name ?? "").not.toMatch(/TypeError|RangeError/);
        });
    for (const [place, flip] of fc.sample(fc.tuple(fc.nat(700), fc.integer({ min: 1, max: 255 })), {
      seed: 3,
      numRuns: 500,
    })) {
      expect(await attempt(whole.subarray(0, 3 * place))).toBeUndefined();
      await attempt(whole.with(place, whole[place] ^ flip));
    }
  });
});

it("describes a band by a number that has no units", async () => {
  const member = new AuxCoord({ standardName: "realization", units: "no_unit", points: 3 });
  const text = new TextDecoder().decode(await bytesOf(gappy.addAuxCoord(member, [])));
  expect(text).toContain(">air_temperature, realization=3<");
});
