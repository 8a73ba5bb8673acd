// The coordinates along a field's rows and columns: a map's, or a cross-section's.
import {
  AuxCoord,
  type Coord,
  type CoordOptions,
  type CoordSystem,
  DimCoord,
  type DimCoordOptions,
  geogCS,
  type Placed,
  rotatedGeogCS,
  Unit,
} from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { axisCodes, EARTH_RADIUS, MODEL_DAYS, processes, sectionCoords, sectionOf } from "../fields/codes.js";
import type { Vector } from "../fields/extra-data.js";
import type { PPField } from "../fields/field.js";
import { digit } from "../fields/header.js";
import { regularPoints } from "../fields/regular-points.js";
import type { Complain, Rule } from "./memo.js";
import { dateWordNames } from "./time.js";

export interface Grid {
  readonly dimCoords: readonly (readonly [DimCoord, number])[];
  readonly auxCoords: readonly Placed<Coord>[];
}

type Values = Pick<CoordOptions, "points" | "bounds">;
type Names = Omit<DimCoordOptions, "points">;

/** The Unified Model's sphere, rotated unless the pole is at 90° N and 0° or 180° E. */
export function umCoordSystem(poleLatitude: number, poleLongitude: number): CoordSystem {
  const ellipsoid = geogCS({ semiMajorAxis: EARTH_RADIUS });
  const isNear = (angle: number, target: number) => Math.abs(angle - target) <= 1e-4;
  if (isNear(poleLatitude, 90) && (isNear(poleLongitude, 0) || isNear(poleLongitude, 180))) return ellipsoid;
  return rotatedGeogCS({ gridNorthPoleLatitude: poleLatitude, gridNorthPoleLongitude: poleLongitude, ellipsoid });
}

export function angleNames(coordSystem: CoordSystem, name: "latitude" | "longitude"): Names {
  const isRotated = coordSystem.gridMappingName === "rotated_latitude_longitude";
  return { standardName: isRotated ? `grid_${name}` : name, units: "degrees", coordSystem };
}

function pairUp(lower: Vector, upper: Vector) {
  const values = new (lower instanceof Float32Array ? Float32Array : Float64Array)(2 * lower.length);
  for (let i = 0; i < lower.length; i++) values.set([lower[i], upper[i]], 2 * i);
  return ndarray(values, { shape: [lower.length, 2] });
}

/** The values along dimension 0 (rows) or 1 (columns): from a start and a step, or else from the extra data. */
function valuesAlong(field: PPField, dim: number, withCells: boolean): Values | undefined {
  const { extra } = field;
  const [zeroth, step, count] = dim === 0 ? [field.bzy, field.bdy, field.lbrow] : [field.bzx, field.bdx, field.lbnpt];
  if (step !== 0 && step !== field.bmdi) {
    const points = regularPoints(zeroth, step, count);
    const edge = (shift: number) => points.map((point) => point + shift);
    return { points, bounds: withCells ? pairUp(edge(-step / 2), edge(step / 2)) : undefined };
  }
  const [points, lower, upper] =
    dim === 0 ? [extra.y, extra.yLowerBound, extra.yUpperBound] : [extra.x, extra.xLowerBound, extra.xUpperBound];
  if (points?.length !== count) return undefined;
  return { points, bounds: lower?.length === count && upper?.length === count ? pairUp(lower, upper) : undefined };
}

function gridOf(placed: readonly (readonly [Coord | undefined, number])[]): Grid {
  const dimCoords: [DimCoord, number][] = [];
  const auxCoords: Placed<Coord>[] = [];
  for (const [coord, dim] of placed) {
    if (coord instanceof DimCoord) dimCoords.push([coord, dim]);
    else if (coord) auxCoords.push([coord, [dim]]);
  }
  return { dimCoords, auxCoords };
}

const isCircular = ({ lbhem }: PPField) => lbhem === 0 || lbhem === 4;

/** Whether LBPROC and LBCODE describe a zonal mean that a cell method can stand for. */
export const isZonalMean = ({ lbproc, lbcode }: PPField): boolean =>
  (lbproc & ~processes.mean) === processes.zonalMean && (lbcode === 1 || lbcode === 101);

function mapGrid(field: PPField, system: CoordSystem, complain: Complain): Grid {
  const kind = digit(field.lbcode, 0);
  const coords = (["latitude", "longitude"] as const).map((name, dim) => {
    const step = dim === 0 ? field.bdy : field.bdx;
    if (kind !== 1 && kind !== 2 && step !== 0 && step !== field.bmdi) {
      complain(`its kind of grid (LBCODE ${field.lbcode}) is not known, so it has no ${name}`);
      return undefined;
    }
    const values = valuesAlong(field, dim, kind === 2);
    if (!values) complain(`it gives neither a step nor a point for each of its ${dim === 0 ? "rows" : "columns"}`);
    return (
      values && DimCoord.orAux({ ...angleNames(system, name), ...values, circular: dim === 1 && isCircular(field) })
    );
  });
  let [y, x] = coords;
  if (x instanceof DimCoord && isZonalMean(field)) {
    if (field.lbnpt === 1) x = x.with({ bounds: Float32Array.of(0, 360) });
    else if (!x.hasBounds) x = x.guessBounds();
  }
  return gridOf([
    [y, 0],
    [x, 1],
  ]);
}

