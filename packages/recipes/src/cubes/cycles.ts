// Forecasts from several cycles, or cases, as one cube.
import { extractOverlapping } from "@cubes/analysis";
import { AuxCoord, type Coord, type Cube, CubeList, formatCellMethods, holdsDates, Unit } from "@cubes/core";
import {
  type AnyArray,
  binary,
  type ComputeOptions,
  cast,
  reshape,
  select,
  sizeOf,
  stack,
  toFloat64,
  transpose,
} from "@cubes/lazy";
import { indicesOf, stridesOf } from "@cubes/lazy/plugin";
import { quote } from "../errors.js";
import { withoutCoords } from "./values.js";

export const START = "forecast_reference_time";
export const LEAD = "forecast_period";

type Warn = (message: string) => void;

export const pointsIn = (coord: Coord): Float64Array => toFloat64(coord.points);

/** The cube at some positions of a dimension. */
export const along = (cube: Cube, dim: number, key: number | readonly number[]): Cube =>
  cube.index(...cube.shape.map((_, own) => (own === dim ? key : null)));

/** In rising order of a coordinate that has one dimension, or none. */
export function sortedBy(cube: Cube, name: string): Cube {
  const [[dim], points] = [cube.coordDims(name), pointsIn(cube.coord(name))];
  const order = [...points.keys()].sort((a, b) => points[a] - points[b]);
  return order.every((position, at) => position === at) ? cube : along(cube, dim, order);
}

/** With one dimension, the first, in place of the several that a coordinate spans. The same value may then repeat. */
export function endToEnd(cube: Cube, name: string): Cube {
  const joined = cube.coordDims(name);
  if (joined.length < 2) return cube;
  const others = [...cube.shape.keys()].filter((dim) => !joined.includes(dim));
  const lengths = joined.map((dim) => cube.shape[dim]);
  const moved = (dims: readonly number[]) =>
    dims.flatMap((dim) => (joined.includes(dim) ? [] : others.indexOf(dim) + 1));
  const spans = (dims: readonly number[]) => dims.some((dim) => joined.includes(dim));
  const flatten = (array: AnyArray, dims: readonly number[]) => {
    const own = joined.filter((dim) => dims.includes(dim)).map((dim) => dims.indexOf(dim));
    const further = [...array.shape.keys()].filter((axis) => !own.includes(axis));
    const rest = further.map((axis) => array.shape[axis]);
    const present = joined.map((dim) => (dims.includes(dim) ? cube.shape[dim] : 1));
    const lined = reshape(transpose(array, [...own, ...further]), [sizeOf(present), ...rest]);
    if (own.length === joined.length) return lined;
    // Unlike broadcasting, selecting leaves values that are in memory there.
    const strides = stridesOf(present);
    const positions = Array.from(indicesOf(lengths), (at) =>
      at.reduce((sum, i, axis) => sum + (present[axis] > 1 ? i * strides[axis] : 0), 0),
    );
    return select(lined, [positions]);
  };
  return cube.mapParts(
    {
      coord(coord, dims) {
        if (!spans(dims)) return [coord, moved(dims)];
        const [points, bounds] = [flatten(coord.lazyPoints, dims), coord.lazyBounds && flatten(coord.lazyBounds, dims)];
        return [new AuxCoord({ ...coord.toOptions(), points, bounds }), [0, ...moved(dims)]];
      },
      variable: (variable, dims) => (spans(dims) ? undefined : [variable, moved(dims)]),
    },
    { data: flatten(cube.data, [...cube.shape.keys()]) },
  );
}

/** With the coordinates that place a forecast in time in memory, as all the work on cases needs them. */
export async function withTimesRead(cube: Cube, options: ComputeOptions): Promise<Cube> {
  let result = cube;
  for (const coord of ["time", START, LEAD].flatMap((name) => cube.coords(name))) {
    if (coord.isLazy) result = result.replaceCoord(await coord.compute(options), coord);
  }
  return result;
}

/** The unit of which a time counts steps. */
const stepOf = (time: Coord) => Unit.of(String(time.units).split(/\s+since\s+/i)[0]);

/** The start of each forecast: as it is stated, or from the lead times, or from the origin that XIOS gives time. */
function withStart(cube: Cube): Cube {
  if (cube.findCoord(START)) return cube;
  const [time, lead] = [cube.findCoord("time"), cube.findCoord(LEAD)];
  const origin = time?.attributes.time_origin;
  const start = (points: AnyArray | number[]) => new AuxCoord({ standardName: START, units: time?.units, points });
  if (time && lead && String(cube.coordDims(time)) === String(cube.coordDims(lead))) {
    const starts = binary("subtract", time.points, cast(lead.convertUnits(stepOf(time)).points, "float64"));
    return cube.addAuxCoord(start(starts), cube.coordDims(time));
  }
  if (time && typeof origin === "string") {
    const units = Unit.of(`seconds since ${origin}`, time.units.calendar);
    return cube.addAuxCoord(start([0]).with({ units }).convertUnits(time.units));
  }
  throw new Error(`${quote(cube.name)} has no ${START}, so its cases cannot be told apart`);
}

/** One cube for each start, which is scalar. */
function splitCycles(cube: Cube): Cube[] {
  const flat = endToEnd(cube, START);
  const [[dim], starts] = [flat.coordDims(START), pointsIn(flat.coord(START))];
  if (dim === undefined) return [flat];
  return [...new Set(starts)].map((start) => {
    const positions = [...starts.keys()].filter((at) => starts[at] === start);
    if (positions.length === 1) return along(flat, dim, positions[0]);
    const scalar = flat.coord(START).index(positions.slice(0, 1));
    return along(flat, dim, positions).removeCoord(START).addAuxCoord(scalar);
  });
}

