// The product definition templates of GRIB 2 (section 4), after the parameter's category and number.
import { required } from "./keys.js";
import { type Layout, orMissing, repeated, scaledPair, signed, unsigned } from "./layout.js";

const forecast = [
  unsigned(1, "typeOfGeneratingProcess", "backgroundProcess", "generatingProcessIdentifier"),
  orMissing([...unsigned(2, "hoursAfterDataCutoff"), ...unsigned(1, "minutesAfterDataCutoff")]),
  unsigned(1, "indicatorOfUnitOfTimeRange"),
  orMissing(signed(4, "forecastTime")),
];
const surface = (which: string) => [unsigned(1, `typeOf${which}FixedSurface`), scaledPair(`${which}FixedSurface`)];
const instant = [forecast, surface("First"), surface("Second")];
const member = unsigned(1, "typeOfEnsembleForecast", "perturbationNumber", "numberOfForecastsInEnsemble");
const derived = unsigned(1, "derivedForecast", "numberOfForecastsInEnsemble");
const percentile = unsigned(1, "percentileValue");
const chemical = unsigned(2, "constituentType");
const probability = [
  unsigned(1, "forecastProbabilityNumber", "totalNumberOfForecastProbabilities", "probabilityType"),
  [scaledPair("LowerLimit"), scaledPair("UpperLimit")],
];
const interval = (of: string) => [
  unsigned(1, `typeOf${of}Interval`),
  [scaledPair(`First${of}`), scaledPair(`Second${of}`)],
];
const aerosol = [unsigned(2, "aerosolType"), interval("Size")];

export const dateParts = ["year", "month", "day", "hour", "minute", "second"] as const;
const date = ([year, ...others]: string[]) => [unsigned(2, year), unsigned(1, ...others)];
const modelVersion = date(dateParts.map((part) => `${part[0].toUpperCase()}${part.slice(1)}OfModelVersion`));

const statistic: Layout = [
  date(dateParts.map((part) => `${part}OfEndOfOverallTimeInterval`)),
  [unsigned(1, "numberOfTimeRange"), unsigned(4, "numberOfMissingInStatisticalProcess")],
  (keys) =>
    repeated(
      required(keys, "numberOfTimeRange"),
      unsigned(1, "typeOfStatisticalProcessing", "typeOfTimeIncrement", "indicatorOfUnitForTimeRange"),
      unsigned(4, "lengthOfTimeRange"),
      unsigned(1, "indicatorOfUnitForTimeIncrement"),
      orMissing(unsigned(4, "timeIncrement")),
    ),
];

const bands: Layout = [
  unsigned(1, "NB"),
  (keys) =>
    repeated(
      required(keys, "NB"),
      unsigned(2, "satelliteSeries", "satelliteNumber", "instrumentType"),
      scaledPair("CentralWaveNumber"),
    ),
];

export const productTemplates: Readonly<Record<number, Layout>> = {
  0: instant,
  1: [instant, member],
  2: [instant, derived],
  5: [instant, probability],
  6: [instant, percentile],
  7: instant,
  8: [instant, statistic],
  9: [instant, probability, statistic],
  10: [instant, percentile, statistic],
  11: [instant, member, statistic],
  12: [instant, derived, statistic],
  15: [instant, unsigned(1, "statisticalProcess", "spatialProcessing", "numberOfPointsUsed")],
  31: [unsigned(1, "typeOfGeneratingProcess", "observationGeneratingProcessIdentifier"), bands],
  32: [forecast, bands],
  33: [forecast, bands, member],
  34: [forecast, bands, member, statistic],
  40: [chemical, instant],
  41: [chemical, instant, member],
  42: [chemical, instant, statistic],
  43: [chemical, instant, member, statistic],
  45: [aerosol, instant, member],
  46: [aerosol, instant, statistic],
  48: [aerosol, interval("Wavelength"), instant],
  49: [aerosol, interval("Wavelength"), instant, member],
  60: [instant, member, modelVersion],
  61: [instant, member, modelVersion, statistic],
};
