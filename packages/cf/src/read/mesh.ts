// UGRID meshes.
import { AuxCoord, Connectivity, type Coord, Mesh, type MeshLocation, type Placed } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { numberOf } from "../dataset/attributes.js";
import { connectivityRoles, meshCoordinateKeys } from "../dataset/references.js";
import { coordOf } from "./coords.js";
import type { Dim, Field } from "./field.js";
import { attempt, once } from "./file.js";
import { metadataOf } from "./metadata.js";
import { targetsOf } from "./roles.js";

const topologyKeys = ["cf_role", "topology_dimension", "node_dimension", "edge_dimension", "face_dimension"];

/** The coordinates and connectivities of the mesh that a field lies on. */
export const meshFieldsOf = (owner: Field): Field[] =>
  targetsOf(owner, "mesh").flatMap((mesh) =>
    [...meshCoordinateKeys, ...connectivityRoles].flatMap((key) => targetsOf(mesh, key)),
  );

/** The x and y of one kind of element, whichever order the file lists them in. */
function horizontalPair(topology: Field, location: MeshLocation): Coord[] {
  const coords = targetsOf(topology, `${location}_coordinates`).flatMap((field) => coordOf(field) ?? []);
  const [x, y] = ["X", "Y"].map((axis) => coords.find((coord) => coord.axis === axis));
  const pair = x && y ? [x, y] : coords.slice(0, 2);
  for (const { varName } of coords.filter((coord) => !pair.includes(coord))) {
    topology.report(`its coordinate "${varName}" is not a part of the mesh, which has only x and y`);
  }
  return pair.map(AuxCoord.from);
}

function buildMesh(topology: Field): { mesh: Mesh; dims: Map<string, Dim | undefined> } {
  const tables = connectivityRoles.flatMap((cfRole) => targetsOf(topology, cfRole).map((field) => ({ cfRole, field })));
  if (topology.text("cf_role") !== "mesh_topology" && !tables.some(({ field }) => field.text("cf_role"))) {
    throw new CubesError("bad-mesh", `its cf_role is not "mesh_topology", and its connectivities have none`);
  }
  const dims = new Map<string, Dim | undefined>();
  for (const location of ["node", "edge", "face"]) {
    const named = topology.text(`${location}_dimension`);
    const [coord] = targetsOf(topology, `${location}_coordinates`);
    dims.set(location, (named && topology.file.dim(topology.scope, named)) || coord?.dims[0]);
  }
  const connectivities = tables.map(({ cfRole, field }) => {
    const [location] = cfRole.split("_");
    const dim = dims.get(location) ?? field.dims[0];
    dims.set(location, dim);
    return new Connectivity({
      ...metadataOf(field, { spent: ["cf_role", "start_index"] }),
      cfRole,
      indices: field.values,
      startIndex: numberOf(field.attributes, "start_index"),
      locationAxis: Math.max(0, field.dims.indexOf(dim)),
    });
  });
  const hasFaces = tables.some(({ cfRole }) => cfRole === "face_node_connectivity");
  const mesh = new Mesh({
    ...metadataOf(topology, { spent: [...topologyKeys, ...meshCoordinateKeys, ...connectivityRoles] }),
    topologyDimension: hasFaces ? 2 : 1,
    connectivities,
    nodeCoords: horizontalPair(topology, "node"),
    edgeCoords: horizontalPair(topology, "edge"),
    faceCoords: horizontalPair(topology, "face"),
    nodeDimension: dims.get("node")?.name,
    edgeDimension: dims.get("edge")?.name,
    faceDimension: dims.get("face")?.name,
  });
  return { mesh, dims };
}

export const meshOf = once((topology) => attempt(topology, "it is not read as a mesh", () => buildMesh(topology)));

/** The coordinates that put a field on its mesh; undefined if it has none, or cannot be put on it. */
export function meshCoordsOf(owner: Field): Placed<Coord>[] | undefined {
  const name = owner.text("mesh");
  if (name === undefined) return undefined;
  const topology = owner.find(name);
  if (!topology) owner.report(`its mesh "${name}" is not in the file`);
  const built = topology && meshOf(topology);
  if (!built) return undefined;
  return attempt(owner, "it is not put on its mesh", () => {
    const location = owner.text("location")?.toLowerCase() as MeshLocation;
    const coords = built.mesh.toMeshCoords(location);
    const axis = owner.dims.indexOf(built.dims.get(location) as Dim);
    if (axis < 0) throw new CubesError("bad-mesh", `it does not have the dimension of the mesh's ${location}s`);
    return coords.map((coord): Placed<Coord> => [coord, [axis]]);
  });
}

/** The mesh's own coordinates at a field's location. */
export function locationFieldsOf(owner: Field): Field[] {
  const key = `${owner.text("location")?.toLowerCase()}_coordinates`;
  return targetsOf(owner, "mesh").flatMap((topology) => targetsOf(topology, key));
}
