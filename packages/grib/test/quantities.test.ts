import {
  DimCoord,
  formatCellMethods,
  parseCellMethods,
  rotatedGeogCS,
  thresholdOf,
  vectorAxesOf,
  withVectorAxes,
} from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith } from "../../../tools/testing/index.js";
import {
  counting,
  cubeOf,
  cubesOf,
  eccodes,
  join,
  messagesOf,
  recentEccodes,
  smallGrid,
  valuesOf,
} from "./reference.js";
import { bytesOf, coord, cubeOn, ellipsoid, plain, time } from "./saving.js";

const job = (set, { edition = 2, sample = `regular_ll_sfc_grib${edition}`, get = [] } = {}) => ({
  sample,
  set: { ...smallGrid(3, 2), ...set },
  values: new Array(6).fill(2),
  get,
});
const template = (productDefinitionTemplateNumber, more) => ({ productDefinitionTemplateNumber, ...more });
const parameter = (parameterCategory, parameterNumber) => ({ parameterCategory, parameterNumber });
const overTime = (code, more) => template(8, { typeOfStatisticalProcessing: code, stepRange: "0-6", ...more });
const cubesFrom = (made) => Promise.all(Object.values(made).map(({ bytes }) => cubeOf(bytes)));
const methods = (text) => ({ cellMethods: parseCellMethods(text) });
const named = (standardName, units, more) => plain({ standardName, units, ...more });
const day = time(1.5, { bounds: [1, 2] });

/** Saves each cube alone, and expects ecCodes to read these keys of it. */
async function expectSaved(cases, read = eccodes) {
  const jobs = [];
  for (const [cube, keys, warning] of cases) {
    const warnings = [];
    const bytes = await bytesOf(cube, { onWarning: (found) => warnings.push(String(found.message ?? found)) });
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
    jobs.push({ bytes, get: Object.keys(keys).map((key) => (typeof keys[key] === "number" ? `${key}:d` : key)) });
  }
  expect(Object.values(read(jobs)).map(({ keys }) => keys)).toEqual(cases.map(([, keys]) => keys));
  return jobs.map(({ bytes }) => bytes);
}

