// Whether a cube continues one that a file holds, and what it adds to each of the file's variables.
import { type Coord, type Cube, coordSystemsEqual, type Described, formatCellMethods, MeshCoord } from "@cubes/core";
import {
  type AnyArray,
  broadcast,
  type ComputeOptions,
  CubesError,
  cast,
  reshape,
  type Shape,
  sameShape,
  transpose,
} from "@cubes/lazy";
import { sameAttribute } from "../dataset/attributes.js";
import { hasOpenInterval } from "../write/open-bounds.js";
import { holdSameValues } from "../write/survey.js";

/** What a cube adds to a variable of the file, or to that variable's bounds. */
export interface Addition {
  readonly variable: string;
  readonly isBounds?: boolean;
  readonly isData?: boolean;
  readonly values: AnyArray;
}

export const misfit = (why: string): CubesError => new CubesError("does-not-fit", why);

/** Attributes that are expected to differ from one step of a run to the next, or to describe only the file. */
const bookkeeping =
  /^(history.*|conventions|(creation|modification)_?(date|time)|date_(created|modified|issued)|created|time_?stamp|tracking_id|uuid|file_?name|name|nco|cd[io]|actual_range|valid_(range|min|max)|time_coverage_.*)$/i;

/** Saving gives a variable name to everything, and may add a standard or long name. */
export function isCounterpart(fresh: Described, old: Described): boolean {
  if (fresh.standardName !== undefined)
    return [old.standardName, old.longName, old.attributes.invalid_standard_name].includes(fresh.standardName);
  return fresh.name === "unknown" ? old.name === "unknown" : old.hasName(fresh.name);
}

function checkDescription(fresh: Cube, old: Cube): void {
  const isQuantity = (cube: Cube) => !cube.units.isUnknown && !cube.units.isNoUnit;
  if (!fresh.units.equals(old.units) && (isQuantity(fresh) || isQuantity(old)))
    throw misfit(`its units are "${fresh.units}", but the file's are "${old.units}"`);
  const [ours, theirs] = [fresh, old].map((cube) =>
    formatCellMethods(
      cube.cellMethods.map((method) => ({
        ...method,
        coordNames: method.coordNames.map((name) =>
          (old.coords().find((coord) => coord.hasName(name))?.name ?? name).replace(/[\s:()]+/g, "_"),
        ),
      })),
    ),
  );
  if (ours !== theirs) throw misfit(`its cell methods are "${ours}", but the file's are "${theirs}"`);
  for (const key of Object.keys({ ...fresh.globalAttributes, ...fresh.attributes })) {
    const [value, stored] = [fresh, old]
      .map((cube) => cube.attribute(key))
      .map((item) => (Array.isArray(item) ? item.join(" ") : item));
    if (stored === undefined || bookkeeping.test(key) || sameAttribute(value, stored)) continue;
    throw misfit(`its attribute ${key} is "${value}", but the file's is "${stored}"`);
  }
}

interface Part {
  readonly of: Described;
  readonly dims: readonly number[];
  readonly arrays: readonly [AnyArray, AnyArray?];
  /** The arrays in other units. */
  convert(units: Described["units"]): Part["arrays"];
}

function partsOf(cube: Cube): Part[][] {
  const ofCoord = (coord: Coord): Part["arrays"] => [coord.lazyPoints, coord.lazyBounds];
  const coords = [...cube.dimCoords, ...cube.auxCoords].map(
    (coord): Part => ({
      of: coord,
      dims: cube.coordDims(coord),
      arrays: ofCoord(coord),
      convert: (units) => ofCoord(coord.convertUnits(units)),
    }),
  );
  const others = [cube.parts.cellMeasures, cube.parts.ancillaryVariables].map((placed) =>
    placed.map(
      ([of, dims]): Part => ({ of, dims, arrays: [of.data], convert: (units) => [of.convertUnits(units).data] }),
    ),
  );
  return [coords, ...others];
}

/** Only the epoch and step of a time may differ: the values are then brought to the file's. */
function inUnitsOf(fresh: Part, old: Part): Part["arrays"] {
  const [ours, theirs] = [fresh.of.units, old.of.units];
  if (ours.equals(theirs) || [ours, theirs].every((units) => units.isUnknown || units.isNoUnit)) return fresh.arrays;
  if (ours.isTimeReference && ours.isConvertible(theirs)) return fresh.convert(theirs);
  const [a, b] = [ours, theirs].map(
    (units) => `"${units}"${units.calendar ? ` in the ${units.calendar} calendar` : ""}`,
  );
  throw misfit(`its ${old.of.name} is in ${a}, but the file's is in ${b}`);
}

