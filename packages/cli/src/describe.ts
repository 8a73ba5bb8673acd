// Cubes as JSON, for `cubes info --json`.
import { type Attributes, type Coord, type Cube, coordSystemToCf, formatCellMethods, formatDate } from "@cubes/core";
import { isLazy, type Scalar } from "@cubes/lazy";

/** JSON has no 64-bit integers or NaN, so those become text. */
export function jsonValue(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (!ArrayBuffer.isView(value)) return value;
  const list = Array.from(value as Float64Array);
  return list.length === 1 ? jsonValue("", list[0]) : list;
}

function common({ name, standardName, longName, varName, units, dtype, shape, attributes }: Cube | Coord) {
  const names = { name, standardName, longName, varName };
  return { ...names, units: units.text, calendar: units.calendar, dtype, shape, attributes: attributes as Attributes };
}

function dateOf({ units }: Coord, point: Scalar | null): string | undefined {
  if (!units.isTimeReference || point === null || typeof point === "string") return undefined;
  try {
    return formatDate(units.toDate(point, { roundTo: "second" }), "T");
  } catch {
    // Such as months in a calendar where their length varies.
    return undefined;
  }
}

function extent(coord: Coord) {
  if (isLazy(coord.lazyPoints) || coord.shape.includes(0)) return {};
  const { values, mask } = coord.points;
  const [first, last] = [0, values.length - 1].map((at) => (mask?.[at] ? null : values[at]));
  return { first, last, firstDate: dateOf(coord, first), lastDate: dateOf(coord, last) };
}

export function describeCube(cube: Cube): object {
  const coords = cube.coords().map((coord) => ({
    ...common(coord),
    dims: cube.coordDims(coord),
    isDimension: cube.dimCoords.some((own) => own === coord),
    hasBounds: coord.hasBounds,
    gridMapping: coord.coordSystem && coordSystemToCf(coord.coordSystem),
    ...extent(coord),
  }));
  return {
    ...common(cube),
    globalAttributes: cube.globalAttributes,
    cellMethods: formatCellMethods(cube.cellMethods),
    coords,
    cellMeasures: cube.cellMeasures.map((measure) => measure.name),
    ancillaryVariables: cube.ancillaryVariables.map((variable) => variable.name),
    meshLocation: cube.location,
    files: cube.origin,
  };
}
