// The meanings of coded header words, shared by loading and saving.
import type { MetadataOptions } from "@cubes/core";
import { digit } from "./header.js";

/** The radius of the Unified Model's sphere, in metres. */
export const EARTH_RADIUS = 6371229;
export const UM_SOURCE = "Data from Met Office Unified Model";
/** The last four digits of LBSRCE in a field that the Unified Model wrote. */
export const UM_SOURCE_CODE = 1111;

/** LBVC. */
export const levelTypes = {
  height: 1,
  depth: 2,
  soil: 6,
  pressure: 8,
  hybridPressure: 9,
  theta: 19,
  hybridHeight: 65,
  surface: 129,
} as const;

/** The tens digit of LBTIM. */
export const timeTypes = { instant: 0, forecast: 1, period: 2, climatology: 3 } as const;

/** By the units digit of LBTIM. */
export const calendars = new Map([
  [1, "standard"],
  [2, "360_day"],
  [3, "standard"],
  [4, "365_day"],
]);

export const splitLbtim = (lbtim: number) => ({
  interval: Math.floor(lbtim / 100),
  type: digit(lbtim, 1),
  calendarCode: digit(lbtim, 0),
});

/** The bits of LBPROC that cell methods can stand for. */
export const processes = { zonalMean: 64, mean: 128, minimum: 4096, maximum: 8192, ensembleMean: 131072 } as const;

/** The bits of LBPROC that make differences of the values: the first six, that between levels, and the variance. */
export const DIFFERENCE_PROCESSES = 63 | 1024 | 65536;

/** Whether LBPROC marks a variance, and not its square root, so that the units of the field's code are squared. */
export const isVariance = (lbproc: number): boolean => lbproc > 0 && (lbproc & (65536 | 512)) === 65536;

/** What each bit of LBPROC means, from the lowest, in the words of the attribute `ukmo__process_flags`. */
export const processFlags = [
  "Difference from another experiment",
  "Difference from zonal (or other spatial) mean",
  "Difference from time mean",
  "X-derivative (d/dx)",
  "Y-derivative (d/dy)",
  "Time derivative (d/dt)",
  "Zonal mean field",
  "Time mean field",
  "Product of two fields",
  "Square root of a field",
  "Difference between fields at levels BLEV and BRLEV",
  "Mean over layer between levels BLEV and BRLEV",
  "Minimum value of field during time period",
  "Maximum value of field during time period",
  "Magnitude of a vector, not specifically wind speed",
  "Log10 of a field",
  "Variance of a field",
  "Mean over an ensemble of parallel runs",
];

const up = Object.freeze({ positive: "up" });
const down = Object.freeze({ positive: "down" });

export const levelCoords = {
  height: { standardName: "height", units: "m", attributes: up },
  depth: { standardName: "depth", units: "m", attributes: down },
  pressure: { longName: "pressure", units: "hPa" },
  theta: { standardName: "air_potential_temperature", units: "K", attributes: up },
  modelLevel: { standardName: "model_level_number", units: "1", attributes: up },
  oceanLevel: { standardName: "model_level_number", units: "1", attributes: down },
  soilLevel: { longName: "soil_model_level_number", units: "1", attributes: down },
  levelHeight: { longName: "level_height", units: "m", attributes: up },
  levelPressure: { longName: "level_pressure", units: "Pa" },
  sigma: { longName: "sigma", units: "1" },
} satisfies Record<string, MetadataOptions>;

/** The two-digit axis codes within a cross-section's LBCODE. */
export const axisCodes = { pressure: 1, latitude: 10, longitude: 11, site: 13, modelDays: 23 } as const;
export const MODEL_DAYS = "days since 0000-01-01 00:00:00";

/** The axes that are neither latitude, longitude nor time. */
export const sectionCoords = new Map<number, MetadataOptions>([
  [axisCodes.pressure, levelCoords.pressure],
  [2, { ...levelCoords.height, units: "km" }],
  [4, levelCoords.depth],
  [axisCodes.site, { longName: "site_number", units: "1" }],
]);

/** The parts of a five-digit LBCODE, which marks a cross-section or a time series. */
export function sectionOf(lbcode: number): { kind: number; x: number; y: number } | undefined {
  if (lbcode < 10_000 || lbcode > 99_999) return undefined;
  return { kind: digit(lbcode, 4), x: Math.floor(lbcode / 100) % 100, y: lbcode % 100 };
}

export function hasTimeAxis(lbcode: number): boolean {
  const section = sectionOf(lbcode);
  return section !== undefined && [section.x, section.y].some((code) => code >= 20 && code <= 23);
}
