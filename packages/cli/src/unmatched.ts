// What to say when --where does not give what was meant.
import { type Cube, parseWhere } from "@cubes/core";
import { CubesError, toFloat64 } from "@cubes/lazy";

const LONGITUDE_RANGE = /\b(\w*longitude|lon)\s*=\s*(-?\d+(?:\.\d+)?)\.\.(-?\d+(?:\.\d+)?)/g;

/** The ranges of longitude that a file may number another way: those that are not within 0 to 180. */
export const wrappableRanges = (where: readonly string[]) =>
  where
    .flatMap((text) => [...text.matchAll(LONGITUDE_RANGE)])
    .map(([text, name, min, max]) => ({ text, name, min: Number(min), max: Number(max) }))
    .filter(({ min, max }) => min < 0 || max > 180);

/** Says so if a range misses points that lie in it on the globe. */
export function describeUnwrapped(cubes: readonly Cube[], where: readonly string[]): string | undefined {
  for (const { text, name, min, max } of wrappableRanges(where)) {
    const holds = (point: number) => point >= min && point <= max;
    const isMissed = (point: number) => !holds(point) && (holds(point - 360) || holds(point + 360));
    const coords = cubes.flatMap((cube) => cube.coords(name)).filter((coord) => !coord.isLazy);
    if (coords.some((coord) => coord.dtype !== "string" && toFloat64(coord.points).some(isMissed)))
      return `${text} leaves out points that the file numbers 360 higher or lower; --region W,E,S,N wraps longitudes`;
  }
  return undefined;
}

/** Why constraints match nothing, if that can be told. An error of `extract` says what a cube has. */
export function whyUnmatched(cubes: readonly Cube[], where: readonly string[]): string | undefined {
  const unwrapped = describeUnwrapped(cubes, where);
  if (unwrapped || cubes.length !== 1) return unwrapped;
  try {
    for (const text of where) cubes[0].extract(parseWhere(text));
  } catch (error) {
    if (error instanceof CubesError) return error.message.replace(/^Nothing in the cube .*\}: /, "");
    throw error;
  }
  return undefined;
}
