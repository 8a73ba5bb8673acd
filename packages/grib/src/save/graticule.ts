// The grid keys of latitude and longitude.
import type { CoordSystem } from "@cubes/core";
import { unsavable } from "../errors.js";
import { gaussianLatitudes } from "../grids/gaussian.js";
import type { GribKeys } from "../layout/keys.js";

export const micro = (degrees: number): number => Math.round(degrees * 1e6);
const TURN = 360e6;
/** GRIB 2's longitudes are never negative. */
export const microEast = (degrees: number): number => ((micro(degrees) % TURN) + TURN) % TURN;

/** The step between points, if they are even to within single precision. */
export function stepOf(points: Float64Array): number | undefined {
  const [first, last] = [points[0], points[points.length - 1]];
  const step = (last - first) / Math.max(1, points.length - 1);
  const tolerance = Math.min(
    Math.abs(step) / 100,
    3e-7 * Math.max(Math.abs(first), Math.abs(last), Math.abs(step) * 100),
  );
  return points.every((point, i) => Math.abs(first + i * step - point) <= tolerance) ? step : undefined;
}

function rotationKeys(system: CoordSystem | undefined): GribKeys | undefined {
  if (system?.gridMappingName !== "rotated_latitude_longitude") return undefined;
  return {
    latitudeOfSouthernPole: micro(-system.gridNorthPoleLatitude),
    longitudeOfSouthernPole: microEast(system.gridNorthPoleLongitude + 180),
    // GDAL reads a negative zero as a large angle.
    angleOfRotation: system.northPoleGridLongitude || 0,
  };
}

/** The N of the Gaussian grid that these latitudes are rows of, if there is one. */
function gaussianNumber(y: Float64Array): number | undefined {
  const [first, last] = [y[0], y[y.length - 1]];
  const estimate = Math.round((90 * (y.length - 1)) / Math.abs(last - first) - 0.25);
  return [y.length / 2, estimate].find((n) =>
    gaussianLatitudes(n, first, last, y.length)?.every((latitude, i) => Math.abs(latitude - y[i]) < 2e-5),
  );
}

/**
 * GDAL needs an increment, even a rounded one. Iris steps by it if it is flagged as given, so it is not flagged where
 * the rounding would add up to half a cell.
 */
function incrementOf(points: Float64Array, step: number): { coded: number; isGiven: boolean } {
  // ecCodes needs some increment for a single point.
  if (points.length === 1) return { coded: micro(1), isGiven: true };
  const exact = Math.abs(step) * 1e6;
  const coded = Math.round(exact);
  return { coded, isGiven: Math.abs(coded - exact) * (points.length - 1) < exact / 2 };
}

/** Iris takes listed longitudes as they stand, so they stay in order, and may pass 360. */
function listedLongitudes(x: Float64Array): number[] {
  const westernmost = Math.min(x[0], x[x.length - 1]);
  const turns = microEast(westernmost) - micro(westernmost);
  return Array.from(x, (longitude) => micro(longitude) + turns);
}

export function graticuleKeys(x: Float64Array, y: Float64Array, system: CoordSystem | undefined): GribKeys {
  if (y.some((latitude) => Math.abs(latitude) > 90.001)) throw unsavable("its latitudes go beyond the poles");
  if (Math.abs(x[x.length - 1] - x[0]) > 360.001) throw unsavable("its longitudes go round more than once");
  const rotation = rotationKeys(system);
  const common = { Ni: x.length, Nj: y.length, basicAngleOfTheInitialProductionDomain: 0, ...rotation };
  const template = (plain: number) => ({ gridDefinitionTemplateNumber: plain + (rotation ? 1 : 0) });
  const [xStep, yStep] = [stepOf(x), stepOf(y)];
  const N = xStep !== undefined && yStep === undefined ? gaussianNumber(y) : undefined;
  if (xStep === undefined || (yStep ?? N) === undefined) {
    return { ...common, ...template(4), longitudes: listedLongitudes(x), latitudes: Array.from(y, micro) };
  }
  const across = incrementOf(x, xStep);
  const down = yStep === undefined ? undefined : incrementOf(y, yStep);
  const ends = [microEast(x[0]), microEast(x[x.length - 1])];
  // A grid that comes back to its first longitude needs ends that differ.
  if (ends[0] === ends[1] && x.length > 1) ends[xStep > 0 ? 1 : 0] += TURN;
  return {
    ...common,
    ...template(N === undefined ? 0 : 40),
    latitudeOfFirstGridPoint: micro(y[0]),
    latitudeOfLastGridPoint: micro(y[y.length - 1]),
    longitudeOfFirstGridPoint: ends[0],
    longitudeOfLastGridPoint: ends[1],
    resolutionAndComponentFlags: (across.isGiven ? 32 : 0) + (down?.isGiven ? 16 : 0),
    iDirectionIncrement: across.coded,
    jDirectionIncrement: down?.coded ?? null,
    N: N ?? null,
  };
}
