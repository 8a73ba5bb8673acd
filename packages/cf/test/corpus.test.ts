import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { dataPath, describeWith, python, run, scratchFolder, sharedPath } from "../../../tools/testing/index.js";
import { loadQuietly, saveNoting } from "./helpers.js";

/** For each file: whether netcdf-c reads from our copy what it reads from the original, and can add to the copy. */
const compareWithNetcdfC = `import netCDF4, numpy
faults, compared = [], 0
packing = {"_FillValue", "missing_value", "scale_factor", "add_offset"}
rewritten = packing | {"standard_name", "units", "calendar", "axis", "bounds", "climatology", "coordinates", "cell_methods", "cell_measures",
    "grid_mapping", "formula_terms", "mesh", "Conventions", "ukmo__um_stash_source", "STASH"}
def attributes(where, old, new):
    for key in set(old.ncattrs()) - rewritten:
        if str(old.getncattr(key)).strip() and not (key in new.ncattrs() and numpy.array_equal(old.getncattr(key), new.getncattr(key))):
            faults.append(f"{where}:{key}")
for case in input:
    with netCDF4.Dataset(case["original"]) as old, netCDF4.Dataset(case["copy"], "a") as new:
        attributes(case["original"], old, new)
        for name in case["names"]:
            where = f'{case["original"]} {name}'
            a, b = (numpy.ma.asarray(d[name][...]) for d in (old, new))
            same = a.shape == b.shape and numpy.array_equal(numpy.ma.getmaskarray(a), numpy.ma.getmaskarray(b))
            tolerance = 1e-6 if "scale_factor" in old[name].ncattrs() else 0
            if not (same and numpy.allclose(a.filled(0), b.filled(0), rtol=tolerance, atol=0, equal_nan=True)):
                faults.append(where)
            attributes(where, old[name], new[name])
            compared += 1
        new.createVariable("added", "i4")[...] = 7
    with netCDF4.Dataset(case["copy"]) as new:
        if new["added"][...] != 7:
            faults.append(case["copy"])
print(json.dumps({"faults": faults, "compared": compared}))`;

describeWith(["shared", "ncdump", "python:netCDF4"], "real files, saved again", () => {
  const folder = scratchFolder();
  const files = [];

  beforeAll(async () => {
    for (const suite of ["netcdf", "mesh"]) {
      for (const { steps } of JSON.parse(readFileSync(sharedPath(`conformance/cases/${suite}.json`), "utf8"))) {
        const original = dataPath(steps[0].files[0]);
        const copy = join(folder, `${files.length}.nc`);
        files.push({ original, copy, cubes: await loadQuietly(original) });
      }
    }
  }, 60_000);

  it("give every cube back equal to itself", async () => {
    const path = join(folder, "one.nc");
    for (const cube of files.flatMap(({ cubes }) => [...cubes])) {
      expect(await saveNoting(cube, path)).toEqual([]);
      const back = (await loadQuietly(path)).find(({ varName }) => varName === cube.varName);
      expect(await cube.differences(back, { ignoreAttributes: ["Conventions"] }), cube.origin[0]).toEqual([]);
      expect(back.dtype).toBe(cube.dtype);
    }
  }, 120_000);

  it("let a region of a mesh be cut and saved", async () => {
    const cube = files.find(({ original }) => original.endsWith("mesh_C4_synthetic_float.nc")).cubes[0];
    const region = cube.intersection({ longitude: [0, 90], latitude: [-40, 40] });
    await saveNoting(region, join(folder, "region.nc"));
    const [back] = await loadQuietly(join(folder, "region.nc"));
    expect(back.mesh.count("face")).toBeLessThan(cube.shape[0]);
    expect(await region.differences(back, { ignoreAttributes: ["Conventions"] })).toEqual([]);
  });

  it("hold the same values and attributes for netcdf-c, in append mode", async () => {
    for (const { copy, cubes } of files) {
      await saveNoting(cubes, copy);
      expect((await loadQuietly(copy)).length).toBe(cubes.length);
      expect(run("ncdump", ["-h", copy])).toContain(':Conventions = "CF-1.');
    }
    // A coordinate whose _FillValue is taken as a point is the one thing that netcdf-c reads otherwise.
    const namesOf = (cubes) => {
      const isDoubtful = cubes.problems.some(({ cause }) => cause.includes("_FillValue"));
      const parts = [...cubes].flatMap((cube) => [
        cube,
        ...(isDoubtful ? [] : cube.dimCoords),
        ...cube.auxCoords,
        ...cube.cellMeasures,
        ...cube.ancillaryVariables,
      ]);
      return [
        ...new Set(parts.filter(({ dtype, varName }) => dtype !== "string" && varName).map(({ varName }) => varName)),
      ];
    };
    const cases = files.map(({ original, copy, cubes }) => ({ original, copy, names: namesOf(cubes) }));
    const { faults, compared } = python(compareWithNetcdfC, cases);
    expect(faults).toEqual([]);
    expect(compared).toBeGreaterThan(400);
  }, 120_000);
});
