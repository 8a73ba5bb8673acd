import { readFileSync } from "node:fs";
import * as core from "@cubes/core";
import { Cube, parseCellMethods, save } from "@cubes/core";
import { cubesToMessages, grib } from "@cubes/grib";
import { ndarray, rechunk, threadExecutor } from "@cubes/lazy";
import { expect, it } from "vitest";
import { dataPath, describeWith, scratchFolder } from "../../../tools/testing/index.js";
import {
  counting,
  cubeOf,
  eccodes,
  fieldsOf,
  messagesOf,
  positionError,
  positionsOf,
  randomNumbers,
  valuesOf,
} from "./reference.js";

import { bytesOf, coord, cubeOn, ellipsoid, even, plain, projected, readBack, time } from "./saving.js";

describeWith(["python:eccodes"], "what ecCodes reads of saved cubes", () => {
  const folder = scratchFolder();

  it("the geometry of every grid", async () => {
    const rotated = core.rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5, ellipsoid });
    const gaussian = [73.79921362856324, 52.81294318999426, 31.704091745007943, 10.569882312576098];
    // ecCodes takes the cells of a Mercator grid to be square.
    const square = even(1e5, 5e4, 4);
    const grids = [
      ["regular_ll", cubeOn(even(-30, 7.5, 9), even(60, -2.5, 4))],
      ["regular_ll", cubeOn(even(40, -1 / 3, 9), even(-1, 1 / 3, 4))],
      ["regular_ll", cubeOn(even(-180, 90, 5), [5])],
      ["regular_gg", cubeOn(even(0, 22.5, 16), [...gaussian, ...gaussian.map((y) => -y).reverse()])],
      [
        "rotated_ll",
        cubeOn(even(355, 2, 6), even(-3, 2, 4), { names: ["grid_longitude", "grid_latitude"], coordSystem: rotated }),
      ],
      [
        "mercator",
        projected(core.mercator({ standardParallel: 20, longitudeOfProjectionOrigin: 100, ellipsoid }), square),
      ],
      ["mercator", projected(core.mercator({ scaleFactorAtProjectionOrigin: 0.9, ellipsoid }), square)],
      [
        "polar_stereographic",
        projected(core.polarStereographic({ centralLat: 90, centralLon: -45, trueScaleLat: 70, ellipsoid })),
      ],
      [
        "polar_stereographic",
        projected(core.stereographic({ centralLat: -90, scaleFactorAtProjectionOrigin: 0.9330127019, ellipsoid })),
      ],
      ["lambert", projected(core.lambertConformal({ falseEasting: 4e5, ellipsoid }), even(1e5, -3e4, 4))],
      [
        "lambert_azimuthal_equal_area",
        projected(
          core.lambertAzimuthalEqualArea({
            latitudeOfProjectionOrigin: 52,
            longitudeOfProjectionOrigin: 10,
            ellipsoid,
          }),
        ),
      ],
    ];
    const read = await readBack(await bytesOf(grids.map(([, cube]) => cube)), {
      get: ["gridType"],
      arrays: ["values", "latitudes", "longitudes"],
    });
    for (const [i, [gridType, cube]] of grids.entries()) {
      const { x, y } = await positionsOf(cube);
      // Each value says which point of the cube it is.
      const ours = {
        x: read[i].values.map((value) => x[value - 250]),
        y: read[i].values.map((value) => y[value - 250]),
      };
      expect([read[i].keys.gridType, positionError(ours, read[i])], `grid ${i}`).toEqual([
        gridType,
        expect.closeTo(0, 4),
      ]);
    }
  });

  it("an Albers grid", async () => {
    // Snyder's worked example for a sphere: on one of radius 1, 35° N 75° W is at (0.2952720, 0.2416774).
    const { semiMajorAxis: radius } = ellipsoid;
    const origin = { latitudeOfProjectionOrigin: 23, longitudeOfCentralMeridian: -96 };
    const cube = cubeOn(even(0.295272 * radius, 5e4, 3), even(0.2416774 * radius, 3e4, 2), {
      names: ["projection_x_coordinate", "projection_y_coordinate"],
      axisUnits: "m",
      coordSystem: core.albersEqualArea({ ...origin, standardParallels: [29.5, 45.5], ellipsoid }),
    });
    const expected = {
      ...{ gridDefinitionTemplateNumber: 31, Nx: 3, Ny: 2, Dx: 5e7, Dy: 3e7, scanningMode: 64 },
      ...{ LaD: 23e6, LoV: 264e6, Latin1: 29.5e6, Latin2: 45.5e6 },
      latitudeOfFirstGridPoint: expect.closeTo(35e6, -2),
      longitudeOfFirstGridPoint: expect.closeTo(285e6, -2),
    };
    const [read] = await readBack(await bytesOf(cube), { get: Object.keys(expected), arrays: ["values"] });
    expect([read.keys, [...read.values]]).toEqual([expected, counting(6, 250)]);
  });

  it("a simulated satellite image", async () => {
    const scalars = [
      time(1.25),
      coord("forecast_period", "hours", 6),
      coord("sensor_band_central_radiation_wavenumber", "cm-1", 925.9),
      ...Object.entries({ satellite_series: 333, satellite_number: 57, instrument_type: 207 }).map(([name, point]) =>
        coord(name, "1", point),
      ),
    ];
    const expected = {
      ...{ productDefinitionTemplateNumber: 32, dataDate: 20200229, dataTime: 0, forecastTime: 6, NB: 1 },
      ...{ satelliteSeries: 333, satelliteNumber: 57, instrumentType: 207 },
      ...{ scaledValueOfCentralWaveNumber: 92590, scaleFactorOfCentralWaveNumber: 0 },
    };
    const [read] = await readBack(await bytesOf(plain({ scalars })), { get: Object.keys(expected) });
    expect(read.keys).toEqual(expected);
  });

  it("the keys of grids whose points it cannot place", async () => {
    const airy = core.geogCS({ semiMajorAxis: 6377563.396, semiMinorAxis: 6356256.909 });
    const national = {
      latitudeOfProjectionOrigin: 49,
      longitudeOfCentralMeridian: -2,
      falseEasting: 4e5,
      falseNorthing: -1e5,
    };
    const [transverse] = await readBack(
      await bytesOf(projected(core.transverseMercator({ ...national, ellipsoid: airy }))),
      {
        get: ["shapeOfTheEarth", "longitudeOfReferencePoint", "XR", "YR", "X1", "Y2", "Di"],
      },
    );
    expect(Object.values(transverse.keys)).toEqual([9, -2e6, 4e7, -1e7, -2e7, 1.9e7, 5e6]);
    const [uneven] = await readBack(await bytesOf(cubeOn([-1, 0, 5], [1, 2, 4])), {
      get: ["gridDefinitionTemplateNumber", "longitudes:a", "latitudes:a"],
    });
    expect(Object.values(uneven.keys)).toEqual([4, [359e6, 360e6, 365e6], [1e6, 2e6, 4e6]]);
    const wgs84 = core.geogCS({ semiMajorAxis: 6378137, inverseFlattening: 298.257223563 });
    const polar = projected(
      core.polarStereographic({ centralLat: 90, scaleFactorAtProjectionOrigin: 0.994, ellipsoid: wgs84 }),
    );
    // The latitude of true scale of the Universal Polar Stereographic grid.
    expect((await readBack(await bytesOf(polar), { get: ["LaDInDegrees"] }))[0].keys.LaDInDegrees).toBeCloseTo(
      81.114518,
      5,
    );
  });

  it("the parameter, level and time of every product", async () => {
    const run = coord("forecast_reference_time", "hours since 2020-02-28", 12);
    const day = time(1.5, { bounds: [1, 2] });
    const member = coord("realization", "1", 3);
    const methods = (text) => ({ cellMethods: parseCellMethods(text) });
    const products = [
      [
        { scalars: [time(1.25), coord("air_pressure", "hPa", 850)] },
        { shortName: "t", typeOfLevel: "isobaricInhPa", level: 850, validityDate: 20200229, validityTime: 600 },
      ],
      [
        { units: "degC", scalars: [time(1.25), run, coord("height", "m", 2)] },
        { shortName: "2t", dataDate: 20200228, dataTime: 1200, step: 18, minimum: expect.closeTo(523.15, 4) },
      ],
      [
        { scalars: [time(1), coord("forecast_period", "minutes", 90)] },
        { dataTime: 2230, forecastTime: 90, validityTime: 0 },
      ],
      [
        { scalars: [day, run], ...methods("time: maximum (interval: 1 hour)") },
        { stepType: "max", stepRange: "12-36", timeIncrement: 1, dayOfEndOfOverallTimeInterval: 1 },
      ],
      [{ scalars: [time(1), member] }, { productDefinitionTemplateNumber: 1, number: 3 }],
      [
        { scalars: [day, run, member], standardName: "precipitation_amount", units: "kg m-2", ...methods("time: sum") },
        { productDefinitionTemplateNumber: 11, parameterCategory: 1, parameterNumber: 8, stepType: "accum", number: 3 },
      ],
      [
        {
          scalars: [day],
          standardName: "integral_wrt_time_of_surface_net_downward_shortwave_flux",
          units: "J m-2",
          ...methods("time: sum"),
        },
        { shortName: "ssr" },
      ],
      [
        {
          standardName: undefined,
          longName: "Total precipitation",
          units: "m",
          scalars: [day],
          ...methods("time: sum"),
          attributes: { GRIB_PARAM: "GRIB1:t128c098n228", GRIB_centre: 98 },
        },
        { units: "m", name: "Total precipitation" },
      ],
      [methods("realization: mean"), { productDefinitionTemplateNumber: 2, derivedForecast: 0 }],
      [{ scalars: [time(1), coord("percentile", "%", 90)] }, { percentileValue: 90 }],
      [
        {
          standardName: undefined,
          longName: "probability_of_wind_speed_above_threshold",
          units: "1",
          scalars: [time(1), coord("wind_speed", "m s-1", 12.5)],
        },
        { probabilityType: 1, scaledValueOfUpperLimit: 125, parameterCategory: 2, minimum: 25000 },
      ],
      [
        { standardName: "soil_temperature", scalars: [time(1), coord("depth", "cm", 25, { bounds: [10, 40] })] },
        { typeOfLevel: "depthBelowLandLayer", scaledValueOfFirstFixedSurface: 1, scaledValueOfSecondFixedSurface: 4 },
      ],
      [
        { standardName: "air_pressure_at_mean_sea_level", units: "hPa" },
        { shortName: "prmsl", minimum: 25000 },
      ],
      [
        {
          standardName: undefined,
          longName: "ours",
          attributes: { GRIB_PARAM: "GRIB2:d000c000n200", GRIB_centre: 74 },
        },
        { parameterNumber: 200, centre: "egrr" },
      ],
      [
        { standardName: "wind_speed", units: "m s-1", attributes: { GRIB_PARAM: "GRIB2:d000c002n002" } },
        { parameterNumber: 1 },
      ],
      [
        {
          scalars: [
            time(1),
            coord("model_level_number", "1", 2),
            coord("level_pressure", "Pa", 15, { bounds: [10, 20] }),
            coord("sigma", "1", 0.375, { bounds: [0.25, 0.5] }),
          ],
        },
        { typeOfLevel: "hybrid", level: 2, pv: [0, 10, 20, 0, 0.25, 0.5] },
      ],
    ];
    const jobs = [];
    for (const [options, expected] of products) {
      jobs.push({
        bytes: await bytesOf(plain(options)),
        get: Object.keys(expected).map((key) => (key === "pv" ? "pv:a" : key)),
      });
    }
    expect(Object.values(eccodes(jobs)).map(({ keys }) => keys)).toEqual(products.map(([, expected]) => expected));
  });

  it("values to the precision chosen, with gaps", async () => {
    const random = randomNumbers(5);
    const shapes = [
      () => 900 * random() - 400,
      (i) => 280 + Math.sin(i / 200),
      (i) => (random() < 0.01 ? 1 : Math.floor(i / 2500)),
    ];
    const choices = [
      ...[1, 2, 7, 8, 9, 12, 16, 17, 24, 25, 31, 32].flatMap((bitsPerValue) =>
        ["simple", "ccsds"].map((packing) => ({ packing, bitsPerValue })),
      ),
      { decimals: 2 },
      { decimals: -1, packing: "ccsds" },
      { packing: "ieee" },
    ];
    const cases = [];
    for (const options of choices) {
      for (const [n, shape] of shapes.entries()) {
        const values = new Float64Array(101 * 67).map((_, i) => (n === 1 && i % 11 === 0 ? Number.NaN : shape(i)));
        const cube = cubeOn(even(0, 1, 101), even(0, 1, 67), { data: ndarray(values, { shape: [67, 101] }) });
        cases.push({ options, values, bytes: await bytesOf(cube, options) });
      }
    }
    const read = eccodes(cases.map(({ bytes }) => ({ bytes, get: ["packingType"], arrays: ["values"] })));
    for (const [i, { options, values }] of cases.entries()) {
      const { packing = "simple", bitsPerValue, decimals } = options;
      const present = values.filter(Number.isFinite);
      const range = Math.max(...present) - Math.min(...present) + 1e-4;
      const tolerance = bitsPerValue ? range / (2 ** bitsPerValue - 1) : decimals ? 0.5 * 10 ** -decimals + 1e-9 : 0;
      const isWrong = (value, k) =>
        !(Object.is(value, read[i].values[k]) || Math.abs(value - read[i].values[k]) <= tolerance);
      expect([read[i].keys.packingType, values.findIndex(isWrong)], JSON.stringify(options)).toEqual([
        `grid_${packing}`,
        -1,
      ]);
    }
    const sizeOf = (packing) =>
      cases.filter(({ options }) => options.packing === packing && options.bitsPerValue === 12)[1].bytes.length;
    expect(sizeOf("ccsds")).toBeLessThan(0.6 * sizeOf("simple"));
  });

  it("constant and wholly missing fields", async () => {
    const fields = [7, 0.1, -1e-60, null].map((value) =>
      plain({
        data: ndarray([
          [value, value, value],
          [value, value, value],
        ]),
      }),
    );
    const read = await readBack(await bytesOf(fields, { packing: "ccsds" }), { arrays: ["values"] });
    expect(read.map(({ values }) => values[5])).toEqual([
      7,
      expect.closeTo(0.1, 14),
      expect.closeTo(0, 40),
      Number.NaN,
    ]);
  });

  it("every slice of a transposed lazy cube, saved on threads and appended", async () => {
    const cube = new Cube({
      standardName: "air_temperature",
      units: "K",
      data: rechunk(ndarray(Int16Array.from(counting(24)), { shape: [3, 2, 2, 2] })),
      dimCoords: [
        coord("longitude", "degrees", [0, 1, 2]),
        time([0, 1]),
        coord("latitude", "degrees", [0, 1]),
        coord("pressure", "hPa", [500, 850]),
      ].map((axis, dim) => [axis, dim]),
    });
    const path = `${folder}/slices.grib2`;
    await save(cube, path, { format: grib, executor: threadExecutor({ workers: 2 }) });
    await save(cube.index(null, 0, null, 0), path, { format: grib, append: true });
    const read = await readBack(readFileSync(path), { get: ["validityDate", "level"], arrays: ["values"] });
    const field = (offset) => [0, 8, 16, 2, 10, 18].map((value) => value + offset);
    expect(read.map(({ keys, values }) => [keys.validityDate % 100, keys.level, [...values]])).toEqual([
      [28, 500, field(0)],
      [28, 850, field(1)],
      [29, 500, field(4)],
      [29, 850, field(5)],
      [28, 500, field(0)],
    ]);
    const pairs = [];
    for await (const { cube: slice, message } of cubesToMessages(cube))
      pairs.push([slice.coord("pressure").cell(0).point, message.get("scaledValueOfFirstFixedSurface")]);
    expect(pairs).toEqual([
      [500, 50000],
      [850, 85000],
      [500, 50000],
      [850, 85000],
    ]);
  });
});

