import { CubesError, type Key } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import type { Coord } from "../coords/coord.js";
import { alongTime } from "../cube/along-time.js";
import type { Cube } from "../cube/cube.js";
import { describeRange } from "../summary/values.js";
import { holdsDates } from "../time/date-scale.js";
import type { TimeOptions } from "../time/index.js";
import { checkConstraint, checkNegatedCoords } from "./check.js";
import {
  type Constraint,
  type ConstraintFields,
  type CoordTest,
  coordTests,
  describeConstraint,
  fieldsOf,
  nameKeys,
} from "./constraint.js";
import { CoordMatcher } from "./match-coord.js";
import { matchesAttribute, matchesCellMethod, matchesName } from "./match-metadata.js";
import { along, both, either, everything, opposite, type Selection } from "./selection.js";

export interface ExtractOptions extends Pick<TimeOptions, "month"> {
  /** Keeps a dimension that has only one match, with length 1. */
  readonly keepDims?: boolean;
}

function matchesMetadata(cube: Cube, fields: ConstraintFields): boolean {
  return (
    nameKeys.every((key) => fields[key] === undefined || matchesName(cube, key, fields[key])) &&
    Object.entries(fields.attributes ?? {}).every(([key, test]) => matchesAttribute(cube.attribute(key), test)) &&
    (fields.cellMethod === undefined || matchesCellMethod(cube, fields.cellMethod)) &&
    (fields.cube === undefined || Boolean(fields.cube(cube)))
  );
}

/** The time that spans the same dimensions as a coordinate, which it may be itself. */
function timeBeside(cube: Cube, coord: Coord): Coord | undefined {
  const dimensions = cube.coordDims(coord);
  return [coord, ...cube.coords({ name: "time", dimensions })].find(holdsDates);
}

/** A constraint, and all those within it. */
export function partsOf(constraint: Constraint): Constraint[] {
  const { and = [], or = [], not } = fieldsOf(constraint);
  return [constraint, ...[...and, ...or, ...(not === undefined ? [] : [not])].flatMap(partsOf)];
}

const allCoordTests = (constraint: Constraint) => partsOf(constraint).flatMap((part) => coordTests(fieldsOf(part)));

const isMixed = (flags: Uint8Array) => flags.includes(0) && flags.includes(1);

/** The cube as one series, if the constraint picks among times that span several dimensions. */
function asSeriesFor(cube: Cube, constraint: Constraint, options: TimeOptions): Cube {
  const hasWideTime = cube.parts.auxCoords.some(([coord, dims]) => dims.length > 1 && holdsDates(coord));
  if (!hasWideTime || !matchesMetadata(cube, fieldsOf(constraint))) return cube;
  for (const [name, test] of allCoordTests(constraint)) {
    const coord = cube.findCoord(name);
    const time = coord && coord.ndim > 1 ? timeBeside(cube, coord) : undefined;
    if (coord && time && isMixed(new CoordMatcher(coord, options).match(test))) return alongTime(cube, time);
  }
  return cube;
}

function selectCells(cube: Cube, name: string, test: CoordTest, options: TimeOptions): Selection {
  const coord = cube.findCoord(name);
  if (!coord) return undefined;
  const dims = cube.coordDims(coord);
  const flags = dims.length < 2 || timeBeside(cube, coord) ? new CoordMatcher(coord, options).match(test) : undefined;
  if (flags && dims.length < 2) return along(dims[0], flags);
  if (flags && !isMixed(flags)) return along(undefined, flags);
  const fault = `it spans ${dims.length} dimensions of "${cube.name}"; use maskWhere`;
  throw new CubesError("bad-constraint", `Cannot constrain "${coord.name}": ${fault}`);
}

function select(cube: Cube, constraint: Constraint, options: TimeOptions): Selection {
  const fields = fieldsOf(constraint);
  let kept = matchesMetadata(cube, fields) ? everything : undefined;
  for (const part of fields.and ?? []) kept &&= both(kept, select(cube, part, options));
  for (const [name, test] of coordTests(fields)) kept &&= both(kept, selectCells(cube, name, test, options));
  if (kept && fields.or) {
    const within = kept;
    const parts = fields.or.map((part) => both(within, select(cube, part, options)));
    // One that keeps everything settles the matter, whatever shapes the others have.
    kept = parts.find((part) => part === within) ?? parts.reduce(either, undefined);
  }
  if (kept && fields.not !== undefined) kept = both(kept, opposite(select(cube, fields.not, options)));
  return kept;
}

function keysOf(cube: Cube, selection: NonNullable<Selection>, keepDims: boolean | undefined): Key[] {
  return cube.shape.map((length, dim): Key => {
    const flags = selection.get(dim);
    if (!flags) return null;
    const indices = [...flags.keys()].filter((i) => flags[i]);
    if (indices.length === 1 && !keepDims) return indices[0];
    return indices.length === length ? null : indices;
  });
}

/** What `tryExtract` would index a cube with, for a checked constraint that tests no coordinate of several dimensions. */
export function keysMatching(cube: Cube, constraint: Constraint, keepDims: boolean): Key[] | undefined {
  const selection = select(cube, constraint, {});
  return selection && keysOf(cube, selection, keepDims);
}

export function tryExtract(given: Cube, constraint: Constraint, options: ExtractOptions = {}): Cube | undefined {
  checkOptions("extract", options, ["keepDims", "month"]);
  checkConstraint(constraint);
  const cube = asSeriesFor(given, constraint, { month: options.month });
  const selection = select(cube, constraint, { month: options.month });
  if (!selection) return undefined;
  const keys = keysOf(cube, selection, options.keepDims);
  return keys.every((key) => key === null) ? cube : cube.index(...keys);
}

/** What the cube has, for each coordinate test that nothing passes. */
function reasons(cube: Cube, constraint: Constraint, options: TimeOptions): string[] {
  const fields = fieldsOf(constraint);
  if (!matchesMetadata(cube, fields)) return [];
  const own = coordTests(fields).flatMap(([name, test]) => {
    const coord = cube.findCoord(name);
    if (!coord)
      return [
        `it has no coordinate "${name}", only ${cube
          .coords()
          .map((other) => other.name)
          .join(", ")}`,
      ];
    return selectCells(cube, name, test, options) ? [] : [`its ${name} is ${describeRange(coord)}`];
  });
  return [...own, ...(fields.and ?? []).flatMap((part) => reasons(cube, part, options))];
}

export function extract(cube: Cube, constraint: Constraint, options: ExtractOptions = {}): Cube {
  checkNegatedCoords([cube], constraint);
  const found = tryExtract(cube, constraint, options);
  if (found) return found;
  const timeOptions = { month: options.month };
  const why = reasons(asSeriesFor(cube, constraint, timeOptions), constraint, timeOptions).join("; ");
  const message = `Nothing in the cube "${cube.name}" matches ${describeConstraint(constraint)}`;
  throw new CubesError("no-match", why ? `${message}: ${why}` : message);
}
