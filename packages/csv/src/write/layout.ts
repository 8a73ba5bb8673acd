// Which columns a file has, and what they are called.
import type { Cube, SaveContext } from "@cubes/core";
import { type Column, type CubeColumns, columnsOf } from "@cubes/core/rows";
import { CubesError, compute, reshape, toList, transpose } from "@cubes/lazy";
import type { CsvSaveOptions } from "../options.js";
import { defused, quoted, valueWriter } from "./cells.js";
import { TextBuffer } from "./text-buffer.js";

/** The last dimension goes across the columns of values. In a long table it has length 1. */
export interface Layout extends CubeColumns {
  readonly header: readonly string[];
}

function labelOf(column: Column, value: ReturnType<typeof toList>[number], decimal: string): string {
  if (value === null || typeof value === "string") return value ?? "";
  const out = new TextBuffer(decimal);
  valueWriter(column)(out, value);
  return String.fromCharCode(...out.bytes);
}

function acrossColumn({ coords }: CubeColumns, cubes: readonly Cube[], across: string): Column {
  const name = cubes.flatMap((cube) => cube.coords(across))[0]?.name;
  const found = coords.find((one) => one.name === across) ?? coords.find((one) => one.name === name);
  if (found?.dims.length === 1) return found;
  const choices = coords.filter(({ dims }) => dims.length === 1).map((one) => one.name);
  const message = `across must name a coordinate along one dimension (${choices.join(", ")}), not "${across}"`;
  throw new CubesError("bad-option", message);
}

export async function layOut(cubes: readonly Cube[], options: CsvSaveOptions, context: SaveContext): Promise<Layout> {
  const table = await columnsOf(cubes, { ...context.compute, bounds: options.bounds });
  const titleOf = ({ name, units, toDate }: Column) =>
    options.units && !toDate && !units.isUnknown && !units.isNoUnit ? `${name} (${units.text})` : name;
  const heading = (column: Column) => quoted(defused(titleOf(column)));
  if (options.across === undefined) {
    const widen = (column: Column) => ({ ...column, array: reshape(column.array, [...column.array.shape, 1]) });
    const header = [...table.coords, ...table.values].map(heading);
    return { shape: [...table.shape, 1], coords: table.coords.map(widen), values: table.values.map(widen), header };
  }
  const across = acrossColumn(table, cubes, options.across);
  const [dim] = across.dims;
  const kept = table.coords.filter(({ dims }) => !dims.includes(dim));
  const lost = table.coords.filter((column) => column !== across && !kept.includes(column));
  if (lost.length > 0) {
    context.warn(`with ${across.name} across the columns, there is no place for ${lost.map((one) => one.name)}`);
  }
  const points = toList(await compute(across.array, { ...context.compute, onProgress: undefined }));
  const labels = points.map((point) => labelOf(across, point, options.decimal ?? "."));
  if (labels.includes("") || new Set(labels).size < labels.length) {
    throw new CubesError("bad-option", `${across.name} cannot head the columns: it has repeated or missing points`);
  }
  const isNamed = table.values.length > 1 || options.units;
  const headings = table.values.flatMap((column) =>
    labels.map((label) => {
      if (isNamed) return heading({ ...column, name: table.values.length > 1 ? `${column.name} ${label}` : label });
      return quoted(across.array.dtype === "string" ? defused(label) : label);
    }),
  );
  const order = [...table.shape.keys()].filter((other) => other !== dim).concat(dim);
  const turn = (column: Column) => ({ ...column, array: transpose(column.array, order) });
  const shape = order.map((axis) => table.shape[axis]);
  return { shape, coords: kept.map(turn), values: table.values.map(turn), header: [...kept.map(heading), ...headings] };
}