describeWith(["shared", "python:eccodes"], "real files, loaded and saved", () => {
  it.each(["cfgrib/nam.t00z.awp21100.tm00.grib2", "iris-grib/CAT_T+24_0600.grib2"])(
    "%s is the same to ecCodes",
    async (name) => {
      const fields = await fieldsOf(dataPath(name));
      const get = [
        "shortName",
        "typeOfLevel",
        "topLevel",
        "bottomLevel",
        "stepRange",
        "stepType",
        "dataDate",
        "dataTime",
        "gridType",
        "centre",
        "latitudeOfFirstGridPoint",
      ];
      const originals = await Promise.all((await messagesOf(dataPath(name))).map((message) => message.toBytes()));
      const before = Object.values(eccodes(originals.map((bytes) => ({ bytes, get: [...get, "average"] }))));
      const after = await readBack(await bytesOf(fields, { packing: "ieee" }), { get: [...get, "average"] });
      const sorted = (read) => read.map(({ keys }) => JSON.stringify(keys)).sort();
      expect(sorted(after)).toEqual(sorted(before));
    },
  );

  it("keeps a satellite's view", async () => {
    const cube = await cubeOf(dataPath("iris-test-data/GRIB/umukv/ukv_chan9.grib2"));
    const bytes = await bytesOf(cube);
    const [band] = await readBack(bytes, {
      get: [
        "productDefinitionTemplateNumber",
        "satelliteNumber",
        "scaledValueOfCentralWaveNumber",
        "significanceOfReferenceTime",
      ],
    });
    expect(Object.values(band.keys)).toEqual([31, 56, 92, 3]);
    const [{ keys }] = await readBack(bytes, { get: ["dx", "dy", "Nr", "Xo", "Xp", "Yo", "Yp", "scanningMode"] });
    expect([keys.dx, keys.dy, keys.Nr, keys.Xo - keys.Xp / 1000, keys.Yo - keys.Yp / 1000, keys.scanningMode]).toEqual([
      3622,
      3610,
      6610674,
      1733 - 1856,
      3320 - 1856,
      192,
    ]);
    expect((await valuesOf(await cubeOf(bytes)))[1000]).toBeCloseTo((await valuesOf(cube))[1000], 4);
  });
});