describeWith(["python:eccodes"], "what a loaded field is", () => {
  it("2 K of a spread, an error or a change is 2 degC", async () => {
    const made = eccodes([
      ...[2, 4, 7].map((derivedForecast) => job(template(2, { derivedForecast }))),
      ...[4, 6, 8].map((code) => job(overTime(code))),
      ...[6, 7, 18, 20, 21].map((typeOfGeneratingProcess) => job({ typeOfGeneratingProcess })),
      ...[7, 9, 14].map((number) => job(parameter(0, number))),
      job(template(7)),
      job(parameter(7, 10)),
      job(overTime(1, parameter(0, 22))),
      ...["es", "ea", "4i", "fcstdev"].map((marsType) => job({ paramId: 130, marsType }, { edition: 1 })),
      ...[171167, 200130].map((paramId) => job({ paramId }, { edition: 1 })),
    ]);
    for (const [i, cube] of (await cubesFrom(made)).entries()) {
      expect((await valuesOf(cube.convertUnits("degC")))[0], `${i}: ${cube.name}`).toBe(2);
    }
    const others = eccodes([job(parameter(0, 4)), job(overTime(2)), job(template(2, { derivedForecast: 0 }))]);
    for (const cube of await cubesFrom(others))
      expect((await valuesOf(cube.convertUnits("degC")))[0]).toBeCloseTo(-271.15);
  });

  it("variances and ratios have their own units, and are saved as they came", async () => {
    const sets = [overTime(7), template(2, { derivedForecast: 10 }), overTime(9), template(2, { derivedForecast: 3 })];
    const cubes = await cubesFrom(eccodes([...sets, { typeOfGeneratingProcess: 6 }].map((set) => job(set))));
    expect(cubes.map(({ standardName, units }) => `${standardName} ${units}`)).toEqual([
      "air_temperature K2",
      "air_temperature K2",
      "undefined 1",
      "undefined 1",
      "undefined K",
    ]);
    const keys = ["typeOfStatisticalProcessing", "derivedForecast"];
    const codes = [7, 10, 9, 3].map((code, i) => ({ [keys[i % 2]]: code }));
    await expectSaved([...codes, { typeOfGeneratingProcess: 6 }].map((code, i) => [cubes[i], { ...code, maximum: 2 }]));
  });

  it("accumulations have ecCodes's units", async () => {
    const codes = [
      [6, 24],
      [1, 8],
      [1, 52],
      [2, 17],
      [3, 29],
      [0, 20],
      [17, 4],
      [21, 5],
      [1, 150],
      [4, 8],
    ];
    const jobs = codes.map((code) => job(overTime(1, { typeOfFirstFixedSurface: 1, ...parameter(...code) })));
    const old = { centre: 7, table2Version: 2, indicatorOfParameter: 111, timeRangeIndicator: 4, P2: 6 };
    const cubes = await cubesFrom(eccodes([...jobs, job(old, { edition: 1 })]));
    const units = ["s", "kg m-2", "kg m-2", "N m-2 s", "kg m-3", "m2", "km-2", "J m-1", "kg m-1", "J m-2", "J m-2"];
    expect(cubes.map((cube, i) => (cube.units.equals(units[i]) ? units[i] : `${cube.name} ${cube.units}`))).toEqual(
      units,
    );
    await expectSaved([[cubes[0], { shortName: "sund", maximum: 2 }]]);
  });

  it("fluxes are named by their level, and go back to it", async () => {
    const cases = [
      [5, 5, 8, "toa_net_downward_longwave_flux"],
      [5, 5, 1, "surface_net_downward_longwave_flux"],
      [5, 4, 1, "surface_upwelling_longwave_flux_in_air"],
      [5, 4, 8, "toa_outgoing_longwave_flux"],
      [5, 3, 8, "Downward long-wave radiation flux"],
      [4, 7, 8, "toa_incoming_shortwave_flux"],
      [4, 7, 100, "downwelling_shortwave_flux_in_air"],
      [4, 8, 8, "toa_outgoing_shortwave_flux"],
      [4, 11, 8, "toa_net_downward_shortwave_flux_assuming_clear_sky"],
      [0, 11, 100, "upward_sensible_heat_flux_in_air"],
    ];
    const at = (type) => ({
      typeOfFirstFixedSurface: type,
      scaleFactorOfFirstFixedSurface: 0,
      scaledValueOfFirstFixedSurface: 9,
    });
    const cubes = await cubesFrom(
      eccodes(cases.map(([a, b, type]) => job({ centre: 7, ...parameter(a, b), ...at(type) }))),
    );
    expect(cubes.map(({ name }) => name)).toEqual(cases.map(([, , , name]) => name));
    const saved = await expectSaved(
      cases.map(([a, b, type, name], i) => [
        name.includes("_") ? cubes[i].with({ attributes: {}, longName: undefined }) : cubes[i],
        { ...parameter(a, b), typeOfFirstFixedSurface: type },
      ]),
    );
    for (const [i, bytes] of saved.entries()) expect((await cubeOf(bytes)).name).toBe(cases[i][3]);
  });

  it("heat fluxes are named for the way that their centre counts them", async () => {
    const jobs = [{ centre: 7 }, { centre: 98 }, { centre: 78 }, { centre: 98, ...overTime(1) }];
    const cubes = await cubesFrom(
      eccodes(jobs.map((set) => job({ ...set, ...parameter(0, 11), typeOfFirstFixedSurface: 1 }))),
    );
    const [up, down] = ["upward", "downward"].map((way) => `surface_${way}_sensible_heat_flux`);
    expect(cubes.map(({ standardName }) => standardName)).toEqual([up, down, down, `integral_wrt_time_of_${down}`]);
    await expectSaved([[cubes[3], { shortName: "sshf", maximum: 2 }]]);
    await expect(bytesOf(cubes[1].rename(up))).rejects.toThrow("counts heat fluxes downwards");
    await expect(bytesOf(cubes[0].rename(down))).rejects.toThrow("counts heat fluxes upwards");
  });

  it("a component along a grid that it has left is not saved", async () => {
    await expect(bytesOf(withVectorAxes(named("x_wind", "m s-1"), "former_grid"))).rejects.toThrow("rotate it first");
  });

  it("the outgoing long-wave flux that the first release put on the ground keeps its name", async () => {
    const [message] = await messagesOf(await bytesOf(named("toa_outgoing_longwave_flux", "W m-2")));
    const keys = { typeOfFirstFixedSurface: 1, scaleFactorOfFirstFixedSurface: 0, scaledValueOfFirstFixedSurface: 0 };
    expect((await cubeOf(await message.with(keys).toBytes())).name).toBe("toa_outgoing_longwave_flux");
  });

  it("components know their axes", async () => {
    const rotated = (edition, set, uvRelativeToGrid) =>
      job({ ...set, uvRelativeToGrid }, { sample: `rotated_ll_sfc_grib${edition}` });
    const kinds = [
      [2, parameter(2, 2)],
      [2, parameter(2, 17)],
      [2, parameter(2, 24)],
      [1, { table2Version: 160, indicatorOfParameter: 131 }],
    ];
    const cubes = await cubesFrom(eccodes(kinds.flatMap((kind) => [0, 1].map((flag) => rotated(...kind, flag)))));
    expect(cubes.map(vectorAxesOf)).toEqual(kinds.flatMap(() => ["true", "grid"]));
  });

  it("a mean over runs keeps its forecast period", async () => {
    const runs = template(8, {
      ...{ dataDate: 20000101, dataTime: 0, forecastTime: 6, typeOfStatisticalProcessing: 0, typeOfTimeIncrement: 1 },
      ...{ lengthOfTimeRange: 720, indicatorOfUnitForTimeIncrement: 1, timeIncrement: 24 },
      ...{ yearOfEndOfOverallTimeInterval: 2000, monthOfEndOfOverallTimeInterval: 1 },
      ...{ dayOfEndOfOverallTimeInterval: 31, hourOfEndOfOverallTimeInterval: 6 },
    });
    const [cube] = await cubesFrom(eccodes([job(runs)]));
    const start = Date.UTC(2000, 0, 1) / 3.6e6;
    expect(cube.coord("forecast_period").cell(0)).toEqual({ point: 6 });
    expect(cube.coord("forecast_reference_time").cell(0).bounds).toEqual([start, start + 720]);
    await expectSaved([[cube, runs]]);
  });

  it("pairs of members are numbered in turn, and other signed members as they are", async () => {
    const numbers = async (members) => {
      const sets = members.map(([typeOfEnsembleForecast, perturbationNumber]) =>
        template(1, { typeOfEnsembleForecast, perturbationNumber }),
      );
      const file = join(...Object.values(eccodes(sets.map((set) => job(set)))).map(({ bytes }) => bytes));
      return toList((await cubeOf(file)).coord("realization").points);
    };
    expect(
      await numbers([
        [1, 0],
        [2, 1],
        [3, 1],
        [3, 3],
      ]),
    ).toEqual([0, 1, 2, 6]);
    expect(
      await numbers([
        [1, 0],
        [2, 1],
        [3, 2],
        [3, 3],
      ]),
    ).toEqual([0, 1, 2, 3]);
  });

  it("every type of probability loads, and is saved as it came", async () => {
    const limits = {
      scaleFactorOfLowerLimit: 0,
      scaledValueOfLowerLimit: 2,
      scaleFactorOfUpperLimit: 0,
      scaledValueOfUpperLimit: 5,
    };
    const types = [...counting(11), 200];
    const cubes = await cubesFrom(
      eccodes(types.map((probabilityType) => job(template(5, { probabilityType, ...limits })))),
    );
    const thresholds = cubes.map(thresholdOf).map((found) => found && `${found.relation} ${found.coord.cell(0).point}`);
    expect(thresholds).toEqual(["below 2", "above 5", "between 3.5", "above 2", "below 5", "equal 2", ...new Array(6)]);
    expect(cubes[6].name).toBe("probability_of_air_temperature_above_normal");
    await expectSaved(
      cubes.slice(6).map((cube, i) => [cube, { probabilityType: types[6 + i], ...limits, maximum: 2 }]),
    );
  });
});

