// Trajectories: a row for each particle at each time. The columns up to Z place it, and the rest are its values.
import { type ByteSource, CubesError } from "@cubes/lazy";
import { eachRow, type Line, lineError } from "../text/lines.js";
import { finiteAt, numberAt, parseNumber, parseTime, timeAt } from "../text/values.js";
import type { Head } from "./head.js";

export type TrajectoryColumn = { readonly title: string } & (
  | { readonly type: "text"; readonly values: readonly string[] }
  | { readonly type: "time" | "number"; readonly values: readonly (number | null)[] }
);

export interface Trajectory {
  readonly kind: "trajectory";
  readonly places: readonly TrajectoryColumn[];
  readonly quantities: readonly TrajectoryColumn[];
}

type Place = Pick<Line, "number">;

/** What NAME writes for a quantity that does not apply, such as the spread of a particle that is not a puff. */
const NOT_APPLICABLE = "-";

const isNumber = (cell: string) => parseNumber(cell) !== undefined;

function placeColumn(title: string, cells: readonly string[], lines: readonly Place[]): TrajectoryColumn {
  if (title === "Time" || cells.some((cell) => parseTime(cell) !== undefined)) {
    return { title, type: "time", values: cells.map((cell, i) => timeAt(lines[i], cell)) };
  }
  const numeric =
    title === "Travel Time" ? cells.some(isNumber) : /^[XYZ] |Index$/.test(title) || cells.every(isNumber);
  if (!numeric) return { title, type: "text", values: cells };
  return { title, type: "number", values: cells.map((cell, i) => finiteAt(lines[i], cell)) };
}

function quantityColumn(title: string, cells: readonly string[], lines: readonly Place[]): TrajectoryColumn[] {
  if (cells.every((cell) => cell === NOT_APPLICABLE)) return [];
  if (!cells.some(isNumber)) return [{ title, type: "text", values: cells }];
  const values = cells.map((cell, i) => (cell === NOT_APPLICABLE ? null : numberAt(lines[i], cell)));
  return [{ title, type: "number", values }];
}

/** The rows of each particle come together, in the order of the file. */
export async function readTrajectory(source: ByteSource, head: Head, encoding: string): Promise<Trajectory> {
  const titles = head.titles.text
    .replace(/,\s*$/, "")
    .split(",")
    .map((title) => title.trim());
  const placeCount = titles.findIndex((title) => title.startsWith("Z ")) + 1;
  if (placeCount === 0) throw lineError(head.titles, "a trajectory needs a Z column", "unsupported");
  const particle = titles.indexOf("PP Index");
  const rows: { number: number; particle: number; cells: readonly string[] }[] = [];
  await eachRow(source, { encoding, after: head.titles.number, width: titles.length }, (cells, line) => {
    rows.push({ number: line.number, particle: particle < 0 ? 0 : finiteAt(line, cells[particle]), cells });
  });
  if (rows.length === 0) throw new CubesError("truncated", "the file is truncated: it has headings, but no rows");
  rows.sort((a, b) => a.particle - b.particle);
  const cellsIn = (column: number) => rows.map(({ cells }) => cells[column].trim());
  return {
    kind: "trajectory",
    places: titles.slice(0, placeCount).map((title, i) => placeColumn(title, cellsIn(i), rows)),
    quantities: titles.slice(placeCount).flatMap((title, i) => quantityColumn(title, cellsIn(placeCount + i), rows)),
  };
}
