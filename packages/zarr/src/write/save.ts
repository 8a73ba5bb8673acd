import { cubesToDataset, type Dataset, type Variable, writePlan } from "@cubes/cf";
import type { Cube, SaveContext } from "@cubes/core";
import { blockEncoder, CubesError, compute, type FolderSink, sizeOf, streamBlocks } from "@cubes/lazy";
import { decodeItems } from "../chunks/items.js";
import { formatJson, type JsonObject } from "../store/json.js";
import { askedLengths, chunkOf } from "./chunking.js";
import { arrayDocument, fillValueOf, rootDocument } from "./documents.js";
import { storeChunks } from "./encoder.js";
import { compressionOf, type ZarrSaveOptions } from "./options.js";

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
  if (!/^(__|\.*$|zarr\.json$)|[/\\]/.test(name)) return;
  throw new CubesError("bad-name", `Zarr does not allow an array to be called "${name}"; give it another varName`);
}

/** The coordinates of dimensions, and their bounds. */
function coordinateNames({ variables }: Dataset): Set<unknown> {
  const coordinates = variables.filter(({ name, dimensions }) => dimensions[0] === name);
  return new Set(coordinates.flatMap(({ name, attributes }) => [name, attributes.bounds, attributes.climatology]));
}

export async function saveCubes(
  cubes: readonly Cube[],
  folder: FolderSink,
  options: ZarrSaveOptions,
  context: SaveContext,
): Promise<void> {
  const { chunks, compressor, level, ...encoding } = options;
  const compression = compressionOf({ compressor, level });
  const dataset = await cubesToDataset(cubes, { ...encoding, ...context, model: "enhanced" });
  const [asked, coordinates] = [askedLengths(dataset, chunks), coordinateNames(dataset)];
  const arrays = (await Promise.all(dataset.variables.map((variable) => withText(variable, context)))).map(
    (variable) => {
      checkName(variable);
      const plan = writePlan(variable);
      const chunk = chunkOf(variable, asked, coordinates.has(variable.name));
      const params = { encoding: plan.encoding, chunk, fill: fillValueOf(variable), compression };
      return { name: variable.name, plan, params, document: arrayDocument(variable, params), findings: 0 };
    },
  );

  const writeDocument = (key: string, document: JsonObject) =>
    folder.write(key, new TextEncoder().encode(formatJson(document)));
  for (const { name, document } of arrays) await writeDocument(`${name}/zarr.json`, document);
  const filled = arrays.filter(({ plan }) => sizeOf(plan.array.shape) > 0);
  const targets = filled.map(({ plan, params }) => ({
    array: plan.array,
    unit: params.chunk,
    transient: true,
    encoder: blockEncoder({ run: storeChunks, params, work: compression ? 40 : 1 }),
  }));
  for await (const { target, result } of streamBlocks(targets, context.compute)) {
    filled[target].findings |= result.findings;
    for (const { key, bytes } of result.chunks) await folder.write(`${filled[target].name}/${key}`, bytes);
  }
  for (const { plan, findings } of filled) for (const message of plan.warnings(findings)) context.warn(message);
  await writeDocument(
    "zarr.json",
    rootDocument(
      dataset,
      arrays.map(({ name, document }) => [name, document]),
    ),
  );
}
