import { FormatRegistry, formatCellMethods, formatDate, loadCube } from "@cubes/core";
import { cfToGrib, formatGribCode, grib, gribToCf, parseGribCode } from "@cubes/grib";
import { toList } from "@cubes/lazy";
import { beforeAll, describe, expect, it } from "vitest";
import { dataPath, describeWith } from "../../../tools/testing/index.js";
import { counting, cubeOf, cubesOf, eccodes, fieldsOf, join, smallGrid } from "./reference.js";

const job = (edition, set, values = counting(6)) => ({
  sample: `regular_ll_sfc_grib${edition}`,
  set: { ...smallGrid(3, 2), dataDate: 20200130, dataTime: 600, ...set },
  values,
});
const fileOf = (jobs) => join(...Object.values(eccodes(jobs)).map(({ bytes }) => bytes));

/** A cube's identity and scalar coordinates as text. */
function summary(cube) {
  const scalars = cube.auxCoords.map((coord) => {
    const { point, bounds } = coord.cell(0);
    const show = (value) =>
      coord.units.isTimeReference ? formatDate(coord.units.toDate(value)).replace("T", " ").slice(0, 16) : value;
    const units = coord.units.isTimeReference || coord.units.isNoUnit || coord.units.isUnknown ? "" : ` ${coord.units}`;
    return [coord.name, `${(bounds ?? [point]).map(show).join("..")}${units}`];
  });
  const identity = { name: cube.name, units: cube.units.text, methods: formatCellMethods(cube.cellMethods) };
  return { ...cube.attributes, ...identity, ...Object.fromEntries(scalars) };
}

const template = (number) => ({ productDefinitionTemplateNumber: number });
const parameter = (discipline, parameterCategory, parameterNumber) => ({
  discipline,
  parameterCategory,
  parameterNumber,
});
const surface = (which, type, value, factor = 0) => ({
  [`typeOf${which}FixedSurface`]: type,
  [`scaleFactorOf${which}FixedSurface`]: factor,
  [`scaledValueOf${which}FixedSurface`]: value,
});
const statistic = (number, code) => ({ ...template(number), typeOfStatisticalProcessing: code, stepRange: "6-12" });
const limit = (which, value) => ({ [`scaleFactorOf${which}Limit`]: 1, [`scaledValueOf${which}Limit`]: value });
const layer = (type, topLevel, bottomLevel) => ({ indicatorOfTypeOfLevel: type, topLevel, bottomLevel });
const period = "2020-01-30 12:00..2020-01-30 18:00";

