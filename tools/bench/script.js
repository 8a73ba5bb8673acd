// The jobs that go through the library, since the command has no flags for them. Usage: script.js JOB IN OUT
import { collapse, resample, subtract, zonalStatistics } from "@cubes/analysis";
import { loadCube, registerFormat, save } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";
import { countries } from "./countries.js";

const [job, input, output] = process.argv.slice(2);
const jobs = {
  monthly: (cube) => resample(cube, "P1M", "mean"),
  anomaly: (cube) => subtract(cube, collapse(cube, "time", "mean")),
  areaMean: (cube) => collapse(cube, "area", "mean"),
  countries: (cube) => zonalStatistics(cube, countries()),
};
registerFormat(netcdf);
await save(jobs[job](await loadCube(input)), output);
