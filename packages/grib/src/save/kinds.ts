// The kinds of product that a cube may be saved as.
import { type CellMethod, memberStatisticOf } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { type GribKeys, scaledKeys } from "../layout/keys.js";
import { derivedForecasts, spatialProcesses } from "../products/grib2.js";
import type { FieldCoords } from "./field-coords.js";
import { type Chance, planLimits } from "./probability.js";
import { statisticNamed } from "./time.js";

/** What sets a kind of product apart: its templates for an instant and for an interval, and its keys. */
interface Kind {
  readonly templates: readonly [instant: number, interval?: number];
  keysAt(index: readonly number[]): GribKeys;
}

export const [ANALYSIS, FORECAST] = [0, 2];
const [ENSEMBLE_FORECAST, OBSERVATION] = [4, 8];
const OBSERVATION_TIME = 3;
const MISSING = 255;

/** Removes the last cell method over a coordinate that has a code, and gives that code. */
function takeMethod(methods: Set<CellMethod>, name: string, codeOf: (method: string) => number | undefined) {
  const found = [...methods].findLast(
    ({ coordNames, method }) => coordNames.join() === name && codeOf(method) !== undefined,
  );
  return found && methods.delete(found) ? codeOf(found.method) : undefined;
}

export function probabilityKind(coords: FieldCoords, methods: Set<CellMethod>, chance: Chance, units?: string): Kind {
  // A share of the members is what a probability is, and so is the mean of their noughts and ones.
  takeMethod(methods, "realization", (method) => (method === "proportion" || method === "mean" ? 0 : undefined));
  if (memberStatisticOf(coords.cube)) coords.drop(coords.find("realization"));
  return { templates: [5, 9], keysAt: planLimits(coords, chance, units) };
}

const bandKeys = {
  satellite_series: "satelliteSeries",
  satellite_number: "satelliteNumber",
  instrument_type: "instrumentType",
};

/** An image that was observed, or simulated from a forecast. */
export function bandKind(coords: FieldCoords, isForecast: boolean): Kind | undefined {
  const waveNumber = coords.find("sensor_band_central_radiation_wavenumber");
  if (!waveNumber) return undefined;
  const readWaveNumber = coords.takeIn(waveNumber, "m-1");
  const readers = Object.entries(bandKeys).map(([name, key]) => {
    const coord = coords.find(name);
    return [key, coord && coords.take(coord)] as const;
  });
  const keysAt = (index: readonly number[]) => ({
    ...Object.fromEntries(readers.map(([key, read]) => [key, read?.(index).point ?? null])),
    ...scaledKeys("CentralWaveNumber", readWaveNumber(index).point),
    ...(!isForecast && { significanceOfReferenceTime: OBSERVATION_TIME, typeOfGeneratingProcess: OBSERVATION }),
    NB: 1,
  });
  return { templates: [isForecast ? 32 : 31], keysAt };
}

/** Percentiles that are not whole numbers are saved as quantiles, of this many. */
const QUANTILES = 10_000;

function percentileKind(coords: FieldCoords): Kind | undefined {
  const percentile = coords.find("percentile", "percentile_over_time", "percentile_over_realization");
  if (!percentile) return undefined;
  const read = coords.take(percentile);
  if (toList(percentile.points).every((point) => Number.isInteger(Number(point)))) {
    return { templates: [6, 10], keysAt: (index) => ({ percentileValue: read(index).point }) };
  }
  const keysAt = (index: readonly number[]) => {
    const quantileValue = Number(((read(index).point * QUANTILES) / 100).toFixed(6));
    return { totalNumberOfQuantiles: QUANTILES, quantileValue };
  };
  return { templates: [86, 87], keysAt };
}

function derivedNamed(method: string): number | undefined {
  const listed = Object.entries(derivedForecasts).find(([, name]) => name === method)?.[0];
  const code = /^_derived_(\d+)$/.exec(method)?.[1] ?? listed;
  return code === undefined ? undefined : Number(code);
}

/** A statistic over the members. One that GRIB has no code for is saved as missing, and its cell method is left. */
function derivedKind(coords: FieldCoords, methods: Set<CellMethod>, statistic: string): Kind {
  const members = coords.find("realization");
  const read = members?.hasBounds && members.dtype !== "string" ? coords.take(members) : undefined;
  coords.drop(members);
  takeMethod(methods, "realization", (method) =>
    method === statistic && /^(median|percentile)$/.test(method) ? 0 : undefined,
  );
  if (statistic === "median") return { templates: [6, 10], keysAt: () => ({ percentileValue: 50 }) };
  const percentiles = statistic === "percentile" ? percentileKind(coords) : undefined;
  if (percentiles) return percentiles;
  const code = takeMethod(methods, "realization", (method) =>
    method === statistic ? derivedNamed(method) : undefined,
  );
  const keysAt = (index: readonly number[]) => {
    const [first = Number.NaN, last = Number.NaN] = read?.(index).bounds ?? [];
    const size = Math.abs(last - first) + 1;
    return {
      derivedForecast: code ?? MISSING,
      numberOfForecastsInEnsemble: Number.isInteger(size) && size < MISSING ? size : MISSING,
      typeOfGeneratingProcess: ENSEMBLE_FORECAST,
    };
  };
  return { templates: [2, 12], keysAt };
}

/** Takes the coordinate or the cell method that the kind holds. `members` are all those that are being saved. */
export function kindOf(coords: FieldCoords, methods: Set<CellMethod>, members: ReadonlySet<number>): Kind {
  const { cube } = coords;
  const statistic = memberStatisticOf(cube);
  const ofMany = statistic ? derivedKind(coords, methods, statistic) : percentileKind(coords);
  if (ofMany) return ofMany;
  const constituent = cube.attribute("WMO_constituent_type");
  const chemical = constituent === undefined ? undefined : { constituentType: Number(String(constituent)) };
  const member = coords.find("realization");
  if (member) {
    const read = coords.take(member);
    const isLarge = !chemical && [...members].some((number) => number > MISSING);
    // One member says nothing of how many there are.
    const isSizeHeld = members.size > 1 && (isLarge || members.size < MISSING);
    const numberOfForecastsInEnsemble = isSizeHeld ? members.size : null;
    const keys = { ...chemical, numberOfForecastsInEnsemble, typeOfGeneratingProcess: ENSEMBLE_FORECAST };
    return {
      templates: chemical ? [41, 43] : isLarge ? [117, 118] : [1, 11],
      keysAt: (index) => ({ ...keys, perturbationNumber: read(index).point }),
    };
  }
  if (chemical) return { templates: [40, 42], keysAt: () => chemical };
  const spatialProcessing = spatialProcesses.indexOf(String(cube.attribute("spatial_processing_type")));
  if (spatialProcessing < 0) return { templates: [0, 8], keysAt: () => ({}) };
  const keys = { spatialProcessing, statisticalProcess: takeMethod(methods, "area", statisticNamed) ?? MISSING };
  return { templates: [15], keysAt: () => keys };
}
