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

/** Whether a coordinate holds the names of stations. */
export const namesStations = ({ dtype, name, attributes }: Coord): boolean =>
  dtype === "string" && (/_id$/.test(String(attributes.cf_role)) || /station|platform|(^|[_ ])site/i.test(name));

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
  if (point !== null && namesStations(coord)) return String(point).trim();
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
    (coord.name === "forecast_period" && coord.hasBounds && cube.coords("time").some((time) => time.hasBounds));
  return scalars
    .filter((coord) => !coord.isLazy && (coord.name === wanted || !isClutter(coord)))
    .sort((a, b) => Number(b.axis === "T") - Number(a.axis === "T"));
}

/** CDO and others put the mean of an area at 0°, 0° and give it no bounds. */
function isNowhere(cube: Cube): boolean {
  const places = cube
    .coords({ dimensions: [] })
    .filter((coord) => isTrue(coord, "longitude") || isTrue(coord, "latitude"));
  return places.length === 2 && places.every((coord) => !coord.isLazy && !coord.hasBounds && coord.cell(0).point === 0);
}

/** Whether a scalar longitude or latitude stands for a belt, and not for a place. */
function isBelt(coord: Coord): boolean {
  const [lower, upper] = coord.cell(0).bounds ?? [];
  return coord.units.modulus === 360 && Math.abs(Number(upper) - Number(lower)) > 30;
}

function phrasesOf(cube: Cube, wanted?: string): string[] {
  const reduced = cube.cellMethods.flatMap(({ method, coordNames }) => (method === "point" ? [] : coordNames));
  const phrases = notableScalars(cube, wanted).flatMap((coord) => {
    const isHorizontal = coord.axis === "X" || coord.axis === "Y";
    const isReduced = [coord.name, coord.varName, isHorizontal && "area"].some(
      (name) => name && reduced.includes(name),
    );
    if (isHorizontal && !coord.hasBounds && (isReduced || isNowhere(cube))) return [];
    const span = coord.axis === "T" || coord.name === "forecast_period" || isReduced || (isHorizontal && isBelt(coord));
    return describeCell(coord, 0, span) + (hasDates(coord.units) ? calendarNote(coord.units) : "");
  });
  const methods = cube.cellMethods.filter(({ method }) => method !== "point");
  const brief = methods.map(({ intervals: _intervals, comments: _comments, ...method }) => formatCellMethods([method]));
  return [...phrases, ...brief.map((phrase) => phrase.replaceAll("_", " "))];
}

/** What holds for all of the cubes: their scalar coordinates and cell methods. */
export function describeScalars(cubes: readonly Cube[], wanted?: string): string {
  const [first = [], ...others] = cubes.map((cube) => phrasesOf(cube, wanted));
  return first.filter((phrase) => others.every((phrases) => phrases.includes(phrase))).join(SEPARATOR);
}

/** What holds for some cubes but not for the one that they are drawn over, such as another level. */
export function describeOverlay(cubes: readonly Cube[], base: Cube): string {
  const known = phrasesOf(base);
  return describeScalars(cubes)
    .split(SEPARATOR)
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
  const stations = cubes
    .map((cube) => notableScalars(cube).find(namesStations))
    .map((name) => name && describeCell(name, 0));
  if (stations.every((name): name is string => Boolean(name)) && new Set(stations).size === cubes.length)
    return stations;
  const differences = differencesOf(cubes);
  // Beside a bare name, a bare difference would read as another quantity.
  const needsNames = differences.includes("");
  const labels = differences.map((own, i) => (needsNames ? [nameOf(cubes[i]), own].filter(Boolean).join(", ") : own));
  return labels.map((label, i) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${i + 1})`,
  );
}

/** A point of a dimension that a cube is cut along: by its station's name, or with its period if values are totals. */
export function describePoint(cube: Cube, coord: Coord, index: number): string {
  const names = cube.coords({ dimensions: cube.coordDims(coord) }).find((own) => namesStations(own) && !own.isLazy);
  const isTotal = cube.cellMethods.some(({ method, coordNames }) => method === "sum" && coordNames.includes("time"));
  const isTime = coord.axis === "T" || coord.name === "forecast_period";
  return names && !isTime && coord.axis !== "Z"
    ? describeCell(names, index)
    : describeCell(coord, index, isTotal && isTime);
}
