import { cubesToDataset, type Variable, writePlan } from "@cubes/cf";
import type { Cube, SaveContext } from "@cubes/core";
import { CubesError, compute, type FolderSink, sizeOf } from "@cubes/lazy";
import { decodeItems } from "../chunks/items.js";
import { layoutOf } from "../metadata/layout.js";
import { formatJson } from "../store/json.js";
import { gridChooser } from "./chunking.js";
import { VERSIONS } from "./documents.js";
import { badOption, compressionOf, encodingOptionsOf, type ZarrSaveOptions, zarrFormatOf } from "./options.js";
import { writeChunks } from "./stream.js";

/** Zarr has a type for text, so needs no dimension of characters. */
async function withText(variable: Variable, context: SaveContext): Promise<Variable> {
  if (variable.dtype !== "char") return variable;
  const characters = await compute(variable.data, { ...context.compute, onProgress: undefined });
  const shape = characters.shape.slice(0, -1);
  const type = { kind: "bytes", dtype: "string", size: characters.shape[shape.length] } as const;
  const values = decodeItems(characters.values as Uint8Array, type, sizeOf(shape), false);
  const dimensions = variable.dimensions.slice(0, -1);
  return { ...variable, dtype: "string", dimensions, data: { dtype: "string", shape, values } };
}

function checkName({ name }: Variable): void {
  if (!/^(__|\.*$|zarr\.json$|\.z(group|array|attrs|metadata)$)|[/\\]/.test(name)) return;
  throw new CubesError("bad-name", `Zarr does not allow an array to be called "${name}"; give it another varName`);
}

/** The time that appends would follow: that of a dimension, or else a scalar one, which becomes a dimension. */
function timeOf([cube]: readonly Cube[]): string | undefined {
  const times = cube.dimCoords.filter((coord) => coord.units.isTimeReference && cube.coordDims(coord).length > 0);
  if (times.length > 0) return times.length === 1 ? times[0].name : undefined;
  return cube.coords().find((coord) => coord.name === "time" && cube.coordDims(coord).length === 0)?.name;
}

/** A store that is made by an append `willGrow`. */
export async function saveCubes(
  cubes: readonly Cube[],
  folder: FolderSink,
  options: ZarrSaveOptions,
  context: SaveContext,
  willGrow = false,
): Promise<void> {
  const [compression, format, encoding] = [compressionOf(options), zarrFormatOf(options), encodingOptionsOf(options)];
  const along = options.appendDimension ?? (willGrow ? timeOf(cubes) : undefined);
  const hasDimension = (name: string) =>
    /^dim\d+$/.test(name) || cubes.some((cube) => cube.coords().some((coord) => coord.hasName(name)));
  if (along !== undefined && !hasDimension(along))
    throw badOption(`appendDimension: no cube has a coordinate "${along}"`);
  const unlimitedDimensions = along === undefined ? [] : [along];
  const dataset = await cubesToDataset(cubes, { ...encoding, ...context, unlimitedDimensions, model: "enhanced" });
  const growing = dataset.dimensions.filter(({ unlimited }) => unlimited).map(({ name }) => name);
  const gridOf = gridChooser(dataset, options, growing);
  const variables = await Promise.all(dataset.variables.map((variable) => withText(variable, context)));
  const arrays = variables.map((variable) => {
    checkName(variable);
    const documents = VERSIONS[format].array(variable, gridOf(variable), compression);
    const layout = layoutOf(documents[documents.length - 1][1], format);
    return { documents, destination: { path: variable.name, plan: writePlan(variable), layout } };
  });
  const members = arrays.flatMap(({ documents }) => documents);
  const write = async (documents: typeof members) => {
    for (const [key, content] of documents) await folder.write(key, new TextEncoder().encode(formatJson(content)));
  };
  // First, so that names which the file system cannot tell apart are refused before any work.
  await write(members);
  const destinations = arrays.map(({ destination }) => destination);
  await writeChunks(destinations, folder, context);
  await write([...VERSIONS[format].root(dataset, members)]);
}
