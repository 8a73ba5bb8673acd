import { AuxCoord, type Coord, type Cube, inFixedSteps, type PartialDate } from "@cubes/core";
import { coordNamed, findGrids, findTrueGrid, roundingOf } from "@cubes/core/grid";
import { type AnyArray, CubesError, maskWhere, type NumberArray } from "@cubes/lazy";
import { requireNominal } from "../regrid/source-grid.js";
import { lazyData } from "./carry.js";
import type { Weights } from "./engine/weights.js";
import { locate } from "./locate.js";
import type { Method } from "./options.js";

/** A value in a coordinate's units or, for a time, a date of its calendar: fields, or ISO 8601 text. */
export type SampleValue = number | string | (PartialDate & { readonly year: number });

/** Several values of one coordinate. */
export type SampleList = readonly SampleValue[] | NumberArray;

export interface Samples {
  readonly coord: Coord;
  readonly dims: readonly number[];
  readonly values: Float64Array;
  /** Whether one value was given, and not a list. */
  readonly isSingle: boolean;
}

function sampleNumber(coord: Coord, value: SampleValue): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const isDate = typeof value === "string" || (typeof value === "object" && value !== null && "year" in value);
  if (isDate && coord.units.isTimeReference) return coord.units.fromDate(value);
  const wanted = coord.units.isTimeReference ? "a number, ISO 8601 text or a calendar date" : "a finite number";
  const given = typeof value === "string" ? `"${value}"` : String(value);
  throw new CubesError("bad-option", `Cannot sample "${coord.name}" at ${given}: give ${wanted}`);
}

type Wanted = Readonly<Record<string, SampleValue | SampleList>>;

const isList = (given: SampleValue | SampleList): given is SampleList =>
  Array.isArray(given) || ArrayBuffer.isView(given);

/** Puts in days any time that is sampled and has no fixed step: CDO's absolute times, or months that are asked by date. */
export function inSampledSteps(cube: Cube, points: Wanted): [Cube, Wanted] {
  let result = cube;
  const wanted = { ...points };
  for (const [name, given] of Object.entries(points)) {
    const coord = coordNamed(cube, name);
    const inDays = inFixedSteps(coord);
    if (inDays === coord) continue;
    const list: SampleValue[] = isList(given) ? [...given] : [given];
    if (coord.units.isTimeReference && list.every((value) => typeof value === "number")) continue;
    const { units, attributes } = coord;
    const dates = list.map((value) =>
      typeof value === "number" && Number.isFinite(value)
        ? new AuxCoord({ units, attributes, points: value }).dates({ month: "calendar" })[0]
        : value,
    );
    wanted[name] = isList(given) ? dates : dates[0];
    result = result.replaceCoord(inDays, coord);
  }
  return [result, wanted];
}

export function readSamples(cube: Cube, points: Wanted): Samples[] {
  const entries = Object.entries(points);
  if (entries.length === 0) throw new CubesError("bad-option", "Give sample points for at least one coordinate");
  return entries.map(([name, given]) => {
    const coord = coordNamed(cube, name);
    const dims = cube.coordDims(coord);
    if (dims.length === 0) throw new CubesError("bad-coord", `Cannot interpolate along "${name}", which is scalar`);
    const isSingle = !isList(given);
    const list = (isSingle ? [given] : given) as ArrayLike<SampleValue>;
    if (list.length === 0) throw new CubesError("bad-option", `The list of sample points for "${name}" is empty`);
    return { coord, dims, isSingle, values: Float64Array.from(list, (value) => sampleNumber(coord, value)) };
  });
}

/** Throws unless each of the coordinates has one dimension, and has it to itself. */
export function checkOrthogonal(samples: readonly Samples[], advice: string): void {
  for (const [i, { coord, dims }] of samples.entries()) {
    if (dims.length > 1)
      throw new CubesError("bad-coord", `"${coord.name}" spans ${dims.length} dimensions: ${advice}`);
    const other = samples.find((earlier, j) => j < i && earlier.dims[0] === dims[0]);
    if (other)
      throw new CubesError("bad-coord", `"${other.coord.name}" and "${coord.name}" share a dimension: ${advice}`);
  }
}

/** The weights that give one dimension of a cube at the samples. */
export function locateSamples(cube: Cube, { coord, values }: Samples, method: Method): Weights {
  if (coord.axis !== "X" && coord.axis !== "Y") return locate(coord, values, method);
  const grids = findGrids(cube).map((grid) => grid.nominal ?? grid);
  const grid = grids.find(({ isRectilinear, x, y }) => isRectilinear && (coord === x || coord === y));
  return locate(coord, values, method, { grid, rounding: roundingOf(coord) });
}

/** A cube's data, which fail when they are computed if "latitude" or "longitude" turns out to be only nominal. */
export function sampledData(cube: Cube, samples: readonly Samples[]): AnyArray {
  const places = samples.filter(({ coord }) => coord.ndim === 1 && /^(latitude|longitude)$/.test(coord.name));
  const grid = places.length > 0 ? findTrueGrid(cube) : undefined;
  return grid?.nominal ? maskWhere(lazyData(cube), requireNominal(grid)) : lazyData(cube);
}
