// The builder through which formats of many small fields load.
import type { AnyArray, DType, NdArray, Scalar } from "@cubes/lazy";
import { allocate, inFile } from "@cubes/lazy/plugin";
import type { FieldSeries } from "../combine/series.js";
import type { CoordSystem } from "../coord-systems/index.js";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { Cube, type CubeOptions } from "../cube/cube.js";
import type { CubeParts, Placed } from "../cube/parts.js";
import type { LoadContext, LoadedCube } from "../io/format.js";
import type { MetadataOptions } from "../metadata/described.js";
import { Interner } from "./interner.js";

/** What a field is of: names, units, attributes and cell methods. */
export type FieldQuantity = MetadataOptions & Pick<CubeOptions, "cellMethods">;

/** A scalar coordinate as plain data. */
export interface FieldScalar extends MetadataOptions {
  readonly coordSystem?: CoordSystem | undefined;
  readonly point: number | string;
  readonly bounds?: readonly (number | null)[] | undefined;
  /** By default float64, or text. */
  readonly dtype?: Exclude<DType, "int64" | "uint64">;
  /** Makes it an `AuxCoord`. A merge prefers the others for describing a dimension. */
  readonly isAuxiliary?: boolean;
}

/** One field. The more objects it shares with others, the quicker they load. */
export interface FieldRow {
  /** The `name` of its file, if it has one. */
  readonly file: string | undefined;
  readonly quantity: FieldQuantity;
  /** Fields that share this object must have one shape. Nothing else is read from it. */
  readonly grid: Pick<CubeParts, "dimCoords"> & Partial<Pick<CubeParts, "cellMeasures">>;
  readonly auxCoords: readonly Placed<Coord>[];
  readonly derived?: CubeParts["derived"] | undefined;
  /** That of its data. */
  readonly dtype: DType;
  data(): AnyArray;
  /** The format's own view of it, for load callbacks. */
  field?(): unknown;
}

const NO_DIMS: readonly number[] = Object.freeze([]);
const NO_FILE = "(fields)";

function keyOf({ standardName, longName, varName, units, attributes }: MetadataOptions): unknown[] {
  const key: unknown[] = [standardName, longName, varName, units];
  for (const name in attributes) {
    const value = attributes[name];
    if (typeof value !== "object") key.push(name, value);
    else key.push(name, value.constructor, value.length, ...value);
  }
  return key;
}

function arrayOf(items: readonly (Scalar | null)[], dtype: DType, shape: number[]): NdArray {
  const values = allocate(dtype, items.length);
  for (let i = 0; i < items.length; i++) (values as Scalar[])[i] = items[i] ?? 0;
  if (!items.includes(null)) return { dtype, shape, values };
  return { dtype, shape, values, mask: Uint8Array.from(items, (item) => Number(item === null)) };
}

function scalarCoord({ point, bounds, dtype: given, isAuxiliary, ...metadata }: FieldScalar): Coord {
  const dtype = given ?? (typeof point === "string" ? "string" : "float64");
  const cell = { points: arrayOf([point], dtype, [1]), bounds: bounds && arrayOf(bounds, dtype, [1, bounds.length]) };
  return isAuxiliary ? new AuxCoord({ ...metadata, ...cell }) : DimCoord.orAux({ ...metadata, ...cell });
}

function cubeOf(row: FieldRow): Cube {
  const { standardName, longName, varName, units, attributes, cellMethods } = row.quantity;
  return new Cube({
    data: row.data(),
    standardName,
    longName,
    varName,
    units,
    attributes,
    cellMethods,
    dimCoords: row.grid.dimCoords,
    cellMeasures: row.grid.cellMeasures,
    auxCoords: row.auxCoords,
    derived: row.derived,
    origin: row.file === undefined ? undefined : [row.file],
  });
}

