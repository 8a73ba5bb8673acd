// Positions and values along coordinates, as they are typed.
import type { Coord } from "@cubes/core";
import { type Key, toFloat64 } from "@cubes/lazy";
import { misuse } from "../errors.js";

function keyOf(name: string, typed: string): Key {
  if (/^-?\d+$/.test(typed)) return Number(typed);
  if (/^-?\d+(,-?\d+)+$/.test(typed)) return typed.split(",").map(Number);
  if (!/^(-?\d+)?:(-?\d+)?(:-?\d+)?$/.test(typed))
    throw misuse(
      `\`index\` takes a coordinate and positions, such as time=0, time=0:10 or time=0,5, not "${name}=${typed}"`,
    );
  const [start, stop, step] = typed.split(":").map((end) => (end === "" ? undefined : Number(end)));
  return { start, stop, step };
}

export const keysOf = (index: Readonly<Record<string, string>> = {}): Record<string, Key> =>
  Object.fromEntries(Object.entries(index).map(([name, typed]) => [name, keyOf(name, typed)]));

/** For a coordinate of dates the text is a date, so that 2001 is a year. Otherwise it is a number in its units. */
export function valueAlong(coord: Coord, typed: string): number {
  if (coord.units.isTimeReference) return coord.units.fromDate(typed.trim());
  if (typed.trim() !== "" && Number.isFinite(Number(typed))) return Number(typed);
  throw misuse(`${coord.name} takes a number in its units, ${coord.units}, not "${typed}"`);
}

/**
 * The position of the earliest point in the year, month or day that is typed, if there is one. The start of March is
 * nearer to February's middle than to its own, and a midnight is as near to the noon before as to the noon after.
 */
export function firstWithin(coord: Coord, typed: string): number | undefined {
  if (!coord.units.isTimeReference || !/^\d+(-\d\d?){0,2}$/.test(typed.trim())) return undefined;
  const start = valueAlong(coord, typed);
  const points = toFloat64(coord.points);
  const first = points.reduce((least, point) => (point >= start && point < least ? point : least), Infinity);
  if (first === Infinity) return undefined;
  const { year, month, day } = coord.units.toDate(first);
  const isWithin = typed.split("-").every((part, i) => Number(part) === [year, month, day][i]);
  return isWithin ? points.indexOf(first) : undefined;
}

/** The position of the nearest point, and whether the value lies more than a step from it. */
export function nearestAlong(coord: Coord, value: number): { position: number; isFar: boolean } {
  const turn = coord.axis === "X" ? coord.units.modulus : undefined;
  const apart = (a: number, b: number) => Math.abs(turn ? a - b - turn * Math.round((a - b) / turn) : a - b);
  const points = toFloat64(coord.points);
  let position = 0;
  for (let i = 1; i < points.length; i++)
    if (!(apart(points[i], value) >= apart(points[position], value)) && !Number.isNaN(points[i])) position = i;
  const steps = [position - 1, position + 1].map((at) => apart(points[at], points[position]) || 0);
  return { position, isFar: points.length > 1 && apart(points[position], value) > Math.max(...steps) };
}
