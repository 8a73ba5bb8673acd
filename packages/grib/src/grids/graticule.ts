// Grids of latitude and longitude: regular, rotated, Gaussian, variable and reduced.
import { AuxCoord, type CoordSystem, DimCoord, rotatedGeogCS } from "@cubes/core";
import { corrupt, unsupported } from "../errors.js";
import { listOf, optional } from "../layout/keys.js";
import { earthOf } from "./earth.js";
import { gaussianLatitudes } from "./gaussian.js";
import { ALTERNATING, BY_COLUMNS, evenlySpaced, type Grid, type GridKeys, WESTWARDS } from "./grid.js";
import { runsArray } from "./reduced-kernel.js";

const modulo = (value: number, by: number) => ((value % by) + by) % by;

function systemOf(grid: GridKeys): { coordSystem: CoordSystem; prefix: string } {
  const { keys } = grid;
  const ellipsoid = earthOf(keys);
  if (!("latitudeOfSouthernPole" in keys)) return { coordSystem: ellipsoid, prefix: "" };
  const coordSystem = rotatedGeogCS({
    gridNorthPoleLatitude: 0 - grid.angle("latitudeOfSouthernPole"),
    gridNorthPoleLongitude: grid.degrees(grid.number("longitudeOfSouthernPole") + 180 / grid.degrees(1)) % 360,
    northPoleGridLongitude: optional(keys, "angleOfRotation") ?? grid.number("angleOfRotationInDegrees"),
    ellipsoid,
  });
  return { coordSystem, prefix: "grid_" };
}

/** The stated increment in degrees, if the flags say that there is one. */
function incrementOf(grid: GridKeys, axis: "i" | "j"): number | undefined {
  const flag = grid.edition === 1 ? 128 : axis === "i" ? 32 : 16;
  const coded = optional(grid.keys, `${axis}DirectionIncrement`);
  return coded && grid.number("resolutionAndComponentFlags") & flag ? grid.degrees(coded) : undefined;
}

/** In degrees. GRIB 2 increments that were worked out in single precision drift this far over a model's domain. */
const NEAR_ENOUGH = { 1: 0.001, 2: 0.004 };

/** Whether an increment such as 0.333333 is a longer number that was cut to fit. One that ends in 0 is taken as exact. */
function isRounded(grid: GridKeys, increment: number, count: number, miss: number): boolean {
  const unit = grid.degrees(1);
  return Math.round(increment / unit) % 10 !== 0 && miss > 1.01 * unit && miss <= (count / 2) * unit;
}

/** The end points and the count decide, unless the increment leads to the last point too, as near as matters. */
function stepOver(grid: GridKeys, span: number, count: number, increment: number | undefined): number {
  if (count === 1) return 0;
  if (increment === undefined) return span / (count - 1);
  const miss = Math.abs(increment * (count - 1) - Math.abs(span));
  const agrees = miss <= Math.min(NEAR_ENOUGH[grid.edition], increment / 20);
  return agrees && !isRounded(grid, increment, count, miss) ? Math.sign(span) * increment : span / (count - 1);
}

/** The degrees from the first longitude to the last, in the direction of scanning. */
function longitudeSpan(grid: GridKeys, expected: number | undefined): number {
  const turned = grid.xDirection * (grid.angle("longitudeOfLastGridPoint") - grid.angle("longitudeOfFirstGridPoint"));
  const span = turned > 0 ? turned : modulo(turned, 360) || 360;
  // A grid may overlap itself.
  return expected !== undefined && Math.abs(expected - span - 360) < 0.01 ? span + 360 : span;
}

/** With alternate rows reversed, a file may give the last point stored, which is then on the first point's side. */
const endsAtStart = (grid: GridKeys, axis: "latitude" | "longitude") =>
  grid.keys[`${axis}OfLastGridPoint`] === null ||
  (grid.scanning & ALTERNATING && grid.keys[`${axis}OfLastGridPoint`] === grid.keys[`${axis}OfFirstGridPoint`]);

function longitudes(grid: GridKeys, count: number): Float64Array {
  if ("longitudes" in grid.keys) {
    const listed = Float64Array.from(listOf(grid.keys, "longitudes"), (coded) => grid.degrees(coded));
    for (let i = 1; i < count; i++) listed[i] -= 360 * Math.round((listed[i] - listed[i - 1]) / 360);
    return listed;
  }
  const [first, increment] = [grid.angle("longitudeOfFirstGridPoint"), incrementOf(grid, "i")];
  if (increment && endsAtStart(grid, "longitude")) return evenlySpaced(first, grid.xDirection * increment, count);
  const span = longitudeSpan(grid, increment && increment * (count - 1));
  const closes = Math.abs(span + 360 / count - 360) <= 1.01 * grid.degrees(1);
  return evenlySpaced(first, grid.xDirection * (closes ? 360 / count : stepOver(grid, span, count, increment)), count);
}

