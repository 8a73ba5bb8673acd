import type { Format } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { type CsvLoadOptions, type CsvSaveOptions, loadRules, type Rule, saveRules } from "./options.js";
import { sniff } from "./sniff.js";

function checkValues(options: object, rules: Readonly<Record<string, Rule>>): void {
  for (const [name, value] of Object.entries(options)) {
    const [wanted, test] = rules[name];
    if (value !== undefined && !test(value)) throw new CubesError("bad-option", `CSV's ${name} must be ${wanted}`);
  }
}

/**
 * ```ts
 * import { load, registerFormat, save } from "@cubes/core";
 * import { csv } from "@cubes/csv";
 * import { netcdf } from "@cubes/netcdf";
 *
 * registerFormat(csv, netcdf);
 * await save(await load("tas_2000.nc"), "tas.csv", { units: true });
 * console.log(await load("tas.csv"));
 * ```
 * Tables of delimited text: lists of sites, station series and tidy grids.
 */
export const csv: Format<CsvSaveOptions, CsvLoadOptions> = {
  name: "csv",
  // Other text formats hold tables too.
  priority: -100,
  extensions: [".csv", ".tsv"],
  loadOptionNames: Object.keys(loadRules),
  saveOptionNames: Object.keys(saveRules),
  describeOptions: () => import("./parameters.js"),
  sniff,
  async load(files, context) {
    checkValues(context.options, loadRules);
    return (await import("./read/load.js")).loadTables(files, context);
  },
  async save(cubes, sink, options, context) {
    checkValues(options, saveRules);
    return (await import("./write/save.js")).saveTable(cubes, sink, options, context);
  },
};
