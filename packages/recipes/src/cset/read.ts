import { type Constraint, type Cube, CubeList, loadRaw, requiredNames } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";
import * as z from "zod/mini";
import { withCyclesJoined, withTimesRead } from "../cubes/cycles.js";
import { findFiles } from "../cubes/files.js";
import { namedAnyOf } from "../cubes/lfric-names.js";
import { combineMembers } from "../cubes/members.js";
import { BASE_MARK } from "../cubes/models.js";
import { select } from "../cubes/select.js";
import { cutSubarea, subareaTypes } from "../cubes/subarea.js";
import { WIND_COMPONENTS, WIND_SPEED, windSpeeds } from "../cubes/wind-speed.js";
import { type Arguments, type CheckContext, defineOperator, type RunContext } from "../operator.js";
import { choice, listOf, number, text } from "../operators/schemas.js";

const NAMES = "a name, or a list of them";

const parameters = {
  loadpath: z.optional(listOf(text, "a path, or a list of them")),
  constraint: "constraint?",
  filename_pattern: z._default(text, "*"),
  model_names: z.optional(
    z.pipe(
      listOf(listOf(text, NAMES), NAMES),
      z.transform((lists) => lists.flat()),
    ),
  ),
  subarea_type: z.optional(choice(subareaTypes)),
  subarea_extent: z.optional(z.tuple([number, number, number, number], "expected a list of four numbers")),
} as const;

type ReadArguments = Arguments<typeof parameters>;

function check(args: Partial<ReadArguments>, { inputs }: CheckContext): void {
  const { loadpath = inputs, model_names: models = [], subarea_type: type, subarea_extent: extent } = args;
  if (loadpath.length === 0) throw new Error("there is nothing to read: set loadpath, or give the run its inputs (-i)");
  if (models.length > 1 && models.length !== loadpath.length) {
    throw new Error(`there are ${models.length} model_names, but ${loadpath.length} paths`);
  }
  if ((type === undefined) !== (extent === undefined)) throw new Error("subarea_type and subarea_extent go together");
  if (type === "gridcells" && !extent?.every((cells) => Number.isInteger(cells) && cells >= 0)) {
    throw new Error("the subarea_extent of gridcells is four whole numbers of cells");
  }
}

/** XIOS stamps each file with these, and writes the file's own name in `name`. */
function withoutFileStamps(cube: Cube): Cube {
  if (cube.attribute("uuid") === undefined || cube.attribute("timeStamp") === undefined) return cube;
  const { uuid: _, timeStamp: __, name: ___, ...globalAttributes } = cube.globalAttributes;
  const { uuid: _uuid, timeStamp: _timeStamp, ...attributes } = cube.attributes;
  return cube.with({ attributes, globalAttributes });
}

/** XIOS also writes time as an auxiliary coordinate, along which files could not be joined. */
function withTimeDimension(cube: Cube): Cube {
  const [time, ...others] = cube.coords("time");
  const dims = time && others.length === 0 ? cube.coordDims(time) : [];
  if (dims.length !== 1 || cube.dimCoordOf(dims[0]) || time.isLazy || time.points.mask) return cube;
  const values = toFloat64(time.points);
  const rises = time.units.isTimeReference && values.every((value, i) => i === 0 || value > values[i - 1]);
  return rises ? cube.promoteCoord(time) : cube;
}

/** The fields of the files, and the cubes that the constraint makes of them. */
async function readModel(paths: readonly string[], args: ReadArguments, context: RunContext) {
  const { registry, warn } = context;
  const compute = { ...context.compute, onProgress: undefined };
  const constraint: Constraint = args.constraint ?? {};
  const files = await findFiles(paths, args.filename_pattern, registry);
  const read = (name?: string[]) => loadRaw(files, { name }, { ...compute, registry, onWarning: warn });
  const named = await read(requiredNames(constraint));
  const tidied = (found: CubeList) => found.map((field) => withTimeDimension(withoutFileStamps(field)));
  const fields = tidied(named);
  if (requiredNames(constraint)?.includes(WIND_SPEED) && select(fields, namedAnyOf([WIND_SPEED])).length === 0) {
    fields.push(...(await windSpeeds(tidied(await read(WIND_COMPONENTS)), context)));
  }
  // A file with one matching time keeps that dimension until it has joined the others.
  const combine = (members: readonly Cube[]) => select(members, constraint, { keepDims: true }).combine(compute);
  const cubes = new CubeList();
  for (const cube of await combineMembers(fields, combine, warn)) cubes.push(await withTimesRead(cube, compute));
  return { cubes, fields: named.length > 0 ? named : await read() };
}

function whyNothing(fields: CubeList, constraint: Constraint | undefined): string {
  try {
    fields.extractCube(constraint ?? {});
  } catch (error) {
    return `no cubes were loaded. ${(error as Error).message}`;
  }
  return "no cubes were loaded";
}

async function readCubes(args: ReadArguments, context: RunContext, onNothing: (message: string) => void) {
  const {
    loadpath = context.inputs,
    model_names: names = [undefined],
    subarea_type: type,
    subarea_extent: extent,
  } = args;
  const models = [];
  for (const [i, name] of names.entries()) {
    const { cubes, fields } = await readModel(names.length > 1 ? [loadpath[i]] : loadpath, args, context);
    if (cubes.length === 0) onNothing(whyNothing(fields, args.constraint));
    const finished = cubes.map((combined) => {
      const cube = type && extent ? cutSubarea(combined.squeeze(), type, extent) : combined.squeeze();
      const mark = i === 0 && names.length > 1 && { [BASE_MARK]: 1 };
      return name === undefined ? cube : cube.with({ attributes: { ...cube.attributes, model_name: name, ...mark } });
    });
    models.push({ cubes, finished });
  }
  return models;
}

const shared = { parameters, aliases: { file_paths: "loadpath", constraints: "constraint" }, check };

export const readOperators = [
  defineOperator({
    ...shared,
    name: "read.read_cubes",
    returns: "cubes",
    run: async (args, context) =>
      new CubeList((await readCubes(args, context, context.warn)).flatMap(({ finished }) => finished)),
  }),
  defineOperator({
    ...shared,
    name: "read.read_cube",
    returns: "cube",
    async run(args, context) {
      const [model, ...others] = await readCubes(args, context, (message) => {
        throw new Error(message);
      });
      if (others.length > 0) throw new Error("several models are several cubes: use read.read_cubes");
      const joined = withCyclesJoined(model.finished, context.warn);
      // Unless there is just one, this throws with the reasons that they stayed apart.
      if (joined.length > 1) model.cubes.extractCube({});
      return joined[0];
    },
  }),
];
