// Words for the place and time that a picture shows.
import { type CalendarDate, type Coord, type Cube, formatCellMethods, formatDate, type Unit } from "@cubes/core";
import { nameOf, quantity } from "./names.js";
import { formatLatitude, formatLongitude, formatNumber } from "./numbers.js";

export const SEPARATOR = " · ";

/** Whether the values are dates. Months, and calendars such as "none", are only numbers. */
export function hasDates(units: Unit): boolean {
  if (!units.isTimeReference) return false;
  try {
    return units.toDate(0) !== undefined;
  } catch {
    return false;
  }
}

export const dateOf = (units: Unit, value: number): CalendarDate => units.toDate(value, { roundTo: "second" });

export const calendarNote = ({ calendar = "standard" }: Unit): string =>
  /standard|gregorian/.test(calendar) ? "" : ` (${calendar.replace("_", "-")} calendar)`;

export const isTrue = (coord: Coord, name: "longitude" | "latitude"): boolean =>
  coord.name === name && coord.units.modulus === 360;

function formatValues(coord: Coord, values: readonly number[]): string {
  if (hasDates(coord.units)) {
    const dates = values.map((value) => formatDate(dateOf(coord.units, value)));
    const needless = [...(dates.length > 1 ? [/ 00:00:00$/] : []), /:00$/].find((end) =>
      dates.every((date) => end.test(date)),
    );
    return dates.map((date) => (needless ? date.replace(needless, "") : date)).join(" to ");
  }
  const short = values.map((value) => Number(value.toPrecision(5)));
  if (isTrue(coord, "longitude")) {
    return Math.abs(short[1] - short[0]) >= 359.9 ? "all longitudes" : short.map(formatLongitude).join(" to ");
  }
  if (isTrue(coord, "latitude")) return short.map(formatLatitude).join(" to ");
  return quantity(values.map((value) => formatNumber(value, 5)).join(" to "), coord.units);
}

/** A cell of a coordinate that is in memory: "Pressure 850 hPa". With `span`, its bounds if it has any. */
export function describeCell(coord: Coord, index: number, span = false): string {
  const { point, bounds } = coord.cell(index);
  if (point === null || typeof point === "string") return `${nameOf(coord)}: ${point ?? "missing"}`;
  const useBounds = span && bounds?.length === 2 && bounds[0] !== bounds[1] && !bounds.includes(null);
  const value = formatValues(coord, (useBounds ? bounds : [point]).map(Number));
  const speaksForItself =
    (coord.name === "time" && hasDates(coord.units)) || isTrue(coord, "longitude") || isTrue(coord, "latitude");
  return speaksForItself && !/^\d+°$/.test(value) ? value : `${nameOf(coord)} ${value}`;
}

/** The scalar coordinates worth a reader's attention, time first. */
function notableScalars(cube: Cube, wanted?: string): Coord[] {
  const scalars = cube.coords({ dimensions: [] });
  const hasTime = cube.coords("time").length > 0;
  const isClutter = (coord: Coord) =>
    cube.parts.derived.some(({ terms }) => Object.values(terms).includes(coord)) ||
    ["sigma", "originating_centre", "unknown"].includes(coord.name) ||
    String(coord.cell(0).point).trim() === "" ||
    (coord.name === "forecast_reference_time" && hasTime) ||
    (coord.name === "forecast_period" && coord.hasBounds);
  return scalars
    .filter((coord) => !coord.isLazy && (coord.name === wanted || !isClutter(coord)))
    .sort((a, b) => Number(b.axis === "T") - Number(a.axis === "T"));
}

function phrasesOf(cube: Cube, wanted?: string): string[] {
  const reduced = cube.cellMethods.flatMap(({ method, coordNames }) => (method === "point" ? [] : coordNames));
  const phrases = notableScalars(cube, wanted).map((coord) => {
    const isHorizontal = coord.axis === "X" || coord.axis === "Y";
    const span = coord.axis === "T" || reduced.includes(coord.name) || (isHorizontal && reduced.includes("area"));
    return describeCell(coord, 0, span) + (hasDates(coord.units) ? calendarNote(coord.units) : "");
  });
  const methods = cube.cellMethods.filter(({ method }) => method !== "point");
  const brief = methods.map(({ intervals: _intervals, comments: _comments, ...method }) => formatCellMethods([method]));
  return [...phrases, ...brief.map((phrase) => phrase.replaceAll("_", " "))];
}

/** What holds for all of the cubes: their scalar coordinates and cell methods. */
export function describeScalars(cubes: readonly Cube[], wanted?: string): string {
  const [first, ...others] = cubes.map((cube) => phrasesOf(cube, wanted));
  return first.filter((phrase) => others.every((phrases) => phrases.includes(phrase))).join(SEPARATOR);
}

/** What holds for a cube but not for the one that it is drawn over, such as another level. */
export function describeOverlay(cube: Cube, base: Cube): string {
  const known = phrasesOf(base);
  return phrasesOf(cube)
    .filter((phrase) => !known.includes(phrase))
    .join(SEPARATOR);
}

/** For each cube, what holds for it but not for all of them. It may be nothing. */
export function differencesOf(cubes: readonly Cube[]): string[] {
  const phrases = cubes.map((cube) => [nameOf(cube), ...phrasesOf(cube)]);
  return phrases.map((own) => own.filter((phrase) => !phrases.every((all) => all.includes(phrase))).join(", "));
}

/** A different label for each cube, for a legend. Only those that nothing else sets apart are numbered. */
export function distinguish(cubes: readonly Cube[]): string[] {
  const differences = differencesOf(cubes);
  // Beside a bare name, a bare difference would read as another quantity.
  const needsNames = differences.includes("");
  const labels = differences.map((own, i) => (needsNames ? [nameOf(cubes[i]), own].filter(Boolean).join(", ") : own));
  return labels.map((label, i) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${i + 1})`,
  );
}
