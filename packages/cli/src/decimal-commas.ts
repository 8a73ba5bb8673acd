// A comma separates the items of a list, so 52,5 is two numbers. These notice where it was meant as one.
import type { Cube } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";

/** A comparison with a list of numbers and ranges, in which a comma has a digit on each side. */
const NUMBER_LIST = /([\w.]+)\s*!?==?\s*([-\d.,]*\d,\d[-\d.,]*)(?=$|[\s)])/g;
/** Nobody ends a fraction with a zero, and lists of round numbers are common. */
const WITH_COMMA = /^(-?\d+),(\d*[1-9])$/;

const doubt = (typed: string, meant: string) => `${typed} is read as a list; if you meant ${meant}, write that`;

/** Such as 99,9 or 2,5, but not 5,95 or -15,15. */
function isDoubtfulPair(text: string): boolean {
  const [, whole, fraction] = WITH_COMMA.exec(text) ?? [];
  return fraction !== undefined && (fraction.length === 1 || Number(fraction) < Number(whole));
}

/** The text with points for commas, if it is then one number or one range. */
function withPoints(list: string): string | undefined {
  const ends = list.split("..");
  const isEnd = (end: string) => /^(-?\d+)?$/.test(end) || WITH_COMMA.test(end);
  const fits = ends.length === 2 ? ends.every(isEnd) : isDoubtfulPair(list);
  return fits ? list.replaceAll(",", ".") : undefined;
}

function isContinuous(cubes: readonly Cube[], name: string): boolean {
  const coords = cubes.flatMap((cube) => cube.coords(name));
  return coords.some(({ dtype, isLazy, hasBounds, points, units }) => {
    if (isLazy || !dtype.startsWith("float") || units.isTimeReference) return false;
    return (
      hasBounds ||
      ["degrees", "m"].some((unit) => units.isConvertible(unit)) ||
      !toFloat64(points).every(Number.isInteger)
    );
  });
}

/** Warnings for those lists in --where that may be fractions, on coordinates where a fraction makes sense. */
export function doubtsAboutWhere(cubes: readonly Cube[], where: readonly string[]): string[] {
  const lists = where.flatMap((text) => [...text.matchAll(NUMBER_LIST)]);
  return lists.flatMap(([typed, name, list]) => {
    const meant = withPoints(list);
    return meant && isContinuous(cubes, name) ? [doubt(typed, meant)] : [];
  });
}
