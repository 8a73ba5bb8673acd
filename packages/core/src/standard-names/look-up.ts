import { blockSize, blocks, canonicalUnits } from "./table.generated.js";

/** An entry of the CF standard name table. Quantities that are text have `""` as their units. */
export interface StandardName {
  readonly name: string;
  readonly canonicalUnits: string;
}

type Entry = readonly [name: string, meaning: string];

const decoded: Entry[][] = [];

function entriesOf(block: number): Entry[] {
  let name = "";
  decoded[block] ??= blocks[block].split(";").map((entry) => {
    const [shared, rest, meaning] = entry.split(",");
    name = name.slice(0, Number.parseInt(shared, 36)) + rest;
    return [name, meaning];
  });
  return decoded[block];
}

function resolve([name, meaning]: Entry): StandardName {
  if (!meaning.startsWith(">")) return { name, canonicalUnits: canonicalUnits[Number.parseInt(meaning, 36)] };
  const position = Number.parseInt(meaning.slice(1), 36);
  return resolve(entriesOf(Math.floor(position / blockSize))[position % blockSize]);
}

/**
 * ```ts
 * import { lookUpStandardName } from "@cubes/core";
 * lookUpStandardName("air_pressure_at_sea_level"); // { name: "air_pressure_at_mean_sea_level", canonicalUnits: "Pa" }
 * ```
 * Finds a name in the CF standard name table (version 82), following aliases.
 */
export function lookUpStandardName(name: string): StandardName | undefined {
  // Each block opens with "0," and a whole name, so the search decodes only the block it ends in.
  let [low, high] = [0, blocks.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (blocks[middle].slice(2, blocks[middle].indexOf(",", 2)) <= name) low = middle;
    else high = middle - 1;
  }
  const entry = entriesOf(low).find(([listed]) => listed === name);
  return entry && resolve(entry);
}
