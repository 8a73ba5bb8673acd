// Meshes on their own, as in files that hold a grid and no data.

import { Mesh } from "@cubes/core";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkList } from "./check-list.js";
import { createDataset } from "./dataset/edit.js";
import type { Dataset } from "./dataset/model.js";
import { requireDataset } from "./dataset/scope.js";
import type { ReadContext } from "./read/context.js";
import { CfFile } from "./read/file.js";
import { meshOf } from "./read/mesh.js";
import { targetsOf } from "./read/roles.js";
import { Builder } from "./write/builder.js";
import { addMesh, meshRequests } from "./write/mesh.js";
import type { WriteOptions } from "./write/options.js";
import { quietly } from "./write/settings.js";
import { survey } from "./write/survey.js";

/** The UGRID meshes of a dataset, whether or not any data lies on them. It reads nothing. */
export function datasetToMeshes(
  dataset: Dataset,
  context: Pick<ReadContext, "problem"> & { readonly file?: string } = {},
): Mesh[] {
  requireDataset(dataset);
  checkOptions("datasetToMeshes", context, ["problem", "file"]);
  const { fields } = new CfFile(dataset, context.file ?? "(dataset)", context);
  const topologies = fields.flatMap((field) =>
    field.text("cf_role") === "mesh_topology" ? field : targetsOf(field, "mesh"),
  );
  return [...new Set(topologies)].flatMap((topology) => meshOf(topology)?.mesh ?? []);
}

/** Encodes meshes by the UGRID conventions. */
export async function meshesToDataset(
  meshes: readonly Mesh[],
  options: Pick<WriteOptions, "model" | "compute" | "warn"> = {},
): Promise<Dataset> {
  checkList("meshesToDataset", "meshes", meshes, (item) => item instanceof Mesh);
  checkOptions("meshesToDataset", options, ["model", "compute", "warn"]);
  const builder = new Builder(options, await survey(meshes.flatMap(meshRequests), quietly(options)));
  for (const mesh of meshes) addMesh(builder, mesh);
  return createDataset({
    dimensions: [...builder.dimensions.values()],
    variables: [...builder.variables.values()],
    attributes: { Conventions: "CF-1.7 UGRID-1.0" },
  });
}
