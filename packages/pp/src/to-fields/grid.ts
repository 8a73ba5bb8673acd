// Describes the two axes of a field in the header and the extra data.
import { type Coord, DimCoord, Unit } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";
import { axisCodes, EARTH_RADIUS, MODEL_DAYS, sectionCoords } from "../fields/codes.js";
import { epochUnit } from "../fields/dates.js";
import type { ExtraData } from "../fields/extra-data.js";
import { umCoordSystem } from "../to-cubes/grid.js";
import type { Draft } from "./draft.js";
import { angleOf, type Plane } from "./plane.js";
import { spacingOf } from "./spacing.js";

/** Sets the pole, and tells whether it is rotated. */
function savePole(draft: Draft): boolean {
  const system = draft.cube.coordSystem;
  const isRotated = system?.gridMappingName === "rotated_latitude_longitude";
  const ellipsoid = system?.gridMappingName === "latitude_longitude" ? system : system?.ellipsoid;
  if (ellipsoid?.longitudeOfPrimeMeridian) draft.refuse("its prime meridian is not Greenwich's");
  if (ellipsoid && (ellipsoid.semiMajorAxis !== EARTH_RADIUS || ellipsoid.semiMinorAxis !== EARTH_RADIUS)) {
    draft.warn(`its ellipsoid is replaced by the Unified Model's sphere, of radius ${EARTH_RADIUS} m`);
  }
  if (!isRotated) {
    if (draft.cube.coords().some(({ name }) => /^grid_l(at|ong)itude$/.test(name)))
      draft.refuse("its rotated grid has no pole");
    draft.set({ bplat: 90, bplon: 0 });
    return false;
  }
  const { gridNorthPoleLatitude: bplat, gridNorthPoleLongitude: bplon } = system;
  const readsUnrotated = umCoordSystem(bplat, bplon).gridMappingName === "latitude_longitude";
  if (system.northPoleGridLongitude !== 0 || (readsUnrotated && Math.abs(bplon) < 90)) {
    draft.refuse("its grid is turned about its own pole, which a header cannot say");
  }
  draft.set({ bplat, bplon });
  return !readsUnrotated;
}

const column = (values: Float64Array, at: number) => values.filter((_, i) => i % 2 === at);

/** Whether the bounds are just those that would be guessed, or a whole circle, and so need no storing. */
function hasUsualBounds(coord: Coord, points: Float64Array, bounds: Float64Array): boolean {
  if (points.length === 1) return coord.circular && Math.abs(bounds[1] - bounds[0]) === 360;
  const slack = Math.abs(points[1] - points[0]) / 100;
  const half = (points[1] - points[0]) / 2;
  const isUsual = (edge: number, i: number) =>
    Math.abs(edge - points[i >> 1] - (i % 2 ? half : -half)) <= slack ||
    (Math.abs(edge) === 90 && Math.abs(edge - points[i >> 1]) <= Math.abs(half));
  return bounds.every(isUsual);
}

interface Axis {
  readonly points: Float64Array;
  readonly bounds: Float64Array | undefined;
  /** The zeroth point and the step, if those say all there is. */
  readonly spacing: readonly [number, number] | undefined;
}

