// From what the formats loaded to the cubes that one constraint gives for combining.
import { type Folded, type Series, wholeFamilies } from "../combine/series.js";
import type { Session } from "../combine/session.js";
import type { Constraint } from "../constraints/constraint.js";
import type { Cube } from "../cube/cube.js";
import type { LoadedCube } from "../io/format.js";
import { constrainSeries } from "./constrain.js";

export interface LoadedFields {
  readonly files: readonly string[];
  /** The fields that are in no series, in the order of the files. */
  readonly loaded: readonly LoadedCube[];
  readonly series: readonly Series[];
}

interface Entry {
  readonly cube: Cube;
  readonly file: string;
  readonly place?: number;
}

function entryOf(series: Series, row: number): Entry {
  return { cube: series.cutAt(row), file: series.fields.files[row], place: series.fields.places[row] };
}

const entriesOf = (series: Series) => series.fields.files.map((_, row) => entryOf(series, row));

function inLoadOrder(entries: readonly Entry[], files: readonly string[]): Cube[] {
  const order = new Map(files.map((file, i) => [file, i]));
  const rank = ({ file }: Entry) => order.get(file) ?? 0;
  return entries.toSorted((a, b) => rank(a) - rank(b) || (a.place ?? -1) - (b.place ?? -1)).map(({ cube }) => cube);
}

/** A cube of each kind that was loaded, for checks and messages. */
export function examplesOf({ files, loaded, series }: LoadedFields, session: Session): Cube[] {
  const examples = series.flatMap((own) => (own.isOneFamily(session) ? [entryOf(own, 0)] : entriesOf(own)));
  return inLoadOrder([...loaded, ...examples], files);
}

/** Each series that can be merged by columns is in `folded`, and has only its first field in `cubes`. */
export function matchFields(
  fields: LoadedFields,
  constraint: Constraint | undefined,
  keepDims: boolean,
  session: Session,
): { cubes: Cube[]; folded: Folded } {
  const kept: Series[] = [];
  const untested: (readonly Entry[])[] = [fields.loaded];
  for (const series of fields.series) {
    let parts: Series[] | undefined;
    if (series.isOneFamily(session)) {
      parts = constraint === undefined ? [series] : constrainSeries(series, constraint, keepDims);
    }
    if (parts) kept.push(...parts);
    else untested.push(entriesOf(series));
  }
  const singles = untested.flat().flatMap((entry) => {
    const cube = constraint === undefined ? entry.cube : entry.cube.tryExtract(constraint, { keepDims });
    return cube ? [{ ...entry, cube }] : [];
  });
  const folded = wholeFamilies(
    kept,
    singles.map(({ cube }) => cube),
    session,
  );
  const ofSeries = kept.flatMap((series) => (folded.has(series.cutAt(0)) ? [entryOf(series, 0)] : entriesOf(series)));
  return { cubes: inLoadOrder([...singles, ...ofSeries], fields.files), folded };
}