const products = [
  [2, { indicatorOfUnitOfTimeRange: 0, forecastTime: 90 }, { time: "2020-01-30 07:30", forecast_period: "1.5 hours" }],
  [2, { indicatorOfUnitOfTimeRange: 3, forecastTime: 1 }, { time: "2020-02-29 06:00" }],
  [2, { forecastTime: -6 }, { time: "2020-01-30 00:00", forecast_reference_time: "2020-01-30 06:00" }],
  [
    2,
    { significanceOfReferenceTime: 2, forecastTime: 6 },
    { time: "2020-01-30 06:00", forecast_reference_time: "2020-01-30 00:00" },
  ],
  [
    2,
    { ...statistic(8, 2), indicatorOfUnitForTimeIncrement: 0, timeIncrement: 10 },
    { time: period, forecast_period: "6..12 hours", methods: "time: maximum (interval: 10 minutes)" },
  ],
  [
    2,
    { ...statistic(8, 1), ...parameter(0, 1, 8) },
    { name: "precipitation_amount", units: "kg m-2", methods: "time: sum" },
  ],
  [
    2,
    { ...statistic(8, 1), ...parameter(0, 1, 52) },
    { name: "Time-integrated Total precipitation rate", units: "kg m-2" },
  ],
  [
    2,
    { ...statistic(8, 1), ...parameter(0, 4, 9) },
    { name: "integral_wrt_time_of_surface_net_downward_shortwave_flux", units: "J m-2" },
  ],
  [2, { ...template(1), perturbationNumber: 7 }, { realization: "7" }],
  [2, { ...statistic(11, 0), perturbationNumber: 7 }, { realization: "7", time: period, methods: "time: mean" }],
  [2, { ...template(2), derivedForecast: 4 }, { methods: "realization: standard_deviation" }],
  [2, { ...statistic(12, 3), derivedForecast: 0 }, { methods: "time: minimum realization: mean" }],
  [
    2,
    { ...template(5), probabilityType: 0, ...limit("Lower", 2731) },
    { name: "probability_of_air_temperature_below_threshold", units: "%", air_temperature: "273.1 K" },
  ],
  [
    2,
    { ...template(5), probabilityType: 2, ...limit("Lower", -5), ...limit("Upper", 5) },
    { name: "probability_of_air_temperature_between_thresholds", air_temperature: "-0.5..0.5 K" },
  ],
  [
    2,
    { ...statistic(9, 2), probabilityType: 1, ...limit("Upper", 3000) },
    {
      name: "probability_of_air_temperature_above_threshold",
      air_temperature: "300 K",
      methods: "",
      GRIB_threshold_methods: "time: maximum",
    },
  ],
  [2, { ...template(6), percentileValue: 90 }, { percentile: "90 %" }],
  [2, { ...statistic(10, 0), percentileValue: 10 }, { percentile_over_time: "10", time: period }],
  [2, template(7), { name: "air_temperature analysis error" }],
  [
    2,
    { ...template(15), statisticalProcess: 2, spatialProcessing: 0 },
    { methods: "area: maximum", spatial_processing_type: "No interpolation" },
  ],
  [
    2,
    {
      ...template(32),
      forecastTime: 3,
      NB: 1,
      satelliteSeries: 333,
      satelliteNumber: 57,
      instrumentType: 207,
      scaleFactorOfCentralWaveNumber: 1,
      scaledValueOfCentralWaveNumber: 925926,
    },
    { satellite_number: "57 1", sensor_band_central_radiation_wavenumber: "92592.6 m-1", time: "2020-01-30 09:00" },
  ],
  [
    2,
    { ...statistic(43, 0), constituentType: 5, perturbationNumber: 2 },
    { WMO_constituent_type: 5, realization: "2", time: period },
  ],
  [
    2,
    {
      ...template(48),
      aerosolType: 62001,
      typeOfSizeInterval: 0,
      scaleFactorOfFirstSize: 7,
      scaledValueOfFirstSize: 25,
      scaledValueOfSecondSize: null,
      forecastTime: 3,
    },
    { WMO_constituent_type: 62001, GRIB_size_limits: Float64Array.of(2.5e-6), forecast_period: "3 hours" },
  ],
  [2, { ...statistic(46, 0), aerosolType: 62001 }, { WMO_constituent_type: 62001, time: period }],
  [
    2,
    {
      ...statistic(61, 0),
      perturbationNumber: 3,
      YearOfModelVersion: 2021,
      MonthOfModelVersion: 5,
      DayOfModelVersion: 1,
      HourOfModelVersion: 0,
      MinuteOfModelVersion: 0,
      SecondOfModelVersion: 0,
    },
    { realization: "3", model_version_date: "2021-05-01T00:00:00", time: period },
  ],
  [2, surface("First", 100, 85, -3), { pressure: "85000 Pa", GRIB_level_type: "isobaric" }],
  [
    2,
    { ...surface("Second", 106, 4, 1), ...surface("First", 106, 1, 1) },
    { depth: "0.1..0.4 m", unknown: "0.1..0.4" },
  ],
  [
    2,
    { ...surface("First", 1, 0), ...surface("Second", 103, 3000) },
    { height: "0..3000 m", GRIB_level_type: "surface to height_above_ground" },
  ],
  [2, { ...surface("Second", 100, 50000), ...surface("First", 103, 10) }, { height: "10.. m", pressure: "..50000 Pa" }],
  [2, { centre: 7, ...parameter(0, 3, 198) }, { name: "MSLP (MAPS System Reduction)", units: "Pa", GRIB_centre: 7 }],
  [2, { centre: 250, ...parameter(0, 3, 198) }, { name: "GRIB2 parameter d000c003n198", units: "unknown" }],
  [
    1,
    { paramId: 167, step: 300 },
    { name: "air_temperature", height: "2 m", time: "2020-02-11 18:00", GRIB_PARAM: "GRIB1:t128c098n167" },
  ],
  [
    1,
    { paramId: 228, timeRangeIndicator: 4, P1: 6, P2: 12 },
    { name: "Total precipitation", units: "m", methods: "time: sum", time: period },
  ],
  [1, { unitOfTimeRange: 13, P1: 3 }, { time: "2020-01-30 06:45" }],
  [1, { timeRangeIndicator: 115, P1: 6, P2: 2, numberIncludedInAverage: 4 }, { methods: "time: mean", time: period }],
  [1, { timeRangeIndicator: 137, P1: 0, P2: 6 }, { GRIB_timeRangeIndicator: 137, GRIB_P2: "6" }],
  [1, { marsType: "pf", number: 12 }, { realization: "12" }],
  [1, { localDefinitionNumber: 15, number: 300 }, { realization: "300" }],
  [
    1,
    { marsType: "fcmax", localDefinitionNumber: 16, verifyingMonth: 202002 },
    { GRIB_marsType: 81, verifying_month: "202002" },
  ],
  [2, { dataDate: 8500301, step: 24 }, { time: "0850-03-02 06:00" }],
  [2, { ...statistic(8, 0), monthOfEndOfOverallTimeInterval: 0 }, { time: period }],
  [2, { tablesVersion: 255 }, { name: "GRIB2 parameter d000c000n000" }],
  [1, { marsType: "es" }, { methods: "realization: standard_deviation" }],
  [1, { centre: 7, table2Version: 2, indicatorOfParameter: 61 }, { name: "precipitation_amount", units: "kg m-2" }],
  [1, layer(101, 50, 100), { pressure: "500..1000 hPa" }],
  [1, layer(112, 7, 28), { depth: "0.07..0.28 m" }],
  [1, { indicatorOfTypeOfLevel: 107, level: 9950 }, { sigma: "0.995 1" }],
  [1, { indicatorOfTypeOfLevel: 117, level: 2000 }, { potential_vorticity: "0.000002 K m2 kg-1 s-1" }],
  [1, { indicatorOfTypeOfLevel: 7 }, { GRIB_level_type: "tropopause" }],
];

