// A header says more than a cube can (the experiment, the type of surface, titles), and says some things in several
// ways. So the headers that cubes were made from are remembered, and are saved again if they still describe the cube.
import type { Coord, Cube } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { PPField } from "../fields/field.js";
import type { Grid } from "../to-cubes/grid.js";
import { memoise, type Rule } from "../to-cubes/memo.js";
import { phenomenonRule } from "../to-cubes/phenomenon.js";
import { timeRule } from "../to-cubes/time.js";
import { levelRule, memberRule } from "../to-cubes/vertical.js";

const NO_DATA = ndarray([[0]]);

const coordsOf = ({ dimCoords, auxCoords }: Grid): Coord[] => [...dimCoords, ...auxCoords].map(([coord]) => coord);

const describeCoords = (coords: readonly Coord[]) =>
  coords
    .map(({ name, units, points, bounds }) => [name, units.calendar, points.values, bounds?.values].join(" "))
    .join(";");

/** Gives a text that is the same for two fields if they load with the same metadata, their grids apart. */
function meaningReader(): (field: PPField) => string {
  const reader = <Result>(rule: Rule<Result>, describe: (result: Result) => string) =>
    memoise({ ...rule, translate: (field, complain) => describe(rule.translate(field, complain)) }, () => undefined);
  const readers = [
    reader(phenomenonRule, ({ units: _, ...rest }) => JSON.stringify(rest)),
    reader(timeRule, describeCoords),
    reader(levelRule, ({ coords }) => describeCoords(coords)),
    reader(memberRule, describeCoords),
  ];
  return (field) => readers.map((read) => read(field)).join("|");
}

/** The fields that one load found on one grid. */
class Originals {
  readonly fields: PPField[] = [];
  private readonly meaningOf = meaningReader();
  private byMeaning: Map<string, PPField[]> | undefined;

  constructor(readonly grid: Grid) {}

  /** The one field of these files that means what `header` does. */
  find(header: Float64Array, files: ReadonlySet<string>): PPField | undefined {
    if (!this.byMeaning) {
      this.byMeaning = new Map();
      for (const field of this.fields) {
        const meaning = this.meaningOf(field);
        if (!this.byMeaning.get(meaning)?.push(field)) this.byMeaning.set(meaning, [field]);
      }
    }
    const alike = this.byMeaning.get(this.meaningOf(new PPField(header, NO_DATA))) ?? [];
    const found = alike.filter(({ origin }) => !origin || files.has(origin.file));
    return found.length === 1 ? found[0] : undefined;
  }
}

/** Keyed by a coordinate of the grid, which cubes keep for as long as they are on that grid. */
const remembered = new WeakMap<Coord, Originals>();

export function rememberField(grid: Grid, field: PPField): void {
  const key = grid.dimCoords[0]?.[0];
  if (!key) return;
  if (!remembered.has(key)) remembered.set(key, new Originals(grid));
  remembered.get(key)?.fields.push(field);
}

/** The fields that the cube was loaded from, one for each of the headers that describe it now, if all are unchanged. */
export function originalsOf(cube: Cube, rows: Coord, headers: readonly Float64Array[]): PPField[] | undefined {
  const originals = remembered.get(rows);
  if (!originals) return undefined;
  const [own, loaded] = [cube.coords(), coordsOf(originals.grid)];
  if (originals.grid.dimCoords.length !== 2 || !loaded.every((coord) => own.includes(coord))) return undefined;
  const files = new Set(cube.origin);
  const found = headers.map((header) => originals.find(header, files));
  return found.every((field) => field !== undefined) ? found : undefined;
}