function latitudes(grid: GridKeys, count: number): Float64Array {
  if ("latitudes" in grid.keys)
    return Float64Array.from(listOf(grid.keys, "latitudes"), (coded) => grid.degrees(coded));
  const [first, increment] = [grid.angle("latitudeOfFirstGridPoint"), incrementOf(grid, "j")];
  if (increment && endsAtStart(grid, "latitude")) return evenlySpaced(first, grid.yDirection * increment, count);
  const last = grid.angle("latitudeOfLastGridPoint");
  if (Math.max(Math.abs(first), Math.abs(last)) > 90.01) throw corrupt(`its latitudes run from ${first} to ${last}`);
  if (!("N" in grid.keys)) {
    const points = evenlySpaced(first, stepOver(grid, last - first, count, increment), count);
    return points.map((point) => (Math.abs(point) > 90 && Math.abs(point) < 90.01 ? Math.sign(point) * 90 : point));
  }
  const n = optional(grid.keys, "N") ?? 0;
  const outermost = (90 - 135 / (count + 0.5)) * Math.sign(first - last);
  const found =
    count === 2 * n
      ? gaussianLatitudes(n, outermost, -outermost, count)
      : (gaussianLatitudes(n, first, last, count) ?? gaussianLatitudes(count / 2, first, last, count));
  if (!found) throw corrupt(`the Gaussian grid N${n} does not have ${count} rows from ${first} to ${last}`);
  return found;
}

/** Whether one more step, to within a hundredth, would come back to the first longitude. */
function isCircular(points: Float64Array): boolean {
  const steps = points.subarray(1).map((point, i) => Math.abs(point - points[i]));
  const gap = 360 - Math.abs(points[points.length - 1] - points[0]);
  return steps.length > 0 && [steps[0], steps[steps.length - 1]].some((step) => Math.abs(gap - step) < step / 100);
}

export function graticuleGrid(grid: GridKeys, columns: number, rows: number): Grid {
  const { coordSystem, prefix } = systemOf(grid);
  const axis = (name: string, points: Float64Array, circular = false) =>
    new DimCoord({ standardName: prefix + name, units: "degrees", coordSystem, points, circular });
  const points = longitudes(grid, columns);
  return grid.rectangle(axis("longitude", points, isCircular(points)), axis("latitude", latitudes(grid, rows)));
}

/** Each row's number of points, first longitude and step. */
function reducedRows(grid: GridKeys, lengths: readonly number[]): [number, number, number][] {
  const first = grid.angle("longitudeOfFirstGridPoint");
  const span = longitudeSpan(grid, undefined);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  if (span + (1.5 * 360) / longest >= 360) return lengths.map((count) => [count, first, 360 / count]);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (!("N" in grid.keys) || grid.keys.numberOfDataPoints === total) {
    return lengths.map((count) => [count, first, span / Math.max(1, count - 1)]);
  }
  // Part of a Gaussian grid: the lengths are those of whole circles, and the points between the ends are kept.
  const slack = grid.degrees(1) / 2;
  return lengths.map((circle) => {
    const [from, to] = [
      Math.ceil(((first - slack) * circle) / 360),
      Math.floor(((first + span + slack) * circle) / 360),
    ];
    return [circle && to - from + 1, (from * 360) / circle, 360 / circle];
  });
}

export function reducedGrid(grid: GridKeys): Grid {
  const lengths = listOf(grid.keys, "pl");
  if (lengths.length === 0) throw unsupported("a grid with no count of its columns or rows");
  if (grid.scanning & (BY_COLUMNS | WESTWARDS)) throw unsupported("a reduced grid that is not scanned eastwards");
  const { coordSystem, prefix } = systemOf(grid);
  const runs = reducedRows(grid, lengths);
  const [counts, firsts, steps] = [0, 1, 2].map((item) => runs.map((run) => (run[0] > 0 ? run[item] : 0)));
  const size = counts.reduce((sum, count) => sum + count, 0);
  grid.checkSize(size);
  const axes = {
    latitude: { counts, firsts: [...latitudes(grid, counts.length)], steps: counts.map(() => 0) },
    longitude: { counts, firsts, steps },
  };
  const auxCoords = Object.entries(axes).map(([name, params]) => {
    const points = runsArray(params, size);
    return [new AuxCoord({ standardName: prefix + name, units: "degrees", coordSystem, points }), [0]] as const;
  });
  return { shape: [size], dimCoords: [], auxCoords, rows: counts, alternates: (grid.scanning & ALTERNATING) > 0 };
}
