import { copyFileSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { Cube, DimCoord, FormatRegistry, geogCS, load, loadCube, save } from "@cubes/core";
import { grib } from "@cubes/grib";
import { ndarray, toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { pp } from "@cubes/pp";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";

const registry = new FormatRegistry([netcdf, pp, grib]);
const options = { registry, onWarning: () => undefined };
const folder = scratchFolder();
const counting = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const coordSystem = geogCS({ semiMajorAxis: 6371229 });
const units = "days since 2000-01-01";

/** Two levels of 2 by 3 values, which count on from day to day. */
const dayOf = (day) =>
  new Cube({
    standardName: "air_temperature",
    units: "K",
    data: ndarray(Float32Array.from(counting(12, 12 * day)), { shape: [2, 2, 3] }),
    dimCoords: [
      [new DimCoord({ longName: "pressure", units: "hPa", points: [100, 200] }), 0],
      [new DimCoord({ standardName: "latitude", units: "degrees", points: [0, 1], coordSystem }), 1],
      [new DimCoord({ standardName: "longitude", units: "degrees", points: [0, 1, 2], coordSystem }), 2],
    ],
  })
    .addAuxCoord(new DimCoord({ standardName: "time", units, points: day }))
    .addAuxCoord(new DimCoord({ standardName: "forecast_reference_time", units, points: 0 }));

async function indexed(name, extension) {
  const place = join(folder, name);
  mkdirSync(place);
  for (const day of [0, 1, 2]) await save(dayOf(day), join(place, `${day}.${extension}`), options);
  const cube = await loadCube(join(place, `*.${extension}`), options);
  await save(cube, join(place, "index.nc"), { ...options, aggregate: true });
  return { place, cube, index: join(place, "index.nc") };
}

it.each(["pp", "grib2"])("points into %s files, moves with them, and can be saved so again", async (extension) => {
  const { place } = await indexed(extension, extension);
  renameSync(place, `${place}-moved`);
  const cube = await loadCube(`${place}-moved/index.nc`, { registry, strict: true });
  expect(toList(await cube.values())).toEqual(counting(36));
  await save(cube, join(folder, `${extension}.nc`), { ...options, aggregate: true });
  expect(toList(await (await loadCube(join(folder, `${extension}.nc`), options)).values())).toEqual(counting(36));
});

it("refuses parts of fields", async () => {
  const { cube, place } = await indexed("parts", "pp");
  const saving = save(cube.extract({ latitude: 0 }), join(place, "x.nc"), { ...options, aggregate: true });
  await expect(saving).rejects.toThrow(/not whole variables or fields/);
});

it("gives an error, and no values, for a file that has changed or that points to itself", async () => {
  const { place, index } = await indexed("changed", "pp");
  await save(dayOf(1).index(0), join(place, "1.pp"), options);
  copyFileSync(index, join(place, "2.pp"));
  const cubes = await load(index, options);
  expect(cubes.problems.map(({ cause }) => cause).join()).toMatch(/"1.pp" cannot be read: it has no field/);
  expect(toList(await cubes[0].index(0).values())).toEqual(counting(12));
  await expect(cubes[0].index(1).values()).rejects.toThrow(/1\.pp/);
  await expect(cubes[0].index(2).values()).rejects.toThrow(/2\.pp/);
});

describeWith(["python:netCDF4"], "the identifiers of fields", () => {
  it("are where their values start", async () => {
    const { place } = await indexed("bytes", "pp");
    const code = `
import netCDF4, numpy as np
d = netCDF4.Dataset(input + "/index.nc")
uris, places = (netCDF4.chartostring(d["air_temperature_" + name][:]).ravel() for name in ["uris", "identifiers"])
print(json.dumps([np.fromfile(input + "/" + u, ">f4", 6, offset=int(p.split()[1])).tolist() for u, p in zip(uris, places)]))`;
    expect(python(code, place).flat()).toEqual(counting(36));
  });
});
