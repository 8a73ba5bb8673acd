// @ts-check
// Our side of each job in analyses.js. Usage: analysis-script.js JOB IN OUT
import {
  anomalies,
  collapse,
  count,
  globalGrid,
  hypot,
  interpolateLevels,
  pearsonr,
  prepareRegridder,
  regrid,
  resample,
  rollingWindow,
  trajectory,
  trend,
} from "@cubes/analysis";
import { loadCube, loadCubes, registerFormat, save } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";

const [job, input, output] = process.argv.slice(2);
const tas = () => loadCube(input, "tas");
const timeMean = async () => collapse(await loadCube(input), "time", "mean");

/** @type {Record<string, () => Promise<import("@cubes/core").Cube>>} */
const jobs = {
  "time-mean": async () => collapse(await loadCube(input, "u"), "time", "mean"),
  "yearly-maximum": async () => resample(await tas(), "P1Y", "maximum"),
  "hot-days": async () => resample(await tas(), "P1Y", count({ above: 290 })),
  "monthly-anomaly": async () => anomalies(await tas(), "month"),
  "running-mean": async () => rollingWindow(await tas(), "time", "mean", 31),
  correlation: async () => pearsonr(await tas(), await loadCube(input, "ts"), "time"),
  async "summer-region"() {
    const summers = (await tas()).extract({ time: [{ month: 6 }, { month: 7 }, { month: 8 }] });
    return collapse(summers.intersection({ longitude: [-20, 40], latitude: [30, 70] }), "area", "mean");
  },
  async "wind-speed"() {
    const [u, v] = await loadCubes(input, ["u", "v"]);
    return collapse(hypot(u, v), "time", "maximum");
  },
  async stations() {
    const latitude = Array.from({ length: 1000 }, (_, i) => ((i * 7.31) % 160) - 79.93);
    const longitude = Array.from({ length: 1000 }, (_, i) => ((i * 13.77) % 350) + 0.031);
    return trajectory(await loadCube(input, "u"), { latitude, longitude }, { scheme: "nearest" });
  },
  async refine() {
    const year = (await tas()).index({ stop: 365 });
    return regrid(year, globalGrid("0.5x0.5"), { scheme: "linear", extrapolation: "linear" });
  },
  async "ocean-regrid"() {
    const sst = await loadCube(input);
    return (await prepareRegridder(sst, globalGrid("1x1"), { scheme: "areaWeighted" }))(sst);
  },
  async "pressure-levels"() {
    const [temperature, pressure] = await loadCubes(input, ["ta", "pres"]);
    return interpolateLevels(temperature, pressure, [85000, 70000, 50000, 30000, 25000, 20000, 10000]);
  },
  "grib-complex": () => loadCube(input),
  "grib-jpeg": timeMean,
  "zarr-mean": timeMean,
  trend: async () => trend(await tas(), { per: "day" }),
};

registerFormat(netcdf);
if (input.endsWith(".grib2")) registerFormat((await import("@cubes/grib")).grib);
if (input.endsWith(".zarr")) registerFormat((await import("@cubes/zarr")).zarr);
await save(await jobs[job](), output);
