// @ts-check
// Four small models, each with its own calendar and grid, that warm steadily after 1900.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { globalGrid } from "@cubes/analysis";
import { Cube, save, timeCoordOf } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";

/** The name, the calendar, the grid's spacing and the warming in kelvins a century. */
const models = /** @type {const} */ ([
  ["A", "360_day", "120x60", 1],
  ["B", "noleap", "90x90", 2],
  ["C", "standard", "90x60", 3],
  ["D", "julian", "120x45", 4],
]);
const experiments = /** @type {const} */ ([
  ["historical", 1850, 2014],
  ["ssp585", 2015, 2020],
]);

/** @param {string} folder */
export async function writeModels(folder) {
  mkdirSync(folder, { recursive: true });
  for (const [model, calendar, spacing, rate] of models) {
    const [latitude, longitude] = globalGrid(spacing).dimCoords;
    const cells = latitude.shape[0] * longitude.shape[0];
    for (const [experiment, first, last] of experiments) {
      const count = 12 * (last - first + 1);
      const time = timeCoordOf({ start: { year: first }, step: "P1M", count }, { calendar, period: "P1M" });
      const yearOf = (/** @type {number} */ at) => first + Math.floor(at / cells / 12);
      const values = new Float32Array(count * cells).map(
        (_, at) => 285 + rate * (1 + Math.max(0, yearOf(at) - 1900) / 100),
      );
      const cube = new Cube({
        standardName: "air_temperature",
        varName: "tas",
        units: "K",
        data: ndarray(values, { shape: [count, latitude.shape[0], longitude.shape[0]] }),
        dimCoords: [
          [time, 0],
          [latitude, 1],
          [longitude, 2],
        ],
        globalAttributes: { source_id: model, experiment_id: experiment },
      });
      await save(cube, join(folder, `tas_${model}_${experiment}.nc`), { format: netcdf });
    }
  }
}
