import { CubesError } from "@cubes/lazy";
import { unlessAborted } from "@cubes/lazy/plugin";
import { type Combined, combineReading } from "../combine/combine.js";
import { Session } from "../combine/session.js";
import { showFiles } from "../combine/show.js";
import { checkNegatedCoords } from "../constraints/check.js";
import { type Constraint, requiredNames } from "../constraints/constraint.js";
import type { Cube } from "../cube/cube.js";
import { type CubeList, listWithHistory } from "../cube-list/cube-list.js";
import { onlyMatch } from "../cube-list/only.js";
import { examplesOf, matchFields } from "../fields/match.js";
import { applyChunkControl } from "./chunks.js";
import {
  type ConstraintWithOptions,
  type LoadOptions,
  type LoadQuery,
  type LoadRequest,
  requestOf,
} from "./load-options.js";
import { reportProblems } from "./problems.js";
import { type Fields, readFields } from "./read-fields.js";
import type { LoadSources } from "./sources.js";

function namesWanted({ constraints, options }: LoadRequest): string[] | undefined {
  const lists = constraints.map(requiredNames);
  // A callback may rename a cube, and so make it match.
  return !options.callback && lists.every((names) => names !== undefined) ? [...new Set(lists.flat())] : undefined;
}

async function select(fields: Fields, constraint: Constraint | undefined, request: LoadRequest): Promise<Combined> {
  const { combine = "auto" } = request.options;
  // A file with just one matching time must keep that dimension until it has joined the others.
  const keepDims = combine === "auto";
  const sorting = new Session(request.combining);
  if (constraint !== undefined) checkNegatedCoords(examplesOf(fields, sorting), constraint);
  const { cubes: matching, folded } = matchFields(fields, constraint, keepDims, sorting);
  if (combine === "none") return { cubes: matching, session: new Session({}) };
  const quiet = { ...request.compute, onProgress: undefined };
  const { cubes, session } = await combineReading(
    matching,
    combine === "auto" ? "both" : "merge",
    request.combining,
    quiet,
    folded,
  );
  if (constraint === undefined || !keepDims) return { cubes, session };
  const narrow = (cube: Cube) => {
    const narrowed = cube.tryExtract(constraint) ?? cube;
    session.recordSource(narrowed, cube);
    return narrowed;
  };
  return { cubes: cubes.map(narrow), session };
}

async function oneMatch(
  sources: LoadSources,
  fields: Fields,
  found: Combined,
  constraint: Constraint | undefined,
  request: LoadRequest,
) {
  // The fields that were skipped for their names are what the user needs to be told of.
  const skipped = found.cubes.length === 0 && namesWanted(request) !== undefined;
  const all = skipped ? await readFields(sources, request, undefined) : fields;
  try {
    return onlyMatch(found.cubes, constraint, examplesOf(all, new Session(request.combining)), found.session);
  } catch (error) {
    if (!(error instanceof CubesError) || error.code !== "no-match") throw error;
    throw new CubesError(error.code, error.message, { file: showFiles(fields.files) });
  }
}

/** An abort ends the load even if a format or a callback takes no notice of it. */
const loadList = (sources: LoadSources, request: LoadRequest, oneEach: boolean): Promise<CubeList> =>
  unlessAborted(readAndCombine(sources, request, oneEach), request.options.signal);

async function readAndCombine(sources: LoadSources, request: LoadRequest, oneEach: boolean): Promise<CubeList> {
  const fields = await readFields(sources, request, namesWanted(request));
  const { loaded, problems } = fields;
  reportProblems(problems, request.options);
  const results: Combined[] = [];
  for (const constraint of request.constraints) {
    const found = await select(fields, constraint, request);
    results.push(oneEach ? { ...found, cubes: [await oneMatch(sources, fields, found, constraint, request)] } : found);
  }
  const cubes = results.flatMap((result) => result.cubes);
  const session = results[0]?.session;
  const { chunks } = request.options;
  const chunked = chunks ? applyChunkControl(cubes, chunks, loaded) : cubes;
  for (const [i, cube] of chunked.entries()) if (cube !== cubes[i]) session.recordSource(cube, cubes[i]);
  return listWithHistory(chunked, {
    problems,
    reconciled: results.flatMap((result) => result.session.reconciled),
    session,
  });
}

/**
 * ```ts
 * import { load, registerFormat } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * registerFormat(netcdf);
 * const cubes = await load("tas_*.nc", { time: { min: "2000-07" } });
 * console.log(cubes, cubes.reconciled, cubes.problems);
 * ```
 * Reads the headers of files and combines their fields into lazy cubes. With a list of constraints, it gives the
 * matches of each in turn. Options may be the third argument, or share an object with the constraint.
 */
export async function load(sources: LoadSources, constraint?: LoadQuery, options?: LoadOptions): Promise<CubeList> {
  return loadList(sources, requestOf("load", constraint, options), false);
}

/** `load`, when the result must be one cube. Otherwise the error says what there is, or why it did not combine. */
export async function loadCube(
  sources: LoadSources,
  constraint?: string | ConstraintWithOptions,
  options?: LoadOptions,
): Promise<Cube> {
  const request = requestOf("loadCube", constraint, options);
  if (request.constraints.length !== 1)
    throw new CubesError("bad-constraint", "loadCube takes one constraint; loadCubes takes a list");
  return (await loadList(sources, request, true))[0];
}

/** Exactly one cube for each constraint, in their order. The files are read once. */
export async function loadCubes(
  sources: LoadSources,
  constraints: readonly Constraint[],
  options?: LoadOptions,
): Promise<CubeList> {
  return loadList(sources, requestOf("loadCubes", constraints, options), true);
}

/** One cube for each field or variable, in the order of the files: `load` with `combine: "none"`. */
export async function loadRaw(sources: LoadSources, constraint?: LoadQuery, options?: LoadOptions): Promise<CubeList> {
  if (options?.combine !== undefined || (constraint as LoadOptions | undefined)?.combine !== undefined) {
    throw new CubesError("bad-option", "loadRaw never combines, so it has no option combine");
  }
  return loadList(sources, requestOf("loadRaw", constraint, { ...options, combine: "none" }), false);
}
