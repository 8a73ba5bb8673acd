// What a GRIB 1 product is, with the ensembles of ECMWF's and NCEP's local definitions.
import { ECMWF } from "../layout/grib1.js";
import { type GribKeys, listOf, optional, required } from "../layout/keys.js";
import type { Field } from "../messages/field.js";
import { centreAbbreviations } from "./centres.generated.js";
import { type Description, describing } from "./description.js";
import { ECMWF_TITLE } from "./grib2.js";
import { describeLevel1, type HybridLevels } from "./levels.js";
import { CONTROL, type Ensembles, NEGATIVE, numberInPairs, POSITIVE, realization } from "./members.js";
import { describeTime1 } from "./time.js";

/** In Iris's words. */
const centreTitles: Readonly<Record<number, string>> = {
  7: "US National Weather Service, National Centres for Environmental Prediction",
  34: "Tokyo, Japan Meteorological Agency",
  55: "San Francisco",
  74: "U.K. Met Office - Exeter",
  98: ECMWF_TITLE,
};

const centreTitle = (centre: number): string =>
  centreTitles[centre] ?? `unknown centre ${centreAbbreviations[centre] ?? centre}`;

export const centreTitled = (title: string): number | undefined =>
  Array.from({ length: 256 }, (_, centre) => centre).find((centre) => centreTitle(centre) === title);

/** MARS types: control and perturbed forecasts, analyses and forecasts, and statistics over an ensemble. */
const memberTypes = [10, 11];
const plainTypes = [2, 9, ...memberTypes];
const marsStatistics: Readonly<Record<number, string>> = { 17: "mean", 18: "standard_deviation" };
const ncepStatistics: Readonly<Record<number, string>> = {
  1: "mean",
  2: "_weighted_mean",
  11: "standard_deviation",
  12: "_normalized_standard_deviation",
};
/** Other MARS types: errors, increments and spreads, and then the extreme forecast index and the shift of tails. */
const differenceTypes = [12, 13, 15, 33, 35, 39, 44, 46, 48, 83];
const indexTypes = [27, 28, 38];

function describeEcmwf(product: GribKeys, ensembles: Ensembles, description: Description): void {
  const { scalars, cellMethods, attributes } = description;
  const type = required(product, "marsType");
  const number = optional(product, "perturbationNumber");
  const isMember =
    memberTypes.includes(type) ||
    (optional(product, "numberOfForecastsInEnsemble") ?? 0) > 1 ||
    ensembles.hasMembers(product);
  if (marsStatistics[type]) cellMethods.push({ method: marsStatistics[type], coordNames: ["realization"] });
  else if (number !== undefined && isMember) scalars.push(realization(number));
  // Other types, such as a monthly mean and a monthly maximum, differ in nothing else.
  if (!marsStatistics[type] && !plainTypes.includes(type)) attributes.GRIB_marsType = type;
  if (differenceTypes.includes(type)) description.nature = "difference";
  if (indexTypes.includes(type)) description.nature = "number";
  const month = optional(product, "verifyingMonth");
  if (month) scalars.push({ longName: "verifying_month", units: "no_unit", point: month });
  for (const name of ["direction", "frequency"]) {
    const point = optional(product, `${name}Number`);
    if (point !== undefined) scalars.push({ longName: `${name}_number`, units: "1", point });
  }
}

function describeNcep(product: GribKeys, { scalars, cellMethods }: Description): void {
  const [type, pair, kind] = ["type", "identificationNumber", "productIdentifier"].map((name) =>
    required(product, name),
  );
  if (type === CONTROL) scalars.push(realization(0));
  else if (type === NEGATIVE || type === POSITIVE) scalars.push(realization(numberInPairs(type, pair)));
  else if (type > 0)
    cellMethods.push({ method: ncepStatistics[kind] ?? `_derived_${kind}`, coordNames: ["realization"] });
}

/** Centres that work for ECMWF use its tables. */
export const centreOfTables = (product: GribKeys): number =>
  product.subCentre === ECMWF ? ECMWF : required(product, "centre");

export function describeGrib1({ sections }: Field, hybridLevels: HybridLevels, ensembles: Ensembles): Description {
  const product = sections[1].keys;
  const [table, centre, number] = ["table2Version", "centre", "indicatorOfParameter"].map((key) =>
    required(product, key),
  );
  const description = describing({ edition: 1, table, centre, number });
  describeTime1(product, description);
  describeLevel1(product, listOf(sections[2]?.keys ?? {}, "pv"), hybridLevels, description);
  if ("marsType" in product) describeEcmwf(product, ensembles, description);
  if ("identificationNumber" in product) describeNcep(product, description);
  description.scalars.push({ longName: "originating_centre", units: "no_unit", point: centreTitle(centre) });
  return description;
}
