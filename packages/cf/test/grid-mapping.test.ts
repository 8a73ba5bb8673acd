import { join } from "node:path";
import { pointTransform } from "@cubes/core/projections";
import { expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { loadQuietly } from "./helpers.js";

describeWith(["python:pyproj", "python:netCDF4"], "files with pyproj's grid mappings", () => {
  const folder = scratchFolder();
  const cases = [
    { code: 24200, place: [-76.8, 18], units: "m", scale: 1 },
    { code: 3413, place: [-40, 75], units: "m", scale: 1 },
    { code: 27700, place: [-1, 52], units: "km", scale: 1e-3 },
    { code: 2263, place: [-74, 40.7], units: "US_survey_foot", scale: 1 },
    { code: 2263, place: [-74, 40.7], units: "m", scale: 1200 / 3937 },
  ].map((each, i) => ({ ...each, path: join(folder, `${i}.nc`) }));

  it("lie where PROJ puts them, in any units", async () => {
    python(
      `import netCDF4, pyproj
for case in input:
    crs = pyproj.CRS.from_epsg(case["code"])
    with netCDF4.Dataset(case["path"], "w") as file:
        for name, point in zip("xy", pyproj.Proj(crs)(*case["place"])):
            file.createDimension(name, 1)
            axis = file.createVariable(name, "f8", (name,))
            axis.setncatts(dict(standard_name=f"projection_{name}_coordinate", units=case["units"]))
            axis[:] = point * case["scale"]
        file.createVariable("crs", "i4").setncatts(crs.to_cf())
        file.createVariable("field", "f4", ("x", "y")).grid_mapping = "crs"
print(0)`,
      cases,
    );
    for (const { path, place } of cases) {
      const [x, y] = (await loadQuietly(path))[0].dimCoords;
      const found = pointTransform(x.coordSystem, undefined, { fromUnits: x.units })(x.points.values, y.points.values);
      expect([...found.x, ...found.y], path).toEqual(place.map((degrees) => expect.closeTo(degrees, 6)));
    }
  });
});