/**
 * Gathers the fields of a load. Where nothing needs to see them one by one, they are constrained and merged by
 * columns, without a cube for each.
 *
 * ```ts
 * import { FieldTable, type Format } from "@cubes/core";
 * import { contiguousArray } from "@cubes/lazy/plugin";
 *
 * // After its four letters, a file has 100 bytes for each hour.
 * export const hourly: Format = {
 *   name: "hourly",
 *   sniff: (head) => new TextDecoder().decode(head.subarray(0, 4)) === "HOUR",
 *   async load(files, context) {
 *     const table = new FieldTable();
 *     const grid = { dimCoords: [] };
 *     for (const { name, source } of files) {
 *       for (let hour = 0, offset = 4; offset < source.size; hour++, offset += 100) {
 *         table.add({
 *           file: name,
 *           quantity: table.quantity({ longName: "count", units: "1" }),
 *           grid,
 *           auxCoords: [table.scalar({ standardName: "time", units: "hours since 2000-01-01", point: hour })],
 *           dtype: "uint8",
 *           data: () => contiguousArray({ source, offset, littleEndian: true, dtype: "uint8", shape: [10, 10] }),
 *         });
 *       }
 *     }
 *     return table.finish(context);
 *   },
 * };
 * ```
 */
export class FieldTable {
  readonly #rows: FieldRow[] = [];
  readonly #quantities = new Interner<FieldQuantity>();
  readonly #scalars = new Interner<Placed<Coord>>();

  /** The one object for all quantities that say the same. */
  quantity(quantity: FieldQuantity): FieldQuantity {
    const key = keyOf(quantity);
    key.push(quantity.cellMethods?.length ? JSON.stringify(quantity.cellMethods) : undefined);
    return this.#quantities.get(key, () => quantity);
  }

  /** The one coordinate for all scalars that say the same, ready for `auxCoords`. */
  scalar(scalar: FieldScalar): Placed<Coord> {
    const key = keyOf(scalar);
    key.push(scalar.coordSystem && JSON.stringify(scalar.coordSystem), scalar.dtype, scalar.isAuxiliary, scalar.point);
    if (scalar.bounds) key.push(...scalar.bounds);
    return this.#scalars.get(key, () => [scalarCoord(scalar), NO_DIMS]);
  }

  add(row: FieldRow): void {
    this.#rows.push(row);
  }

  /** What the format's `load` returns. With no context, that is always a cube for each field. */
  finish(context: Pick<LoadContext, "series"> = {}): LoadedCube[] {
    if (context.series) {
      for (const places of this.#likeRows()) context.series(this.#seriesOf(places));
      return [];
    }
    return this.#rows.map((row) => {
      const file = row.file ?? NO_FILE;
      try {
        return { cube: cubeOf(row), file, field: row.field?.() };
      } catch (error) {
        throw inFile(error, file);
      }
    });
  }

  /** The places of the rows that differ only in the values of their data and auxiliary coordinates. */
  #likeRows(): number[][] {
    const all: number[][] = [];
    const byKind = new Interner<number[]>();
    const startGroup = () => all[all.push([]) - 1];
    const key: unknown[] = [];
    for (let place = 0; place < this.#rows.length; place++) {
      const { quantity, grid, dtype, auxCoords, derived } = this.#rows[place];
      key.length = 3 + auxCoords.length;
      key[0] = quantity;
      key[1] = grid;
      key[2] = dtype;
      for (let i = 0; i < auxCoords.length; i++) key[3 + i] = auxCoords[i][0].name;
      if (derived) for (const { formula } of derived) key.push(formula);
      byKind.get(key, startGroup).push(place);
    }
    return all;
  }

  #seriesOf(places: readonly number[]): FieldSeries {
    const rows = places.map((place) => this.#rows[place]);
    return {
      files: rows.map(({ file }) => file ?? NO_FILE),
      places,
      keys: rows[0].auxCoords.map((_, column) => rows.map(({ auxCoords }) => auxCoords[column][0])),
      dataAt: (index) => rows[index].data(),
      cubeAt: (index) => cubeOf(rows[index]),
    };
  }
}
