// @ts-check
// Analyses as scientists write them, on files that other software wrote. Our side of each is in analysis-script.js.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{ input: string, cdo?: string, xarray?: string }} Analysis */

const DAILY = "ds = xr.open_dataset(IN, chunks={'time': 365}); tas = ds.tas";
const WINDS = "ds = xr.open_dataset(IN, chunks={'time': 8})";
const TAS = "-selname,tas IN";

/**
 * CDO's operators, and Python that sets `result`.
 * @type {Record<string, Analysis>}
 */
const everyday = {
  "time-mean": {
    input: "winds.nc",
    cdo: "-b F32 timmean -selname,u IN",
    xarray: `${WINDS}; result = ds.u.mean('time')`,
  },
  "yearly-maximum": {
    input: "daily.nc",
    cdo: `yearmax ${TAS}`,
    xarray: `${DAILY}; result = tas.resample(time='YS').max()`,
  },
  "hot-days": {
    input: "daily.nc",
    cdo: `yearsum -gtc,290 ${TAS}`,
    xarray: `${DAILY}; result = (tas > 290).resample(time='YS').sum()`,
  },
  "monthly-anomaly": { input: "daily.nc", cdo: `ymonsub ${TAS} -ymonmean ${TAS}` },
  "running-mean": {
    input: "daily.nc",
    cdo: `runmean,31 ${TAS}`,
    xarray: `${DAILY}; result = tas.rolling(time=31).mean()[30:]`,
  },
  correlation: {
    input: "daily.nc",
    cdo: `timcor ${TAS} -selname,ts IN`,
    xarray: `${DAILY}; result = xr.corr(tas, ds.ts, 'time')`,
  },
  "summer-region": { input: "daily.nc", cdo: `fldmean -sellonlatbox,-20,40,30,70 -selmon,6/8 ${TAS}` },
  "wind-speed": {
    input: "winds.nc",
    cdo: "-b F32 timmax -expr,s=sqrt(u*u+v*v) IN",
    xarray: `${WINDS}; result = np.hypot(ds.u, ds.v).max('time')`,
  },
  stations: {
    input: "winds.nc",
    xarray: [
      WINDS,
      "i = xr.DataArray(np.arange(1000), dims='site')",
      "result = ds.u.sel(lat=i * 7.31 % 160 - 79.93, lon=i * 13.77 % 350 + .031, method='nearest').astype('f4')",
      "result.encoding = {}",
    ].join("; "),
  },
  refine: { input: "daily.nc", cdo: `-P 2 remapbil,global_0.5 -seltimestep,1/365 ${TAS}` },
  "ocean-regrid": { input: "ocean.nc", cdo: "-P 2 remapcon,global_1 IN" },
  "pressure-levels": {
    input: "levels.nc",
    cdo: "-P 2 selname,ta -ap2pl,85000,70000,50000,30000,25000,20000,10000 IN",
  },
  "grib-complex": { input: "complex.grib2", cdo: "-f nc4 -b F32 copy IN" },
  "grib-jpeg": { input: "jpeg.grib2", cdo: "-f nc4 -b F32 timmean IN" },
  "zarr-mean": { input: "daily.zarr", xarray: "result = xr.open_zarr(IN).tas.mean('time')" },
};

/** @type {Record<string, Analysis>} */
const others = { trend: { input: "daily.nc", cdo: `regres ${TAS}` } };

/** Those that the summary is of. */
export const everydayAnalyses = Object.keys(everyday);

/** As jobs for bench.js. Peers differ from us in the edges of cells and the precision of sums, hence the tolerance. */
export const analyses = Object.fromEntries(
  Object.entries({ ...everyday, ...others }).map(([name, { input, cdo, xarray }]) => [
    name,
    {
      input,
      analysis: `${name} IN OUT`,
      cdo: cdo && `-L ${cdo} OUT`,
      xarray: xarray && `${xarray}; result.to_netcdf(OUT)`,
      tolerance: 1e-4,
    },
  ]),
);

/** @param {string} python */
export const canMakeInputs = (python) =>
  spawnSync(python, ["-c", "import dask, eccodes, netCDF4, xarray, zarr"]).status === 0;

/** @type {(python: string, folder: string, name: string) => void} */
export function ensureAnalysisInput(python, folder, name) {
  if (existsSync(join(folder, name))) return;
  console.error(`Making ${name}`);
  const maker = join(import.meta.dirname, "analysis-inputs.py");
  const { status, error } = spawnSync(python, [maker, folder, name], { stdio: "inherit" });
  if (status !== 0) throw new Error(`${python} could not make ${name}`, { cause: error });
}

/** @param {ReadonlyMap<string, number>} ratios Of our time to the fastest peer's, by job. */
export function summaryOf(ratios) {
  const raced = [...ratios].filter(([name]) => everydayAnalyses.includes(name));
  const mean = Math.exp(raced.reduce((sum, [, ratio]) => sum + Math.log(ratio), 0) / raced.length);
  const [[worst, ratio]] = raced.toSorted(([, a], [, b]) => b - a);
  const scope = `${raced.length} of the ${everydayAnalyses.length} everyday analyses`;
  return `Over ${scope}, the geometric mean is ${mean.toFixed(2)}, and the worst is ${worst} at ${ratio.toFixed(2)}.`;
}
