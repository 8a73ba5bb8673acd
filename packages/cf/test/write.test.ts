import { join } from "node:path";
import { cubesToDataset, datasetToCubes, datasetToMeshes, findVariable, meshesToDataset } from "@cubes/cf";
import {
  AncillaryVariable,
  AuxCoord,
  Connectivity,
  Cube,
  DimCoord,
  geogCS,
  Mesh,
  rotatedGeogCS,
  save,
} from "@cubes/core";
import { linear, ndarray, rechunk } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { latitude, listOf, temperature } from "./helpers.js";

const namesIn = (dataset) => dataset.variables.map(({ name }) => name);
const attributesOf = (dataset, name) => findVariable(dataset, name).attributes;

function onLevels(formula, [first, second, surface], units, values) {
  const terms = {
    [first]: new DimCoord({
      longName: "level height",
      units,
      points: [10, 20],
      bounds: [
        [0, 15],
        [15, 30],
      ],
    }),
    [second]: new AuxCoord({
      longName: "sigma",
      units: "1",
      points: [1, 0.5],
      bounds: [
        [1, 0.75],
        [0.75, 0],
      ],
    }),
    [surface]: new AuxCoord({ longName: "surface", units, points: values }),
  };
  const auxCoords = [
    [terms[second], [0]],
    [terms[surface], [1]],
  ];
  return new Cube({
    varName: "t",
    data: [
      [1, 2],
      [3, 4],
    ],
    dimCoords: [[terms[first], 0]],
    auxCoords,
    derived: [{ formula, terms }],
  });
}

describe("many cubes in a dataset", () => {
  it("share equal coordinates, and number clashing names", async () => {
    const copy = temperature().replaceCoord(latitude.with({ points: [-45, 45] }));
    const dataset = await cubesToDataset([
      temperature(),
      copy,
      temperature([5]),
      new Cube({ varName: "time", data: 1 }),
    ]);
    expect(namesIn(dataset)).toEqual([
      "time",
      "time_bnds",
      "latitude",
      "longitude",
      "time_0",
      "time_0_bnds",
      "tas",
      "tas_0",
      "tas_1",
      "time_1",
    ]);
    expect(findVariable(dataset, "tas_1").dimensions).toEqual(["time_0", "latitude", "longitude"]);
    expect(attributesOf(dataset, "time_1").long_name).toBe("time");
  });

  it("share large lazy coordinates only if every value is equal", async () => {
    const base = ndarray(new Float32Array(300_000).fill(Number.NaN, 5, 9));
    const masked = ndarray(base.values, { mask: new Uint8Array(300_000).fill(1, -1) });
    const cubes = [rechunk(base), linear(rechunk(base), 1, 0), rechunk(masked)].map(
      (points) => new Cube({ varName: "v", data: points, auxCoords: [[new AuxCoord({ varName: "c", points }), [0]]] }),
    );
    const dataset = await cubesToDataset(cubes);
    expect(["v", "v_0", "v_1"].map((name) => attributesOf(dataset, name).coordinates)).toEqual(["c", "c", "c_0"]);
  });

  it("have as global only the attributes that all agree on", async () => {
    const cubes = ["a", "b"].map((run) =>
      temperature([0], {
        globalAttributes: { run, title: "T", source: "S", history: "made", Conventions: "CF-1.8 ACDD-1.3" },
      }),
    );
    const dataset = await cubesToDataset(cubes, { localKeys: ["source"], history: "averaged" });
    expect(dataset.attributes).toEqual({
      title: "T",
      Conventions: "CF-1.8 ACDD-1.3",
      history: expect.stringMatching(/^\d{4}-.*Z: averaged\nmade$/),
    });
    expect(attributesOf(dataset, "tas_0")).toMatchObject({ run: "b", source: "S" });
  });

  it("do not share levels whose formulas differ", async () => {
    const cubes = [
      [100, 200],
      [300, 400],
    ].map((values) => onLevels("atmosphere_hybrid_height_coordinate", ["a", "b", "orog"], "m", values));
    const dataset = await cubesToDataset(cubes);
    expect(attributesOf(dataset, "level_height").formula_terms).toBe("a: level_height b: sigma orog: surface");
    expect(attributesOf(dataset, "level_height_bnds").formula_terms).toBe(
      "a: level_height_bnds b: sigma_bnds orog: surface",
    );
    const [, second] = await datasetToCubes(dataset, { names: ["t", "t_0"] });
    expect(await listOf(second.coord("altitude").lazyPoints)).toEqual([310, 410, 170, 220]);
  });
});

