// Iris's turned winds differ from ours, so PROJ's own angle between the grid and north is the judge.
import { rotateWinds } from "@cubes/analysis";
import { Cube, DimCoord, geogCS, transverseMercator } from "@cubes/core";
import { broadcast, ndarray, toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python } from "../testing/index.js";

const code = `import iris.coord_systems as systems, numpy as np, pyproj
from iris.analysis.cartography import rotate_winds
from iris.coords import DimCoord
from iris.cube import Cube
earth = systems.GeogCS(*input["axes"])
system = systems.TransverseMercator(49, -2, 400000, -100000, 0.9996, ellipsoid=earth)
def component(speed):
    axes = [DimCoord(input[a], f"projection_{a}_coordinate", units="m", coord_system=system) for a in "yx"]
    return Cube(np.full([axis.shape[0] for axis in axes], speed, float), units="m s-1", dim_coords_and_dims=zip(axes, (0, 1)))
u, v = input["wind"]
projection = pyproj.Proj(system.as_cartopy_crs().proj4_init)
places = projection(*np.meshgrid(input["x"], input["y"]), inverse=True)
angle = np.radians(projection.get_factors(*places).meridian_convergence)
exact = [u * np.cos(angle) + v * np.sin(angle), v * np.cos(angle) - u * np.sin(angle)]
turned = [cube.data for cube in rotate_winds(component(u), component(v), earth)]
print(json.dumps([np.ravel(exact).tolist(), np.ravel(turned).tolist()]))`;

describeWith(["conda:iris"], "winds of 40 m/s on a projection", () => {
  const errorsOn = async (axes) => {
    const input = { axes, x: [-1500e3, 300e3, 2000e3], y: [0, 600e3, 1200e3], wind: [32, 24] };
    const coordSystem = transverseMercator({
      latitudeOfProjectionOrigin: 49,
      longitudeOfCentralMeridian: -2,
      falseEasting: 400e3,
      falseNorthing: -100e3,
      scaleFactorAtCentralMeridian: 0.9996,
      ellipsoid: geogCS({ semiMajorAxis: input.axes[0], semiMinorAxis: input.axes[1] }),
    });
    const dimCoords = ["y", "x"].map((axis, dim) => [
      new DimCoord({ standardName: `projection_${axis}_coordinate`, units: "m", points: input[axis], coordSystem }),
      dim,
    ]);
    const [u, v] = input.wind.map(
      (speed) => new Cube({ units: "m s-1", data: broadcast(ndarray(speed), [3, 3]), dimCoords }),
    );
    const ours = (await Promise.all(rotateWinds(u, v).map((cube) => cube.values()))).flatMap(toList);
    const [exact, iris] = python(code, input, { environment: "iris" });
    const errorOf = (values) => Math.max(...values.map((value, i) => Math.abs(value - exact[i])));
    return { ours: errorOf(ours), iris: errorOf(iris) };
  };

  it("turn by PROJ's angle, which Iris misses on an ellipsoid alone", async () => {
    const [ellipsoid, sphere] = [await errorsOn([6377563.396, 6356256.909]), await errorsOn([6371229, 6371229])];
    expect(Math.max(ellipsoid.ours, sphere.ours)).toBeLessThan(1e-4);
    expect(sphere.iris).toBeLessThan(0.002);
    expect(ellipsoid.iris).toBeGreaterThan(0.02);
  });
});
