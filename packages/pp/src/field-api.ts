// Working with fields, between files and cubes.
import {
  Cube,
  CubeList,
  type Format,
  FormatRegistry,
  type LoadOptions,
  type LoadProblem,
  LoadProblemsError,
  type LoadSources,
  loadRaw,
  type SaveOptions,
  save,
  type WarningOptions,
} from "@cubes/core";
import { type ByteSink, type ComputeOptions, CubesError, select } from "@cubes/lazy";
import { checkOptions, computeOptionNames, indicesOf, storeOptionNames } from "@cubes/lazy/plugin";
import { PPField } from "./fields/field.js";
import { fieldsOfScan } from "./fields/from-scan.js";
import { layoutForAppending, newLayout } from "./files/pp-layout.js";
import { writePP } from "./files/pp-write.js";
import type { ScannedFile } from "./files/scan-result.js";
import { checkedBmdi, fieldsFile, type PPSaveOptions, pp } from "./formats.js";
import { translateFields } from "./to-cubes/translate.js";
import { stackCubes, stackFields } from "./to-fields/field-stack.js";

/** How `loadFields` reads, and what it does with fields that it cannot read. */
export type LoadFieldsOptions = ComputeOptions & WarningOptions & Pick<LoadOptions, "strict" | "http" | "s3">;

/** Stands where core's `load` and `save` want a cube, so that fields share their handling of paths, URLs and options. */
const placeholder = () => new Cube({ data: [0] });

const warnerOf = ({ onWarning }: WarningOptions) =>
  onWarning ?? ((message: string) => console.warn(`Cubes: ${message}`));

function checkedFields(given: Iterable<PPField>): PPField[] {
  const fields = Symbol.iterator in Object(given) ? [...given] : [given];
  if (fields.every((field) => field instanceof PPField)) return fields;
  throw new CubesError("bad-field", "expected a list of PP fields; is an await missing?");
}

/**
 * Reads the headers of PP files and FieldsFiles, and no values. Those that cannot be read are in `problems`.
 *
 * ```ts
 * import { fieldsToCubes, loadFields } from "@cubes/pp";
 *
 * const fields = await loadFields("forecast.pp");
 * const low = fields.filter((field) => field.lbvc === 8 && field.blev >= 700);
 * console.log((await fieldsToCubes(low)).merge());
 * ```
 */
export async function loadFields(
  sources: LoadSources,
  options: LoadFieldsOptions = {},
): Promise<PPField[] & { readonly problems: readonly LoadProblem[] }> {
  checkOptions("loadFields", options, ["strict", ...storeOptionNames(), "onWarning", ...computeOptionNames]);
  const load: Format<object, object, ScannedFile>["load"] = async (files, { problem }) =>
    files.map(({ source, name, scanned }) => ({
      cube: placeholder(),
      file: name,
      field: fieldsOfScan(source, name, scanned, problem),
    }));
  const registry = new FormatRegistry([
    { ...pp, load },
    { ...fieldsFile, load },
  ]);
  const byFile: PPField[][] = [];
  const callback = (_: Cube, fields: unknown) => {
    byFile.push(fields as PPField[]);
    return null;
  };
  const { problems } = await loadRaw(sources, undefined, { ...options, registry, callback });
  return Object.defineProperty(byFile.flat(), "problems", { value: problems }) as PPField[] & {
    problems: LoadProblem[];
  };
}

/** A cube for each field, as `loadRaw` gives. Hybrid levels find their orography or surface pressure among the fields. */
export async function fieldsToCubes(
  fields: Iterable<PPField>,
  options: WarningOptions & Pick<LoadOptions, "strict"> = {},
): Promise<CubeList> {
  checkOptions("fieldsToCubes", options, ["strict", "onWarning"]);
  const problems: LoadProblem[] = [];
  const table = await translateFields(checkedFields(fields), {
    compute: {},
    report: (problem) => problems.push(problem),
    warn: warnerOf(options),
  });
  if (options.strict && problems.length > 0) throw new LoadProblemsError(problems);
  for (const { file, place, cause } of problems) warnerOf(options)(`${file}: ${place}: ${cause}`);
  return new CubeList(table.finish().map(({ cube }) => cube));
}

/**
 * The fields that saving these cubes as PP would write, to amend before `saveFields`. Their values stay lazy.
 *
 * ```ts
 * import { cubesToFields, fieldsToCubes, loadFields, saveFields } from "@cubes/pp";
 *
 * const cubes = await fieldsToCubes(await loadFields("forecast.pp"));
 * const fields = await cubesToFields(cubes);
 * await saveFields(fields.map((field) => field.with({ lbexp: 2026 })), "experiment.pp");
 * ```
 */
export async function cubesToFields(
  cubes: Cube | Iterable<Cube>,
  options: Pick<PPSaveOptions, "wordSize" | "bmdi"> & WarningOptions = {},
): Promise<PPField[]> {
  checkOptions("cubesToFields", options, ["wordSize", "bmdi", "onWarning"]);
  const [{ wordSize }, bmdi] = [newLayout(options.wordSize), checkedBmdi(options.bmdi)];
  const warnings = new Set<string>();
  const list = new CubeList(cubes instanceof Cube ? [cubes] : cubes);
  const stacks = await stackCubes(list, {
    wordSize,
    bmdi,
    keepsHeaders: true,
    compute: {},
    warn: (message) => warnings.add(message),
  });
  for (const message of warnings) warnerOf(options)(message);
  return stacks.flatMap(({ data, headers, extra }) =>
    Array.from(
      indicesOf(data.shape.slice(0, -2)),
      (index, i) => new PPField(headers[i], select(data, [...index]), extra),
    ),
  );
}

/** Writes fields to a PP file. Every header word is kept but LBLREC, LBEXT, LBPACK and BACC, which follow the packing. */
export async function saveFields(
  fields: Iterable<PPField>,
  path: string,
  options: Omit<SaveOptions, "registry"> & Omit<PPSaveOptions, "bmdi"> = {},
): Promise<void> {
  checkOptions("saveFields", options, [
    "wordSize",
    "packing",
    "accuracy",
    "append",
    "overwrite",
    "onWarning",
    ...computeOptionNames,
  ]);
  const stacks = stackFields(checkedFields(fields));
  if (stacks.length === 0) throw new CubesError("no-fields", "there are no fields to save", { file: path });
  const format: typeof pp = {
    ...pp,
    save: (_, sink: ByteSink, { wordSize }, context) => writePP(stacks, sink, newLayout(wordSize), options, context),
    append: async (_, { source, sink }, { wordSize }, context) =>
      writePP(stacks, sink, await layoutForAppending(source, wordSize), options, context),
  };
  await save(placeholder(), path, { ...options, format });
}
