// The kinds of product that a cube may be saved as.
import type { CellMethod } from "@cubes/core";
import { unsavable } from "../errors.js";
import { type GribKeys, scaledKeys } from "../layout/keys.js";
import { derivedForecasts, spatialProcesses } from "../products/grib2.js";
import type { FieldCoords } from "./field-coords.js";
import { statisticNamed } from "./time.js";

/** What sets a kind of product apart: its templates for an instant and for an interval, and its keys. */
interface Kind {
  readonly templates: readonly [instant: number, interval?: number];
  keysAt(index: readonly number[]): GribKeys;
}

export const [ANALYSIS, FORECAST] = [0, 2];
const [ENSEMBLE_FORECAST, OBSERVATION] = [4, 8];
const OBSERVATION_TIME = 3;
export const PROBABILITY =
  /^probability_of_(.*)_(below_threshold|above_threshold|between_thresholds|equal_to_threshold)$/;
const probabilityTypes = ["below_threshold", "above_threshold", "between_thresholds", "", "", "equal_to_threshold"];

export function probabilityKind(coords: FieldCoords, name: string, relation: string, units: string | undefined): Kind {
  const threshold = coords.find(name);
  if (!threshold) throw unsavable(`it needs its thresholds as the coordinate ${name}`);
  const read = coords.takeIn(threshold, units);
  const probabilityType = probabilityTypes.indexOf(relation);
  const keysAt = (index: readonly number[]) => {
    const { point, bounds = [] } = read(index);
    const limits =
      relation === "between_thresholds" ? bounds : relation === "above_threshold" ? [undefined, point] : [point];
    return { probabilityType, ...scaledKeys("LowerLimit", limits[0]), ...scaledKeys("UpperLimit", limits[1]) };
  };
  return { templates: [5, 9], keysAt };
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

/** Takes the coordinate or the cell method that the kind holds. */
export function kindOf(coords: FieldCoords, methods: Set<CellMethod>): Kind {
  const { cube } = coords;
  const takeMethod = (name: string, codeOf: (method: string) => number | undefined) => {
    const found = [...methods].findLast(
      ({ coordNames, method }) => coordNames.join() === name && codeOf(method) !== undefined,
    );
    return found && methods.delete(found) ? codeOf(found.method) : undefined;
  };
  const derivedCodes = new Map(Object.entries(derivedForecasts).map(([code, method]) => [method, Number(code)]));
  const derivedForecast = takeMethod("realization", (method) => derivedCodes.get(method));
  const member = coords.find("realization");
  if (derivedForecast !== undefined) {
    coords.drop(member);
    return { templates: [2, 12], keysAt: () => ({ derivedForecast, typeOfGeneratingProcess: ENSEMBLE_FORECAST }) };
  }
  const percentile = coords.find("percentile", "percentile_over_time", "percentile_over_realization");
  if (percentile) {
    const read = coords.take(percentile);
    return { templates: [6, 10], keysAt: (index) => ({ percentileValue: read(index).point }) };
  }
  const constituent = cube.attribute("WMO_constituent_type");
  const chemical = constituent === undefined ? undefined : { constituentType: Number(String(constituent)) };
  if (member) {
    const read = coords.take(member);
    const keys = { ...chemical, typeOfGeneratingProcess: ENSEMBLE_FORECAST };
    return {
      templates: chemical ? [41, 43] : [1, 11],
      keysAt: (index) => ({ ...keys, perturbationNumber: read(index).point }),
    };
  }
  if (chemical) return { templates: [40, 42], keysAt: () => chemical };
  const spatialProcessing = spatialProcesses.indexOf(String(cube.attribute("spatial_processing_type")));
  if (spatialProcessing < 0) return { templates: [0, 8], keysAt: () => ({}) };
  const keys = { spatialProcessing, statisticalProcess: takeMethod("area", statisticNamed) ?? 255 };
  return { templates: [15], keysAt: () => keys };
}