/** With a dimension of lead times, which are worked out if they are not given. */
function alongLeads(cycle: Cube): Cube {
  let cube = cycle;
  if (!cube.findCoord(LEAD)) {
    const time = cube.coord("time");
    const [start] = pointsIn(cube.coord(START).convertUnits(time.units));
    const points = pointsIn(time).map((point) => point - start);
    const lead = new AuxCoord({ standardName: LEAD, units: stepOf(time), points }).convertUnits("hours");
    cube = cube.addAuxCoord(lead, cube.coordDims(time));
  }
  if (cube.coordDims(LEAD).length > 0) return sortedBy(cube, LEAD).promoteCoord(LEAD);
  const [time, raised] = [cube.findCoord("time"), withoutCoords(cube, ["time"]).newAxis(LEAD).promoteCoord(LEAD)];
  return time ? raised.addAuxCoord(time, 0) : raised;
}

/** The times of a cycle, in the units of its start. */
function timesOf(cycle: Cube): Coord {
  const start = cycle.coord(START);
  const own = cycle.findCoord("time");
  if (own) return own;
  const leads = pointsIn(cycle.coord(LEAD).convertUnits(stepOf(start)));
  return new AuxCoord({ standardName: "time", units: start.units, points: leads.map((at) => at + pointsIn(start)[0]) });
}

function isJoined(cube: Cube): boolean {
  const [starts, leads] = [START, LEAD].map((name) => cube.findCoord(name) && cube.coordDims(name));
  return starts?.length === 1 && leads?.length === 1 && starts[0] !== leads[0] && cube.coords("time").length > 0;
}

function join(cubes: readonly Cube[], warn: Warn): Cube {
  if (cubes.length === 1 && isJoined(cubes[0])) return cubes[0];
  const given = cubes.map(withStart).flatMap(splitCycles).map(alongLeads);
  const [first] = given;
  const startOf = (cycle: Cube) => pointsIn(cycle.coord(START).convertUnits(first.coord(START).units))[0];
  const cut = extractOverlapping(given, LEAD).map(alongLeads);
  const count = cut[0].coord(LEAD).shape[0];
  if (given.some((cycle) => cycle.coord(LEAD).shape[0] > count)) {
    warn(`the cases of ${quote(first.name)} differ in their lead times, so only the ${count} that all have are kept`);
  }
  const cycles = [...cut].sort((a, b) => startOf(a) - startOf(b));
  const bare = cycles.map((cycle) =>
    withoutCoords(cycle, ["time"])
      .replaceCoord(cycles[0].coord(LEAD), LEAD)
      .replaceCoord(cycle.coord(START).convertUnits(first.coord(START).units), START),
  );
  const merged = new CubeList(bare).mergeCube({ reconcile: true, ignoreAttributes: true });
  const whole = (merged.coordDims(START).length === 0 ? merged.newAxis(START) : merged).promoteCoord(START);
  const times = cycles.map(timesOf).map((time, _, [model]) => time.convertUnits(model.units));
  const doubles = (arrays: AnyArray[]) => stack(arrays.map((array) => cast(array, "float64")));
  const bounds = times.flatMap((time) => time.lazyBounds ?? []);
  const time = new AuxCoord({
    ...times[0].metadata,
    points: doubles(times.map(({ points }) => points)),
    bounds: bounds.length === times.length ? doubles(bounds) : undefined,
  });
  const [startDim, leadDim] = [START, LEAD].map((name) => whole.coordDims(name)[0]);
  const rest = [...whole.shape.keys()].filter((dim) => dim !== startDim && dim !== leadDim);
  return whole.addAuxCoord(time, [startDim, leadDim]).transpose([leadDim, startDim, ...rest]);
}

/** The cubes of each quantity of each model. */
function byQuantity(cubes: readonly Cube[]): Cube[][] {
  const groups = new Map<string, Cube[]>();
  for (const cube of cubes) {
    const marks = ["model_name", "STASH"].map((name) => cube.attribute(name));
    const key = [cube.name, cube.units, formatCellMethods(cube.cellMethods), ...marks].join("\n");
    groups.set(key, [...(groups.get(key) ?? []), cube]);
  }
  return [...groups.values()];
}

/** For each quantity of each model, one cube with dimensions of lead time and of start, which its time spans. */
export const joinCycles = (cubes: readonly Cube[], warn: Warn): CubeList =>
  new CubeList(byQuantity(cubes).map((group) => join(group, warn)));

function areCycles(group: readonly Cube[]): boolean {
  const starts = group.map((cube) => cube.findCoord(START));
  if (group.length < 2 || !starts.every((start) => start !== undefined && holdsDates(start))) return false;
  const all = (starts as Coord[]).flatMap((start, _, [first]) => [
    ...new Set(pointsIn(start.convertUnits(first.units))),
  ]);
  return new Set(all).size === all.length;
}

/** Joins only the cubes that are apart because they are from different cycles of one model. */
export const withCyclesJoined = (cubes: readonly Cube[], warn: Warn): CubeList =>
  new CubeList(byQuantity(cubes).flatMap((group) => (areCycles(group) ? [join(group, warn)] : group)));