describeWith(["python:eccodes"], "products", () => {
  let made = {};
  beforeAll(() => {
    made = eccodes(products.map(([edition, set]) => job(edition, set)));
  });
  it.each(products.map((product, i) => [...product, i]))("GRIB %i %j", async (_edition, _set, expected, i) => {
    expect(summary(await cubeOf(made[i].bytes))).toMatchObject(expected);
  });

  it("numbers NCEP's pairs of GRIB 1 members in turn", async () => {
    // ECMWF's product section becomes NCEP's, of 45 octets, whose local definition starts at octet 41.
    const whole = fileOf([job(1, {})]);
    const member = join(whole.subarray(0, 53), whole.subarray(60))
      .with(6, whole[6] - 7)
      .with(10, 45)
      .with(12, 7);
    const members = [
      [1, 2],
      [2, 1],
      [3, 1],
      [2, 2],
    ].map((pair) => join(member.subarray(0, 48), [1, ...pair], member.subarray(51)));
    expect(eccodes([{ bytes: members[3], get: ["type", "identificationNumber"] }])[0].keys).toEqual({
      type: 2,
      identificationNumber: 2,
    });
    expect(toList((await cubeOf(members)).coord("realization").points)).toEqual([0, 1, 2, 3]);
  });

  it("keeps unlike fields apart", async () => {
    const sets = [surface("First", 1, 0), surface("First", 7, null), parameter(0, 0, 192), parameter(0, 0, 193)];
    const cubes = await cubesOf(fileOf(sets.map((set, step) => job(2, { centre: 250, ...set, step }))));
    expect(cubes.length).toBe(4);
  });

  it("counts member 0 of a GRIB 1 run that does not say how many members it has", async () => {
    const cube = await cubeOf(fileOf([0, 1, 2].map((number) => job(1, { marsType: "fc", number }))));
    expect(toList(cube.coord("realization").points)).toEqual([0, 1, 2]);
  });

  describe.each([1, 2])("hybrid levels of GRIB %i", (edition) => {
    const pv = [0, 2000, 1000, 0, 0, 0.25, 0.5, 1];
    const level = (number, step) =>
      job(edition, { typeOfLevel: "hybrid", level: number, paramId: 130, PVPresent: 1, pv, step });
    const ground = (step, pressure) => job(edition, { paramId: 134, step }, new Array(6).fill(pressure));
    const corner = async (cube) =>
      toList(
        (
          await cube
            .index(...cube.shape.slice(2).map(() => null), 0, 0)
            .coord("air_pressure")
            .compute()
        ).points,
      );
    const temperatures = async (files, options) => (await cubesOf(files, options)).extractCube("air_temperature");

    it("find their surface pressure in another file", async () => {
      const files = [fileOf([level(1, 0), level(2, 0)]), fileOf([ground(0, 100000)])];
      expect(await corner(await temperatures(files))).toEqual([27000, 51000]);
      expect(await corner(await temperatures(files, { grib: { hybridLevels: "between" } }))).toEqual([13500, 39000]);
    });

    it("keep their surface pressure when it is not asked for by name", async () => {
      const registry = new FormatRegistry([grib]);
      const cube = await loadCube(
        fileOf([level(2, 0), level(2, 6), ground(0, 100000), ground(6, 90000)]),
        "air_temperature",
        { registry },
      );
      expect(await corner(cube)).toEqual([51000, 46000]);
    });

    it("take the surface pressure of their own time, or none", async () => {
      const fields = await fieldsOf(
        fileOf([level(2, 0), level(2, 6), level(2, 12), ground(6, 90000), ground(0, 100000)]),
      );
      expect([await corner(fields[0]), await corner(fields[1]), fields[2].findCoord("air_pressure")]).toEqual([
        [51000],
        [46000],
        undefined,
      ]);
    });

    it("make do with the logarithm of surface pressure", async () => {
      const logarithm = job(
        edition,
        { paramId: 152, typeOfLevel: "hybrid", level: 1, PVPresent: 1, pv },
        new Array(6).fill(11.5),
      );
      expect(await corner(await temperatures(fileOf([level(3, 0), logarithm])))).toEqual([
        expect.closeTo(Math.exp(11.5), 6),
      ]);
    });
  });

  it("derives altitude from hybrid heights and orography", async () => {
    const level = job(2, { ...surface("First", 118, 1), PVPresent: 1, pv: [0, 20, 1, 0.5] });
    const [cube] = await fieldsOf(
      fileOf([level, job(2, { ...parameter(2, 0, 7), ...surface("First", 1, 0), step: 6 }, [0, 10, 20, 30, 40, 50])]),
    );
    expect(toList((await cube.coord("altitude").compute()).points)).toEqual([20, 25, 30, 35, 40, 45]);
  });

  it("reports a product template that it does not know", async () => {
    const { problems } = await cubesOf(fileOf([job(2, template(20))]));
    expect(problems).toMatchObject([
      { cause: "product definition template 4.20 is not supported", metadata: { centre: 98 } },
    ]);
  });
});

