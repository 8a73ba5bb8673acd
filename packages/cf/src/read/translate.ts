import type { Cube } from "@cubes/core";
import { compute, isLazy, sizeOf } from "@cubes/lazy";
import { checkOptions, inFile } from "@cubes/lazy/plugin";
import { checkList } from "../check-list.js";
import type { Dataset, Variable } from "../dataset/model.js";
import { requireDataset } from "../dataset/scope.js";
import { type FragmentFiles, openAggregation } from "./aggregation.js";
import { readCompressions } from "./compression.js";
import type { DatasetFile, ReadContext } from "./context.js";
import { buildCube } from "./cube.js";
import { externalFinder, needEachOther } from "./external.js";
import type { Field } from "./field.js";
import { attempt, CfFile } from "./file.js";
import { EAGER_BUDGET, LONG, MOST_EAGER_VALUES } from "./limits.js";
import { eagerFieldsIn, fieldsIn, type Outline, outlineOf } from "./outline.js";
import { CoordPool } from "./reuse.js";
import { coordinateVariablesOf, dataFields, hasName, isCompressionIndex } from "./roles.js";
import { fromWrf, isWrf } from "./wrf.js";

/** A cube, with the variable and the file that it came from. */
export interface TranslatedCube {
  readonly cube: Cube;
  readonly file: string;
  readonly field: Variable;
  readonly dimensionNames: readonly string[];
}

const contextKeys = ["names", "problem", "openFragment", "openFields", "allowRemote", "compute", "signal"];

/** Files are interpreted this many at a time, since that takes several times the memory that their cubes do. */
const FILES_AT_ONCE = 32;

/** What lasts from one batch of files to the next. */
interface Load {
  readonly context: ReadContext;
  readonly pool: CoordPool;
  readonly fragmentFiles: FragmentFiles;
  /** How much more of long arrays may be read. */
  readonly budget: { values: number };
}

function outlinesIn(file: CfFile): Outline[] {
  const { names } = file.context;
  for (const { group, path } of file.root.all()) {
    for (const variable of group.unsupported ?? []) {
      if (hasName(variable, names))
        file.report(path ? `${path}/${variable.name}` : variable.name, variable.cause, variable.attributes);
    }
  }
  if (!file.fields.some((field) => hasName(field, names))) return [];
  return dataFields(file)
    .filter((field) => hasName(field, names))
    .map(outlineOf);
}

async function readTogether(fields: Iterable<Field>, { context, budget }: Load): Promise<void> {
  const pending = [...fields].filter((field) => {
    const values = attempt(field, "it cannot be read", () => field.values);
    if (!values || !isLazy(values)) return false;
    const size = Math.max(sizeOf(field.variable.data.shape), sizeOf(values.shape));
    if (size <= LONG || field.isCoordinateVariable) return size <= MOST_EAGER_VALUES;
    if (size > budget.values) return false;
    budget.values -= size;
    return true;
  });
  if (pending.length === 0) return;
  const arrays = await compute(
    pending.map((field) => field.values),
    { signal: context.signal, ...context.compute },
  );
  for (const [i, field] of pending.entries()) field.values = arrays[i];
}

async function translateBatch(sources: readonly DatasetFile[], load: Load): Promise<TranslatedCube[]> {
  const { context, pool, fragmentFiles } = load;
  const files: CfFile[] = [];
  const outlines: Outline[] = [];
  for (const { dataset, file: name } of sources) {
    context.signal?.throwIfAborted();
    try {
      const file = new CfFile(isWrf(dataset) ? await fromWrf(dataset, context) : dataset, name, context);
      if (file.fields.some(isCompressionIndex)) await readCompressions(file);
      const own = outlinesIn(file);
      if (file.fields.some((field) => field.isAggregation)) {
        for (const field of own.flatMap(fieldsIn)) if (field.isAggregation) await openAggregation(field, fragmentFiles);
      }
      files.push(file);
      for (const outline of own) outlines.push(outline);
    } catch (error) {
      throw inFile(error, name);
    }
  }
  const shared = { external: externalFinder(files), pool };
  const externals = outlines.flatMap(({ measures }) =>
    measures.flatMap(({ name, source }) => (!source && shared.external(name)) || []),
  );
  await readTogether(new Set([...outlines.flatMap(eagerFieldsIn), ...externals.flatMap(coordinateVariablesOf)]), load);
  return outlines.flatMap((outline) => {
    const { field } = outline;
    const cube = attempt(field, "it is left out", () => buildCube(outline, shared));
    return cube
      ? [{ cube, file: field.file.name, field: field.variable, dimensionNames: field.dims.map((dim) => dim.name) }]
      : [];
  });
}

/**
 * Interprets several datasets together, as a file format does on loading. Their coordinates are read together and
 * shared where equal, and an external variable of one may be found in another.
 */
export async function datasetsToCubes(
  sources: readonly DatasetFile[],
  context: ReadContext = {},
): Promise<TranslatedCube[]> {
  checkList("datasetsToCubes", "{ dataset, file }", sources, (item) => "dataset" in Object(item));
  for (const { dataset } of sources) requireDataset(dataset);
  checkOptions("datasetsToCubes", context, contextKeys);
  const load = {
    context,
    pool: new CoordPool(),
    fragmentFiles: { datasets: new Map(), fields: new Map() },
    budget: { values: EAGER_BUDGET },
  };
  const batches: TranslatedCube[][] = [];
  const size = needEachOther(sources) ? sources.length : FILES_AT_ONCE;
  for (let first = 0; first < sources.length; first += size)
    batches.push(await translateBatch(sources.slice(first, first + size), load));
  return batches.flat();
}

/**
 * ```ts
 * import { createDataset, datasetToCubes } from "@cubes/cf";
 * import { ndarray } from "@cubes/lazy";
 * const dataset = createDataset({
 *   dimensions: [{ name: "x", length: 2 }],
 *   variables: [{ name: "t", dimensions: ["x"], dtype: "float64", attributes: { units: "K" }, data: ndarray([280, 281]) }],
 * });
 * const [cube] = await datasetToCubes(dataset);
 * ```
 * Interprets a dataset by the CF conventions, giving a cube for each data variable. Only scalar and 1-D coordinates
 * are read. `file` names the dataset in messages, and is what the fragments of aggregation variables are relative to.
 */
export async function datasetToCubes(
  dataset: Dataset,
  context: ReadContext & { readonly file?: string } = {},
): Promise<Cube[]> {
  const { file = "(dataset)", ...rest } = context;
  return (await datasetsToCubes([{ dataset, file }], rest)).map(({ cube }) => cube);
}
