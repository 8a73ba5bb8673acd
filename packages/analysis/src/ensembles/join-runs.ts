import { type Coord, type Cube, CubeList, formatDate, holdsDates } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { timeCoord } from "../common/cubes.js";
import { runsBackward } from "../maths/align.js";
import { seriesOf } from "../time/series.js";
import { cubesIn } from "./cube-lists.js";

export interface JoinRunsOptions {
  /** Whose values to keep for the times that several runs have. By default that is an error. */
  readonly overlap?: "error" | "first" | "last";
  /** Whether times may be absent between one run and the next. */
  readonly acrossGaps?: boolean;
}

/** CMIP's and CORDEX's attributes that a scenario shares with the run that it continues. */
const lineage = ["source_id", "model_id", "driving_model_id", "driving_source_id"];

function checkLineage(cubes: readonly Cube[]): void {
  const refusal = (key: string, values: readonly unknown[]) =>
    new CubesError(
      "coord-mismatch",
      `Cannot join the runs: their ${key} differs (${values.join(" and ")}), so one does not continue the other`,
    );
  for (const key of lineage) {
    const values = new Set(cubes.map((cube) => cube.attribute(key)).filter((value) => value !== undefined));
    if (values.size > 1) throw refusal(key, [...values]);
  }
  // A scenario may branch from another member than its own number, and then says so.
  for (const [i, cube] of cubes.slice(1).entries()) {
    const key = "variant_label";
    const labels = [cubes[i].attribute(key), cube.attribute(key)];
    const [before, own] = labels;
    const branches = cube.attribute(`parent_${key}`) === before || cubes[i].attribute(`parent_${key}`) === own;
    if (before !== undefined && own !== undefined && before !== own && !branches) throw refusal(key, labels);
  }
}

/** Whether a coordinate tells of one run alone: its name, or its start. */
const isOfRun = ({ name }: Coord) => /^(forecast_(reference_time|period)|experiment(_id)?|scenario)$/.test(name);

function withoutRunCoords(given: Cube): Cube {
  const time = timeCoord(given);
  const cube = given.coordDims(time).length === 0 && holdsDates(time) ? given.newAxis(time) : given;
  return cube.mapParts({ coord: (coord, dims) => (isOfRun(coord) ? undefined : [coord, dims]) });
}

/** A run with its dimensions in the order and direction of the first, where it has the same ones. */
function laidOutLike(first: Cube, run: Cube): Cube {
  const namesOf = (cube: Cube) => cube.shape.map((_, dim) => cube.dimCoordOf(dim)?.name);
  const own = namesOf(run);
  const order = namesOf(first).map((name) => own.indexOf(name));
  if (order.length !== run.ndim || order.includes(-1) || new Set(order).size < run.ndim) return run;
  const turned = run.transpose(order);
  const reversed = [...order.keys()].filter((dim) => {
    const [ours, theirs] = [turned, first].map((cube) => runsBackward(cube.dimCoordOf(dim)));
    return ours !== undefined && theirs !== undefined && ours !== theirs;
  });
  return reversed.length > 0 ? turned.flip(...reversed) : turned;
}

function checkSeams(joined: Cube, runs: readonly Cube[]): void {
  const { cells } = seriesOf(joined, undefined, "join runs along");
  const lastOf = (run: Cube) => {
    const own = seriesOf(run, undefined, "join runs along").cells;
    return formatDate(own.dates("second")[own.count - 1]);
  };
  const ends = new Set(runs.map(lastOf));
  const dates = cells.dates("second").map((date) => formatDate(date));
  const gap = cells.gaps().find((cell) => ends.has(dates[cell]));
  if (gap === undefined) return;
  const fault = `there are no times between ${dates[gap]} and ${dates[gap + 1]}; set acrossGaps to allow that`;
  throw new CubesError("coord-mismatch", `Cannot join the runs of "${joined.name}": ${fault}`);
}

/**
 * Joins runs that continue one another, such as a historical run and its scenario, into one series. Attributes that
 * differ are dropped, and `experiment_id` lists the runs'. Runs of different models or members are refused.
 */
export function joinRuns(cubes: Iterable<Cube>, options: JoinRunsOptions = {}): Cube {
  const given = cubesIn("joinRuns", cubes);
  checkOptions("joinRuns", options, ["overlap", "acrossGaps"]);
  checkLineage(given);
  const { overlap = "error", acrossGaps = false } = options;
  const runs = given.map(withoutRunCoords).map((run, _, [first]) => laidOutLike(first, run));
  const joined = new CubeList(runs).concatenateCube({ reconcile: true, ignoreAttributes: true, overlap });
  if (!acrossGaps) checkSeams(joined, runs);
  const experiments = new Set(given.map((cube) => cube.attribute("experiment_id")));
  if (experiments.has(undefined) || experiments.size === 1) return joined;
  return joined.with({ globalAttributes: { ...joined.globalAttributes, experiment_id: [...experiments].join(" ") } });
}
