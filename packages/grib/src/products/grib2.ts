// What a GRIB 2 product is. Templates are read by the keys that they have, since they are mixes of the same parts.
import { corrupt, unsupported } from "../errors.js";
import { dateParts, productTemplates } from "../layout/grib2-products.js";
import { type GribKeys, listOf, optional, required, scaled, unscale } from "../layout/keys.js";
import type { Field } from "../messages/field.js";
import { type Description, describing, type Probability, type Scalar } from "./description.js";
import { describeLevel2, type HybridLevels } from "./levels.js";
import { describeTime2, statisticOf } from "./time.js";

export const ECMWF_TITLE = "European Centre for Medium Range Weather Forecasts";

export const realization = (point: number): Scalar => ({ standardName: "realization", units: "no_unit", point });

/** Code table 4.7, as cell methods over the members. */
export const derivedForecasts: Readonly<Record<number, string>> = {
  0: "mean",
  1: "_weighted_mean",
  2: "_cluster_standard_deviation",
  3: "_normalized_standard_deviation",
  4: "standard_deviation",
  5: "_large_anomaly_index",
  6: "_cluster_mean",
  7: "_interquartile_range",
  8: "minimum",
  9: "maximum",
};

/** Code table 4.15, in Iris's words. */
export const spatialProcesses = [
  "No interpolation",
  ...["Bilinear", "Bicubic", "Nearest neighbour", "Budget", "Spectral", "Neighbour-budget"].map(
    (kind) => `${kind} interpolation`,
  ),
];

/** Code table 4.9: how a value relates to the limits, and which of them count. */
const probabilityTypes: readonly (readonly [relation: string, ...limits: string[]])[] = [
  ["below_threshold", "Lower"],
  ["above_threshold", "Upper"],
  ["between_thresholds", "Lower", "Upper"],
  ["above_threshold", "Lower"],
  ["below_threshold", "Upper"],
  ["equal_to_threshold", "Lower"],
];

function probabilityOf(product: GribKeys): Probability {
  const [relation, ...names] = probabilityTypes[required(product, "probabilityType")] ?? [];
  if (!relation) throw unsupported(`probability type ${product.probabilityType}`);
  const [first, second] = names.map((name) => {
    const limit = scaled(product, `${name}Limit`);
    if (limit === undefined) throw corrupt(`scaledValueOf${name}Limit is missing`);
    return limit;
  });
  if (second === undefined) return { relation, point: first };
  return { relation, point: (first + second) / 2, bounds: [first, second] };
}

function describeBands(product: GribKeys, { scalars, attributes }: Description): void {
  const factors = listOf(product, "scaleFactorOfCentralWaveNumber");
  const waveNumbers = listOf(product, "scaledValueOfCentralWaveNumber").map((value, i) => unscale(value, factors[i]));
  const columns = [
    [{ longName: "satellite_series", units: "1" }, listOf(product, "satelliteSeries")],
    [{ longName: "satellite_number", units: "1" }, listOf(product, "satelliteNumber")],
    [{ longName: "instrument_type", units: "1" }, listOf(product, "instrumentType")],
    [{ standardName: "sensor_band_central_radiation_wavenumber", units: "m-1" }, waveNumbers],
  ] as const;
  for (const [quantity, values] of columns) {
    if (values.length === 1 && !Number.isNaN(values[0])) scalars.push({ ...quantity, point: values[0] });
    const name = "longName" in quantity ? quantity.longName : quantity.standardName;
    if (values.length > 1) attributes[name] = Float64Array.from(values);
  }
}

function describeEnsemble(product: GribKeys, { scalars, cellMethods }: Description): void {
  const [member, derived, percentile] = ["perturbationNumber", "derivedForecast", "percentileValue"].map((name) =>
    optional(product, name),
  );
  if (member !== undefined) scalars.push(realization(member));
  if (derived !== undefined) {
    cellMethods.push({ method: derivedForecasts[derived] ?? `_derived_${derived}`, coordNames: ["realization"] });
  }
  if (percentile !== undefined) {
    const isOverTime = "numberOfTimeRange" in product;
    const quantity = isOverTime
      ? { longName: "percentile_over_time", units: "no_unit" }
      : { longName: "percentile", units: "%" };
    scalars.push({ ...quantity, point: percentile });
  }
  if ("YearOfModelVersion" in product) {
    const [year, ...others] = dateParts.map(
      (part) => product[`${part[0].toUpperCase()}${part.slice(1)}OfModelVersion`],
    );
    const [month, day, ...clock] = others.map((part) => String(part).padStart(2, "0"));
    scalars.push({
      longName: "model_version_date",
      units: "no_unit",
      point: `${year}-${month}-${day}T${clock.join(":")}`,
    });
  }
}

function describeSubstance(product: GribKeys, { attributes }: Description): void {
  const constituent = optional(product, "constituentType") ?? optional(product, "aerosolType");
  if (constituent !== undefined) attributes.WMO_constituent_type = constituent;
  for (const name of ["Size", "Wavelength"]) {
    const type = optional(product, `typeOf${name}Interval`) ?? 255;
    if (type === 255) continue;
    attributes[`GRIB_typeOf${name}Interval`] = type;
    const limits = ["First", "Second"].map((which) => scaled(product, which + name) ?? []);
    attributes[`GRIB_${name.toLowerCase()}_limits`] = Float64Array.from(limits.flat());
  }
}

/** Kinds of generating process (code table 4.3) whose values are not the parameter itself. */
const otherThanValues: Readonly<Record<number, string>> = { 6: "forecast error", 7: "analysis error" };

export function describeGrib2({ sections }: Field, hybridLevels: HybridLevels): Description {
  const [identification, product] = [sections[1].keys, sections[4].keys];
  const template = required(product, "productDefinitionTemplateNumber");
  if (!productTemplates[template]) throw unsupported(`product definition template 4.${template}`);
  const centre = required(identification, "centre");
  const description = describing({
    edition: 2,
    discipline: required(sections[0].keys, "discipline"),
    category: required(product, "parameterCategory"),
    number: required(product, "parameterNumber"),
    centre,
  });
  const { attributes, cellMethods } = description;
  attributes.GRIB_centre = centre;
  if (centre === 98) attributes.centre = ECMWF_TITLE;
  describeTime2(identification, product, description);
  describeLevel2(product, hybridLevels, description);
  describeEnsemble(product, description);
  describeSubstance(product, description);
  if ("NB" in product) describeBands(product, description);
  if ("probabilityType" in product) description.probability = probabilityOf(product);
  const process = otherThanValues[template === 7 ? 7 : required(product, "typeOfGeneratingProcess")];
  if (process) attributes.GRIB_process = process;
  const spatial = optional(product, "spatialProcessing");
  if (spatial !== undefined) {
    attributes.spatial_processing_type = spatialProcesses[spatial] ?? `Spatial processing ${spatial}`;
    const statistic = required(product, "statisticalProcess");
    if (spatial === 0 && statistic !== 255) cellMethods.push({ method: statisticOf(statistic), coordNames: ["area"] });
  }
  return description;
}
