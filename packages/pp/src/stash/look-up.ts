import { formatStash, parseStash } from "./stash.js";
import { loadedFieldCodes, savedFieldCodes, stashRows } from "./tables.generated.js";

/** What a code stands for. */
export interface Quantity {
  readonly standardName?: string;
  readonly longName?: string;
  readonly units?: string;
}

/** What is known of a STASH code. */
export interface StashEntry extends Quantity {
  /** The height in metres that the code itself implies, as for screen temperature. */
  readonly height?: number;
  /** The STASHmaster grid code, which tells where on a staggered grid the quantity lies. */
  readonly gridCode?: number;
  /** The PP field code, LBFC. */
  readonly fieldCode?: number;
}

function rowOf(table: string, key: string): string[] | undefined {
  const start = table.indexOf(`;${key}|`) + 1;
  return start === 0 ? undefined : table.slice(start, table.indexOf(";", start)).split("|");
}

const numberIn = (text: string | undefined) => (text ? Number(text) : undefined);

const quantityOf = ([units, standardName, longName]: readonly string[]): Quantity => ({
  standardName: standardName || undefined,
  longName: longName || undefined,
  units: units || undefined,
});

const entries = new Map<string, StashEntry | undefined>();

/**
 * The CF name, units and grid of a STASH code, if it is known.
 *
 * ```ts
 * import { lookUpStash } from "@cubes/pp";
 * lookUpStash("m01s03i236")?.standardName; // "air_temperature"
 * ```
 */
export function lookUpStash(code: string): StashEntry | undefined {
  if (!entries.has(code)) {
    const key = Number(formatStash(parseStash(code)).replace(/[msi]/g, ""));
    const row = rowOf(stashRows, key.toString(36));
    const entry = row && {
      ...quantityOf(row.slice(3)),
      height: numberIn(row[6]),
      gridCode: numberIn(row[1]),
      fieldCode: numberIn(row[2]),
    };
    entries.set(code, entry && Object.freeze(entry));
  }
  return entries.get(code);
}

/** The quantity of a field: by its STASH code, or by its field code where that is incomplete. */
export function quantityFor(stash: string, lbfc: number): Quantity {
  if (!stash.includes("?")) return lookUpStash(stash) ?? {};
  return quantityOf(rowOf(loadedFieldCodes, String(lbfc))?.slice(1) ?? []);
}

let fieldCodeRows: string[][] | undefined;

/** The field codes that stand for a name. */
export function fieldCodesFor(name: string): number[] {
  fieldCodeRows ??= `${savedFieldCodes}${loadedFieldCodes}`.split(";").map((row) => row.split("|"));
  return fieldCodeRows.filter((row) => (row[2] || row[3]) === name).map(([code]) => Number(code));
}
