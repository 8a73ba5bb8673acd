import { readFileSync, writeFileSync } from "node:fs";
import { FormatRegistry, load } from "@cubes/core";
import { grib } from "@cubes/grib";
import { toFloat64, toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import {
  counting,
  cubeOf,
  cubesOf,
  eccodes,
  join,
  messagesOf,
  positionError,
  positionsOf,
  recentEccodes,
  valuesOf,
} from "./reference.js";

const pointsOf = async (cube, name) => toList((await cube.coord(name).compute()).points);

describeWith(["python:eccodes", "python:pyproj"], "NCEP's rotated grid", () => {
  it("has its points where PROJ puts them, in either hemisphere", async () => {
    const centres = [
      [54, 254],
      [-30, 140],
      [0, 10],
    ];
    const code = `
import numpy as np, pyproj
x, y = np.meshgrid([-30, -10, 10, 30], [-12, 0, 12])
found = []
for lat, lon in input:
    rotated = pyproj.CRS(f"+proj=ob_tran +o_proj=longlat +o_lat_p={90 - lat} +o_lon_p=0 +lon_0={lon} +R=6371229")
    east, north = pyproj.Transformer.from_crs(rotated, "+proj=longlat +R=6371229", always_xy=True).transform(x.ravel(), y.ravel())
    found.append(dict(longitudes=(east % 360).tolist(), latitudes=north.tolist()))
print(json.dumps(found))`;
    const expected = python(code, centres);
    const micro = (degrees) => Math.round(degrees * 1e6);
    const jobs = expected.map(({ longitudes, latitudes }, i) => ({
      sample: "GRIB2",
      set: {
        ...{
          centre: 7,
          gridDefinitionTemplateNumber: 32769,
          shapeOfTheEarth: 6,
          Ni: 4,
          Nj: 3,
          numberOfDataPoints: 12,
          scanningMode: 64,
        },
        ...{ latitudeOfFirstGridPoint: micro(latitudes[0]), longitudeOfFirstGridPoint: micro(longitudes[0]) },
        ...{ latitudeOfLastGridPoint: micro(centres[i][0]), longitudeOfLastGridPoint: micro(centres[i][1]) },
        ...{ latitudeOfGridPoints: micro(latitudes[11]), longitudeOfGridPoints: micro(longitudes[11]) },
      },
      values: counting(12),
    }));
    for (const [i, { bytes }] of Object.values(eccodes(jobs)).entries()) {
      expect(positionError(await positionsOf(await cubeOf(bytes)), expected[i])).toBeLessThan(1e-5);
    }
  });
});

describeWith(["conda:iris"], "HEALPix", () => {
  const job = (Nside, ordering, more = {}) => ({
    sample: "GRIB2",
    set: {
      tablesVersion: 32,
      gridDefinitionTemplateNumber: 150,
      shapeOfTheEarth: 6,
      Nside,
      ordering,
      longitudeOfFirstGridPoint: 45e6,
      numberOfDataPoints: 12 * Nside ** 2,
      ...more,
    },
    values: counting(12 * Nside ** 2),
    arrays: ["latitudes", "longitudes"],
  });

  it("has ecCodes's centres, and corners that its neighbours share", async () => {
    const grids = [
      [1, 0],
      [3, 0],
      [6, 0],
      [8, 0],
      [1, 1],
      [2, 1],
      [16, 1],
    ];
    for (const [i, made] of Object.values(recentEccodes(grids.map((grid) => job(...grid)))).entries()) {
      const cube = await cubeOf(made.bytes);
      const [x, y] = await Promise.all(["longitude", "latitude"].map((name) => cube.coord(name).compute()));
      expect(positionError({ x: toFloat64(x.points), y: toFloat64(y.points) }, made)).toBeLessThan(1e-9);
      const [east, north] = [x, y].map(({ bounds }) =>
        Array.from(toFloat64(bounds), (angle) => Math.round(angle * 1e6)),
      );
      const corners = new Set(
        north.map((at, k) => (Math.abs(at) === 90e6 ? at : `${at} ${(east[k] + 360e6) % 360e6}`)),
      );
      // Euler's formula, for a sphere that is covered with quadrilaterals.
      expect(corners.size, `grid ${grids[i]}`).toBe(cube.shape[0] + 2);
    }
  });

  it("merges, with equal areas, and gives any part of its corners", async () => {
    const made = recentEccodes([0, 6].map((step) => job(2, 1, { step })));
    const cube = await cubeOf(join(made[0].bytes, made[1].bytes));
    const { data } = await cube.cellMeasures[0].compute();
    expect([cube.shape, toList(data)]).toEqual([[2, 48], new Array(48).fill((4 * Math.PI * 6371229 ** 2) / 48)]);
    const whole = await cube.coord("latitude").compute();
    expect((await cube.index(0, 40).coord("latitude").compute()).cell(0)).toEqual(whole.cell(40));
  });
});

describeWith(["python:eccodes", "python:netCDF4"], "an unstructured grid", () => {
  const folder = scratchFolder();
  const uuid = "a27b8de6-18c4-11e4-820a-b5b098c6a5c0";
  const registry = new FormatRegistry([grib, netcdf]);
  const messages = async (...fields) => {
    const grid = {
      centre: 78,
      gridDefinitionTemplateNumber: 101,
      numberOfGridUsed: 26,
      numberOfGridInReference: 1,
      numberOfDataPoints: 4,
    };
    const made = eccodes(fields.map(([set, values]) => ({ sample: "GRIB2", set: { ...grid, ...set }, values })));
    const found = await messagesOf(join(...Object.values(made).map(({ bytes }) => bytes)));
    return join(
      ...(await Promise.all(found.map((one) => one.with({ uuidOfHGrid: uuid.replaceAll("-", "") }).toBytes()))),
    );
  };
  const forecast = () => messages([{ step: 0 }, counting(4)], [{ step: 6 }, counting(4, 4)]);
  const gridFile = (name, more) => {
    const path = `${folder}/${name}.nc`;
    const code = `
import netCDF4, numpy as np
with netCDF4.Dataset(input["path"], "w") as file:
    file.uuidOfHGrid = input["uuid"]
    file.createDimension("cell", 4), file.createDimension("nv", 3)
    for name, title, first in ("clon", "grid_longitude", 10), ("clat", "grid_latitude", 50):
        file.createVariable(name, "f8", ("cell",)).setncatts(dict(units="radian", standard_name=title, bounds=name + "_vertices"))
        file[name][:] = np.radians(first + np.arange(4))
        file.createVariable(name + "_vertices", "f8", ("cell", "nv"))[:] = file[name][:][:, None] + np.radians([-1, 0, 1])
    if input["hasAreas"]:
        file.createVariable("cell_area", "f8", ("cell",)).setncatts(dict(units="m2", coordinates="clon clat"))`;
    python(code, { path, uuid, hasAreas: true, ...more });
    return path;
  };
  const near = (values) => values.map((value) => expect.closeTo(value, 9));

  it("loads as a list of cells, apart from other grids", async () => {
    const bytes = await forecast();
    expect(eccodes([{ bytes, get: ["uuidOfHGrid:s"] }])[0].keys.uuidOfHGrid).toBe(uuid.replaceAll("-", ""));
    const cube = await cubeOf(bytes);
    expect([cube.shape, [...(await valuesOf(cube))], cube.attributes.uuidOfHGrid]).toEqual([[2, 4], counting(8), uuid]);
    expect((await cubesOf([bytes, await messages([{ step: 12, numberOfGridUsed: 27 }, counting(4)])])).length).toBe(2);
  });

  it("takes its positions from its grid file, named or among the files", async () => {
    const bytes = await forecast();
    const [full, bare] = [gridFile("full"), gridFile("bare", { hasAreas: false })];
    for (const [files, options] of [
      [bytes, { gridFile: full }],
      [bytes, { gridFile: bare }],
      [[bytes, readFileSync(full)], {}],
    ]) {
      const [cube] = await load(files, "air_temperature", { registry, grib: options, onWarning: () => undefined });
      expect([cube.shape, await pointsOf(cube, "longitude")]).toEqual([[2, 4], near([10, 11, 12, 13])]);
      if (options.gridFile === bare) continue;
      expect((await cube.coord("latitude").compute()).cell(1).bounds).toEqual(near([50, 51, 52]));
    }
  });

  it("takes them from DWD's fields of latitude and longitude", async () => {
    const position = (parameterNumber, first) => [{ parameterCategory: 191, parameterNumber }, counting(4, first)];
    const path = `${folder}/positions.grib2`;
    writeFileSync(path, await messages(position(1, 50), position(2, 10)));
    const bytes = await forecast();
    for (const [files, options] of [
      [bytes, { gridFile: path }],
      [[bytes, path], {}],
    ]) {
      const [cube] = await load(files, "air_temperature", { registry, grib: options });
      expect([await pointsOf(cube, "latitude"), await pointsOf(cube, "longitude")]).toEqual([
        counting(4, 50),
        counting(4, 10),
      ]);
    }
  });

  it("refuses the file of another grid", async () => {
    const other = gridFile("other", { uuid: uuid.replace("a", "b") });
    await expect(load(await forecast(), { registry, grib: { gridFile: other } })).rejects.toThrow(
      /other\.nc.*positions of grid 26/,
    );
  });
});
