// One scalar coordinate over the cubes of a merge.
import { type DType, isBigInt, type NdArray, promote, type Scalar, type Shape } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { type Column, columnOf, firstRows, joint } from "./layout.js";

type Item = Scalar | null;

/** Its codes ascend with the cells, which are ordered by their bounds and then by their points. */
export interface ScalarColumn extends Column {
  readonly coords: readonly Coord[];
  /** The points by row, and then each bound by row. */
  readonly items: readonly (readonly Item[])[];
  /** Whether any value was replaced by one that counts as the same. */
  readonly snapped: boolean;
}

function itemAt({ values, mask }: NdArray, at: number): Item {
  const value = mask?.[at] ? null : values[at];
  return typeof value === "bigint" && BigInt(Number(value)) === value ? Number(value) : value;
}

const isOrdinary = (item: Item): item is Scalar => item !== null && !Number.isNaN(item);

/** Missing values and NaN come last. */
function compareItems(a: Item, b: Item): number {
  if (isOrdinary(a) && isOrdinary(b)) return a < b ? -1 : Number(a > b);
  return Number(!isOrdinary(a)) - Number(!isOrdinary(b));
}

/** Replaces each value with the least of those within `tolerance` of it. */
function snapNear(items: readonly Item[], tolerance: number): Item[] {
  const targets = new Map<Item, number>();
  let anchor = -Infinity;
  for (const value of new Float64Array([...new Set(items)].filter((item) => typeof item === "number")).sort()) {
    if (!(value - anchor <= tolerance)) anchor = value;
    targets.set(value, anchor);
  }
  return items.map((item) => targets.get(item) ?? item);
}

/** Replaces each float32 with the double that it stands for, where another cube has that. */
function snapToDoubles(items: readonly Item[], arrays: readonly NdArray[]): Item[] {
  const doubles = items.filter((_, row) => arrays[row].dtype === "float64");
  const targets = new Map<Item, Item>(doubles.map((item) => [Math.fround(Number(item ?? Number.NaN)), item]));
  return items.map((item, row) =>
    arrays[row].dtype === "float32" && isOrdinary(item) ? (targets.get(item) ?? item) : item,
  );
}

export function scalarColumn(coords: readonly Coord[], tolerance: number, anyWidth: boolean): ScalarColumn {
  let snapped = false;
  const itemsAt = (arrays: readonly NdArray[], at: number) => {
    const given = arrays.map((array) => itemAt(array, at));
    const mixed = anyWidth && !coords[0].units.isTimeReference && arrays.some(({ dtype }) => dtype !== arrays[0].dtype);
    const widened = mixed ? snapToDoubles(given, arrays) : given;
    const items = tolerance > 0 ? snapNear(widened, tolerance) : widened;
    snapped ||= items !== given && items.some((item, row) => compareItems(item, given[row]) !== 0);
    return items;
  };
  const bounds = coords[0].hasBounds ? coords.map((coord) => coord.bounds as NdArray) : [];
  const points = itemsAt(
    coords.map((coord) => coord.points),
    0,
  );
  const ends = Array.from({ length: bounds[0]?.shape[1] ?? 0 }, (_, at) => itemsAt(bounds, at));
  const keys = [...ends, points];
  const cells = ends.length === 0 ? columnOf(points) : joint(keys.map(columnOf), coords.length);
  const sorted = firstRows(cells).sort((a, b) => keys.reduce((order, key) => order || compareItems(key[a], key[b]), 0));
  const ranks = new Int32Array(cells.count);
  for (let rank = 0; rank < sorted.length; rank++) ranks[cells.codes[sorted[rank]]] = rank;
  return {
    codes: cells.codes.map((code) => ranks[code]),
    count: cells.count,
    coords,
    items: [points, ...ends],
    snapped,
  };
}

function gather(items: readonly (readonly Item[])[], rows: readonly number[], dtype: DType, shape: Shape): NdArray {
  const values = allocate(dtype, rows.length * items.length);
  const mask = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const item = items[i % items.length][rows[Math.floor(i / items.length)]];
    if (item === null) mask[i] = 1;
    else (values as Scalar[])[i] = isBigInt(dtype) ? BigInt(item) : typeof item === "bigint" ? Number(item) : item;
  }
  return mask.includes(1) ? { dtype, shape, values, mask } : { dtype, shape, values };
}

/** The cells of the given rows as one coordinate. */
export function gatherCoord(
  { coords, items: [points, ...ends] }: ScalarColumn,
  rows: readonly number[],
  shape: Shape,
): AuxCoord {
  const widest = (dtypeOf: (coord: Coord) => DType) =>
    coords.reduce((dtype, coord) => promote(dtype, dtypeOf(coord)), dtypeOf(coords[0]));
  const boundsType = (coord: Coord) => (coord.bounds as NdArray).dtype;
  return new AuxCoord({
    ...coords[0].toOptions(),
    points: gather(
      [points],
      rows,
      widest((coord) => coord.dtype),
      shape,
    ),
    bounds: ends.length > 0 ? gather(ends, rows, widest(boundsType), [...shape, ends.length]) : undefined,
  });
}

const PREFERRED = ["time", "forecast_reference_time", "forecast_period", "model_level_number"];
const rankIn = (list: readonly string[], item = "") => (list.includes(item) ? list.indexOf(item) : list.length);

/** Iris's order of preference among scalar coordinates that could each describe a new dimension. */
export function comparePreference(a: Coord, b: Coord): number {
  const [ours, theirs] = [a, b].map((coord) => [
    Number(coord.dtype === "string"),
    Number(!(coord instanceof DimCoord)),
    rankIn(PREFERRED, coord.name),
    rankIn(["T", "Z", "Y", "X"], coord.axis),
    coord.standardName ?? "",
    coord.longName ?? "",
    coord.varName ?? "",
    coord.units.text,
  ]);
  return ours.reduce<number>((order, item, i) => order || compareItems(item, theirs[i]), 0);
}
