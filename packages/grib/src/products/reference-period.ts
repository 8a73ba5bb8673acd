// Anomalies, indices and other products that compare a field with a climate.
import { dateParts } from "../layout/grib2-products.js";
import { type GribKeys, listOf, optional, required, scaledList } from "../layout/keys.js";
import type { Derivation, Description } from "./description.js";
import { dateText, timeUnits } from "./time.js";

/** Code table 4.101. */
const relations: Readonly<Record<number, Derivation>> = {
  0: { name: "anomaly", nature: "difference" },
  1: { name: "standardized anomaly", nature: "number" },
  2: { name: "significance", nature: "unknown" },
  3: { name: "climatology", nature: "value" },
  20: { name: "extreme forecast index", nature: "number" },
  21: { name: "shift of tails", nature: "number" },
  23: { name: "standardized drought index", nature: "number" },
};
const ANOMALY_OF_PROBABILITIES = 22;

export function describeReferencePeriod(product: GribKeys, description: Description): void {
  const { attributes, scalars, probability } = description;
  const type = required(product, "typeOfRelationToReferenceDataset");
  if (probability && type === ANOMALY_OF_PROBABILITIES) {
    description.probability = { ...probability, relation: `${probability.relation}_anomaly` };
  } else description.derivations.push(relations[type] ?? { name: `relation ${type} to a climate`, nature: "unknown" });
  attributes.GRIB_reference_dataset = required(product, "typeOfReferenceDataset");
  const parameters = scaledList(product, "AdditionalParameterForReferencePeriod");
  if (parameters.length > 0) attributes.GRIB_reference_parameters = Float64Array.from(parameters);
  const units = listOf(product, "indicatorOfUnitForTimeRangeForReferencePeriod");
  const lengths = listOf(product, "lengthOfTimeRangeForReferencePeriod").flatMap((length, i) =>
    timeUnits[units[i]] ? [`${length} ${timeUnits[units[i]].name}`] : [],
  );
  if (lengths.length > 0) attributes.GRIB_reference_period = lengths.join(", ");
  // A model's climate moves on with each run, so its start is a coordinate.
  const start = dateParts.map((part) => optional(product, `${part}OfStartOfReferencePeriod`) ?? 0);
  if (start[0] > 0) scalars.push({ longName: "reference_period_start", units: "no_unit", point: dateText(start) });
}
