import { CubesError } from "@cubes/lazy";

const INITIALS = "jfmamjjasond";

/** The months of a season such as "djf", in order, from 1 for January. */
export function monthsOfSeason(season: string): number[] {
  const letters = String(season).toLowerCase();
  const first = `${INITIALS}${INITIALS}`.indexOf(letters);
  if (first < 0 || letters === "" || letters.length > 12 || /^[jma]$/.test(letters)) {
    throw new CubesError(
      "bad-option",
      `"${season}" is not a season: give the initials of consecutive months, such as "djf"`,
    );
  }
  return Array.from(letters, (_, i) => ((first + i) % 12) + 1);
}

/** The season that a month is in. */
export interface Season {
  readonly name: string;
  /** Its place in the list of seasons, from 0. */
  readonly number: number;
  readonly months: readonly number[];
  /** 1 if the season ends in the year after this month's, and otherwise 0. */
  readonly yearsToEnd: number;
}

/** The season of each month from January. Throws unless the seasons hold each month once. */
export function seasonsByMonth(names: readonly string[] = ["djf", "mam", "jja", "son"]): Season[] {
  const table = names.flatMap((name, number) => {
    const months = monthsOfSeason(name);
    const last = months[months.length - 1];
    return months.map((month) => ({ month, season: { name, number, months, yearsToEnd: Number(month > last) } }));
  });
  table.sort((a, b) => a.month - b.month);
  if (table.length === 12 && table.every(({ month }, i) => month === i + 1)) return table.map(({ season }) => season);
  throw new CubesError("bad-option", `The seasons ${names.join(", ")} must hold each month once`);
}
