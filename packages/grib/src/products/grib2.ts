// What a GRIB 2 product is. Templates are read by the keys that they have, since they are mixes of the same parts.
import { unsupported } from "../errors.js";
import { dateParts, productTemplates } from "../layout/grib2-products.js";
import { type GribKeys, listOf, optional, required, scaled, scaledList } from "../layout/keys.js";
import type { Field } from "../messages/field.js";
import { type Description, describing } from "./description.js";
import { describeLevel2, type HybridLevels } from "./levels.js";
import { type Ensembles, realization } from "./members.js";
import { describeProbability } from "./probability.js";
import { describeReferencePeriod } from "./reference-period.js";
import { GROUND, surfaceName, TOP_OF_ATMOSPHERE } from "./surfaces.js";
import { dateText, describeTime2, statisticOf } from "./time.js";
import { describeWaves } from "./waves.js";

export const ECMWF_TITLE = "European Centre for Medium Range Weather Forecasts";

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
  10: "variance",
};

/** Code table 4.15, in Iris's words. */
export const spatialProcesses = [
  "No interpolation",
  ...["Bilinear", "Bicubic", "Nearest neighbour", "Budget", "Spectral", "Neighbour-budget"].map(
    (kind) => `${kind} interpolation`,
  ),
];

function describeBands(product: GribKeys, { scalars, attributes }: Description): void {
  const waveNumbers = scaledList(product, "CentralWaveNumber");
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

function percentileOf(product: GribKeys): number | undefined {
  const quantiles = optional(product, "totalNumberOfQuantiles");
  return quantiles ? (100 * required(product, "quantileValue")) / quantiles : optional(product, "percentileValue");
}

function describeEnsemble(product: GribKeys, member: number | undefined, { scalars, cellMethods }: Description): void {
  const [derived, percentile] = [optional(product, "derivedForecast"), percentileOf(product)];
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
    const parts = dateParts.map((part) => required(product, `${part[0].toUpperCase()}${part.slice(1)}OfModelVersion`));
    scalars.push({ longName: "model_version_date", units: "no_unit", point: dateText(parts) });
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

/** Kinds of generating process (code table 4.3) whose values are differences of the parameter. */
export const differenceProcesses: Readonly<Record<number, string>> = {
  6: "forecast error",
  7: "analysis error",
  18: "forecast difference",
  20: "analysis increment",
  21: "initialization increment",
};

/**
 * The first release saved the outgoing long-wave flux with no centre, on the ground at a height of 0. A flux that is really at
 * the ground is saved with no height.
 */
const isMisplacedTopFlux = ({ code }: Description, product: GribKeys) =>
  code.edition === 2 &&
  [code.centre, code.discipline, code.category, code.number].join() === "255,0,5,4" &&
  product.typeOfFirstFixedSurface === GROUND &&
  product.scaledValueOfFirstFixedSurface === 0;

export function describeGrib2(field: Field, hybridLevels: HybridLevels, ensembles: Ensembles): Description {
  const { sections } = field;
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
  if (isMisplacedTopFlux(description, product)) attributes.GRIB_level_type = surfaceName(TOP_OF_ATMOSPHERE);
  describeEnsemble(product, ensembles.numberOf(field), description);
  describeWaves(product, description);
  describeSubstance(product, description);
  if ("NB" in product) describeBands(product, description);
  if ("probabilityType" in product) describeProbability(product, description);
  const process = differenceProcesses[template === 7 ? 7 : required(product, "typeOfGeneratingProcess")];
  if (process) {
    attributes.GRIB_process = process;
    description.derivations.push({ name: process, nature: "difference" });
  }
  if ("typeOfReferenceDataset" in product) describeReferencePeriod(product, description);
  const spatial = optional(product, "spatialProcessing");
  if (spatial !== undefined) {
    attributes.spatial_processing_type = spatialProcesses[spatial] ?? `Spatial processing ${spatial}`;
    const statistic = required(product, "statisticalProcess");
    if (spatial === 0 && statistic !== 255) cellMethods.push({ method: statisticOf(statistic), coordNames: ["area"] });
  }
  return description;
}
