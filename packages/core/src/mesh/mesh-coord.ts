import { type AnyArray, applyBlocks, type ComputeOptions, CubesError, isLazy, reshape } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { AuxCoord } from "../coords/aux-coord.js";
import { convertArray } from "../coords/convert.js";
import type { Coord } from "../coords/coord.js";
import type { Connectivity, MeshLocation } from "./connectivity.js";
import { gatherNodes, gatherNodesBlock, meanCorner, meanCornerBlock } from "./kernel.js";
import type { Mesh } from "./mesh.js";

export interface MeshCoordOptions {
  readonly mesh: Mesh;
  readonly location: MeshLocation;
  readonly axis: "X" | "Y";
}

function cornersOf(connectivity: Connectivity, nodes: AnyArray): AnyArray {
  const [table, params] = [connectivity.indicesByLocation, connectivity.startIndex];
  if (!isLazy(table) && !isLazy(nodes)) return gatherNodes([table, nodes], params);
  const row = reshape(nodes, [1, nodes.shape[0]]);
  return applyBlocks(gatherNodesBlock, [table, row], { dtype: nodes.dtype, params, axes: [1] });
}

function centresOf(corners: AnyArray, modulus: number | null): AnyArray {
  const column = isLazy(corners)
    ? applyBlocks(meanCornerBlock, [corners], { dtype: "float64", params: modulus, axes: [1], lengths: [1] })
    : meanCorner([corners], modulus);
  return reshape(column, [corners.shape[0]]);
}

/**
 * The x or y of a mesh's nodes, edges or faces, as a cube's coordinate. The bounds are the nodes of each element. If
 * the mesh has no centres, the points are the means of the bounds. Changing or slicing it gives a plain `AuxCoord`.
 */
export class MeshCoord extends AuxCoord {
  readonly mesh: Mesh;
  readonly location: MeshLocation;
  readonly #axis: "X" | "Y";

  constructor(options: MeshCoordOptions) {
    checkOptions("MeshCoord", options, ["mesh", "location", "axis"]);
    const { mesh, location, axis } = options;
    if (axis !== "X" && axis !== "Y") throw new CubesError("bad-mesh", `The axis of a MeshCoord is "X" or "Y"`);
    const nodes = mesh.nodeCoords[axis === "X" ? 0 : 1];
    const centres: Coord | undefined = mesh.coordsAt(location)[axis === "X" ? 0 : 1];
    const { standardName, longName, varName, attributes } = centres ?? { ...nodes.metadata, varName: undefined };
    const units = centres && !centres.units.isUnknown ? centres.units : nodes.units;
    let bounds: AnyArray | undefined;
    if (location !== "node") {
      const table = mesh.connectivity(`${location}_node_connectivity`);
      if (!table) throw new CubesError("bad-mesh", `The mesh "${mesh.name}" has no ${location}_node_connectivity`);
      bounds = cornersOf(
        table,
        nodes.units.isUnknown ? nodes.lazyPoints : convertArray(nodes.lazyPoints, nodes, units),
      );
    }
    const points = centres?.lazyPoints ?? centresOf(bounds as AnyArray, (axis === "X" && units.modulus) || null);
    const coordSystem = centres?.coordSystem ?? nodes.coordSystem;
    const names = { standardName: standardName ?? nodes.standardName, longName, varName };
    super({ ...names, units, attributes, points, bounds, coordSystem });
    this.mesh = mesh;
    this.location = location;
    this.#axis = axis;
  }

  override get axis(): "X" | "Y" {
    return this.#axis;
  }

  override async compute(options?: ComputeOptions): Promise<this> {
    const mesh = await this.mesh.compute(options);
    return mesh === this.mesh ? this : (mesh.toMeshCoords(this.location)[this.axis === "X" ? 0 : 1] as this);
  }
}
