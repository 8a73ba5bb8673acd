import { Unit } from "@cubes/core";

/** NAME's own units, as Iris reads them. */
const WHOLE = new Map([
  ...["Risks/m3", "TCID50s/m3", "TCID50/m3", "N/A", "oz", "oktas"].map((text) => [text, "1"] as const),
  ["lb", "pounds"],
  ["deg", "degree"],
  ["deg C", "deg_C"],
  ["FL", "unknown"],
]);

/** NAME ignores case, writes micro as "mc", and runs the seconds of a dosage into the unit before. */
export function unitsOf(text: string): Unit {
  const spelt = text
    .replace(/\bKg/g, "kg")
    .replace(/\bmc(g|Bq)/g, "u$1")
    .replace(/\b([a-zµM]?(?:g|Bq))s\b/g, "$1 s");
  return Unit.of(WHOLE.get(text) ?? spelt);
}

/** Takes the units out of a title such as "Temperature (K)", if they are known ones. */
export function splitTitle(title: string): { name: string; units?: Unit } {
  const [, name, text] = /^(.+?)\s*\(([^()]+)\)$/.exec(title) ?? [];
  const units = Unit.of(text?.trim());
  return units.isParsed ? { name, units } : { name: title };
}
