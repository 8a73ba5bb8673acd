// Against the results that CSET keeps for its own operators, read back by netCDF4.
import { expect, it } from "vitest";
import { dataPath, describeWith, python } from "../../../tools/testing/index.js";
import { constraint, pointsOf, runner } from "./helpers.js";

const run = runner();
const write = { operator: "write.write_cube_to_nc" };
const stash = (varname) => ({ operator: "filters.filter_cubes", constraint: constraint("var", { varname }) });

/** The greatest difference between two files' data, and the number of places where just one has a number. */
const compare = (ours, theirs) =>
  python(
    `import netCDF4, numpy as np
def read(path):
    found = max(netCDF4.Dataset(path).variables.values(), key=lambda v: v.size)
    return np.ma.filled(found[:].astype("f8"), np.inf)
a, b = map(read, input)
assert a.shape == b.shape, (a.shape, b.shape)
print(json.dumps([float(np.nanmax(abs(a - b))), int((np.isnan(a) != np.isnan(b)).sum())]))`,
    [ours, dataPath("cset", theirs)],
  );

describeWith(["shared", "python:netCDF4", "python:scipy"], "CSET's own results", () => {
  const inputs = dataPath("cset/convection");

  it("for the CAPE ratio", async () => {
    const ratio = {
      operator: "convection.cape_ratio",
      SBCAPE: stash("m01s20i114"),
      MUCAPE: stash("m01s20i112"),
      MUCIN: stash("m01s20i113"),
    };
    const { files } = await run([{ operator: "read.read_cubes" }, ratio, write], { inputs });
    const [difference, mismatches] = compare(files[0], "convection/ECFlagB.nc");
    expect(difference).toBeLessThan(1e-5);
    expect(mismatches).toBe(0);
  });

  it("for the inflow layer", async () => {
    const file = (filename_pattern) => ({ operator: "read.read_cube", filename_pattern });
    const step = {
      operator: "convection.inflow_layer_properties",
      EIB: file("EIB.nc"),
      BLheight: file("BL*"),
      Orography: file("Orog*"),
    };
    expect(compare((await run([step, write], { inputs })).files[0], "convection/ECFlagD.nc")).toEqual([0, 0]);
  });

  it("for a transect", async () => {
    const step = { operator: "transect.calc_transect", startcoords: [-0.94, 29.06], endcoords: [-0.78, 29.3] };
    const { files } = await run([{ operator: "read.read_cube" }, step, write], {
      inputs: dataPath("cset/transect_test_umml.nc"),
    });
    // CSET's stored section was not made by nearest neighbours, so it gives the places and SciPy the values.
    const differences = python(
      `import netCDF4, numpy as np
from scipy.interpolate import interpn
ours, source, theirs = map(netCDF4.Dataset, input)
grid = [np.array(source[name][:], "f8") for name in ("latitude", "longitude")]
places = np.c_[np.linspace(-0.94, -0.78, 7), theirs["longitude"][:]]
expected = interpn(grid, np.array(source["air_temperature"][:]).transpose(2, 3, 0, 1), places, "nearest")
print(json.dumps([float(abs(ours["air_temperature"][:] - expected).max()), round(abs(ours["longitude"][:] - places[:, 1]).max(), 9)]))`,
      [files[0], dataPath("cset/transect_test_umml.nc"), dataPath("cset/transect_out_umml.nc")],
    );
    expect(differences).toEqual([0, 0]);
  });

  it("for a new spacing", async () => {
    const step = { operator: "regrid.regrid_onto_xyspacing", xspacing: 0.5, yspacing: 0.5, method: "Linear" };
    const { files } = await run([{ operator: "read.read_cube" }, step, write], {
      inputs: dataPath("cset/regrid/regrid_rectilinearGeogCS.nc"),
    });
    expect(compare(files[0], "regrid/out_rectilinearGeogCS_0p5deg.nc")[0]).toBeLessThan(1e-3);
  });

  it.each(["exeter_em0*.nc", "ensemble_em*.nc", "exeter_ensemble_single_file.nc"])(
    "for the ensemble %s",
    async (filename_pattern) => {
      const { result, files } = await run([{ operator: "read.read_cube", filename_pattern }, write], {
        inputs: dataPath("cset"),
      });
      expect(pointsOf(result.coord("realization")).map(Number)).toEqual([1, 2]);
      expect(compare(files[0], "exeter_ensemble_single_file.nc")).toEqual([0, 0]);
    },
  );
});
