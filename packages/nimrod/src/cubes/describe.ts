// Everything that a header says but its grid, in Iris's words.
import { type Header, isUnset } from "../file/header.js";
import { type Draft, flagsOf } from "./draft.js";
import { describeLevel } from "./level.js";
import { ENSEMBLE_MEAN, ENSEMBLE_SPREAD, nameOf } from "./names.js";
import { describeThreshold } from "./threshold.js";
import { describeTime } from "./time.js";
import { describeUnits } from "./units.js";

const soilCodes = [
  18, 144, 190, 191, 192, 193, 194, 196, 197, 198, 199, 201, 202, 203, 204, 218, 219, 301, 302, 901, 8229, 8230,
];
const radiationCodes = [90, 91, 92, 93, 96, 303];

const soilTypes: Readonly<Record<number, string>> = {
  1: "broadleaf_tree",
  2: "needleleaf_tree",
  3: "c3_grass",
  4: "c4_grass",
  5: "crop",
  6: "shrub",
  7: "urban",
  8: "water",
  9: "soil",
  10: "ice",
  601: "urban_canyon",
  602: "urban_roof",
};

const radiationFlags = [
  undefined,
  "clear_sky_radiation",
  "direct_radiation",
  "diffuse_radiation",
  "downward_radiation",
  "upward_radiation",
  'instantaneous ("corrected")',
];

const processingFlags = [
  "warm bias applied",
  "cold bias applied",
  "smoothed",
  "only observations used",
  "averaged over multiple surface types",
  "scaled to UM resolution",
  "from UM 150m",
  "accumulation or average",
  "extrapolation",
  "time lagged",
  "unknown(1024)",
  "unknown(2048)",
  "minimum in period",
  "maximum in period",
];

/** Attributes of radar and satellite images, with their elements. */
const instrumentElements = Object.entries({
  radar_number: 108,
  radar_sites: 109,
  additional_radar_sites: 110,
  clutter_map_number: 111,
  calibration_type: 112,
  bright_band_height: 113,
  bright_band_intensity: 114,
  bright_band_test_param_1: 115,
  bright_band_test_param_2: 116,
  infill_flag: 117,
  stop_elevation: 118,
  sensor_identifier: 140,
  meteosat_identifier: 141,
  software_identifier: 143,
  software_major_version: 144,
  software_minor_version: 145,
  software_micro_version: 146,
});

function addNumbers(header: Header, { attributes }: Draft, numbers: Readonly<Record<string, number>>): void {
  for (const name in numbers) if (!isUnset(header, numbers[name])) attributes[name] = numbers[name];
}

function addFlags({ attributes }: Draft, name: string, flags: readonly string[]): void {
  if (flags.length > 0) attributes[name] = flags;
}

/** The last elements of a header have one of four meanings. */
function describeKind(header: Header, draft: Draft): void {
  const { fieldCode, threshold, otherThreshold, missingReal } = header;
  if (soilCodes.includes(fieldCode)) {
    const point = soilTypes[header.soilType];
    if (point) draft.scalars.push({ standardName: "soil_type", point });
  } else if (radiationCodes.includes(fieldCode)) {
    addFlags(draft, "radiation_type", flagsOf(header.radiationCode, radiationFlags));
  } else if (threshold !== missingReal || otherThreshold !== missingReal) {
    describeThreshold(header, draft);
    addNumbers(header, draft, {
      recursive_filter_iterations: header.filterIterations,
      probability_period_of_event: header.eventPeriod,
    });
  } else {
    addNumbers(header, draft, Object.fromEntries(instrumentElements.map(([name, at]) => [name, header.element(at)])));
  }
}

const [WIND_SHEAR, GUST_RISK] = [501, 821];

function sourceOf({ source, fieldCode, member }: Header): string {
  if (fieldCode === GUST_RISK || source === "pwind") return "Nimrod pwind routine";
  // The title of this product starts early, and runs over its source.
  if (fieldCode === WIND_SHEAR) return "";
  // Members would not merge with their numbers left in, as in "ek04".
  const [, model, number] = /^(\w\w)(\d\d)$/.exec(source) ?? [];
  return Number(number) === member ? model : source;
}

function describeOrigin(header: Header, draft: Draft): void {
  const { attributes } = draft;
  addFlags(draft, "processing", flagsOf(header.processing, processingFlags));
  addNumbers(header, draft, {
    nimrod_version: header.release,
    field_code: header.fieldCode,
    num_model_levels: header.modelLevels,
    sat_calib: header.satelliteCalibration,
    sat_space_count: header.spaceCount,
    ducting_index: header.ductingIndex,
    elevation_angle: header.elevationAngle,
    recursive_filter_alpha: header.filterAlpha,
  });
  const radii = { neighbourhood_radius: header.neighbourhoodRadius, threshold_vicinity_radius: header.vicinityRadius };
  for (const [name, radius] of Object.entries(radii)) {
    if (!isUnset(header, radius)) attributes[name] = `${Number.isInteger(radius) ? radius.toFixed(1) : radius} km`;
  }
  Object.assign(attributes, { source: sourceOf(header), title: "Unknown", institution: "Met Office" });
}

export function describe(header: Header, doubt: Draft["doubt"]): Draft {
  const { experiment, member } = header;
  const draft: Draft = { name: nameOf(header), units: "", scalars: [], attributes: {}, doubt };
  describeUnits(header, draft);
  describeTime(header, draft);
  if (!isUnset(header, experiment)) {
    draft.scalars.push({ longName: "experiment_number", units: "1", point: experiment, dtype: "int16" });
  }
  describeLevel(header, draft);
  describeKind(header, draft);
  if (!isUnset(header, member) && member !== ENSEMBLE_MEAN && member !== ENSEMBLE_SPREAD) {
    draft.scalars.push({ standardName: "realization", units: "1", point: member, dtype: "int32" });
  }
  describeOrigin(header, draft);
  return draft;
}