describe("one cube", () => {
  it("gets a parametric coordinate for hybrid pressure", async () => {
    const dataset = await cubesToDataset([
      onLevels("atmosphere_hybrid_sigma_pressure_coordinate", ["ap", "b", "ps"], "hPa", [1000, 900]),
    ]);
    const root = findVariable(dataset, "atmosphere_hybrid_sigma_pressure_coordinate");
    expect([root.attributes.formula_terms, await listOf(root.data)]).toEqual([
      "ap: level_height b: sigma ps: surface",
      [1.01, 0.52],
    ]);
  });

  it("uses the extended grid mapping only for two systems", async () => {
    const coordSystem = rotatedGeogCS({ gridNorthPoleLatitude: 37, gridNorthPoleLongitude: 177 });
    const cube = new Cube({
      varName: "v",
      data: [1, 2],
      dimCoords: [[latitude.with({ standardName: "grid_latitude", coordSystem }), 0]],
    });
    const both = cube.addAuxCoord(latitude.with({ coordSystem: geogCS({ semiMajorAxis: 6e6 }) }), 0);
    expect(attributesOf(await cubesToDataset([cube]), "v").grid_mapping).toBe("rotated_latitude_longitude");
    expect(attributesOf(await cubesToDataset([both]), "v").grid_mapping).toBe(
      "rotated_latitude_longitude: grid_latitude latitude_longitude: latitude",
    );
  });

  it("never lets its attributes change how values are read", async () => {
    const warnings = [];
    const attributes = {
      scale_factor: 2,
      STASH: "m01s00i024",
      external_cell_measures: "area: areacella",
      ["__proto__"]: "p",
    };
    const dataset = await cubesToDataset([temperature([0], { attributes })], {
      warn: (message) => warnings.push(message),
    });
    expect(warnings).toEqual([expect.stringMatching(/scale_factor of tas is left out/)]);
    expect(Object.keys(attributesOf(dataset, "tas"))).toEqual([
      "_FillValue",
      "standard_name",
      "units",
      "um_stash_source",
      "__proto__",
      "cell_measures",
    ]);
    expect(dataset.attributes.external_variables).toBe("areacella");
  });

  it("keeps a mesh with faces of several sizes", async () => {
    const nodeCoords = [
      ["longitude", [0, 1, 1, 0, 2]],
      ["latitude", [0, 0, 1, 1, 0]],
    ].map(([standardName, points]) => new AuxCoord({ standardName, units: "degrees", points }));
    const faces = new Connectivity({
      cfRole: "face_node_connectivity",
      indices: [
        [1, 2],
        [2, 5],
        [3, 3],
        [4, null],
      ],
      startIndex: 1,
      locationAxis: 1,
    });
    const mesh = new Mesh({ topologyDimension: 2, nodeCoords, connectivities: [faces] });
    const onFaces = new Cube({
      varName: "f",
      data: [7, 8],
      auxCoords: mesh.toMeshCoords("face").map((coord) => [coord, [0]]),
    });
    const onNodes = new Cube({
      varName: "n",
      data: [1, 2, 3, 4, 5],
      auxCoords: mesh
        .with({})
        .toMeshCoords("node")
        .map((coord) => [coord, [0]]),
    });
    const dataset = await cubesToDataset([onFaces, onNodes]);
    expect(namesIn(dataset)).toEqual(["Mesh2d_node_x", "Mesh2d_node_y", "Mesh2d_face_nodes", "Mesh2d", "f", "n"]);
    const [back] = await datasetToCubes(dataset);
    expect(await listOf(back.coord("longitude").lazyBounds)).toEqual([0, 1, 1, 0, 1, 2, 1, null]);
    const [alone] = datasetToMeshes(await meshesToDataset([mesh]));
    expect(await listOf(alone.connectivities[0].indicesByLocation)).toEqual([1, 2, 3, 4, 2, 5, 3, null]);
  });
});

