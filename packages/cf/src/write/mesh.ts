// UGRID meshes.
import type { Connectivity, Mesh, MeshLocation } from "@cubes/core";
import { ndarray } from "@cubes/lazy";
import type { DatasetAttribute } from "../dataset/model.js";
import { sameMetadata } from "../dataset/parts.js";
import { describe } from "./attributes.js";
import { type Builder, variableNameOf } from "./builder.js";
import { addAuxCoord, addValues, coordRequests, requestFor, sameArray, sameCoords } from "./parts.js";
import type { SurveyRequest } from "./survey.js";

const locations = ["node", "edge", "face"] as const;

export interface WrittenMesh {
  readonly name: string;
  readonly dimensions: ReadonlyMap<string, string>;
  readonly coordinates: ReadonlyMap<MeshLocation, readonly string[]>;
}

export const meshRequests = (mesh: Mesh): SurveyRequest[] => [
  ...locations.flatMap((location) => mesh.coordsAt(location)).flatMap(coordRequests),
  ...mesh.connectivities.map((table) => requestFor(table.cfRole, table.indices, table.attributes)),
];

function sameMesh(builder: Builder, a: Mesh, b: Mesh): boolean {
  if (a === b) return true;
  const sameTable = (ours: Connectivity) => {
    const theirs = b.connectivity(ours.cfRole);
    const isAlike = theirs?.startIndex === ours.startIndex && theirs.locationAxis === ours.locationAxis;
    return isAlike && sameMetadata(ours, theirs) && sameArray(builder, ours.indices, theirs.indices);
  };
  return (
    sameMetadata(a, b) &&
    a.connectivities.length === b.connectivities.length &&
    a.connectivities.every(sameTable) &&
    locations.every((location) => sameCoords(builder, a.coordsAt(location), b.coordsAt(location)))
  );
}

function addConnectivity(
  builder: Builder,
  table: Connectivity,
  mesh: string,
  dimensions: ReadonlyMap<string, string>,
): string {
  const { cfRole, location, connected, locationAxis, shape, startIndex } = table;
  const name = builder.claim(table.varName === undefined ? `${mesh}_${location}_${connected}s` : variableNameOf(table));
  const along = dimensions.get(location) ?? builder.plainDimension(`${mesh}_${location}`, shape[locationAxis]);
  const across = builder.plainDimension(`${mesh}_${location}_N_${connected}s`, shape[1 - locationAxis]);
  const attributes = { ...describe(builder, table, name), cf_role: cfRole, start_index: Int32Array.of(startIndex) };
  addValues(builder, name, locationAxis === 0 ? [along, across] : [across, along], attributes, table.indices);
  return name;
}

export function addMesh(builder: Builder, mesh: Mesh): WrittenMesh {
  return builder.share(
    "mesh",
    mesh,
    (a, b) => sameMesh(builder, a, b),
    () => {
      const name = builder.claim(mesh.name === "unknown" ? `Mesh${mesh.topologyDimension}d` : variableNameOf(mesh));
      const topology: Record<string, DatasetAttribute> = {
        cf_role: "mesh_topology",
        topology_dimension: Int32Array.of(mesh.topologyDimension),
      };
      const dimensions = new Map<string, string>();
      const coordinates = new Map<MeshLocation, string[]>();
      for (const location of locations) {
        const count = mesh.count(location);
        if (count === undefined) continue;
        const preferred = variableNameOf({ name: location, varName: mesh[`${location}Dimension`] });
        const dimension = builder.addDimension(preferred, count);
        const names = mesh.coordsAt(location).map((coord, axis) => {
          if (coord.coordSystem) builder.warn(`the coordinate system of the mesh ${name} is left out`);
          return addAuxCoord(
            builder,
            coord.varName ? coord : coord.with({ varName: `${name}_${location}_${"xy"[axis]}` }),
            [dimension],
          );
        });
        dimensions.set(location, dimension);
        coordinates.set(location, names);
        if (names.length > 0) topology[`${location}_coordinates`] = names.join(" ");
        if (location !== "node") topology[`${location}_dimension`] = dimension;
      }
      for (const table of mesh.connectivities)
        topology[table.cfRole] = addConnectivity(builder, table, name, dimensions);
      const attributes = { ...describe(builder, mesh, name), ...topology };
      builder.add({
        name,
        dimensions: [],
        dtype: "int32",
        attributes,
        data: ndarray(new Int32Array(1), { shape: [] }),
      });
      return { name, dimensions, coordinates };
    },
  );
}
