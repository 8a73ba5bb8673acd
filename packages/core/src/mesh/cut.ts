import { CubesError, ndarray, select, toFloat64 } from "@cubes/lazy";
import { inMemory } from "../coords/arrays.js";
import type { Cube } from "../cube/cube.js";
import { keysAlong } from "../cube/indexing.js";
import type { Connectivity, MeshLocation } from "./connectivity.js";
import type { Mesh } from "./mesh.js";
import { MeshCoord } from "./mesh-coord.js";

const range = (length: number) => Array.from({ length }, (_, i) => i);

/** The elements that a row of a table names, counted from 0. */
function rowsOf(table: Connectivity | undefined): (row: number) => number[] {
  if (!table) return () => [];
  const indices = inMemory(table.indicesByLocation, "indices", table);
  const [values, width] = [toFloat64(indices), indices.shape[1]];
  return (row) =>
    [...values.subarray(row * width, (row + 1) * width)]
      .filter((at) => !Number.isNaN(at))
      .map((at) => at - table.startIndex);
}

/** The chosen elements, the ones that they are made of, and the larger ones that they make up whole. */
function keptElements(
  mesh: Mesh,
  location: MeshLocation,
  chosen: readonly number[],
): Record<Connectivity["location"] | "node", readonly number[]> {
  const nodeCount = mesh.count("node") ?? 0;
  const [faceNodes, edgeNodes, boundaryNodes] = (["face", "edge", "boundary"] as const).map((at) =>
    rowsOf(mesh.connectivity(`${at}_node_connectivity`)),
  );
  const where = (count: number | undefined, keeps: (at: number) => boolean) => range(count ?? 0).filter(keeps);
  const sideKey = (a: number, b: number) => Math.min(a, b) * nodeCount + Math.max(a, b);
  const sidesOf = (nodes: number[]) => nodes.map((node, i) => sideKey(node, nodes[(i + 1) % nodes.length]));
  const nodesOf = { face: faceNodes, edge: edgeNodes, node: (node: number) => [node] }[location];
  const nodes = new Set(chosen.flatMap(nodesOf));
  for (const node of nodes) {
    if (!(node >= 0 && node < nodeCount))
      throw new CubesError("bad-mesh", `The mesh "${mesh.name}" names a node that it does not have`);
  }
  const sides = new Set(location === "node" ? [] : chosen.flatMap((at) => sidesOf(nodesOf(at))));
  const isKept = (corners: number[]) =>
    corners.length > 0 &&
    (location === "node"
      ? corners.every((node) => nodes.has(node))
      : sidesOf(corners).every((side) => sides.has(side)));
  const face = location === "face" ? chosen : where(mesh.count("face"), (at) => isKept(faceNodes(at)));
  const faceEdges = new Set(face.flatMap(rowsOf(mesh.connectivity("face_edge_connectivity"))));
  const boundary = mesh.connectivity("boundary_node_connectivity");
  return {
    node: location === "node" ? chosen : [...nodes].sort((a, b) => a - b),
    edge: location === "edge" ? chosen : where(mesh.count("edge"), (at) => faceEdges.has(at) || isKept(edgeNodes(at))),
    face,
    boundary: where(boundary?.shape[boundary.locationAxis], (at) => isKept(boundaryNodes(at))),
  };
}

/** Keeps some rows, and numbers what they name afresh. A neighbour that is gone becomes missing. */
function renumber(table: Connectivity, rows: readonly number[], targets: readonly number[]): Connectivity {
  const taken = select(inMemory(table.indices, "indices", table), keysAlong(table.locationAxis, rows));
  const numbers = new Map(targets.map((old, at) => [old + table.startIndex, at + table.startIndex]));
  const old = toFloat64(taken);
  const mask = Uint8Array.from(old, (at) => Number(!numbers.has(at)));
  return table.with({
    indices: ndarray(
      old.map((at) => numbers.get(at) ?? 0),
      { shape: taken.shape, dtype: taken.dtype, mask },
    ),
  });
}

export function cutMesh(mesh: Mesh, location: MeshLocation, indices: readonly number[]): Mesh {
  const count = mesh.count(location) ?? 0;
  const chosen = [...indices];
  if (
    chosen.length === 0 ||
    new Set(chosen).size < chosen.length ||
    !chosen.every((at) => Number.isInteger(at) && at >= 0 && at < count)
  ) {
    throw new CubesError(
      "bad-index",
      `To cut "${mesh.name}", give some ${location}s from 0 to ${count - 1}, each once`,
    );
  }
  const kept = keptElements(mesh, location, chosen);
  const onlyEdges = kept.face.length === 0 && kept.edge.length > 0;
  const isWanted = ({ location: from, connected, cfRole }: Connectivity) => {
    if (cfRole === "face_node_connectivity") return !onlyEdges;
    return mesh.topologyDimension === 1 || (kept[from].length > 0 && kept[connected].length > 0);
  };
  const coordsAt = (at: MeshLocation) =>
    kept[at].length > 0 ? mesh.coordsAt(at).map((coord) => coord.index(kept[at])) : [];
  return mesh.with({
    topologyDimension: onlyEdges ? 1 : mesh.topologyDimension,
    nodeCoords: coordsAt("node"),
    edgeCoords: coordsAt("edge"),
    faceCoords: coordsAt("face"),
    connectivities: mesh.connectivities
      .filter(isWanted)
      .map((table) => renumber(table, kept[table.location], kept[table.connected])),
  });
}

export function cutCube(cube: Cube, indices: readonly number[]): Cube {
  const { mesh, location, meshDim } = cube;
  if (!mesh || !location || meshDim === undefined)
    throw new CubesError("bad-mesh", `The cube "${cube.name}" has no mesh`);
  const [x, y] = cutMesh(mesh, location, indices).toMeshCoords(location);
  const own = cube.auxCoords.filter((coord) => coord instanceof MeshCoord);
  const part = cube
    .with({ auxCoords: cube.parts.auxCoords.filter(([coord]) => !(coord instanceof MeshCoord)) })
    .index(...keysAlong(meshDim, indices));
  return part.with({
    auxCoords: [...own.map(({ axis }) => [axis === "X" ? x : y, [meshDim]] as const), ...part.parts.auxCoords],
  });
}