function axisOf(draft: Draft, given: Coord, code: number, wordSize: number): Axis {
  draft.markUsed(given);
  if (code === axisCodes.modelDays && given.units.calendar !== "360_day") {
    draft.refuse("a time that runs along a field must be in the 360_day calendar");
  }
  const isAngle = code === axisCodes.latitude || code === axisCodes.longitude;
  const units = Unit.of(isAngle ? "degrees" : (sectionCoords.get(code)?.units ?? MODEL_DAYS), given.units.calendar);
  const isPlain = given.units.equals(units) || (given.units.isUnknown && (isAngle || code === axisCodes.site));
  if (!isPlain && !given.units.isConvertible(units))
    draft.refuse(`"${given.name}" is in "${given.units}", and not in "${units}"`);
  if (!(DimCoord.orAux(given.toOptions()) instanceof DimCoord))
    draft.refuse(`the points of "${given.name}" are not in order`);
  const coord = isPlain ? given : given.convertUnits(units);
  const [points, bounds] = [toFloat64(coord.points), coord.bounds && toFloat64(coord.bounds)];
  if (
    code === axisCodes.modelDays &&
    wordSize === 4 &&
    points.some((days) => Math.abs(Math.fround(days) - days) > 1e-5)
  ) {
    draft.refuse("32-bit words cannot hold its times exactly; save it with wordSize: 8");
  }
  // Other readers take only these axes from a start and a step.
  if (!isAngle && code !== axisCodes.site) return { points, bounds, spacing: undefined };
  const step = given.circular ? 360 : 1;
  const lone = Math.fround(points[0] - step) + step === points[0] ? ([points[0] - step, step] as const) : undefined;
  const spacing = points.length === 1 ? lone : spacingOf(points, coord.dtype === "float32", wordSize);
  return { points, bounds, spacing: !bounds || hasUsualBounds(coord, points, bounds) ? spacing : undefined };
}

/** The regions of a time series' sites. */
function siteDomains(draft: Draft, plane: Plane): ExtraData {
  const site = plane.coords[plane.codes?.indexOf(axisCodes.site) ?? -1];
  const rangesOf = (name: string) => {
    const coord = angleOf(draft.cube, name);
    if (!site || !coord || String(draft.cube.coordDims(coord)) !== String(draft.cube.coordDims(site))) return [];
    draft.markUsed(coord);
    const { points, bounds } = coord.convertUnits("degrees");
    return bounds ? [0, 1].map((at) => column(toFloat64(bounds), at)) : [toFloat64(points), toFloat64(points)];
  };
  const [[lowerYDomain, upperYDomain], [lowerXDomain, upperXDomain]] = [rangesOf("latitude"), rangesOf("longitude")];
  return { lowerYDomain, upperYDomain, lowerXDomain, upperXDomain };
}

/** LBHEM: 0 for the globe, 4 for a band around it, and 3 for anything else. */
function extentOf(x: Coord, { points }: Axis): number {
  const last = points.length - 1;
  const reach = last === 0 ? 0 : Math.abs(points[last] - points[0]) + 2 * Math.abs(points[1] - points[0]);
  return !x.circular ? 3 : reach >= 179.99 ? 0 : 4;
}

/** Sets the words of the grid. Gives the extra data, and the first and last hour of a time axis. */
export function saveGrid(draft: Draft, plane: Plane, wordSize: number): { extra: ExtraData; span?: number[] } {
  const isRotated = savePole(draft);
  const codes = plane.codes ?? [axisCodes.latitude, axisCodes.longitude];
  const [y, x] = plane.coords.map((coord, dim) => axisOf(draft, coord, codes[dim], wordSize));
  const [[bzy, bdy], [bzx, bdx]] = [y.spacing ?? [0, 0], x.spacing ?? [0, 0]];
  const lbcode = plane.codes ? 10_000 + 100 * codes[1] + codes[0] : isRotated ? 101 : 1;
  const lbhem = extentOf(plane.coords[1], y);
  draft.set({ lbcode, lbhem, lbrow: y.points.length, lbnpt: x.points.length, bzy, bdy, bzx, bdx });
  const vectorsOf = ({ points, bounds, spacing }: Axis) =>
    spacing ? [] : [points, ...(bounds ? [column(bounds, 0), column(bounds, 1)] : [])];
  const [[yPoints, yLowerBound, yUpperBound], [xPoints, xLowerBound, xUpperBound]] = [vectorsOf(y), vectorsOf(x)];
  const extra = {
    x: xPoints,
    y: yPoints,
    xLowerBound,
    xUpperBound,
    yLowerBound,
    yUpperBound,
    ...siteDomains(draft, plane),
  };
  const time = [y, x][codes.indexOf(axisCodes.modelDays)];
  const days = time && (time.bounds ?? time.points).toSorted();
  const hoursAt = (day: number) => Unit.of(MODEL_DAYS, "360_day").convert(day, epochUnit("360_day"));
  return { extra, span: days && [hoursAt(days[0]), hoursAt(days[days.length - 1])] };
}
