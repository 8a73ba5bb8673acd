import type { Format } from "@cubes/core";
import { byteOrderOf, type Scanned, scanFile } from "./file/scan.js";
// Threads that import only this entry find the decoder.
import "./file/values.js";

const format: Format<object, object, Scanned> = {
  name: "nimrod",
  identifyingAttributes: ["field_code"],
  sniff: (head) => byteOrderOf(head) !== undefined,
  scan: scanFile,
  scanWork: () => 0.1,
  async load(files, context) {
    const { tabulate } = await import("./cubes/table.js");
    return tabulate(files, context).finish(context);
  },
};

/**
 * ```ts no-run
 * import { loadCube, registerFormat } from "@cubes/core";
 * import { nimrod } from "@cubes/nimrod";
 *
 * registerFormat(nimrod);
 * const rain = await loadCube("*_precip_2km", "rate_of_precipitation");
 * ```
 * The Met Office's format for radar composites and nowcasts. It cannot be saved.
 */
export const nimrod: Format = format;
