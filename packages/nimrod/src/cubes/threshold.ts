// The thresholds of probabilities, and percentiles. A header does not give their units.
import type { MetadataOptions } from "@cubes/core";
import { type Header, isUnset, UNSET } from "../file/header.js";
import { type Draft, flagsOf } from "./draft.js";

const PERCENTILE = 3;
const relations: Readonly<Record<number, string>> = { 1: "above", 2: "below", 4: "equal" };

const methods = ["AOT (Any One Time)", "ST (Some Time)", "AT (All Time)", "AOL (Any One Location)", "SW (Some Where)"];

const unitsByCode: Readonly<Record<number, string>> = {
  8: "1",
  12: "hPa",
  58: "Celsius",
  61: "mm",
  63: "mm hr^-1",
  101: "m",
  155: "m",
  172: "oktas",
  218: "cm",
  421: "1",
  422: "min^-1",
  804: "knots",
  817: "m s^-1",
};

const [FOG, CLOUD_BASE, LIGHTNING, GUST_RISK] = [29, 161, 422, 821];

/** Some products have a threshold of another quantity than their own. */
function otherQuantity(header: Header): MetadataOptions | undefined {
  const { fieldCode, threshold, otherThreshold, thresholdType, title } = header;
  const varName = "threshold";
  if (fieldCode === GUST_RISK) return { varName, standardName: "wind_speed_of_gust", units: "m/s" };
  if (!(threshold >= 0)) return undefined;
  const hasType = !isUnset(header, thresholdType);
  if (fieldCode === CLOUD_BASE && !title.includes("pc")) {
    if (otherThreshold > 8) return { varName, standardName: "height", units: "metres" };
    return { varName, standardName: "cloud_area_fraction", units: "oktas" };
  }
  if (fieldCode === FOG) {
    if (hasType) return { varName, longName: "fog_fraction", units: "1" };
    return { varName, standardName: "visibility_in_air", units: "metres" };
  }
  return fieldCode === LIGHTNING && !hasType ? { longName: "radius_of_max", units: "km" } : undefined;
}

function meaningOf(header: Header): MetadataOptions {
  const relation = relations[header.thresholdType];
  return {
    units: unitsByCode[header.fieldCode],
    ...(relation && { varName: "threshold", attributes: { relative_to_threshold: relation } }),
    ...(header.thresholdType === PERCENTILE && { longName: "percentile", units: "1" }),
    ...otherQuantity(header),
  };
}

function asProbability(draft: Draft): void {
  if (draft.name.includes("%")) draft.divisor = 100 * (draft.divisor ?? 1);
  draft.name = `probability_of_${draft.name.replaceAll("%", "fraction")}`;
  draft.units = "1";
}

export function describeThreshold(header: Header, draft: Draft): void {
  const used = flagsOf(header.probabilityMethod, methods);
  if (used.length > 0) draft.attributes["Probability methods"] = used;
  const meaning = meaningOf(header);
  // In a name such as "50pc cloud base", the header's threshold may be that of the cloud.
  const named = meaning.longName === "percentile" ? /(?:^| )(\d+)pc(?: |$)/.exec(draft.name) : null;
  const value = named ? Number(named[1]) : [header.otherThreshold, header.threshold].find((own) => own > UNSET + 1);
  if (value === undefined) return;
  const isOktas = meaning.units === "oktas";
  const point = isOktas ? value / 8 : value;
  const { fuzziness } = header;
  const bounds = isUnset(header, fuzziness) ? undefined : [point * fuzziness, point * (2 - fuzziness)];
  const units = isOktas ? "1" : meaning.units;
  if (units === undefined) draft.doubt("the units of its threshold are not known");
  draft.scalars.push({ ...meaning, units, point, bounds, dtype: "float32", isAuxiliary: true });
  if (relations[header.thresholdType]) asProbability(draft);
}
