import { checkDataset, type Dataset } from "@cubes/cf";
import type { ByteSink } from "@cubes/lazy";
import { writeClassic } from "../classic/write.js";
import { writeNetcdf4 } from "../netcdf4/write.js";
import { checkModel, checkNames } from "./model.js";
import { type StorageOptions, variantOf } from "./options.js";
import type { WriteContext } from "./stream.js";

const unsupportedIn = ({ unsupported = [], groups }: Dataset): NonNullable<Dataset["unsupported"]> =>
  unsupported.concat(groups.flatMap(unsupportedIn));

export async function writeDataset(
  dataset: Dataset,
  sink: ByteSink,
  options: StorageOptions,
  context: WriteContext,
): Promise<void> {
  const variant = variantOf(options);
  checkDataset(dataset);
  checkNames(dataset);
  checkModel(dataset, variant);
  for (const { name, cause } of unsupportedIn(dataset)) context.warn(`"${name}" was not saved: ${cause}`);
  if (variant.version) await writeClassic(dataset, variant.version, sink, context);
  else await writeNetcdf4(dataset, variant, options, sink, context);
}
