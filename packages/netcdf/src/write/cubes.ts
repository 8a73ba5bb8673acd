// Saving and appending cubes.
import { cubesToAppend, cubesToDataset, type Dataset, type EncodingOptions, encodingOptionNames } from "@cubes/cf";
import type { AppendTarget, Cube, SaveContext } from "@cubes/core";
import type { ByteSink } from "@cubes/lazy";
import { readAhead } from "@cubes/lazy/plugin";
import { isClassic } from "../classic/header.js";
import { readClassic } from "../classic/read.js";
import { appendClassic, type Extension } from "../classic/write.js";
import { appendNetcdf4 } from "../netcdf4/append.js";
import { outline } from "../netcdf4/outline.js";
import { readNetcdf4 } from "../netcdf4/read.js";
import { writeDataset } from "./dataset.js";
import { badOption, type StorageOptions, storageOptionNames, VARIANTS, type Variant, variantOf } from "./options.js";

type Options = EncodingOptions & StorageOptions;

const pick = (options: Options, names: readonly string[]): Options =>
  Object.fromEntries(Object.entries(options).filter(([key]) => names.includes(key)));

/** The UKCA model reads the classic data model, and its emission files are compressed by custom. */
function withFlavour(options: Options): Options {
  if (options.flavour !== "ukca") return options;
  const { netcdfFormat = "NETCDF4_CLASSIC", contiguous } = options;
  const canCompress = netcdfFormat.startsWith("NETCDF4") && !contiguous;
  return { ...(canCompress && { deflate: 4 }), ...options, netcdfFormat };
}

export async function saveCubes(
  cubes: readonly Cube[],
  sink: ByteSink,
  given: Options,
  context: SaveContext,
): Promise<void> {
  const options = withFlavour(given);
  const { model } = variantOf(options);
  const dataset = await cubesToDataset(cubes, { ...pick(options, encodingOptionNames), ...context, model });
  await writeDataset(dataset, sink, options, context);
}

/** A loop may pass the options that made the file with every step, but they cannot change it. */
function checkStorage(dataset: Dataset, variant: Variant, extension: Extension, options: StorageOptions): void {
  if (variantOf({ netcdfFormat: variant.name, ...options }) !== variant) {
    throw badOption(`cannot append as ${options.netcdfFormat}: the file is ${variant.name}`);
  }
  const given = storageOptionNames.filter((key) => key !== "netcdfFormat" && options[key] !== undefined);
  if (variant.version || given.length === 0) return;
  const names = new Set(extension.variables.map(({ name }) => name));
  const storageUnder = (asked: StorageOptions) =>
    outline(dataset, asked)
      .datasets.filter(({ variable }) => variable && names.has(variable.name))
      .map(({ name, chunk, filters, bigEndian }) => ({ name, storage: JSON.stringify([chunk, filters, bigEndian]) }));
  const present = storageUnder({});
  const changed = storageUnder(options).find(({ storage }, i) => storage !== present[i].storage);
  if (changed)
    throw badOption(`cannot append: "${changed.name}" is not stored as ${given.join(" and ")} would have it`);
}

export async function appendCubes(
  cubes: readonly Cube[],
  target: AppendTarget,
  options: Options,
  context: SaveContext,
): Promise<void> {
  const source = readAhead(target.source);
  const head = await source.read({ offset: 0, length: 4 });
  const existing = await (isClassic(head) ? readClassic(source) : readNetcdf4(source));
  const [enhanced, strict] = VARIANTS;
  const isStrict = "root" in existing && existing.root.attributes.some(({ name }) => name === "_nc3_strict");
  const variant =
    VARIANTS.find(({ version }) => "version" in existing && version === existing.version) ??
    (isStrict ? strict : enhanced);
  const extension = await cubesToAppend(cubes, existing.dataset, {
    ...pick(options, encodingOptionNames),
    ...context,
    model: variant.model,
  });
  checkStorage(existing.dataset, variant, extension, options);
  if ("version" in existing) await appendClassic(existing, extension, target.sink, context);
  else await appendNetcdf4(existing, extension, target, context);
}
