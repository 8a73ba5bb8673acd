import { type AttributeValue, type CellMethod, type CubeOptions, Unit, unitsInvolveTemperature } from "@cubes/core";
import {
  DIFFERENCE_PROCESSES,
  isVariance,
  processes,
  processFlags,
  splitLbtim,
  timeTypes,
  UM_SOURCE,
  UM_SOURCE_CODE,
} from "../fields/codes.js";
import type { PPField } from "../fields/field.js";
import { quantityFor } from "../stash/look-up.js";
import { isZonalMean } from "./grid.js";
import type { Rule } from "./memo.js";

export type Phenomenon = Pick<CubeOptions, "standardName" | "longName" | "units" | "attributes" | "cellMethods">;

const timeMethods = new Map<number, string>([
  [processes.mean, "mean"],
  [processes.mean + processes.zonalMean, "mean"],
  [processes.minimum, "minimum"],
  [processes.maximum, "maximum"],
]);

function timeCellMethods({ lbproc, lbtim }: PPField): CellMethod[] {
  const method = timeMethods.get(lbproc);
  if (!method) return [];
  const { interval, type } = splitLbtim(lbtim);
  const plain = { method, coordNames: ["time"] };
  const sampled = interval === 0 ? plain : { ...plain, intervals: [`${interval} hour`] };
  if (type === timeTypes.period) return [sampled];
  // Only the mean of a climatology is unambiguous: a maximum might be taken within years, or over them.
  if (type !== timeTypes.climatology || lbproc !== processes.mean) return [plain];
  return [
    { ...sampled, within: "years" },
    { ...plain, over: "years" },
  ];
}

function processingOf(field: PPField): { cellMethods: CellMethod[]; flags?: string[] } {
  const { lbproc, lbcode } = field;
  const cellMethods = timeCellMethods(field);
  if (isZonalMean(field)) {
    return {
      cellMethods: [...cellMethods, { method: "mean", coordNames: [lbcode === 1 ? "longitude" : "grid_longitude"] }],
    };
  }
  if (lbproc === 0 || (cellMethods.length > 0 && !(lbproc & processes.zonalMean))) return { cellMethods };
  return { cellMethods, flags: processFlags.filter((_, bit) => lbproc & (1 << bit)).sort() };
}

/** Names, units, attributes and cell methods. */
export const phenomenonRule: Rule<Phenomenon> = {
  words: ["lbuser4", "lbuser7", "lbfc", "lbsrce", "lbproc", "lbtim", "lbcode"],
  translate(field) {
    const { lbsrce, stash } = field;
    const { standardName, longName, units } = quantityFor(stash, field.lbfc);
    const { cellMethods, flags } = processingOf(field);
    const attributes: Record<string, AttributeValue> = {};
    if (field.lbuser4 !== 0 || field.lbuser7 !== 0) attributes.STASH = stash;
    if (lbsrce % 10_000 === UM_SOURCE_CODE) {
      attributes.source = UM_SOURCE;
      const version = Math.floor(lbsrce / 10_000);
      if (version >= 100) attributes.um_version = `${Math.floor(version / 100)}.${version % 100}`;
    }
    if (flags?.length) attributes.ukmo__process_flags = flags;
    if (field.lbproc > 0 && field.lbproc & DIFFERENCE_PROCESSES && unitsInvolveTemperature(Unit.of(units))) {
      attributes.units_metadata = "temperature: difference";
    }
    const own = units !== undefined && isVariance(field.lbproc) ? Unit.of(units).power(2) : Unit.of(units);
    return { standardName, longName, units: own, attributes: Object.freeze(attributes), cellMethods };
  },
};
