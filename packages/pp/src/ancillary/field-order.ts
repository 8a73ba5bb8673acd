import { CubesError } from "@cubes/lazy";
import { levelTypes } from "../fields/codes.js";
import { FIRST_DATE, hoursAt } from "../fields/dates.js";
import { wordIndex } from "../fields/header.js";
import { stashFromWords } from "../stash/stash.js";

const { lbtim, lbuser4, lbuser5, lbuser7, lblev, blev, lbvc } = wordIndex;

export const refuseAncillary = (reason: string): CubesError =>
  new CubesError("cannot-save", `The cubes cannot be saved as an ancillary file: ${reason}`);

/** The first date of a field, in hours; 0 if it has none. */
const timeOf = (header: Float64Array) => (header[lbtim] === 0 ? 0 : hoursAt(header, FIRST_DATE));
const stashOf = (header: Float64Array) => stashFromWords(header[lbuser7], header[lbuser4]);

function rankByFirstFound<Key>(keys: readonly Key[]): number[] {
  const ranks = new Map([...new Set(keys)].map((key, rank) => [key, rank]));
  return keys.map((key) => ranks.get(key) as number);
}

/**
 * Groups headers by ascending time. Within a time they go by STASH code and pseudo-level as first found, and by
 * ascending model level. The model finds a field by its position, so every time must have the same fields.
 */
export function orderFields(headers: readonly Float64Array[]): Float64Array[][] {
  const isNumbered = (header: Float64Array) => header[lblev] !== 0 && header[lbvc] !== levelTypes.pressure;
  if (headers.some(isNumbered) && headers.some((header) => header[lbuser5] !== 0)) {
    throw refuseAncillary("they have both pseudo-levels and model levels");
  }
  const stashRanks = rankByFirstFound(headers.map(stashOf));
  const levelRanks = rankByFirstFound(headers.map((header) => `${stashOf(header)} ${header[lbuser5]} ${header[blev]}`));
  const keyed = headers.map((header, i) => {
    const level = isNumbered(header) ? header[lblev] % 9999 : levelRanks[i];
    return { header, time: timeOf(header), stash: stashRanks[i], level };
  });
  keyed.sort((a, b) => a.time - b.time || a.stash - b.stash || a.level - b.level);
  const times: (typeof keyed)[] = [];
  for (const [i, field] of keyed.entries()) {
    const previous = keyed[i - 1];
    if (previous?.time !== field.time) times.push([]);
    else if (previous.stash === field.stash && previous.level === field.level) {
      throw refuseAncillary(`${stashOf(field.header)} has several fields at one time and level`);
    }
    times[times.length - 1].push(field);
  }
  if (new Set(times.map((fields) => fields.map(({ stash, level }) => `${stash} ${level}`).join())).size > 1) {
    throw refuseAncillary("they do not all have the same times");
  }
  return times.map((fields) => fields.map(({ header }) => header));
}
