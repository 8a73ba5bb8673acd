// A header's units also say how the values were scaled to be stored, as in "mm/hr*32".
import { Unit } from "@cubes/core";
import { type Header, isNear } from "../file/header.js";
import type { Draft } from "./draft.js";

/** What NIMROD writes, and the units that it stands for once the values are divided. */
const spellings = new Map<string, { units: string; divisor?: number; shift?: number }>([
  ["m/2-25k", { units: "m", shift: 25_000, divisor: 0.5 }],
  ["ug/m3E1", { units: "ug/m3", divisor: 10 }],
  ["%", { units: "1", divisor: 100 }],
  ["oktas", { units: "1", divisor: 8 }],
  ["dBZ", { units: "BZ", divisor: 10 }],
  ["g/Kg", { units: "kg/kg", divisor: 1000 }],
  ["Knts", { units: "knots" }],
  ["knts", { units: "knots" }],
  ["J/Kg", { units: "J/kg" }],
  ["mb", { units: "hPa" }],
  ["mmh2o", { units: "kg/m2" }],
  ["Beaufort", { units: "" }],
  ...["logical", "Code", "mask", "unitless", "Fraction", "index", "n/a"].map((text) => [text, { units: "1" }] as const),
]);

/** For the fields that leave their units blank: relative humidity, and two kinds of CAPE. */
const unitsByCode: Readonly<Record<number, string>> = { 8: "1", 505: "J/kg", 515: "J/kg" };

/** "mm*32" or "m*10^3". Text whose factor is no number is left whole, and is then not a known unit. */
function splitFactor(text: string): { base: string; factor?: number } {
  const [, base, digits, power = "1"] = /^([^*]*)\*([^^]+)(?:\^(.+))?$/.exec(text) ?? [];
  const factor = Number(digits) ** Number(power);
  return Number.isFinite(factor) && factor !== 0 ? { base: base.trim(), factor } : { base: text };
}

export function describeUnits(header: Header, draft: Draft): void {
  const { base, factor } = splitFactor(header.units);
  const { units = base || unitsByCode[header.fieldCode] || "", divisor, shift } = spellings.get(base) ?? {};
  if (factor !== undefined || divisor !== undefined) draft.divisor = (factor ?? 1) * (divisor ?? 1);
  draft.shift = shift;
  if (factor !== undefined && factor !== 1 && isNear(factor, header.scaleToMks)) {
    draft.doubt(
      `its values are divided by ${factor}, as its units "${header.units}" say, but its MKS scaling says to multiply`,
    );
  }
  const text = units.startsWith("/") ? `${units.slice(1)}^-1` : units;
  if (text === "" || (!base.includes("*") && Unit.of(text).isParsed)) draft.units = text;
  else {
    draft.attributes.invalid_units = text;
    draft.doubt(`the units "${text}" are not known`);
  }
}
