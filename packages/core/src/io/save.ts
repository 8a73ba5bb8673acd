import { type ByteSink, type ComputeOptions, CubesError, type FolderSink, memorySink } from "@cubes/lazy";
import {
  checkComputeOptions,
  checkOptions,
  computeOptionNames,
  storeOptionNames,
  unlessAborted,
  updateFile,
  updateFolder,
  writeFile,
  writeFolder,
} from "@cubes/lazy/plugin";
import { expandHome } from "#paths";
import { Cube } from "../cube/cube.js";
import type { AppendTarget, Format, SaveContext } from "./format.js";
import { readHead } from "./identify.js";
import { pickOptions } from "./pick-options.js";
import { defaultRegistry, describeRegistered, type FormatRegistry } from "./registry.js";
import { type WarningOptions, warnerOf } from "./warnings.js";

/** What every way of saving accepts. A format's own options go beside these. */
export interface SaveBytesOptions extends ComputeOptions, WarningOptions {
  /** Where a format's name, or the path's extension, is looked up. */
  readonly registry?: FormatRegistry;
}

export interface SaveOptions extends SaveBytesOptions {
  /** Adds to the file if it exists, where the format can. */
  readonly append?: boolean;
  /** With `false`, a file that exists is an error. */
  readonly overwrite?: boolean;
  /** The options of `@cubes/s3`. Any other registered store takes its own under its scheme. */
  readonly s3?: object;
}

/** A format object gives its options their types. With a name or an extension they are checked when saving. */
export type FormatChoice<Own extends object> =
  | ({ readonly format: Format<Own> } & NoInfer<Partial<Own>>)
  | { readonly format?: string; readonly [option: string]: unknown };

type AnyOptions = SaveOptions & { readonly format?: Format | string };

const COMMON_OPTIONS = ["format", "registry", "onWarning", ...computeOptionNames];

const canSave = (format: Format) => (format.save ?? format.locations?.save) !== undefined;

function chooseFormat(path: string, { format, registry = defaultRegistry }: AnyOptions): Format {
  if (typeof format === "object" && format !== null) return format;
  if (typeof registry?.get !== "function") throw new CubesError("bad-option", "registry must be a FormatRegistry");
  const matches = (extension: string) =>
    path
      .toLowerCase()
      .replace(/[/\\]+$/, "")
      .endsWith(extension.toLowerCase());
  const found =
    format === undefined
      ? registry.formats.find((f) => canSave(f) && f.extensions?.some(matches))
      : registry.get(format);
  if (found) return found;
  const extensions = registry.formats.flatMap((f) => (canSave(f) ? (f.extensions ?? []) : [])).join(", ");
  const cause =
    format === undefined
      ? `give the option format${extensions && `, or use one of the extensions ${extensions}`}`
      : `there is no format "${format}"`;
  throw new CubesError("unknown-format", `cannot save: ${cause}; ${describeRegistered(registry)}`, {
    file: path,
    remedies: format === undefined ? [{ option: "format", wording: "the option format" }] : [],
  });
}

function listOf(given: Cube | Iterable<Cube>): Cube[] {
  const cubes = given instanceof Cube || !(Symbol.iterator in Object(given)) ? [given] : [...given];
  if (cubes.length === 0) throw new CubesError("no-cubes", "there are no cubes to save");
  if (cubes.every((cube) => cube instanceof Cube)) return cubes;
  throw new CubesError("bad-cube", "only cubes can be saved; is an await missing?");
}

function prepare(path: string, options: AnyOptions, extraNames: readonly string[]) {
  const format = chooseFormat(path, options);
  if (!canSave(format)) throw new CubesError("unsupported", `${format.name} can be read but not saved`, { file: path });
  const ownNames = format.saveOptionNames ?? [];
  checkOptions(`saving as ${format.name}`, options, [...ownNames, ...extraNames, ...COMMON_OPTIONS]);
  const context: SaveContext = { path, compute: pickOptions(options, computeOptionNames), warn: warnerOf(options) };
  checkComputeOptions(context.compute);
  const { signal } = options;
  signal?.throwIfAborted();
  /** An abort ends the save even if the saver takes no notice of it. */
  const run = async (saving: Promise<void> | undefined) => {
    await unlessAborted(Promise.resolve(saving), signal);
    signal?.throwIfAborted();
  };
  return { format, own: pickOptions(options, ownNames), context, run };
}

/**
 * Computes cubes and writes them, block by block. A failure leaves any earlier file as it was.
 *
 * ```ts
 * import { load, registerFormat, save } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * registerFormat(netcdf);
 * await save(await load("tas_*.nc"), "both.nc");
 * ```
 */
export async function save<Own extends object = object>(
  cubes: Cube | Iterable<Cube>,
  target: string,
  options: SaveOptions & FormatChoice<Own> = {},
): Promise<void> {
  if (typeof target !== "string" || target === "") throw new CubesError("bad-path", "save needs cubes and then a path");
  const path = expandHome(target);
  if (typeof options !== "object" || options === null) checkOptions("save", options, []);
  const list = listOf(cubes);
  const { format, own, context, run } = prepare(path, options, ["append", "overwrite", ...storeOptionNames()]);
  const { append = false, overwrite = true, signal } = options;
  if (typeof append !== "boolean" || typeof overwrite !== "boolean") {
    throw new CubesError("bad-option", "append and overwrite must be true or false");
  }
  if (append && options.overwrite !== undefined)
    throw new CubesError("bad-option", "give append or overwrite, not both");
  if (append && !format.append && !format.locations?.append) {
    throw new CubesError("unsupported", `${format.name} files cannot be appended to`, { file: path });
  }
  const writing = { overwrite, signal, stores: pickOptions(options, storeOptionNames()) };
  const create = (sink: ByteSink) => run(format.save?.(list, sink, own, context));
  const { locations } = format;
  const inFolder = {
    ...writing,
    mayReplace: locations?.mayReplace?.bind(locations),
    isMetadata: locations?.isMetadata?.bind(locations),
  };
  if (append && !format.append) {
    return updateFolder(
      path,
      (folder, existing) => run(locations?.append?.(list, { existing, folder }, own, context)),
      inFolder,
    );
  }
  if (append) {
    const extend = async ({ source, sink }: Omit<AppendTarget, "path">) => {
      if (!format.sniff(await readHead(source), source.size)) {
        throw new CubesError("unknown-format", `cannot append: it is not a ${format.name} file`, { file: path });
      }
      await run(format.append?.(list, { path, source, sink }, own, context));
    };
    return updateFile(path, extend, { ...writing, create });
  }
  if (format.save || !locations) return writeFile(path, create, writing);
  const fill = (folder: FolderSink) => run(locations.save?.(list, folder, own, context));
  return writeFolder(path, fill, inFolder);
}

/** Like `save`, but gives the file's content, as a browser needs. The option `format` is required. */
export async function saveBytes<Own extends object = object>(
  cubes: Cube | Iterable<Cube>,
  options: SaveBytesOptions & FormatChoice<Own> & { readonly format: unknown },
): Promise<Uint8Array> {
  const list = listOf(cubes);
  if (!options?.format) throw new CubesError("bad-option", "saveBytes needs the option format");
  const { format, own, context, run } = prepare("(bytes)", options, []);
  if (!format.save) throw new CubesError("unsupported", `${format.name} is saved as a folder, so it needs a path`);
  const sink = memorySink();
  await run(format.save(list, sink, own, context));
  return sink.bytes();
}
