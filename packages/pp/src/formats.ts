import type { Cube, Format, FormatFile, LoadContext, LoadedCube, SaveContext } from "@cubes/core";
import { type ByteSink, CubesError } from "@cubes/lazy";
import { writeAncillary } from "./ancillary/write.js";
import { fieldsOfScan } from "./fields/from-scan.js";
import { fieldsFileScan } from "./files/fields-file-scan.js";
import { fieldsFileLayoutOf } from "./files/fixed-header.js";
import { layoutForAppending, newLayout } from "./files/pp-layout.js";
import { type PPLayout, ppLayoutOf, ppScan } from "./files/pp-scan.js";
import { writePP } from "./files/pp-write.js";
import type { ScannedFile } from "./files/scan-result.js";
import { isReference, nameTest, translateFields } from "./to-cubes/translate.js";
import { stackCubes } from "./to-fields/field-stack.js";
import type { PPPackingOptions } from "./to-fields/packing.js";

/** The options of saving as PP. */
export interface PPSaveOptions extends PPPackingOptions {
  /** The bytes in a word: 4 by default, or 8 to keep float64 and int64 values. When appending, it is the file's. */
  readonly wordSize?: 4 | 8;
  /** The value that marks missing data; by default that of the loaded fields, or else the Unified Model's, −2³⁰. */
  readonly bmdi?: number;
}

async function loadCubesOf(files: readonly FormatFile<ScannedFile>[], context: LoadContext): Promise<LoadedCube[]> {
  const wanted = nameTest(context.names);
  const report = context.problem.bind(context);
  const isNeeded = (header: Float64Array) => wanted(header) || isReference(header);
  const fields = files.flatMap(({ source, name, scanned }) => fieldsOfScan(source, name, scanned, report, isNeeded));
  const translation = { wanted, report, warn: context.warn.bind(context), compute: context.compute };
  return (await translateFields(fields, translation)).finish(context);
}

export function checkedBmdi(bmdi: number | undefined): number | undefined {
  if (bmdi === undefined || (typeof bmdi === "number" && Number.isFinite(Math.fround(bmdi)))) return bmdi;
  throw new CubesError("bad-option", `bmdi must be a finite number, not ${bmdi}`);
}

async function saveAs(
  layout: PPLayout,
  cubes: readonly Cube[],
  sink: ByteSink,
  options: PPSaveOptions,
  context: SaveContext,
) {
  const { compute, warn } = context;
  const stacks = await stackCubes(cubes, {
    wordSize: layout.wordSize,
    bmdi: checkedBmdi(options.bmdi),
    keepsHeaders: true,
    compute,
    warn,
  });
  await writePP(stacks, sink, layout, options, context);
}

/**
 * The Met Office's PP format, for `registerFormat`.
 *
 * ```ts
 * import { loadCube, registerFormat, save } from "@cubes/core";
 * import { pp } from "@cubes/pp";
 *
 * registerFormat(pp);
 * const temperature = await loadCube("forecast.pp", "air_temperature");
 * await save(temperature.index(0), "first.pp");
 * ```
 */
export const pp: Format<PPSaveOptions> = {
  name: "pp",
  extensions: [".pp"],
  saveOptionNames: ["wordSize", "bmdi", "packing", "accuracy"],
  identifyingAttributes: ["STASH"],
  describeOptions: () => import("./parameters.js"),
  sniff: (head) => ppLayoutOf(head) !== undefined,
  scan: ppScan,
  scanWork: (size) => 0.1 + size / 2e7,
  load: loadCubesOf,
  save: (cubes, sink, options, context) => saveAs(newLayout(options.wordSize), cubes, sink, options, context),
  async append(cubes, { source, sink }, options, context) {
    await saveAs(await layoutForAppending(source, options.wordSize), cubes, sink, options, context);
  },
};

/**
 * The Unified Model's own files: FieldsFiles, dumps, ancillaries and lateral boundaries. Saving writes an ancillary.
 *
 * ```ts
 * import { loadCube, registerFormat, save } from "@cubes/core";
 * import { fieldsFile, pp } from "@cubes/pp";
 *
 * registerFormat(pp);
 * const cube = await loadCube("forecast.pp");
 * const attributes = { STASH: "m01s16i203", grid_staggering: 6 };
 * await save(cube.with({ attributes }), "qrclim.temperature", { format: fieldsFile });
 * ```
 */
export const fieldsFile: Format = {
  name: "fieldsFile",
  extensions: [".anc", ".ancil"],
  identifyingAttributes: ["STASH"],
  sniff: (head) => fieldsFileLayoutOf(head) !== undefined,
  scan: fieldsFileScan,
  load: loadCubesOf,
  save: (cubes, sink, _options, context) => writeAncillary(cubes, sink, context),
};
