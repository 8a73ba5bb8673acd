// What a `{field}` in the name of an output stands for.
import { type Coord, type Cube, formatDate, holdsDates, seasonsByMonth, TimeCells } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { didYouMean } from "@cubes/operations";
import { UsageError } from "../terminal.js";

/** The text for each position along a dimension, or one text for the whole cube. */
export interface Labels {
  readonly dim?: number;
  readonly texts: readonly string[];
}

const DIGITS = new Map(Object.entries({ year: 4, month: 2, day: 2, hour: 2, minute: 2 }));
const DATE_FIELDS = [...DIGITS.keys(), "season", "season_year"];

/** A value from a file may hold anything, and must stay within one name of a path. */
export const safely = (text: string): string =>
  text
    .replace(/[^\p{L}\p{N}_.+=-]/gu, "_")
    .replace(/^\.+|^$/, "_")
    .slice(0, 100);

function datePart(time: Coord, field: string): string[] {
  const cells = new TimeCells(time);
  const digits = DIGITS.get(field);
  if (digits === undefined) {
    const seasons = seasonsByMonth();
    return cells.dates("month").map(({ year, month }) => {
      const season = seasons[month - 1];
      return field === "season" ? season.name : String(year + season.yearsToEnd).padStart(4, "0");
    });
  }
  const part = field as "year" | "month" | "day" | "hour" | "minute";
  return cells.dates(part === "minute" ? "second" : part).map((date) => String(date[part]).padStart(digits, "0"));
}

function pointsAsText(coord: Coord): string[] {
  if (holdsDates(coord))
    return coord.dates().map((date) =>
      formatDate(date, "T")
        .replace(/T00:00(:00)?$/, "")
        .replaceAll(":", ""),
    );
  const shortest = (value: number) =>
    [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits))).find((near) => Math.fround(near) === value);
  return toList(coord.points).map((point) =>
    String(coord.dtype === "float32" && typeof point === "number" ? (shortest(point) ?? point) : (point ?? "missing")),
  );
}

export async function labelsOf(cube: Cube, field: string): Promise<Labels> {
  if (field === "name") return { texts: [cube.name] };
  if (field === "var_name") return { texts: [cube.varName ?? cube.name] };
  const own = cube.findCoord(field);
  const time = DATE_FIELDS.includes(field) ? (cube.findCoord("time") ?? cube.findCoord("T")) : undefined;
  const coord = own ?? time;
  if (!coord) {
    const guess = await didYouMean(field, [
      ...DATE_FIELDS,
      "name",
      "var_name",
      ...cube.coords().map(({ name }) => name),
    ]);
    const lack = DATE_FIELDS.includes(field) ? "time" : `coordinate ${field}`;
    throw new UsageError(`-o cannot fill in {${field}}, since ${cube.name} has no ${lack}${guess}`);
  }
  const dims = cube.coordDims(coord);
  if (dims.length > 1) throw new UsageError(`-o cannot split by ${coord.name}, which spans ${dims.length} dimensions`);
  const known = await coord.compute();
  return { dim: dims[0], texts: own ? pointsAsText(known) : datePart(known, field) };
}
