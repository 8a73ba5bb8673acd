import { collapse, curl, hypot, multiply, regrid, rotateWinds, subtract } from "@cubes/analysis";
import { geogCS, lambertConformal, vectorAxesOf } from "@cubes/core";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { expectClose, listed, steps } from "./fixtures.js";
import { europe, latLon, projected, rotated } from "./spatial-fixtures.js";

const wind = (name, of) => rotated(of).with({ units: "m s-1" }).rename(name);
const [u, v] = [wind("x_wind", () => 10), wind("y_wind", () => 5)];

describe("components", () => {
  it("are not turned twice", async () => {
    const [east, north] = rotateWinds(u, v);
    for (const pair of [
      [east, north],
      [multiply(east, 1), multiply(north, 1)],
      [east.rename("u"), north.rename("v")],
    ]) {
      expectClose(await listed(rotateWinds(...pair)[0]), await listed(east), 1e-8);
    }
    expectClose(await listed(rotateWinds(east, north, europe)[1]), await listed(v), 1e-8);
  });

  it("that are eastward by name or by a GRIB flag stay as they are", async () => {
    const named = [u.rename("eastward_wind"), v.rename("northward_wind")];
    const flagged = [u, v].map((cube) => cube.with({ attributes: { GRIB_uvRelativeToGrid: 0 } }));
    const nameless = named.map((cube) => subtract(cube, 0));
    for (const pair of [named, flagged, nameless])
      expectClose(await listed(rotateWinds(...pair)[0]), await listed(u), 1e-8);
    expect(() => rotateWinds(named[0], v)).toThrow("different axes");
  });

  it("that were turned and not marked are known by their added positions", () => {
    const system = lambertConformal();
    const axesOf = (to) => vectorAxesOf(rotateWinds(u, v, to)[0].with({ attributes: {} }));
    expect([axesOf(undefined), axesOf(system)]).toEqual(["true", system]);
  });

  it("keep their axes in a mean, and a speed has none", () => {
    const [east, north] = rotateWinds(u, v);
    expect(vectorAxesOf(collapse(east, "grid_longitude", "mean"))).toBe("true");
    expect(vectorAxesOf(hypot(east, north))).toBeUndefined();
  });

  it("can be turned after they are regridded", async () => {
    const target = latLon([48, 52, 56], [-10, 0, 8]);
    const [late] = rotateWinds(...[u, v].map((cube) => regrid(cube, target)));
    expectClose(await listed(late), await listed(regrid(rotateWinds(u, v)[0], target)), 1e-3);
  });

  it("give the same vorticity along the grid or turned", async () => {
    const pair = [wind("x_wind", (y) => 10 + y), wind("y_wind", (_, x) => x - 350)];
    const [along, turned] = [curl(...pair).z, curl(...rotateWinds(...pair)).z];
    expectClose(await listed(multiply(turned, 1e6)), await listed(multiply(along, 1e6)), 1e-6);
    expect(turned.attributes).toEqual({});
  });
});

describeWith(["conda:iris"], "on an ellipsoid", () => {
  it("winds are turned by PROJ's convergence of the meridians, where Iris changes their speed", async () => {
    const ellipsoid = geogCS({ semiMajorAxis: 6378137, inverseFlattening: 298.257223563 });
    const system = lambertConformal({ centralLat: 40, centralLon: 10, secantLatitudes: [30, 60], ellipsoid });
    const points = steps(5).map((i) => (i - 2) * 1e6);
    const reference = python(
      `import iris.cube, numpy as np, pyproj
from iris import coord_systems, coords
from iris.analysis.cartography import rotate_winds
proj = pyproj.Proj("+proj=lcc +lat_0=40 +lon_0=10 +lat_1=30 +lat_2=60 +ellps=WGS84")
angle = np.radians(proj.get_factors(*proj(*np.meshgrid(input, input), inverse=True)).meridian_convergence).ravel()
earth = coord_systems.GeogCS(6378137, inverse_flattening=298.257223563)
system = coord_systems.LambertConformal(40, 10, secant_latitudes=(30, 60), ellipsoid=earth)
axes = [(coords.DimCoord(np.array(input, float), f"projection_{name}_coordinate", units="m", coord_system=system), i) for i, name in enumerate("yx")]
u, v = rotate_winds(*(iris.cube.Cube(np.full((5, 5), speed), dim_coords_and_dims=axes) for speed in (10.0, 5.0)), earth)
print(json.dumps(dict(
    east=(10 * np.cos(angle) + 5 * np.sin(angle)).tolist(),
    north=(5 * np.cos(angle) - 10 * np.sin(angle)).tolist(),
    speedErrorOfIris=np.abs(np.hypot(u.data, v.data) - np.hypot(10, 5)).max())))`,
      points,
      { environment: "iris" },
    );
    const [east, north] = rotateWinds(...[10, 5].map((speed) => projected(system, points, points, () => speed)));
    expectClose(await listed(east), reference.east, 1e-6);
    expectClose(await listed(north), reference.north, 1e-6);
    expect(reference.speedErrorOfIris).toBeGreaterThan(0.01);
  });
});
