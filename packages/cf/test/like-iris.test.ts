// Files from netcdf-c in forms that the corpus lacks. Names and counts are those that Iris's loading rules give.
import { formatCellMethods } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { fromCdl, listOf, loadQuietly } from "./helpers.js";

describeWith(["ncgen"], "files that bend CF", () => {
  const folder = scratchFolder();
  let count = 0;
  const loadCdl = (variables, data = "") =>
    loadQuietly(
      fromCdl(
        folder,
        `${count++}.nc`,
        `dimensions: x = 3; other = 3; two = 2;\nvariables: ${variables}\ndata: ${data}`,
      ),
    );
  const loadX = (attributes, more = "", data = "x = 0, 10, 20;") =>
    loadCdl(`double x(x); ${attributes} float v(x); ${more}`, data);

  it("gives the surface pressure of levels that no variable is on", async () => {
    const cubes = await loadCdl(
      `double x(x); x:standard_name = "atmosphere_hybrid_sigma_pressure_coordinate";
       x:formula_terms = "a: hyam b: hybm p0: P0 ps: PS"; double hyam(x), hybm(x), P0; float PS(two), TS(two);`,
      "x = 1, 2, 3;",
    );
    expect(cubes.map((cube) => cube.name)).toEqual(["PS", "TS"]);
  });

  it.each([
    ['x:standard_name = "band number";', "", "x"],
    ['x:standard_name = "Lat";', "", "latitude"],
    ['x:standard_name = "lon"; x:units = "m";', "", "x"],
    ['x:units = "degrees"; x:axis = "X";', "", "grid_longitude"],
    [
      'x:units = "degrees"; x:axis = "X";',
      'v:grid_mapping = "crs"; int crs; crs:grid_mapping_name = "latitude_longitude"; crs:earth_radius = 6e6;',
      "longitude",
    ],
  ])("names a coordinate with %s %s", async (attributes, more, name) => {
    const [cube] = await loadX(attributes, more);
    expect(cube.dimCoords[0].name).toBe(name);
  });

  it("takes bounds on another dimension of the same length, and prefers them to a climatology", async () => {
    const cubes = await loadX(
      'x:units = "days since 2000-01-01"; x:bounds = "b"; x:climatology = "c";',
      "double b(other, two), c(x, two);",
      "x = 0, 10, 20; b = -5, 5, 5, 15, 15, 25;",
    );
    const [{ bounds, climatological }] = cubes[0].dimCoords;
    expect([toList(bounds), climatological]).toEqual([[-5, 5, 5, 15, 15, 25], false]);
  });

  it("keeps ordered bounds that a fill value would hide", async () => {
    const cubes = await loadX(
      'x:bounds = "b";',
      "double b(x, two); b:_FillValue = 0.;",
      "x = 60, 180, 300; b = 0, 120, 120, 240, 240, 360;",
    );
    const [{ points, bounds }] = cubes[0].dimCoords;
    expect([toList(points), toList(bounds), cubes.problems.length]).toEqual([
      [60, 180, 300],
      [0, 120, 120, 240, 240, 360],
      1,
    ]);
  });

  it.each(["double x(x);", "short x(x);", "double x(x); x:missing_value = -32767.;"])(
    "does not take the missing point of %s as real",
    async (declaration) => {
      const [cube] = await loadCdl(
        `${declaration} float v(x);`,
        `x = ${/miss/.test(declaration) ? -32767 : "_"}, 1, 2;`,
      );
      expect(toList(cube.coord("x").points)).toEqual([null, 1, 2]);
    },
  );

  it("masks by a missing_value that is of less precision, or unpacked", async () => {
    const cubes = await loadCdl(
      `double a(x); a:missing_value = 1e20f;
       short b(x); b:scale_factor = 0.5f; b:missing_value = -999.5f;
       short c(x); c:scale_factor = 0.5f; c:missing_value = -999.f;`,
      "a = 1, 1e20, 1.1e20; b = 2, -1999, -999; c = 2, -1998, -999;",
    );
    expect(await Promise.all(cubes.map((cube) => listOf(cube.data)))).toEqual([
      [1, null, 1.1e20],
      [1, null, -499.5],
      [1, -999, null],
    ]);
  });

  it("reads a string attribute of one text as that text, and keeps external_variables", async () => {
    const [cube] = await loadX(
      'string x:note = "a";',
      `string v:place = "Zürich"; string v:list = "a", "b"; string v:cell_methods = "x: mean";
       string :title = "T"; :external_variables = "areacella";`,
    );
    expect([cube.attributes, cube.globalAttributes, cube.dimCoords[0].attributes]).toEqual([
      { place: "Zürich", list: ["a", "b"] },
      { title: "T", external_variables: "areacella" },
      { note: "a" },
    ]);
    expect(formatCellMethods(cube.cellMethods)).toBe("x: mean");
  });

  it("reads standard parallels that are given one by one, and invents none", async () => {
    const conic = (parallels) =>
      loadX(
        'x:standard_name = "projection_x_coordinate"; x:units = "m";',
        `v:grid_mapping = "crs"; int crs; crs:grid_mapping_name = "lambert_conformal_conic"; ${parallels}
         crs:latitude_of_projection_origin = 40.; crs:longitude_of_central_meridian = 0.;`,
      );
    const [given] = await conic("crs:standard_parallel_1 = 25.; crs:standard_parallel_2 = 60.;");
    expect(given.dimCoords[0].coordSystem.secantLatitudes).toEqual([25, 60]);
    const lacking = await conic("");
    expect(lacking.problems.map(({ cause }) => cause)).toEqual([expect.stringMatching(/no standard_parallel/)]);
  });
});
