// A cube as JSON, which is how inputs go to Iris and how results come back.
import { AuxCoord, type Coord, Cube, DimCoord, formatCellMethods, geogCS, Unit } from "@cubes/core";
import { type AnyArray, compute, type DType, ndarray, toList } from "@cubes/lazy";

/** `null` is missing. JSON has no NaN or infinities, so those are text. */
export type Value = number | string | null;

export interface ArraySnapshot {
  readonly shape: readonly number[];
  readonly dtype: string;
  readonly values: readonly Value[];
}

export interface CoordSnapshot {
  readonly name: string;
  readonly units: string;
  readonly calendar: string | null;
  readonly dims: readonly number[];
  readonly describesDim: boolean;
  readonly circular: boolean;
  readonly points: ArraySnapshot;
  readonly bounds: ArraySnapshot | null;
}

export interface CubeSnapshot {
  readonly name: string;
  readonly units: string;
  readonly cellMethods: string;
  readonly data: ArraySnapshot;
  readonly coords: readonly CoordSnapshot[];
}

export const earth = geogCS({ semiMajorAxis: 6371229 });

async function arraySnapshot(array: AnyArray): Promise<ArraySnapshot> {
  const values = toList(await compute(array)).map((value): Value => {
    if (value === null || typeof value === "string") return value;
    return Number.isFinite(Number(value)) ? Number(value) : String(value);
  });
  return { shape: array.shape, dtype: array.dtype, values };
}

async function coordSnapshot(cube: Cube, coord: Coord): Promise<CoordSnapshot> {
  return {
    name: coord.name,
    units: coord.units.text,
    calendar: coord.units.calendar ?? null,
    dims: cube.coordDims(coord),
    describesDim: cube.dimCoords.some((own) => own === coord),
    circular: coord.circular,
    points: await arraySnapshot(coord.lazyPoints),
    bounds: coord.lazyBounds ? await arraySnapshot(coord.lazyBounds) : null,
  };
}

export async function snapshotOf(cube: Cube): Promise<CubeSnapshot> {
  return {
    name: cube.name,
    units: cube.units.text,
    cellMethods: formatCellMethods(cube.cellMethods),
    data: await arraySnapshot(cube.data),
    coords: await Promise.all(cube.coords().map((coord) => coordSnapshot(cube, coord))),
  };
}

const arrayOf = ({ values, shape, dtype }: ArraySnapshot) => ndarray(values, { shape, dtype: dtype as DType });

function coordOf({ name, units, calendar, describesDim, circular, points, bounds }: CoordSnapshot): Coord {
  const options = {
    units: Unit.of(units, calendar ?? undefined),
    points: arrayOf(points),
    bounds: bounds ? arrayOf(bounds) : undefined,
    coordSystem: name.endsWith("itude") ? earth : undefined,
  };
  return (describesDim ? new DimCoord({ ...options, circular }) : new AuxCoord(options)).rename(name);
}

export function cubeOf({ name, units, data, coords }: CubeSnapshot): Cube {
  const add = (cube: Cube, own: CoordSnapshot) => {
    const coord = coordOf(own);
    return coord instanceof DimCoord ? cube.addDimCoord(coord, own.dims[0]) : cube.addAuxCoord(coord, own.dims);
  };
  return coords.reduce(add, new Cube({ units, data: arrayOf(data) }).rename(name));
}
