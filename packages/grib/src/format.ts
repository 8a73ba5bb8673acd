import type { Cube, Format, LoadedCube, SaveContext } from "@cubes/core";
import type { ByteSink } from "@cubes/lazy";
import { type GribLoadOptions, loadOptionNames } from "./load/options.js";
import { checkAppendable } from "./messages/appendable.js";
import { type Damage, type Field, isDamage, placeOf } from "./messages/field.js";
import { messageOf } from "./messages/message.js";
import { findStart, scanFile } from "./messages/scan.js";
import { type GribSaveOptions, saveOptionNames } from "./save/options.js";

async function write(cubes: readonly Cube[], sink: ByteSink, options: GribSaveOptions, context: SaveContext) {
  const { encodeCubes } = await import("./save/encode-cubes.js");
  for await (const { bytes } of encodeCubes(cubes, options, context)) await sink.write(sink.size, bytes);
}

const format: Format<GribSaveOptions, GribLoadOptions, (Field | Damage)[]> = {
  name: "grib",
  // A message may start anywhere, so other formats' files can look like GRIB by holding one.
  priority: -1,
  extensions: [".grib2", ".grb2", ".grib", ".grb"],
  loadOptionNames,
  saveOptionNames,
  identifyingAttributes: ["GRIB_PARAM"],
  describeOptions: () => import("./parameters.js"),
  sniff: (head) => findStart(head) >= 0,
  scan: scanFile,
  scanWork: (size) => 0.2 + Math.min(size / 1e6, 20),

  async load(files, { options, names, problem, warn, readOthers, series }): Promise<LoadedCube[]> {
    const items = files.flatMap(({ name: file, source, scanned }) =>
      scanned.flatMap((found) => {
        if (!isDamage(found)) return [{ field: found, source, view: () => messageOf(found, source) }];
        problem({ file, place: placeOf(found), cause: found.cause });
        return [];
      }),
    );
    const { tabulate } = await import("./load/cubes.js");
    const gridFiles = readOthers && { named: options.gridFile, read: () => readOthers(options.gridFile), warn };
    const table = await tabulate(items, options, (found) => problem(found), { names, gridFiles });
    return table.finish({ series });
  },

  save: write,
  async append(cubes, { source, sink }, options, context) {
    await checkAppendable(source);
    await write(cubes, sink, options, context);
  },
};

/**
 * ```ts
 * import { load, registerFormat, save } from "@cubes/core";
 * import { grib } from "@cubes/grib";
 * registerFormat(grib);
 * await save(await load("forecast.grib2"), "smaller.grib2", { packing: "ccsds", bitsPerValue: 12 });
 * ```
 * Loads GRIB 1 and 2, and saves GRIB 2. A load callback is given each field's {@link GribMessage}.
 */
export const grib: Format<GribSaveOptions, GribLoadOptions> = format;