describeWith(["cdo", "python:xarray"], "other tools", () => {
  const folder = scratchFolder();
  const cdo = (operator, path) => run("cdo", ["-s", operator, path]).trim().replace(/\s+/g, " ");
  const whole = temperature();
  const zonal = whole.index(null, null, 1);
  const bothTimes = "2000-01-01T00:00:00 2000-01-02T00:00:00";
  const cases = {
    whole: [whole, /gridtype = lonlat gridsize = 6 /, "2000-01-01T00:00:00 2000-01-02T00:00:00"],
    step: [whole.index(1), /gridtype = lonlat gridsize = 6 /, "2000-01-02T00:00:00"],
    point: [
      whole.index(null, 1, 1),
      /gridtype = lonlat gridsize = 1 .*= 120 .*= 45/,
      "2000-01-01T00:00:00 2000-01-02T00:00:00",
    ],
    zonal: [zonal.removeCoord("longitude"), /gridtype = lonlat gridsize = 2 /, bothTimes],
    meridian: [zonal, /gridtype = lonlat gridsize = 2 .*yfirst = -45 yinc = 90/, bothTimes],
    value: [whole.index(1, 1, 1), /gridtype = lonlat gridsize = 1 /, "2000-01-02T00:00:00"],
  };

  it.each(Object.keys(cases))("CDO finds the grid and times of the %s", async (name) => {
    const [cube, grid, times] = cases[name];
    const path = join(folder, `${name}.nc`);
    await save(cube, path);
    expect(cdo("griddes", path)).toMatch(grid);
    expect(cdo("showtimestamp", path)).toBe(times);
    expect(cdo("outputf,%g", path)).toBe((await listOf(cube.data)).join(" "));
  });

  it("each coordinate is named once", async () => {
    const path = join(folder, "once.nc");
    await save(zonal, path);
    expect(run("ncdump", ["-h", path])).toContain('tas:coordinates = "longitude" ;');
  });

  it("xarray finds the coordinates, labels and missing values", async () => {
    const path = join(folder, "x.nc");
    const label = new AuxCoord({ longName: "place", points: ["Ålesund", "Leeds", ""] });
    await save(
      whole
        .index(1, 0)
        .addAuxCoord(label, 0)
        .with({ data: rechunk(ndarray([1, null, 3])) }),
      path,
    );
    const found = python(
      `import xarray
v = xarray.open_dataset(input)["tas"]
print(json.dumps([sorted(v.coords), str(v.time.values), v.place.str.decode("utf-8").values.tolist(), v.isnull().values.tolist()]))`,
      path,
    );
    expect(found).toEqual([
      ["latitude", "longitude", "place", "time"],
      "2000-01-02 00:00:00",
      ["Ålesund", "Leeds", ""],
      [false, true, false],
    ]);
  });
});

it("writes ancillary variables after the data, and names a dimension as its labels ask", async () => {
  const labels = (longName, attributes) => new AuxCoord({ longName, points: ["a", "b"], attributes });
  const data = ndarray(new Float64Array(8), { shape: [2, 2, 2] });
  const cube = new Cube({ longName: "slope", data })
    .addAuxCoord(labels("origin", { dimension_name: "place" }), 0)
    .addAuxCoord(labels("destination", { dimension_name: "place" }), 1)
    .addAuxCoord(labels("model", {}), 2)
    .addAncillaryVariable(new AncillaryVariable({ longName: "error", data }), [0, 1, 2]);
  const dataset = await cubesToDataset([cube], { unlimitedDimensions: ["place"] });
  expect(namesIn(dataset).slice(-2)).toEqual(["slope", "error"]);
  expect(findVariable(dataset, "slope").dimensions).toEqual(["place", "dim1", "dim2"]);
});
