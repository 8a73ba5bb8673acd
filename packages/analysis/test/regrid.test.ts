import { join } from "node:path";
import { addLatitudeLongitude, globalGrid, prepareRegridder, regrid, regridder } from "@cubes/analysis";
import { AuxCoord, Connectivity, Cube, geogCS, lambertConformal, Mesh, transverseMercator } from "@cubes/core";
import { compute, linear, ndarray, rechunk, threadExecutor, toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { axis, expectClose, forPython, listed, pythonPrelude, sampleCube, steps } from "./fixtures.js";
import { field, hybridHeight, latLon, pointsOf, projected, radians, rotated, scattered } from "./spatial-fixtures.js";

const conservative = { scheme: "areaWeighted" };
const cells = (name, edges, units = "degrees") => {
  const bounds = edges.slice(1).map((edge, i) => [edges[i], edge]);
  return axis(
    name,
    bounds.map(([a, b]) => (a + b) / 2),
    units,
    { bounds },
  );
};

describeWith(["cdo", "python:netCDF4"], "against CDO", () => {
  const folder = scratchFolder();

  it("gives remapcon's, remapbil's and remapnn's values", async () => {
    const cube = sampleCube({ shape: [2, 25, 50], missing: 0.3 });
    const whole = sampleCube({ shape: [2, 25, 50] });
    const [con, bil, nn] = python(
      `${pythonPrelude}
import netCDF4, subprocess
def remap(operator, cube):
    source, out = input["source"], input["out"]
    with netCDF4.Dataset(source, "w") as f:
        for name, units, values in [("time", "days since 2000-01-01", [0, 1]), ("lat", "degrees_north", -86.4 + 7.2 * np.arange(25)), ("lon", "degrees_east", 7.2 * np.arange(50))]:
            f.createDimension(name, len(values)); v = f.createVariable(name, "f8", name); v.units = units; v[:] = values
        f.createVariable("t", "f8", ("time", "lat", "lon"), fill_value=1e20)[:] = masked(input[cube])
    subprocess.run(["cdo", "-s", "-O", operator + ",global_10", source, out], check=True)
    with netCDF4.Dataset(out) as f: return flat(f["t"][:])
print(json.dumps([remap("remapcon", "cube"), remap("remapbil", "whole"), remap("remapnn", "whole")]))`,
      {
        source: join(folder, "in.nc"),
        out: join(folder, "out.nc"),
        cube: await forPython(cube),
        whole: await forPython(whole),
      },
    );
    const target = globalGrid(10, { west: -180 });
    expectClose(await listed(regrid(cube, target, conservative)), con, 1e-10);
    const turned = regrid(
      cube.flip("latitude", "longitude").transpose([2, 0, 1]),
      target.flip(0).transpose(),
      conservative,
    );
    expectClose(await listed(turned.transpose([1, 2, 0]).flip("latitude")), con, 1e-10);
    expectClose(await listed(regrid(whole, target)), bil, 1e-9);
    expectClose(await listed(regrid(whole, target, { scheme: "nearest", maxDistance: 1e6 })), nn);
  });
});

describe("areaWeighted", () => {
  const edgesOver = (start, extent) =>
    fc
      .uniqueArray(fc.integer({ min: 1, max: 9999 }), { maxLength: 30 })
      .map((cuts) => [0, ...cuts.sort((a, b) => a - b), 10000].map((cut) => start + (extent * cut) / 10000));
  const grids = fc.tuple(
    edgesOver(-90, 180),
    fc.integer({ min: -4000, max: 4000 }).chain((west) => edgesOver(west / 10, 360)),
  );
  const gridOf = ([ys, xs], of = undefined) => field(cells("latitude", ys), cells("longitude", xs), of);
  function integral([ys, xs], values) {
    const heights = ys.slice(1).map((y, j) => Math.sin(y * radians) - Math.sin(ys[j] * radians));
    const areas = heights.flatMap((height) => xs.slice(1).map((x, i) => height * (x - xs[i])));
    return areas.reduce((sum, area, i) => sum + area * values[i], 0);
  }

  it("keeps the global integral to 1e-12", () =>
    fc.assert(
      fc.asyncProperty(grids, grids, async (from, to) => {
        const source = gridOf(from, (y, x) => 2 + Math.sin(y * x));
        const values = await listed(regrid(source, gridOf(to), conservative));
        expect(values).not.toContain(null);
        expect(Math.abs(integral(to, values) / integral(from, source.data.values) - 1)).toBeLessThan(1e-12);
      }),
    ));

  it("masks by mdtol, and wherever the source does not cover a cell", async () => {
    const plane = (xs, of = undefined, units = "m") =>
      field(
        cells("projection_y_coordinate", [0, units === "m" ? 1000 : 1], units),
        cells("projection_x_coordinate", xs, units),
        of,
      );
    const values = [1, 2, 3, null, null, null, 5, 7, null, null, null, null, 1];
    const source = plane(steps(14, 0, 1000), (_, x) => values[(x - 500) / 1000]);
    const at = (mdtol) => listed(regrid(source, plane([0, 4, 8, 12, 16], undefined, "km"), { ...conservative, mdtol }));
    expectClose(await at(undefined), [2, 6, null, null]);
    expectClose(await at(0.5), [2, null, null, null]);
    expectClose(await at(0.2), [null, null, null, null]);
  });

  it("closes a seam that single precision leaves open, and counts a repeated meridian once", async () => {
    const longitudes = axis("longitude", Float32Array.from(steps(3600, 0.05, 0.1)), "degrees");
    const ones = field(cells("latitude", [-90, 90]), longitudes, () => 1, "int8");
    expect(new Set(await listed(regrid(ones, globalGrid("5x180", { west: -2.5 }), conservative)))).toEqual(
      new Set([1]),
    );
    const repeated = field(
      cells("latitude", [-90, 90]),
      axis("longitude", steps(5, 0, 90), "degrees"),
      (_, x) => x % 360,
    );
    expectClose(await listed(regrid(repeated, globalGrid("360x180"), conservative)), [135]);
    const bounds = [
      [315, 45],
      [45, 135],
      [135, 225],
      [225, 315],
    ];
    const longitude = new AuxCoord({ standardName: "longitude", units: "degrees", points: steps(4, 0, 90), bounds });
    const wrapped = repeated.index(null, { stop: 4 }).removeCoord("longitude").addAuxCoord(longitude, 1);
    expectClose(await listed(regrid(wrapped, globalGrid("180x180"), conservative)), [90, 180]);
  });

  it("takes a Gaussian grid without bounds to reach the poles", async () => {
    const latitudes = [-0.8611363116, -0.3399810436, 0.3399810436, 0.8611363116].map(
      (sine) => Math.asin(sine) / radians,
    );
    const gaussian = latLon(latitudes, steps(4, 0, 90), () => 1, true);
    expectClose(await listed(regrid(gaussian, globalGrid("360x90"), conservative)), [1, 1]);
    expect(await listed(regrid(gaussian.guessBounds(), globalGrid("360x90"), conservative))).toEqual([null, null]);
  });

  it("gives the same bits on threads, in bands and for any part", async () => {
    const cube = sampleCube({ shape: [3, 360, 720], dtype: "float32", missing: 0.2 });
    const result = regrid(cube, globalGrid("4x3"), conservative);
    const values = await listed(result);
    expect(await listed(result, { executor: threadExecutor({ workers: 2 }) })).toEqual(values);
    expect(await listed(result, { memory: 2 << 20 })).toEqual(values);
    expect(await listed(result.index(1, 7, 89))).toEqual([values[(60 + 7) * 90 + 89]]);
  });
});

describeWith(["python:pyproj"], "between coordinate systems", () => {
  const ellipsoid = geogCS({ semiMajorAxis: 6377563.396, semiMinorAxis: 6356256.909 });
  const national = transverseMercator({
    latitudeOfProjectionOrigin: 49,
    longitudeOfCentralMeridian: -2,
    falseEasting: 4e5,
    falseNorthing: -1e5,
    scaleFactorAtCentralMeridian: 0.9996,
    ellipsoid,
  });
  const conic = lambertConformal({ centralLat: 50, centralLon: 5, secantLatitudes: [45, 60], ellipsoid });

  it("samples the source where PROJ puts the target's points", async () => {
    const [ys, xs] = [steps(5, 0, 5e5), steps(4, 0, 2e5)];
    const [ofRotated, ofConic] = python(
      `${pythonPrelude}
from pyproj import Proj
e = "+a=6377563.396 +b=6356256.909"
lon, lat = Proj("+proj=tmerc +lat_0=49 +lon_0=-2 +x_0=4e5 +y_0=-1e5 +k=0.9996 " + e)(*np.meshgrid(input[1], input[0]), inverse=True)
x, y = np.degrees(Proj("+proj=ob_tran +o_proj=longlat +o_lat_p=37.5 +lon_0=-2.5 +R=1")(lon, lat))
u, v = Proj("+proj=lcc +lat_0=50 +lon_0=5 +lat_1=45 +lat_2=60 " + e)(lon, lat)
print(json.dumps([flat(np.where(abs(y) <= 10, (x + 360) * y, np.nan)), flat(u / 1000 + 2 * v / 1000)]))`,
      [ys, xs],
    );
    const target = projected(national, ys, xs);
    expect(ofRotated).toContain(null);
    const result = regrid(rotated((y, x) => x * y).transpose(), target);
    expect(result.dimCoords).toEqual(target.dimCoords.toReversed());
    expectClose(await listed(result.transpose()), ofRotated, 1e-7);
    const inKilometres = projected(conic, steps(9, -4e3, 1e3), steps(9, -4e3, 1e3), (y, x) => x + 2 * y, "km");
    expectClose(await listed(regrid(inKilometres, target)), ofConic, 1e-7);
  });
});

describe("other grids", () => {
  const curvilinear = addLatitudeLongitude(rotated((y, x) => 1000 * y + x))
    .removeCoord("grid_latitude")
    .removeCoord("grid_longitude");
  const lazily = (cube, shift = 0) =>
    cube.auxCoords.reduce(
      (all, coord) => all.replaceCoord(coord.with({ points: linear(rechunk(coord.points), 1, shift) })),
      cube,
    );

  it("takes the nearest point of a curvilinear grid, and masks beyond its edge", async () => {
    const target = rotated().index({ start: 3, step: 4 }, { step: 5 });
    const expected = await listed(rotated((y, x) => 1000 * y + x).index({ start: 3, step: 4 }, { step: 5 }));
    expect(await listed(regrid(curvilinear, target, { scheme: "nearest" }))).toEqual(expected);
    const sites = scattered([52.5, 0], [-2.5, 0], [0, 0]).addAuxCoord(
      new AuxCoord({ longName: "site", points: ["a", "b"] }),
      0,
    );
    const result = regrid(curvilinear.transpose(), sites, { scheme: "nearest" });
    expect([await listed(result), pointsOf(result, "site")]).toEqual([
      [360, null],
      ["a", "b"],
    ]);
    expect(await listed(regrid(curvilinear, sites, { scheme: "nearest", extrapolation: "extrapolate" }))).not.toContain(
      null,
    );
    expect(() => regrid(curvilinear, sites, { scheme: "nearest", extrapolation: "error" })).toThrow(
      "outside the source grid",
    );
    expect(
      await listed(
        regrid(
          rotated((y, x) => y + x),
          sites.index(0),
        ),
      ),
    ).toEqual([360]);
  });

  it("reads lazy coordinates once, and checks those of other cubes when it computes", async () => {
    const [source, options] = [lazily(curvilinear), { scheme: "nearest" }];
    expect(() => regrid(source, rotated(), options)).toThrow("prepareRegridder");
    const toRotated = await prepareRegridder(source, rotated(), options);
    const expected = await listed(curvilinear);
    for (const cube of [source, curvilinear, lazily(curvilinear, -0)]) {
      expect(await listed(toRotated(cube))).toEqual(expected);
    }
    await expect(listed(toRotated(lazily(curvilinear, 0.01)))).rejects.toThrow("not on this regridder's source grid");
  });

  it("averages the points in each cell", async () => {
    const points = scattered([10, 20, 0, -10, 90, 30], [10, 370, 180, -90, 0, 20], [1, 3, 5, 7, 8, null]);
    const at = (more = {}) => listed(regrid(points, globalGrid("180x90"), { scheme: "pointInCell", ...more }));
    expectClose(await at(), [null, 7, 4, 5]);
    expectClose(await at({ weights: ndarray([3, 1, 0, 1, 0, 1]) }), [null, 7, 1.5, null]);
    expect(() => at({ weights: ndarray([1]) })).toThrow("shape of the source grid");
  });

  it("goes from a mesh and to one, in place among the other dimensions", async () => {
    const nodes = (standardName, points) => new AuxCoord({ standardName, units: "degrees", points });
    const mesh = new Mesh({
      topologyDimension: 2,
      nodeCoords: [nodes("longitude", [0, 30, 30, 0]), nodes("latitude", [0, 0, 30, 30])],
      connectivities: [
        new Connectivity({
          cfRole: "face_node_connectivity",
          indices: ndarray(
            [
              [0, 1, 2],
              [0, 2, 3],
            ],
            { dtype: "int32" },
          ),
        }),
      ],
    });
    const auxCoords = mesh.toMeshCoords("face").map((coord) => [coord, [0]]);
    const faces = new Cube({
      data: [
        [1, 2, 3],
        [4, 5, 6],
      ],
      auxCoords,
      dimCoords: [[axis("height", [1, 2, 3]), 1]],
    });
    const result = regrid(faces, latLon([5, 25], [14]), { scheme: "nearest" });
    expect([result.shape, result.coordDims("height"), await listed(result)]).toEqual([
      [2, 1, 3],
      [2],
      [1, 2, 3, 4, 5, 6],
    ]);
    const onMesh = regrid(
      latLon([0, 40], [0, 40], (y, x) => 100 * y + x),
      faces,
    );
    expect(onMesh.mesh).toBe(mesh);
    expectClose(await listed(onMesh), [1020, 2010]);
    const masking = { scheme: "nearest", extrapolation: "mask" };
    expect(await listed(regrid(faces, latLon([5, -80], [14]), masking))).toEqual([1, 2, 3, null, null, null]);
    expect(() => regrid(scattered([1, 2], [3, 4], [5, 6]), globalGrid(90), masking)).toThrow("maxDistance");
    expect(() => regrid(faces, globalGrid(90))).toThrow("use another scheme");
  });
});

describe("a regridder", () => {
  it("regrids orography, so that altitude follows", async () => {
    const hills = hybridHeight(latLon(steps(5), steps(6), (y, x) => 100 * y + 30 * x)).addAuxCoord(
      new AuxCoord({ longName: "row", points: steps(5) }),
      1,
    );
    for (const scheme of ["linear", "nearest", "areaWeighted", "pointInCell"]) {
      const result = regrid(hills.transpose([2, 0, 1]), latLon([1, 2, 3], [1.5, 3.5]), { scheme });
      const altitude = toList(await compute(result.alignedPoints("altitude")));
      expectClose(altitude, await listed(result), 1e-4);
      expect(result.findCoord("row")).toBeUndefined();
    }
  });

  it("serves any cube on its source grid, and no other", async () => {
    const cube = sampleCube();
    const coarsen = regridder(cube.index(0), globalGrid(90), conservative);
    expect(await listed(coarsen(sampleCube().guessBounds("latitude")))).toEqual(
      await listed(regrid(cube, globalGrid(90), conservative)),
    );
    expect(() => coarsen(cube.flip("latitude"))).toThrow('the cells of "latitude" differ');
    expect(() => coarsen(sampleCube({ shape: [2, 5, 7] }))).toThrow("(5, 7), not (5, 6)");
  });

  it("refuses options and grids that do not suit the scheme", () => {
    const [cube, grid] = [sampleCube(), globalGrid(90)];
    expect(() => regrid(cube, grid, { mdtol: 0.5 })).toThrow('linear regridding has no option "mdtol"');
    expect(() => regrid(cube, grid, { ...conservative, mdtol: 2 })).toThrow("from 0 to 1");
    expect(() => regrid(cube, grid, { scheme: "cubic" })).toThrow("no regridding scheme");
    expect(() => regrid(scattered([0], [0], [0]), grid, conservative)).toThrow("the corners of cells");
    expect(() => regrid(projected(undefined, [0, 1], [0, 1]), grid)).toThrow("have no coordinate system");
    expect(() => regrid(cube.index(null, 0, 0), grid)).toThrow("no grid");
    expect(() => regrid(cube.removeCoord("latitude"), grid)).toThrow("no x and y");
  });
});

it("makes global grids whose edges are whole multiples of the spacing", () => {
  expect(globalGrid("2.5x2").shape).toEqual([90, 144]);
  expect(globalGrid(0.1).coord("longitude").cell(2)).toEqual({ point: 0.25, bounds: [0.2, 0.3] });
  expect(globalGrid([1, 1]).coord("latitude").cell(-1)).toEqual({ point: 89.5, bounds: [89, 90] });
  for (const spacing of ["7x7", "1x", "", "-1x1", "1x1x1", 1e-9]) expect(() => globalGrid(spacing)).toThrow("spacing");
});
