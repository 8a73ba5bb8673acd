import { attributesEqual, type Coord, type Cube, coordSystemsEqual } from "@cubes/core";
import { roundingBetween } from "@cubes/core/grid";
import { type AnyArray, sameShape } from "@cubes/lazy";
import { checkCubes } from "../check-cube.js";
import { valueDifference } from "./differences.js";

/** Coordinates with the same metadata, one from each cube in order, and undefined where a cube has none. */
export type CoordGroup = readonly (Coord | undefined)[];

/** Lists of the groups that have each property. */
export interface CoordComparison {
  readonly groupedCoords: readonly CoordGroup[];
  /** Some cube lacks it. */
  readonly ungroupable: readonly CoordGroup[];
  /** Every cube has it with the same points and bounds. Lazy values count as equal only if they have one source. */
  readonly equal: readonly CoordGroup[];
  readonly notEqual: readonly CoordGroup[];
  /** It spans no dimension on any cube. */
  readonly noDataDimension: readonly CoordGroup[];
  readonly dimensioned: readonly CoordGroup[];
  /** It has one cell on every cube that has it. */
  readonly scalar: readonly CoordGroup[];
  readonly equalDataDimension: readonly CoordGroup[];
  readonly nonEqualDataDimension: readonly CoordGroup[];
  readonly nonEqualShape: readonly CoordGroup[];
  readonly ungroupableAndDimensioned: readonly CoordGroup[];
  /** Not equal, but it spans no dimension. */
  readonly ignorable: readonly CoordGroup[];
  /** Not equal and not scalar, on the same dimensions: interpolation would match them. */
  readonly resamplable: readonly CoordGroup[];
  /** Equal, on different dimensions: transposing would match them. */
  readonly transposable: readonly CoordGroup[];
}

const sameMetadata = (a: Coord, b: Coord) =>
  (["standardName", "longName", "varName", "climatological"] as const).every((key) => a[key] === b[key]) &&
  a.units.equals(b.units) &&
  attributesEqual(a.attributes, b.attributes) &&
  coordSystemsEqual(a.coordSystem, b.coordSystem);

function sameCells(a: Coord, b: Coord): boolean {
  const same = (ours?: AnyArray, theirs?: AnyArray) =>
    ours && theirs ? valueDifference("values", ours, theirs, roundingBetween(a, b)) === undefined : ours === theirs;
  return same(a.lazyPoints, b.lazyPoints) && same(a.lazyBounds, b.lazyBounds);
}

function describe(group: CoordGroup, cubes: readonly Cube[]) {
  const present = group.filter((coord) => coord !== undefined);
  const dims = group.flatMap((coord, i) => (coord ? [cubes[i].coordDims(coord)] : []));
  const [first] = present;
  const complete = present.length === group.length;
  return {
    group,
    complete,
    equal: complete && present.every((own) => sameCells(own, first)),
    dimensioned: dims.some((own) => own.length > 0),
    scalar: present.every((own) => sameShape(own.shape, [1])),
    sameDims: complete && dims.every((own) => sameShape(own, dims[0])),
    sameShapes: complete && present.every((own) => sameShape(own.shape, first.shape)),
  };
}

/** Groups the coordinates of some cubes by their metadata, and says how the members of each group compare. */
export function coordComparison(...cubes: Cube[]): CoordComparison {
  checkCubes("coordComparison", ...cubes);
  const all = cubes.map((cube) => cube.coords());
  const facts = all
    .flat()
    .filter((coord, i, list) => list.findIndex((other) => sameMetadata(coord, other)) === i)
    .map((coord) => all.map((own) => own.find((other) => sameMetadata(coord, other))))
    .map((group) => describe(group, cubes));
  const those = (test: (fact: (typeof facts)[number]) => boolean) => facts.filter(test).map(({ group }) => group);
  return {
    groupedCoords: those(() => true),
    ungroupable: those((is) => !is.complete),
    equal: those((is) => is.equal),
    notEqual: those((is) => !is.equal),
    noDataDimension: those((is) => !is.dimensioned),
    dimensioned: those((is) => is.dimensioned),
    scalar: those((is) => is.scalar),
    equalDataDimension: those((is) => is.sameDims),
    nonEqualDataDimension: those((is) => !is.sameDims),
    nonEqualShape: those((is) => !is.sameShapes),
    ungroupableAndDimensioned: those((is) => !is.complete && is.dimensioned),
    ignorable: those((is) => !is.equal && !is.dimensioned),
    resamplable: those((is) => !is.equal && is.sameDims && !is.scalar),
    transposable: those((is) => is.equal && !is.sameDims),
  };
}
