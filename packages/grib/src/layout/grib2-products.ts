// The product definition templates of GRIB 2 (section 4), after the parameter's category and number.
import { type GribKeys, required } from "./keys.js";
import { type Layout, list, orMissing, repeated, scaledPair, signed, unsigned } from "./layout.js";

const forecast = [
  unsigned(1, "typeOfGeneratingProcess", "backgroundProcess", "generatingProcessIdentifier"),
  orMissing([...unsigned(2, "hoursAfterDataCutoff"), ...unsigned(1, "minutesAfterDataCutoff")]),
  unsigned(1, "indicatorOfUnitOfTimeRange"),
  orMissing(signed(4, "forecastTime")),
];
const surface = (which: string) => [unsigned(1, `typeOf${which}FixedSurface`), scaledPair(`${which}FixedSurface`)];
const instant = [forecast, surface("First"), surface("Second")];
const member = unsigned(1, "typeOfEnsembleForecast", "perturbationNumber", "numberOfForecastsInEnsemble");
const largeMember = [
  unsigned(1, "typeOfEnsembleForecast"),
  unsigned(4, "perturbationNumber", "numberOfForecastsInEnsemble"),
];
const largeEnsemble = [unsigned(1, "typeOfEnsembleForecast"), unsigned(4, "numberOfForecastsInEnsemble")];
const derived = unsigned(1, "derivedForecast", "numberOfForecastsInEnsemble");
const quantile = unsigned(2, "totalNumberOfQuantiles", "quantileValue");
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

const wavePeriods = [
  unsigned(1, "typeOfWavePeriodInterval"),
  [scaledPair("LowerWavePeriodLimit", unsigned), scaledPair("UpperWavePeriodLimit", unsigned)],
];
const waveBin = [
  unsigned(2, "waveDirectionNumber", "numberOfWaveDirections"),
  unsigned(2, "waveFrequencyNumber", "numberOfWaveFrequencies"),
];
const listedBins: Layout = ["Directions", "Frequencies"].map((of) => [
  signed(1, `scaleFactorOfWave${of}`),
  (keys: GribKeys) => list(required(keys, `numberOfWave${of}`), unsigned(4, `scaledValuesOfWave${of}`)),
]);
const binsByFormula: Layout = ["Direction", "Frequency"].map((of) => [
  unsigned(1, `typeOfWave${of}Sequence`, `numberOfWave${of}SequenceParameters`),
  (keys: GribKeys) =>
    repeated(required(keys, `numberOfWave${of}SequenceParameters`), scaledPair(`Wave${of}SequenceParameter`)),
]);

const referencePeriod: Layout = [
  unsigned(1, "typeOfReferenceDataset", "typeOfRelationToReferenceDataset"),
  unsigned(1, "numberOfAdditionalParametersForReferencePeriod"),
  (keys) =>
    repeated(
      required(keys, "numberOfAdditionalParametersForReferencePeriod"),
      scaledPair("AdditionalParameterForReferencePeriod"),
    ),
  date(dateParts.map((part) => `${part}OfStartOfReferencePeriod`)).map(orMissing),
  [unsigned(4, "sampleSizeOfReferencePeriod"), unsigned(1, "numberOfReferencePeriodTimeRanges")],
  (keys) =>
    repeated(
      required(keys, "numberOfReferencePeriodTimeRanges"),
      unsigned(1, "typeOfStatisticalProcessingForTimeRangeForReferencePeriod"),
      unsigned(1, "indicatorOfUnitForTimeRangeForReferencePeriod"),
      unsigned(4, "lengthOfTimeRangeForReferencePeriod"),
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
  86: [instant, quantile],
  87: [instant, quantile, statistic],
  99: [waveBin, forecast, listedBins],
  100: [waveBin, forecast, member, listedBins],
  101: [waveBin, forecast, binsByFormula],
  102: [waveBin, forecast, member, binsByFormula],
  103: [wavePeriods, instant],
  104: [wavePeriods, instant, member],
  105: [instant, statistic, referencePeriod],
  106: [instant, statistic, member, referencePeriod],
  107: [instant, statistic, derived, referencePeriod],
  112: [instant, statistic, probability, referencePeriod],
  117: [instant, largeMember],
  118: [instant, largeMember, statistic],
  119: [instant, largeEnsemble, probability],
  120: [instant, largeEnsemble, probability, statistic],
  128: [instant, referencePeriod],
  129: [instant, member, referencePeriod],
  130: [instant, derived, referencePeriod],
  131: [instant, probability, referencePeriod],
};
