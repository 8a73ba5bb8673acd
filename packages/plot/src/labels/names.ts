import type { Described, Unit } from "@cubes/core";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export const superscript = (power: string): string =>
  power.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);

/** `air_temperature` is "Air temperature". A word with capitals of its own, such as pH, keeps them. */
export const nameOf = ({ name }: Described): string =>
  name
    .replace(/^unknown$/, "value")
    .replaceAll("_", " ")
    .replace(/^toa /, "TOA ")
    .replace(/^[a-z](?=[a-z]{2,}\b)/, (first) => first.toUpperCase());

/** Units as they are printed, such as m s⁻¹. Empty if there is nothing to say. */
export function unitText(units: Unit): string {
  if (units.isUnknown || units.isNoUnit || units.text === "1") return "";
  if (!units.isParsed || units.isTimeReference) return units.text;
  if (units.equals("degC")) return "°C";
  if (units.equals("degF")) return "°F";
  if (/^degrees?(_?(east|north|E|N))?$/.test(units.text)) return "degrees";
  return units.text
    .replace(/^0\.(0?)1 (.+[ .])(?:year|yr)-1$/, (_, zero, rest) => `${rest}${zero ? "century" : "decade"}-1`)
    .replace(/\b1e(-?\d+)/g, (_, power) => `10${superscript(String(Number(power)))}`)
    .replace(/(?<=(?<![\d.])[A-Za-z])(?:\*\*|\^)?(-?\d+)(?![\d_A-Za-z])/g, (_, power) => superscript(power));
}

export const withUnits = (label: string, units: Unit): string =>
  unitText(units) === "" ? label : `${label} (${unitText(units)})`;

/** "Air temperature (K)". */
export const labelOf = (item: Described): string => withUnits(nameOf(item), item.units);

export const quantity = (value: string, units: Unit): string =>
  `${value} ${unitText(units)}`.trim().replace(/ degrees$/, "°");

/** The names of several things, as a heading. Those that have none are left out. */
export const titleOf = (items: readonly Described[]): string =>
  [...new Set(items.filter(({ name }) => name !== "unknown").map(nameOf))].join(", ");
