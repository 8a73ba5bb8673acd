import { load, registerFormat } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";
import { quickplot } from "@cubes/plot";
import { pp } from "@cubes/pp";
import { expect, it } from "vitest";
import { dataPath, describeWith, python } from "../../../tools/testing/index.js";
import { bare, colorsOf, distanceTo, linesOf, textsOf, WHITE } from "./pictures.js";

registerFormat(netcdf, pp);
const sample = (name) => dataPath("iris-sample-data", name);
const cubeIn = async (file, name?) => (await load(sample(file), name))[0];

/** Longitude, latitude and value of every cell, as netcdf-c reads them. */
const cellsIn = (file, names) =>
  python(
    `import netCDF4, numpy as np
ds = netCDF4.Dataset(input["path"])
x, y, v = (np.ma.ravel(ds[name][:]).astype(float) for name in input["names"])
print(json.dumps([[x[i], y[i], None if v[i] is np.ma.masked else v[i]] for i in range(len(v))]))`,
    { path: sample(file), names },
  );

describeWith(["shared", "python:netCDF4"], "Iris's sample data", () => {
  it.each([
    ["toa_brightness_stereographic.nc", ["lon", "lat", "data"]],
    ["orca2_votemper.nc", ["nav_lon", "nav_lat", "votemper"]],
    ["mesh_C4_synthetic_float.nc", ["example_C4_face_x", "example_C4_face_y", "synthetic"]],
  ])("%s has its values at the positions that the file gives", async (file, names) => {
    // At this size, the pixel at the middle of the narrowest cell lies within it.
    const figure = await quickplot(await cubeIn(file), { ...bare, width: 860, scale: 2 });
    const colorAt = await colorsOf(figure);
    // The frame of a global map is drawn over the date line.
    const cells = cellsIn(file, names).filter(([x]) => Math.abs(Math.abs(x) - 180) > 0.5);
    const wrong = cells.filter(([x, y, value]) => colorAt(x, y) !== (value === null ? WHITE : figure.colorOf(value)));
    expect(cells.length).toBeGreaterThan(90);
    expect(wrong).toEqual([]);
  });

  it("uk_hires.pp has its hills inside a detailed coast", async () => {
    const figure = await quickplot(await cubeIn("uk_hires.pp", "surface_altitude"), {
      levels: [-50, 5, 250, 900],
      scale: 1,
    });
    const colorAt = await colorsOf(figure);
    const [snaefell, snowdon, sea, pointOfAyre] = [
      [-4.462, 54.263],
      [-4.076, 53.068],
      [-4.7, 53.8],
      [-4.366, 54.417],
    ];
    expect([snaefell, snowdon, sea].map((place) => colorAt(...place))).toEqual(
      [500, 500, 0].map((value) => figure.colorOf(value)),
    );
    expect(distanceTo(linesOf(figure, 'class="coast"'), figure.locate(...pointOfAyre))).toBeLessThan(4);
  });

  it("air_temp.pp is warm in the Sahara and cold in the Arctic", async () => {
    const figure = await quickplot(await cubeIn("air_temp.pp"), { ...bare, levels: [200, 270, 300, 320] });
    const colorAt = await colorsOf(figure);
    expect([colorAt(0, 18), colorAt(0, 85), colorAt(-30, 45)]).toEqual(
      [310, 250, 285].map((value) => figure.colorOf(value)),
    );
    expect(textsOf(figure).join()).toContain("1994-12-01 to 1998-12-01 (360-day calendar)");
  });

  it("rotated_pole.nc has its low over Greenland and its high in the Atlantic", async () => {
    const cube = (await cubeIn("rotated_pole.nc")).convertUnits("hPa");
    const figure = await quickplot(cube, { ...bare, levels: [980, 1000, 1022, 1040] });
    const colorAt = await colorsOf(figure);
    expect([colorAt(-38, 67), colorAt(-40, 35)]).toEqual([990, 1030].map((value) => figure.colorOf(value)));
  });

  it("atlantic_profiles.nc, cut across Greenwich, is a map of the Atlantic for each depth", async () => {
    const cube = await cubeIn("atlantic_profiles.nc", "sea_water_potential_temperature");
    const figure = await quickplot(cube.index({ stop: 2 }), bare);
    expect(figure.frames).toEqual(["Depth 5 m", "Depth 15 m"]);
    expect([-34.5, 0.5, 90].map((longitude) => figure.locate(longitude, -5) !== undefined)).toEqual([
      true,
      true,
      false,
    ]);
  });

  it("GloSea4 has a stamp for each member", async () => {
    const cube = (await load(sample("GloSea4/*.pp"))).find(({ ndim }) => ndim === 4).indexBy({ time: -1 });
    const figure = await quickplot(cube, { ...bare, width: 1200 });
    const colorAt = await colorsOf(figure);
    const { values } = await cube.extract({ latitude: 65, longitude: 90 }).values();
    expect(Array.from(values, (_, member) => colorAt(90, 65, member))).toEqual(
      Array.from(values, (value) => figure.colorOf(value)),
    );
    expect(textsOf(figure)).toContain("Realization 13");
  });
});