describeWith(["conda:iris"], "recent products", () => {
  const recent = (sets) => cubesFrom(recentEccodes(sets.map((set) => job({ tablesVersion: 32, ...set }))));

  it("waves within a range of periods", async () => {
    const limits = {
      scaleFactorOfLowerWavePeriodLimit: 0,
      scaledValueOfLowerWavePeriodLimit: 10,
      scaleFactorOfUpperWavePeriodLimit: 1,
      scaledValueOfUpperWavePeriodLimit: 125,
    };
    const waves = { discipline: 10, ...parameter(0, 3), forecastTime: 9, ...limits };
    const cubes = await recent([
      template(103, { ...waves, typeOfWavePeriodInterval: 7 }),
      template(104, { ...waves, typeOfWavePeriodInterval: 3, perturbationNumber: 4 }),
    ]);
    expect(cubes.map((cube) => cube.coord("wave_period").cell(0).bounds)).toEqual([
      [10, 12.5],
      [10, null],
    ]);
    expect(["forecast_period", "realization"].map((name) => cubes[1].coord(name).cell(0).point)).toEqual([9, 4]);
  });

  it("bins of a wave spectrum", async () => {
    const bin = {
      numberOfWaveDirections: 3,
      numberOfWaveFrequencies: 2,
      waveDirectionNumber: 3,
      waveFrequencyNumber: 2,
    };
    const sequence = (axis, type, factors, values) => ({
      [`typeOfWave${axis}Sequence`]: type,
      [`numberOfWave${axis}SequenceParameters`]: 2,
      [`scaleFactorOfWave${axis}SequenceParameter`]: factors,
      [`scaledValueOfWave${axis}SequenceParameter`]: values,
    });
    const cubes = await recent([
      template(99, {
        ...{ ...bin, scaleFactorOfWaveDirections: 1, scaledValuesOfWaveDirections: [75, 225, 375] },
        ...{ scaleFactorOfWaveFrequencies: 3, scaledValuesOfWaveFrequencies: [40, 44] },
      }),
      template(101, {
        ...bin,
        ...sequence("Direction", 2, [1, 0], [75, 15]),
        ...sequence("Frequency", 1, [2, 1], [4, 11]),
      }),
    ]);
    for (const cube of cubes) {
      const points = ["wave_direction", "wave_frequency"].map((name) => cube.coord(name).cell(0).point);
      expect(points).toEqual([37.5, expect.closeTo(0.044, 12)]);
    }
  });

  it("anomalies and indices", async () => {
    const climate = (typeOfRelationToReferenceDataset) => ({
      ...{ typeOfStatisticalProcessing: 0, typeOfRelationToReferenceDataset, yearOfStartOfReferencePeriod: 1991 },
      ...{ monthOfStartOfReferencePeriod: 1, dayOfStartOfReferencePeriod: 2 },
      ...{ indicatorOfUnitForTimeRangeForReferencePeriod: 4, lengthOfTimeRangeForReferencePeriod: 30 },
    });
    const [mean, index, member, chance] = await recent([
      template(107, { ...climate(0), derivedForecast: 0 }),
      template(107, { ...climate(20), derivedForecast: 255 }),
      template(106, { ...climate(0), perturbationNumber: 3 }),
      template(112, { ...climate(0), probabilityType: 3, scaleFactorOfLowerLimit: 0, scaledValueOfLowerLimit: 1 }),
    ]);
    expect([mean.standardName, formatCellMethods(mean.cellMethods), mean.attributes.GRIB_reference_period]).toEqual([
      "air_temperature_anomaly",
      "time: mean realization: mean",
      "30 years",
    ]);
    expect(mean.coord("reference_period_start").cell(0).point).toBe("1991-01-02T00:00:00");
    expect((await valuesOf(member.convertUnits("degC")))[0]).toBe(2);
    expect([index.name, index.units.text]).toEqual(["air_temperature extreme forecast index", "1"]);
    expect(thresholdOf(chance).coord.convertUnits("degC").cell(0).point).toBe(1);
  });

  it("quantiles and large ensembles", async () => {
    const [quantile, member] = await recent([
      template(86, { totalNumberOfQuantiles: 40, quantileValue: 1 }),
      template(117, { perturbationNumber: 1000 }),
    ]);
    expect([quantile.coord("percentile").cell(0).point, member.coord("realization").cell(0).point]).toEqual([
      2.5, 1000,
    ]);
    await expectSaved([[member, { productDefinitionTemplateNumber: 117, perturbationNumber: 1000 }]], recentEccodes);
  });
});

