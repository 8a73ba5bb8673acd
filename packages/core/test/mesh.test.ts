import { Connectivity, Cube, Mesh, MeshCoord } from "@cubes/core";
import { ndarray, rechunk, threadExecutor, toList, transpose } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { aux, boundsOf, dataOf, pointsOf, range } from "./model-helpers.js";

// 3 - 4 - 5
// | 0 | 1 | 2 \
// 0 - 1 - 2 - 6
const tables = {
  face_node: [
    [0, 1, 4, 3],
    [1, 2, 5, 4],
    [2, 6, 5, null],
  ],
  edge_node: [
    [0, 1],
    [1, 2],
    [2, 6],
    [3, 4],
    [4, 5],
    [0, 3],
    [1, 4],
    [2, 5],
    [6, 5],
  ],
  face_edge: [
    [0, 6, 3, 5],
    [1, 7, 4, 6],
    [2, 8, 7, null],
  ],
  face_face: [
    [1, null, null],
    [0, 2, null],
    [1, null, null],
  ],
};
const position = (x, y) => [aux("longitude", x, { units: "degrees" }), aux("latitude", y, { units: "degrees" })];

function makeMesh({ startIndex = 0, locationAxis = 0, lazy = false } = {}) {
  const connectivities = Object.entries(tables).map(([role, rows]) => {
    const numbered = ndarray(
      rows.map((row) => row.map((at) => (at === null ? at : at + startIndex))),
      { dtype: "int32" },
    );
    const indices = locationAxis ? transpose(numbered) : numbered;
    return new Connectivity({
      cfRole: `${role}_connectivity`,
      indices: lazy ? rechunk(indices) : indices,
      startIndex,
      locationAxis,
    });
  });
  return new Mesh({
    varName: "strip",
    topologyDimension: 2,
    nodeCoords: position([350, 0, 10, 350, 0, 10, 40], [0, 0, 0, 6, 6, 6, 0]),
    connectivities,
  });
}
const cubeOver = (mesh, location) =>
  new Cube({ data: range(mesh.count(location)), auxCoords: mesh.toMeshCoords(location).map((coord) => [coord, [0]]) });
const rowsOf = (mesh, role) => toList(mesh.connectivity(`${role}_connectivity`).indicesByLocation);
const counts = (mesh) => ["node", "edge", "face"].map((location) => mesh.count(location));

describe("a mesh", () => {
  it.each([{}, { startIndex: 1, locationAxis: 1 }, { startIndex: 1, lazy: true }])(
    "bounds faces by their nodes (%j)",
    async (options) => {
      const cube = await cubeOver(makeMesh(options), "face").compute();
      expect(boundsOf(cube, "longitude")).toEqual([350, 0, 0, 350, 0, 10, 10, 0, 10, 40, 10, null]);
      expect([pointsOf(cube, "longitude"), pointsOf(cube, "latitude")]).toEqual([
        [355, 5, 20],
        [3, 3, 2],
      ]);
      expect([cube.mesh.name, cube.location, cube.meshDim]).toEqual(["strip", "face", 0]);
    },
  );

  it("works out lazy bounds on threads", async () => {
    const part = cubeOver(makeMesh({ lazy: true }), "face").index(2);
    const done = await part.compute({ executor: threadExecutor({ workers: 2 }) });
    expect(done.coord("longitude").cell(0)).toEqual({ point: 20, bounds: [10, 40, 10, null] });
  });

  it("uses its own centres when it has them", () => {
    expect(
      pointsOf(cubeOver(makeMesh().with({ faceCoords: position([1, 2, 3], [4, 5, 6]) }), "face"), "latitude"),
    ).toEqual([4, 5, 6]);
  });

  it("stays through other dimensions' changes, and leaves plain coordinates when its own is indexed", () => {
    const cube = cubeOver(makeMesh(), "face");
    expect(cube.newAxis().transpose().index(null, 0).mesh).toBe(cube.mesh);
    expect(
      cube
        .index({ start: 1 })
        .coords()
        .some((coord) => coord instanceof MeshCoord),
    ).toBe(false);
    expect(cube.cutMesh([1]).index(0).mesh).toBeUndefined();
    expect(cube.removeCoord("latitude").mesh).toBeUndefined();
  });

  it("refuses parts that disagree", () => {
    const mesh = makeMesh();
    expect(() => mesh.with({ connectivities: [] })).toThrow(/no face_node_connectivity/);
    expect(() => mesh.with({ faceCoords: position([1], [1]) })).toThrow(/number of faces \(1, 3\)/);
    expect(() => mesh.with({ nodeCoords: position([1], [1]) }).toMeshCoords("face")).toThrow(
      /names node 1, but the nodes are 0 to 0/,
    );
    expect(() => new Connectivity({ cfRole: "edge_node_connectivity", indices: [[0, 1, 2]] })).toThrow(
      /needs 2 indices/,
    );
    expect(() => cubeOver(mesh, "face").cutMesh([0, 0])).toThrow(/each once/);
  });

  it("compares by content", async () => {
    expect(await makeMesh().differences(makeMesh({ locationAxis: 1, lazy: true }))).toEqual([]);
    expect(await makeMesh().isEqual(makeMesh().cut("face", [1, 0, 2]))).toBe(false);
  });
});

describe("cutting a mesh", () => {
  it("renumbers everything, and drops neighbours that are gone", async () => {
    const cube = cubeOver(makeMesh(), "face").intersection({ longitude: [0, 30] });
    expect([await dataOf(cube), counts(cube.mesh)]).toEqual([
      [1, 2],
      [5, 6, 2],
    ]);
    expect(rowsOf(cube.mesh, "face_node")).toEqual([0, 1, 3, 2, 1, 4, 3, null]);
    expect(rowsOf(cube.mesh, "face_edge")).toEqual([0, 4, 2, 3, 1, 5, 4, null]);
    expect(rowsOf(cube.mesh, "face_face")).toEqual([null, 1, null, 0, null, null]);
  });

  it("keeps what the chosen nodes or edges make up whole", () => {
    expect(counts(makeMesh().cut("node", [0, 1, 2, 3, 4]))).toEqual([5, 5, 1]);
    const network = makeMesh().cut("edge", [0, 1]);
    expect([network.topologyDimension, counts(network)]).toEqual([1, [3, 2, undefined]]);
  });

  it("leaves every element where it was", () => {
    const choices = fc
      .constantFrom("node", "edge", "face")
      .chain((location) =>
        fc.tuple(fc.constant(location), fc.shuffledSubarray(range(makeMesh().count(location)), { minLength: 1 })),
      );
    const forms = fc.record({ startIndex: fc.constantFrom(0, 1), locationAxis: fc.constantFrom(0, 1) });
    fc.assert(
      fc.property(choices, forms, ([location, indices], form) => {
        const cube = cubeOver(makeMesh(form), location);
        const cut = cube.cutMesh(indices);
        expect([[...cut.data.values], cut.mesh.count(location)]).toEqual([indices, indices.length]);
        for (const name of ["longitude", "latitude"]) {
          expect(cut.coord(name).cells()).toEqual(indices.map((at) => cube.coord(name).cell(at)));
        }
      }),
    );
  });
});