/** Lays an array on the cube dimensions `from` along `to`, repeating it along any that it lacks. */
function layOn(array: AnyArray, from: readonly number[], to: readonly number[], shape: Shape, rank: number): AnyArray {
  const vertices = array.shape.slice(rank);
  const own = reshape(array, [...from.map((dim) => shape[dim]), ...vertices]);
  const order = to.filter((dim) => from.includes(dim)).map((dim) => from.indexOf(dim));
  const ordered = transpose(own, [...order, ...vertices.map(() => from.length)]);
  const padded = reshape(ordered, [...to.map((dim) => (from.includes(dim) ? shape[dim] : 1)), ...vertices]);
  return broadcast(padded, [...to.map((dim) => shape[dim]), ...vertices]);
}

async function fitPart(
  fresh: Part,
  old: Part,
  shape: Shape,
  axis: number,
  options: ComputeOptions,
): Promise<Addition[]> {
  const { name, varName = "" } = old.of;
  const [ours, theirs] = [fresh.of, old.of] as Partial<Coord>[];
  if (ours.coordSystem && !coordSystemsEqual(ours.coordSystem, theirs.coordSystem))
    throw misfit(`its ${name} is in another coordinate system`);
  if (ours.climatological !== theirs.climatological)
    throw misfit(`its ${name} and the file's are not both climatological`);
  const grows = old.dims.includes(axis);
  const target = grows || !fresh.dims.includes(axis) ? old.dims : [axis, ...old.dims];
  if (
    fresh.dims.some((dim) => !target.includes(dim)) ||
    old.dims.some((dim) => dim !== axis && !fresh.dims.includes(dim))
  ) {
    throw misfit(`its ${name} is on other dimensions than the file's`);
  }
  const additions: Addition[] = [];
  for (const [i, array] of [...inUnitsOf(fresh, old)].entries()) {
    const stored = old.arrays[i];
    // Bounds that lack an end were not saved.
    if (!stored && (!array || hasOpenInterval(array))) continue;
    if (!array || !stored) throw misfit(`its ${name} has ${array ? "" : "no "}bounds, unlike the file's`);
    const values = layOn(array, fresh.dims, target, shape, fresh.arrays[0].shape.length);
    if (grows) additions.push({ variable: varName, isBounds: i === 1, values });
    else {
      const expected = layOn(stored, old.dims, target, shape, old.arrays[0].shape.length);
      const comparable = stored.dtype === "float32" && values.dtype === "float64" ? cast(values, "float32") : values;
      if (!(await holdSameValues(comparable, expected, options))) throw misfit(`its ${name} differs from the file's`);
    }
  }
  return additions;
}

/**
 * `axis` is the unlimited dimension of `old`, or -1 if it has none: the cube must then be the same as it. The cube may
 * lack that dimension, and is then one step. Throws the reason if it does not fit.
 */
export async function fitCube(given: Cube, old: Cube, axis: number, options: ComputeOptions): Promise<Addition[]> {
  checkDescription(given, old);
  const lacksAxis = axis >= 0 && given.ndim === old.ndim - 1;
  const order = old.shape.map((_, dim) => (dim === axis ? 0 : dim + Number(dim < axis)));
  const fresh = lacksAxis ? given.newAxis().transpose(order) : given;
  if (
    !sameShape(
      fresh.shape,
      old.shape.map((length, dim) => (dim === axis ? fresh.shape[dim] : length)),
    )
  ) {
    throw misfit(`its shape is (${given.shape.join(", ")}), but the file's is (${old.shape.join(", ")})`);
  }
  if (fresh.location !== old.location) throw misfit("it is not at the same place on a mesh as the file's");
  if (axis < 0 && !(await holdSameValues(fresh.data, old.data, options))) {
    throw misfit("the file's has no unlimited dimension, and its values differ");
  }
  const additions: Addition[] = axis < 0 ? [] : [{ variable: old.varName as string, isData: true, values: fresh.data }];
  const olds = partsOf(old);
  for (const [kind, parts] of partsOf(fresh).entries()) {
    const left = new Set(olds[kind]);
    for (const part of parts) {
      const candidates = [...left].filter(
        ({ of }) =>
          isCounterpart(part.of, of) ||
          (of instanceof MeshCoord && part.of instanceof MeshCoord && of.axis === part.of.axis),
      );
      const match = candidates.find(({ of }) => of.varName === part.of.varName) ?? candidates[0];
      if (!match) throw misfit(`the file's has no ${part.of.name}`);
      left.delete(match);
      additions.push(...(await fitPart(part, match, fresh.shape, axis, options)));
    }
    for (const { of } of left) throw misfit(`it has no ${of.name}, which the file's has`);
  }
  return additions;
}
