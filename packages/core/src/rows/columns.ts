// Cubes as the columns of a table that has a row for each cell.
import { type AnyArray, type ComputeOptions, ndarray, type Shape, select } from "@cubes/lazy";
import { coordSystemsEqual } from "../coord-systems/index.js";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Coord } from "../coords/coord.js";
import { alignArray } from "../cube/align.js";
import type { Cube } from "../cube/cube.js";
import type { Described } from "../metadata/described.js";
import type { CalendarDate } from "../time/date.js";
import { dateScaleOf, holdsDates } from "../time/date-scale.js";
import type { Unit } from "../units/unit.js";
import { areAlike, cannotShare, dimsIn, type Located } from "./line-up.js";

export interface Column {
  /** No other column of the table has it. */
  readonly name: string;
  readonly units: Unit;
  /** It has the table's rank, and length 1 along the dimensions that it does not span. */
  readonly array: AnyArray;
  readonly dims: readonly number[];
  /** Present if the values stand for dates. */
  readonly toDate?: (value: number | bigint) => CalendarDate;
}

export interface CubeColumns {
  /** The rows are these cells, in row-major order. */
  readonly shape: Shape;
  readonly coords: readonly Column[];
  /** One for each cube. */
  readonly values: readonly Column[];
}

export interface ColumnsOptions extends ComputeOptions {
  /** Adds the bounds of each coordinate that has them, as `time_bound_0`, `time_bound_1` and so on. */
  readonly bounds?: boolean;
}

interface Named extends Located {
  readonly name: string;
}

/** Gives the name, or with a number after it if it has been given before. */
function uniqueNamer(): (name: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
    taken.add(name);
    return name;
  };
}

/** Those that share a name go by their variable names, if those tell them apart. */
function namesOf(all: readonly Described[]): string[] {
  const unique = uniqueNamer();
  return all.map((one) => {
    const alike = all.filter(({ name }) => name === one.name);
    const differ = alike.length > 1 && new Set(alike.map(({ varName }) => varName)).size === alike.length;
    return unique((differ && one.varName) || one.name);
  });
}

function coordsOf(cube: Cube, dims: readonly number[]): Named[] {
  const coords = cube.coords();
  return namesOf(coords).map((name, i) => {
    return { name, coord: coords[i], dims: cube.coordDims(coords[i]).map((dim) => dims[dim]) };
  });
}

const isProjected = ({ coordSystem }: Coord) => coordSystem && coordSystem.gridMappingName !== "latitude_longitude";

/** Whether rows would be in the wrong place for a cube that differs in this coordinate. */
const placesRows = (lead: Cube, { coord, dims }: Located) =>
  dims.length > 0 &&
  (lead.dimCoords.some((own) => own === coord) ||
    /[XY]/.test(coord.axis ?? "") ||
    dims.every((dim) => !lead.dimCoordOf(dim)));

/** One column for a coordinate that the cubes agree on, and otherwise one for each cube that has it. */
async function sharedCoords(cubes: readonly Cube[], lead: Cube, options: ComputeOptions): Promise<Named[]> {
  const each = cubes.map((cube) => coordsOf(cube, dimsIn(lead, cube)));
  const leading = each[cubes.indexOf(lead)];
  const cubeNames = namesOf(cubes);
  const result: Named[] = [];
  for (const name of new Set([...leading, ...each.flat()].map((one) => one.name))) {
    const found = each.map((own) => own.find((one) => one.name === name));
    const first = leading.find((one) => one.name === name) ?? (found.find(Boolean) as Named);
    const isPlace = placesRows(lead, first);
    let isShared = true;
    for (const [i, other] of found.entries()) {
      if (!other) isShared &&= first.dims.length > 0;
      if (!other || other === first) continue;
      const systemsDiffer =
        (isProjected(first.coord) || isProjected(other.coord)) &&
        !coordSystemsEqual(first.coord.coordSystem, other.coord.coordSystem);
      if (!systemsDiffer && (await areAlike(first, other, lead.ndim, options))) continue;
      if (isPlace && other.dims.length > 0) throw cannotShare(lead, cubes[i], `their ${name} differs`);
      isShared = false;
    }
    if (isShared || isPlace) result.push(first);
    if (isShared) continue;
    for (const [i, own] of found.entries()) {
      if (own && !(isPlace && own.dims.length > 0)) result.push({ ...own, name: `${cubeNames[i]}.${name}` });
    }
  }
  return result;
}

/** Positions, for the dimensions that nothing else tells the rows of apart. */
function counters(shape: Shape, coords: readonly Named[]): Named[] {
  return shape.flatMap((length, dim) => {
    if (coords.some(({ dims }) => dims.length === 1 && dims[0] === dim)) return [];
    const points = ndarray(new Int32Array(length).map((_, i) => i));
    return [{ name: `dim_${dim}`, coord: new AuxCoord({ points }), dims: [dim] }];
  });
}

/** Describes the table of some cubes. Their data stay lazy. A cube that lacks a dimension is repeated along it. */
export async function columnsOf(cubes: readonly Cube[], options: ColumnsOptions = {}): Promise<CubeColumns> {
  const { bounds = false, ...given } = options;
  const quiet = { ...given, onProgress: undefined };
  const lead = cubes.reduce((best, cube) => (cube.ndim > best.ndim ? cube : best));
  const { shape, ndim } = lead;
  const shared = await sharedCoords(cubes, lead, quiet);
  if (lead.coords().some(isProjected)) {
    const { truePositions } = await import("./true-positions.js");
    for (const one of await truePositions(lead, quiet)) shared.push({ ...one, name: one.coord.name });
  }
  const place = ({ dims }: Named) => (dims.length === 1 ? dims[0] : ndim + Number(dims.length === 0));
  const ordered = [...shared, ...counters(shape, shared)].sort((a, b) => place(a) - place(b));
  const unique = uniqueNamer();
  const coords: Column[] = [];
  for (const { name, coord, dims } of ordered) {
    const toDate = holdsDates(coord) ? dateScaleOf(await coord.compute(quiet)).toDate : undefined;
    const add = (heading: string, array: AnyArray) =>
      coords.push({ name: unique(heading), units: coord.units, array: alignArray(array, dims, ndim), dims, toDate });
    add(name, coord.lazyPoints);
    const ends = bounds ? coord.lazyBounds : undefined;
    for (let end = 0; ends && end < ends.shape[coord.ndim]; end++) {
      add(`${name}_bound_${end}`, select(ends, [...coord.shape.map(() => null), end]));
    }
  }
  const values = namesOf(cubes).map((name, i): Column => {
    const { data, units } = cubes[i];
    const dims = dimsIn(lead, cubes[i]);
    const array = cubes[i] === lead ? data : alignArray(data, dims, ndim);
    const toDate = units.isTimeReference ? (value: number | bigint) => units.toDate(value) : undefined;
    return { name: unique(name), units, array, dims, toDate };
  });
  return { shape, coords, values };
}
