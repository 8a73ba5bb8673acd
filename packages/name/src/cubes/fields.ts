// A cube for each column of a file of fields or time series.
import { type CellMethod, type Coord, Cube } from "@cubes/core";
import { recordArray, type SourceRef, sizeOf } from "@cubes/lazy";
import { columnDecoder, shapeOf } from "../table/rows.js";
import type { Fields, Texts } from "../table/scan.js";
import { PARSE_WORK } from "../text/lines.js";
import { parsePeriod, parseTime, quote } from "../text/values.js";
import { attributesOf } from "./attributes.js";
import { axisCoord, type Doubt, levelCoord, levelHeadings, type SharedCoords, siteCoord, timeCoord } from "./coords.js";
import { unitsOf } from "./units.js";

export interface ColumnCube {
  readonly cube: Cube;
  readonly headings: Texts;
}

interface FieldContext {
  readonly source: SourceRef;
  readonly names: readonly string[] | undefined;
  readonly shared: SharedCoords;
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

export function fieldCubes(header: Texts, { dialect, rows, columns }: Fields, context: FieldContext): ColumnCube[] {
  const { source, names, shared } = context;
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
    const dimCoords = rows.axes.map((axis, dim) => {
      const key = [axisKeys[dim], axis.kind === "T" && period];
      return [shared.get(key, doubt, (own) => axisCoord(axis, period, own)), dim] as const;
    });

    const scalars: Coord[] = [];
    if (time !== undefined) scalars.push(shared.get(["T", time, period], doubt, () => timeCoord(time, period)));
    if (headings.Z !== undefined) {
      scalars.push(
        shared.get(["Z", ...levelHeadings.map((name) => headings[name])], doubt, () => levelCoord(headings)),
      );
    }
    for (const kind of ["Y", "X"] as const) {
      const text = headings[kind];
      if (text !== undefined) scalars.push(shared.get([kind, text], doubt, (own) => siteCoord(kind, text, own)));
    }

    const cube = new Cube({
      longName,
      units,
      data: recordArray(columnDecoder, { ranges, params: { rows, column } }, { dtype: rows.dtype, shape, work }),
      dimCoords,
      auxCoords: scalars.map((coord) => [coord, []]),
      attributes: attributesOf(header, headings),
      // As in Iris, time series and the version 2 layout keep their statistic as an attribute only.
      cellMethods: dialect !== "version 2" && time !== undefined ? cellMethodsOf(statistic ?? "", doubt) : [],
    });
    return [{ cube, headings }];
  });
}
