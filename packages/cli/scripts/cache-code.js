// Runs the bundle's common paths on tiny files, and keeps the code that V8 compiled on the way.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import { AuxCoord, Cube, DimCoord, geogCS, save } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import launched from "../dist/bundle/launch.cjs";

const cacheFile = resolve("dist/bundle/program.cache");
const folder = mkdtempSync(join(tmpdir(), "cubes-cache-"));
process.chdir(folder);

const coordSystem = geogCS({ semiMajorAxis: 6371229 });
const hours = "hours since 2000-01-01";
for (const start of [0, 12]) {
  const dims = [
    new DimCoord({ standardName: "time", units: hours, points: [start, start + 6] }),
    new DimCoord({ standardName: "latitude", units: "degrees", points: [-45, 45], coordSystem }),
    new DimCoord({ standardName: "longitude", units: "degrees", points: [90, 270], coordSystem }),
  ];
  const cube = new Cube({
    standardName: "air_temperature",
    units: "K",
    attributes: { STASH: "m01s03i236" },
    data: ndarray(
      Float32Array.from({ length: 8 }, (_, i) => 280 + i),
      { shape: [2, 2, 2] },
    ),
    dimCoords: dims.map((coord, dim) => [coord, dim]),
    auxCoords: [[new AuxCoord({ standardName: "forecast_reference_time", units: hours, points: 0 }), []]],
  });
  await save(cube, `in${start}.nc`, { format: netcdf, unlimitedDimensions: ["time"], deflate: 1 });
}

process.setMaxListeners(0);
const { main } = await launched.loadCommand();
const files = ["classic.nc", "fields.pp", "fields.grib2"];
const jobs = [
  "convert in0.nc in12.nc -o classic.nc --format classic",
  ...files.slice(1).map((file) => `convert classic.nc -o ${file}`),
  ...["in0.nc", ...files].map((file) => `collapse ${file} --over time --method mean -o out.nc`),
  "info in0.nc",
  "convert fields.pp --deflate 1 -o out.nc",
  "collapse in0.nc --over latitude,longitude --method mean --weights area -o out.nc",
  "collapse in0.nc --over time --method percentile --percent 90 -o out.nc",
  "regrid in0.nc --to 90x90 --scheme areaWeighted -o out.nc",
];
for (const job of jobs) await main(job.split(" "));
await launched.serveThread();
writeFileSync(cacheFile, launched.script.createCachedData());
process.chdir(tmpdir());
rmSync(folder, { recursive: true });
