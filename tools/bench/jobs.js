// Each job is a whole process, for Cubes and for its peers. IN and OUT stand for the files.
const mean = "collapse IN --over time --method mean -o OUT";
const dataset = (chunks = "{'time': 16}") => `xr.open_dataset(IN, chunks=${chunks})`;
const timeMean = (input, more) => ({
  input,
  cubes: mean,
  cdo: "timmean IN OUT",
  xarray: `${dataset()}.tas.mean('time').to_netcdf(OUT)`,
  ...more,
});
// CDO reads such a file field by field, which takes minutes.
const timeChunksMean = (input) =>
  timeMean(input, { cdo: undefined, xarray: `${dataset("{'lat': 48}")}.tas.mean('time').to_netcdf(OUT)` });
const gribMean = (input) => ({ input, cubes: mean, cdo: "-f nc4 -b F32 timmean IN OUT" });

export const jobs = {
  start: { input: "small.nc", cubes: "info IN", cdo: "sinfon IN", xarray: "print(xr.open_dataset(IN))" },
  "mean-plain": timeMean("plain.nc"),
  "mean-deflated": timeMean("deflated.nc"),
  "mean-deflated-one-worker": { input: "deflated.nc", cubes: `${mean} --workers 1` },
  "area-mean": {
    input: "plain.nc",
    cubes: "collapse IN --over latitude,longitude --method mean --weights area -o OUT",
    cdo: "fldmean IN OUT",
    xarray: `t = ${dataset()}.tas; t.weighted(np.cos(np.radians(t.lat))).mean(['lat', 'lon']).to_netcdf(OUT)`,
  },
  percentile: {
    input: "plain.nc",
    cubes: "collapse IN --over time --method percentile --percent 90 --memory 512MB -o OUT",
    xarray: `${dataset("{'lat': 90}")}.tas.reduce(lambda a, axis: a.map_blocks(np.percentile, 90, axis=0, drop_axis=0, dtype='f4'), 'time').to_netcdf(OUT)`,
  },
  regrid: {
    input: "plain.nc",
    cubes: "regrid IN --to 1x1 --scheme areaWeighted -o OUT",
    cdo: "-P 2 remapcon,global_1 IN OUT",
  },
  "write-deflated": {
    input: "plain.nc",
    cubes: "convert IN --deflate 1 -o OUT",
    cdo: "-f nc4 -z zip_1 copy IN OUT",
    xarray: `${dataset()}.to_netcdf(OUT, encoding={'tas': dict(zlib=True, complevel=1, shuffle=True, chunksizes=(1, 720, 1440))})`,
  },
  "many-files": { input: "daily", cubes: mean, cdo: "timmean -cat IN OUT" },
  "tiny-chunks": timeMean("tiny-chunks.nc", { xarray: `${dataset("None")}.tas.mean('time').to_netcdf(OUT)` }),
  "many-variables": {
    input: "many-variables.nc",
    cubes: `${mean} --name v007`,
    cdo: "timmean -selname,v007 IN OUT",
    xarray: `${dataset("None")}.v007.mean('time').to_netcdf(OUT)`,
  },
  "grib-simple": gribMean("simple.grib2"),
  "grib-ccsds": gribMean("ccsds.grib2"),
  // No packaged peer reads PP, so the baseline is copying the bytes.
  "pp-to-netcdf": { input: "pp", cubes: "convert IN -o OUT", cat: "IN" },
  "mean-packed": timeMean("packed.nc", { cdo: "-b F32 timmean IN OUT" }),
  "mean-time-chunks": timeChunksMean("time-chunks.nc"),
  "mean-time-chunks-deflated": timeChunksMean("time-chunks-deflated.nc"),
  "zonal-mean": {
    input: "plain.nc",
    cubes: "collapse IN --over longitude --method mean -o OUT",
    cdo: "zonmean IN OUT",
  },
  deviation: {
    input: "plain.nc",
    cubes: "collapse IN --over time --method standardDeviation -o OUT",
    cdo: "timstd1 IN OUT",
  },
  "save-masked": { input: "masked.nc", cubes: "convert IN -o OUT", cdo: "copy IN OUT" },
  "percentile-deflated": {
    input: "deflated.nc",
    cubes: "collapse IN --over time --method percentile --percent 90 --memory 512MB -o OUT",
  },
  "write-csv": {
    input: "table.nc",
    cubes: "convert IN --format csv -o OUT",
    xarray: "xr.open_dataset(IN).tas.to_dataframe().to_csv(OUT)",
    isTable: true,
  },
  "monthly-means": { input: "plain.nc", script: "monthly IN OUT", cdo: "monmean IN OUT" },
  // The second should take at most twice as long as the first.
  "global-means": { input: "decades.nc", script: "areaMean IN OUT", cdo: "fldmean IN OUT" },
  "country-means": { input: "decades.nc", script: "countries IN OUT" },
  anomaly: { input: "plain.nc", script: "anomaly IN OUT", cdo: "sub IN -timmean IN OUT" },
};