/** The latitudes and longitudes of the regions that a time series' sites stand for. */
function siteCoords(field: PPField, system: CoordSystem, axes: readonly number[]): [Coord, number][] {
  const { lowerXDomain, upperXDomain, lowerYDomain, upperYDomain } = field.extra;
  const dim = axes.lastIndexOf(axisCodes.site);
  const isWhole = (vector?: Vector): vector is Vector =>
    vector?.length === field.data.shape[dim] && vector?.every((value) => Math.fround(value) !== Math.fround(-1e30));
  const ranges = [
    ["longitude", lowerXDomain, upperXDomain],
    ["latitude", lowerYDomain, upperYDomain],
  ] as const;
  return ranges.flatMap(([name, lower, upper]) => {
    if (dim < 0 || axes.includes(axisCodes[name]) || !isWhole(lower) || !isWhole(upper)) return [];
    const points = lower.map((value, i) => (value + upper[i]) / 2);
    return [[new AuxCoord({ ...angleNames(system, name), points, bounds: pairUp(lower, upper) }), dim]];
  });
}

/** The times of a series that the model wrote: equal steps from the first date up to, but not including, the second. */
function seriesDays(field: PPField): Values {
  const daysAt = ([year, month, day, hour, minute, second]: Float64Array) =>
    360 * year + 30 * (month - 1) + day - 1 + (hour + minute / 60 + (field.lbrel === 2 ? 0 : second) / 3600) / 24;
  const [first, last] = [daysAt(field.words), daysAt(field.words.subarray(6))];
  const { yLowerBound: lower, yUpperBound: upper } = field.extra;
  return {
    points: Float64Array.from({ length: field.lbrow }, (_, i) => first + (i * (last - first)) / field.lbrow),
    bounds: lower?.length === field.lbrow && upper?.length === field.lbrow ? pairUp(lower, upper) : undefined,
  };
}

export const isSeries = (field: PPField) =>
  field.lbcode % 100 === axisCodes.modelDays && sectionOf(field.lbcode)?.kind === 3 && field.lbtim % 100 === 22;

function sectionGrid(field: PPField, system: CoordSystem, axes: readonly number[], complain: Complain): Grid {
  const placed = axes.map((code, dim): [Coord | undefined, number] => {
    const values = dim === 0 && isSeries(field) ? seriesDays(field) : valuesAlong(field, dim, false);
    let names: Names | undefined = sectionCoords.get(code);
    if (code === axisCodes.latitude) names = angleNames(system, "latitude");
    if (code === axisCodes.longitude) names = { ...angleNames(system, "longitude"), circular: isCircular(field) };
    if (code === axisCodes.modelDays) names = { standardName: "time", units: Unit.of(MODEL_DAYS, "360_day") };
    if (!names || (dim === 1 && code === axes[0])) {
      complain(`axis code ${code} of its cross-section (LBCODE ${field.lbcode}) cannot be interpreted`);
      names = { longName: `${"yx"[dim]}_axis_code_${code}` };
    } else if (!values && code !== axisCodes.site) complain(`it gives no points for its axis of code ${code}`);
    return [values && DimCoord.orAux({ ...names, ...values }), dim];
  });
  return gridOf([...placed, ...siteCoords(field, system, axes)]);
}

export const gridRule: Rule<Grid> = {
  words: ["lbcode", "lbhem", "lbrow", "lbnpt", "bplat", "bplon", "bzy", "bdy", "bzx", "bdx", "bmdi", "lbproc"],
  usesExtraData: true,
  translate(field, complain) {
    const section = sectionOf(field.lbcode);
    const { bplat, bplon } = field;
    if (!(Math.abs(bplat) <= 90.0001 && Math.abs(bplon) <= 720)) {
      const needsPole = !section || [section.x, section.y].some((code) => code === 10 || code === 11);
      if (needsPole)
        complain(
          `its pole, at latitude ${bplat} and longitude ${bplon}, is not on the globe; it is taken as unrotated`,
        );
      return gridRule.translate(field.with({ bplat: 90, bplon: 0 }), complain);
    }
    const system = umCoordSystem(bplat, bplon);
    return section ? sectionGrid(field, system, [section.y, section.x], complain) : mapGrid(field, system, complain);
  },
};

/** The axis of the model's own time series also depends on its dates. */
export const seriesRule: Rule<Grid> = { ...gridRule, words: [...gridRule.words, ...dateWordNames] };