describeWith(["python:eccodes"], "what a saved field says that it is", () => {
  const members = coord("realization", "1", 4.5, { bounds: [0, 9] });
  const ofMembers = (text, more = {}, ...scalars) =>
    plain({ scalars: [time(1), members, ...scalars], ...methods(text), ...more });
  const threshold = (relation, point, more) =>
    coord("air_temperature", "degC", point, { attributes: { spp__relative_to_threshold: relation }, ...more });
  const share = { standardName: undefined, longName: "air_temperature", units: "1" };

  it("a statistic over members is no member", () =>
    expectSaved([
      [ofMembers("realization: mean"), template(2, { derivedForecast: 0, numberOfForecastsInEnsemble: 10 })],
      [
        ofMembers("", {}, coord("percentile_over_realization", "%", 2.5)),
        template(86, { totalNumberOfQuantiles: 10_000, quantileValue: 250 }),
      ],
      [ofMembers("realization: median"), template(6, { percentileValue: 50 })],
      [ofMembers("realization: variance", { units: "K2" }), template(2, { derivedForecast: 10, minimum: 250 })],
      [ofMembers("realization: standard_deviation", { units: "degC" }), template(2, { minimum: 250 })],
      [ofMembers("realization: sum"), template(2, { derivedForecast: 255 }), "realization: sum"],
      [ofMembers(""), template(2, { derivedForecast: 255 })],
      [ofMembers("", {}, coord("percentile_over_realization", "%", 90)), template(6, { percentileValue: 90 })],
    ]));

  it("a share of members is a probability, and a count is refused", async () => {
    await expectSaved([
      [
        ofMembers("realization: proportion", share, threshold("less_than", 0)),
        template(5, { probabilityType: 0, scaledValueOfLowerLimit: 27315, scaleFactorOfLowerLimit: 2, minimum: 25000 }),
      ],
      [
        ofMembers("time: maximum realization: proportion", {
          ...share,
          scalars: [day, members, threshold("greater_than", 26.85)],
        }),
        template(9, { probabilityType: 1, scaledValueOfUpperLimit: 300, typeOfStatisticalProcessing: 2 }),
      ],
    ]);
    await expect(bytesOf(ofMembers("realization: count", share, threshold("less_than", 0)))).rejects.toThrow(
      "not a probability",
    );
  });

  it("a mean over runs says so, unless they are analyses, which Iris could then not load", () => {
    const overRuns = (lead) => {
      const runs = coord("forecast_reference_time", "days since 2020-02-28", 1.5 - lead, {
        bounds: [1 - lead, 2 - lead],
      });
      return plain({ scalars: [day, runs, coord("forecast_period", "days", lead)], ...methods("time: mean") });
    };
    return expectSaved([
      [overRuns(0.25), { typeOfTimeIncrement: 1, forecastTime: 6, lengthOfTimeRange: 24 }],
      [overRuns(0), { typeOfTimeIncrement: 255, forecastTime: 0, lengthOfTimeRange: 24 }],
    ]);
  });

  it("members say how many they are", async () => {
    const cubes = [0, 1, 2].map((number) => plain({ scalars: [time(1), coord("realization", "1", number)] }));
    const merged = await cubeOf(await bytesOf(cubes));
    expect(merged.coord("realization")).toBeInstanceOf(DimCoord);
    await expectSaved(
      [cubes, merged, cubes[0]].map((given, i) => [given, { numberOfForecastsInEnsemble: i < 2 ? 3 : 255 }]),
    );
  });

  it("a total of rates is no accumulation, and a difference is not passed off in silence", async () => {
    const total = named("precipitation_flux", "kg m-2 s-1", { scalars: [day], ...methods("time: sum") });
    const [bytes] = await expectSaved([
      [total, { typeOfStatisticalProcessing: 11 }],
      [
        plain({ units: "degC", attributes: { units_metadata: "temperature: difference" } }),
        { minimum: 250 },
        "a difference",
      ],
    ]);
    expect((await cubesOf(bytes))[0].units.text).toBe("kg m-2 s-1");
  });

  it("winds say which way they point", async () => {
    const pole = (gridNorthPoleLatitude) =>
      rotatedGeogCS({ gridNorthPoleLatitude, gridNorthPoleLongitude: 177.5, ellipsoid });
    const wind = (standardName, attributes = {}) =>
      cubeOn([1, 2], [1, 2], {
        names: ["grid_longitude", "grid_latitude"],
        coordSystem: pole(37.5),
        standardName,
        units: "m s-1",
        attributes,
      });
    await expectSaved([
      [wind("x_wind"), { uvRelativeToGrid: 1 }],
      [wind("x_wind", { GRIB_uvRelativeToGrid: 0 }), { uvRelativeToGrid: 0 }],
      [wind("eastward_wind", { GRIB_uvRelativeToGrid: 1 }), { uvRelativeToGrid: 0 }],
      [
        withVectorAxes(wind("y_wind").rename("transformed_y_wind"), "true"),
        { uvRelativeToGrid: 0, parameterNumber: 3 },
      ],
    ]);
    await expect(bytesOf(withVectorAxes(wind("x_wind"), pole(10)))).rejects.toThrow("rotate it first");
  });
});
