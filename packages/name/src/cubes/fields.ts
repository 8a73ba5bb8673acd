// A field for each column of a file of fields or time series.
import type { CellMethod, DimCoord, FieldRow, FieldScalar, FieldTable, Interner } from "@cubes/core";
import { type SourceRef, sizeOf } from "@cubes/lazy";
import { recordArray } from "@cubes/lazy/plugin";
import { columnDecoder, shapeOf } from "../table/rows.js";
import type { Fields, Texts } from "../table/scan.js";
import { PARSE_WORK } from "../text/lines.js";
import { parsePeriod, parseTime, quote } from "../text/values.js";
import { attributesOf } from "./attributes.js";
import { axisCoord, axisMeaning, type Doubt, levelScalar, siteScalar, timeScalar } from "./coords.js";
import { unitsOf } from "./units.js";

interface FieldContext {
  readonly source: SourceRef;
  readonly names: readonly string[] | undefined;
  readonly file: string;
  readonly table: FieldTable;
  readonly axes: Interner<DimCoord>;
  readonly grids: Interner<FieldRow["grid"]>;
  problem(place: string, cause: string): void;
}

function cellMethodsOf(statistic: string, doubt: Doubt): CellMethod[] {
  if (/^(no\b.*)?$/i.test(statistic)) return [];
  if (/average/i.test(statistic)) return [{ method: "mean", coordNames: ["time"] }];
  if (/integra(l|ted)/i.test(statistic)) return [{ method: "sum", coordNames: ["time"] }];
  doubt(`the statistic ${quote(statistic)} has no cell method`);
  return [];
}

function runsBackwards(header: Texts): boolean {
  const [start, end] = ["Start of release", "End of release"].map((key) => parseTime(header[key] ?? ""));
  return start !== undefined && end !== undefined && end < start;
}

export function fieldRows(header: Texts, { dialect, rows, columns }: Fields, context: FieldContext): FieldRow[] {
  const { source, names, file, table, axes, grids } = context;
  const shape = shapeOf(rows.axes);
  const work = 1 + (PARSE_WORK * source.size) / (columns.length * sizeOf(shape));
  const ranges = [{ source, offset: 0, length: source.size }];
  const axisKeys = rows.axes.map((axis) => JSON.stringify(axis));
  const backwards = runsBackwards(header);
  return columns.flatMap(({ headings, time }, column) => {
    const longName = `${headings.Species ?? ""} ${headings.Quantity ?? ""}`.toUpperCase().replaceAll(" ", "_");
    if (names && !names.includes(longName)) return [];
    const doubt: Doubt = (cause) => context.problem(`field ${column + 1}, ${longName}`, cause);
    const units = unitsOf(headings.Units ?? "");
    if (!units.isParsed && !units.isUnknown) doubt(`the units ${quote(headings.Units)} are not known`);

    const statistic: string | undefined = headings["Time Av or Int"] ?? headings["Time av/int info"];
    let period = statistic === undefined ? undefined : parsePeriod(statistic);
    if (period && backwards) period = -Math.abs(period);
    const along = rows.axes.map((axis, dim) => {
      const meaning = axisMeaning(axis, doubt);
      return axes.get([axisKeys[dim], axis.kind === "T" && period], () => axisCoord(axis, period, meaning));
    });

    const scalars: FieldScalar[] = [];
    if (time !== undefined) scalars.push(timeScalar(time, period));
    if (headings.Z !== undefined) scalars.push(levelScalar(headings));
    for (const kind of ["Y", "X"] as const) {
      if (headings[kind] !== undefined) scalars.push(siteScalar(kind, headings[kind], doubt));
    }

    // As in Iris, time series and the version 2 layout keep their statistic as an attribute only.
    const cellMethods = dialect !== "version 2" && time !== undefined ? cellMethodsOf(statistic ?? "", doubt) : [];
    const { dtype } = rows;
    return {
      file,
      quantity: table.quantity({ longName, units, attributes: attributesOf(header, headings), cellMethods }),
      grid: grids.get(along, () => ({ dimCoords: along.map((coord, dim) => [coord, dim] as const) })),
      auxCoords: scalars.map((scalar) => table.scalar(scalar)),
      dtype,
      data: () => recordArray(columnDecoder, { ranges, params: { rows, column } }, { dtype, shape, work }),
      field: () => ({ header, headings }),
    };
  });
}
