import { Unit } from "@cubes/core";
import type { ArraySnapshot, CoordSnapshot, CubeSnapshot } from "./snapshot.js";

export interface Difference {
  /** Such as "name", "data.dtype" or "time.bounds.values". */
  readonly where: string;
  readonly ours: unknown;
  readonly iris: unknown;
  /** The position, for values. */
  readonly at?: number;
}

const ifUnequal = (where: string, ours: unknown, iris: unknown): Difference[] =>
  JSON.stringify(ours) === JSON.stringify(iris) ? [] : [{ where, ours, iris }];

function ofUnits(where: string, ours: string, iris: string, calendar?: string | null): Difference[] {
  const [a, b] = [ours, iris].map((text) => Unit.of(text, calendar ?? undefined));
  return a.equals(b) ? [] : [{ where, ours, iris }];
}

function ofArrays(
  where: string,
  ours: ArraySnapshot | null,
  iris: ArraySnapshot | null,
  tolerance: number,
): Difference[] {
  const ofShapes = ifUnequal(`${where}.shape`, ours?.shape, iris?.shape);
  if (!ours || !iris || ofShapes.length > 0) return ofShapes;
  const ofValues = ours.values.flatMap((value, at) => {
    const other = iris.values[at];
    const areNumbers = typeof value === "number" && typeof other === "number";
    const isClose = areNumbers ? Math.abs(value - other) <= tolerance * Math.max(1, Math.abs(other)) : value === other;
    return isClose ? [] : [{ where: `${where}.values`, ours: value, iris: other, at }];
  });
  return [...ifUnequal(`${where}.dtype`, ours.dtype, iris.dtype), ...ofValues];
}

function ofCoords(name: string, ours?: CoordSnapshot, iris?: CoordSnapshot): Difference[] {
  if (!ours || !iris) return ifUnequal(`${name}.exists`, ours !== undefined, iris !== undefined);
  const keys = ["dims", "describesDim", "circular", "calendar"] as const;
  return [
    ...keys.flatMap((key) => ifUnequal(`${name}.${key}`, ours[key], iris[key])),
    ...ofUnits(`${name}.units`, ours.units, iris.units, ours.calendar),
    ...ofArrays(`${name}.points`, ours.points, iris.points, 1e-12),
    ...ofArrays(`${name}.bounds`, ours.bounds, iris.bounds, 1e-12),
  ];
}

/** Every way in which two cubes differ. `tolerance` is for the data, relative to values above 1. */
export function differences(ours: CubeSnapshot, iris: CubeSnapshot, tolerance: number): Difference[] {
  const names = new Set([...ours.coords, ...iris.coords].map(({ name }) => name));
  const named = (cube: CubeSnapshot, name: string) => cube.coords.find((coord) => coord.name === name);
  return [
    ...ifUnequal("name", ours.name, iris.name),
    ...ofUnits("units", ours.units, iris.units),
    ...ifUnequal("cellMethods", ours.cellMethods, iris.cellMethods),
    ...ofArrays("data", ours.data, iris.data, tolerance),
    ...[...names].flatMap((name) => ofCoords(name, named(ours, name), named(iris, name))),
  ];
}