describeWith(["shared"], "files that Iris stumbles on", () => {
  it("loads ERA5's members as a dimension", async () => {
    const cubes = await cubesOf(dataPath("cfgrib/era5-levels-members.grib"));
    const dimensions = [...cubes].map((cube) => [
      cube.name,
      cube.dimCoordOf("realization").shape[0],
      cube.shape.length,
    ]);
    expect(dimensions.sort()).toEqual([
      ["air_temperature", 10, 5],
      ["geopotential", 10, 5],
    ]);
  });

  it("finds every field of the NAM file, and names each", async () => {
    const fields = await fieldsOf(dataPath("cfgrib/nam.t00z.awp21100.tm00.grib2"), { strict: true });
    expect([fields.length, [...fields].filter((cube) => cube.name === "unknown")]).toEqual([181, []]);
  });
});

describe("parameter look-ups", () => {
  it("go from a code to a name", async () => {
    expect(await gribToCf("GRIB1:t128c098n165")).toEqual({ standardName: "x_wind", units: "m s-1", height: 10 });
    expect(await gribToCf("GRIB2:d010c000n003")).toEqual({
      longName: "Significant height of combined wind waves and swell",
      units: "m",
    });
    expect(await gribToCf("GRIB2:d000c000n190")).toBeUndefined();
  });

  it("go from a name, or its alias, to a code", async () => {
    const found = await Promise.all(
      ["eastward_wind", "air_pressure_at_mean_sea_level", "Virtual temperature", "|", ""].map(cfToGrib),
    );
    expect(found.map((each) => each && formatGribCode(each.code))).toEqual([
      "GRIB2:d000c002n002",
      "GRIB2:d000c003n001",
      "GRIB2:d000c000n001",
      undefined,
      undefined,
    ]);
  });

  it("refuse what is not a code", () => {
    expect(() => parseGribCode("GRIB2:d0c2n300")).toThrow("is not a GRIB code");
  });
});
