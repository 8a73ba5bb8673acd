import { type ComputeOptions, CubesError, compute, isLazy } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { checkKeys, Described, type MetadataOptions, metadataKeys } from "../metadata/described.js";
import { summarisePart } from "../summary/part-summary.js";
import type { Connectivity, ConnectivityRole, MeshLocation } from "./connectivity.js";
import { cutMesh } from "./cut.js";
import { MeshCoord } from "./mesh-coord.js";

export interface MeshOptions extends MetadataOptions {
  /** 1 for a network of edges, 2 for faces. */
  readonly topologyDimension: number;
  /** The x and y of the nodes, in that order. */
  readonly nodeCoords: readonly Coord[];
  /** The x and y of the edges' centres, if they are known. */
  readonly edgeCoords?: readonly Coord[] | undefined;
  /** The x and y of the faces' centres, if they are known. */
  readonly faceCoords?: readonly Coord[] | undefined;
  /** It must have the nodes of each edge (in one dimension) or face (in two). */
  readonly connectivities: readonly Connectivity[];
  /** The names of the dimensions in a file. */
  readonly nodeDimension?: string | undefined;
  readonly edgeDimension?: string | undefined;
  readonly faceDimension?: string | undefined;
}

const locations = ["node", "edge", "face"] as const;
const ownKeys = [
  "topologyDimension",
  "connectivities",
  ...locations.flatMap((at) => [`${at}Coords`, `${at}Dimension`]),
];
const known = new Set([...metadataKeys, ...ownKeys]);

/**
 * ```ts
 * import { AuxCoord, Connectivity, Cube, Mesh } from "@cubes/core";
 * const mesh = new Mesh({
 *   topologyDimension: 2,
 *   nodeCoords: [
 *     new AuxCoord({ standardName: "longitude", units: "degrees", points: [0, 10, 10, 0] }),
 *     new AuxCoord({ standardName: "latitude", units: "degrees", points: [0, 0, 10, 10] }),
 *   ],
 *   connectivities: [new Connectivity({ cfRole: "face_node_connectivity", indices: [[0, 1, 2], [0, 2, 3]] })],
 * });
 * new Cube({ data: [1, 2, 3, 4], auxCoords: mesh.toMeshCoords("node").map((coord) => [coord, [0]]) });
 * ```
 * An unstructured mesh, as UGRID describes it.
 */
export class Mesh extends Described {
  readonly topologyDimension: number;
  readonly nodeCoords: readonly Coord[];
  readonly edgeCoords: readonly Coord[];
  readonly faceCoords: readonly Coord[];
  readonly connectivities: readonly Connectivity[];
  readonly nodeDimension: string;
  readonly edgeDimension: string;
  readonly faceDimension: string;
  readonly #meshCoords: Partial<Record<MeshLocation, readonly MeshCoord[]>> = {};

  constructor(options: MeshOptions) {
    checkKeys("Mesh", options, known);
    super(options);
    this.topologyDimension = options.topologyDimension;
    this.nodeCoords = options.nodeCoords ?? [];
    this.edgeCoords = options.edgeCoords ?? [];
    this.faceCoords = options.faceCoords ?? [];
    this.connectivities = options.connectivities ?? [];
    this.nodeDimension = options.nodeDimension ?? `Mesh${this.topologyDimension}d_node`;
    this.edgeDimension = options.edgeDimension ?? `Mesh${this.topologyDimension}d_edge`;
    this.faceDimension = options.faceDimension ?? `Mesh${this.topologyDimension}d_face`;
    const fault = this.#fault();
    if (fault) throw new CubesError("bad-mesh", `The mesh "${this.name}" is not valid: ${fault}`);
  }

  #fault(): string | undefined {
    if (this.topologyDimension !== 1 && this.topologyDimension !== 2) return "topologyDimension must be 1 or 2";
    const required = this.topologyDimension === 1 ? "edge_node_connectivity" : "face_node_connectivity";
    if (!this.connectivity(required)) return `it has no ${required}`;
    const roles = this.connectivities.map(({ cfRole }) => cfRole);
    if (new Set(roles).size < roles.length) return "two of its connectivities have the same role";
    if (this.topologyDimension === 1 && this.count("face") !== undefined) return "a 1-D mesh has no faces";
    for (const location of locations) {
      const coords = this.coordsAt(location);
      if (coords.length !== 2 && (location === "node" || coords.length > 0))
        return `its ${location}s need an x and a y`;
      if (coords.some((coord) => coord.ndim !== 1)) return `its ${location} coordinates are not 1-D`;
      const counts = new Set(this.#lengths(location));
      if (counts.size > 1) return `its parts disagree on the number of ${location}s (${[...counts].join(", ")})`;
    }
    return undefined;
  }

  #lengths(location: MeshLocation): number[] {
    const tables = this.connectivities.filter((table) => table.location === location);
    return [...this.coordsAt(location).map(({ shape }) => shape[0]), ...tables.map((t) => t.shape[t.locationAxis])];
  }

  /** How many nodes, edges or faces there are, if the mesh describes them. */
  count(location: MeshLocation): number | undefined {
    return this.#lengths(location)[0];
  }

  /** The x and y of the nodes, edges or faces; empty if they are not known. */
  coordsAt(location: MeshLocation): readonly Coord[] {
    if (!locations.includes(location)) throw new CubesError("bad-mesh", `"${location}" is not node, edge or face`);
    return this[`${location}Coords`];
  }

  connectivity(cfRole: ConnectivityRole): Connectivity | undefined {
    return this.connectivities.find((table) => table.cfRole === cfRole);
  }

  /** The x and y coordinates that put a cube's dimension on this mesh. They are the same objects each time. */
  toMeshCoords(location: MeshLocation): readonly MeshCoord[] {
    this.coordsAt(location);
    this.#meshCoords[location] ??= (["X", "Y"] as const).map((axis) => new MeshCoord({ mesh: this, location, axis }));
    return this.#meshCoords[location];
  }

  /**
   * A smaller mesh of the nodes, edges or faces at `indices`, in that order, with what they are made of and what they
   * make up whole. The connectivities must be in memory.
   */
  cut(location: MeshLocation, indices: readonly number[]): Mesh {
    return cutMesh(this, location, indices);
  }

  summary({ oneLine = false } = {}): string {
    const details = {
      topologyDimension: this.topologyDimension,
      ...Object.fromEntries(locations.map((location) => [`${location}s`, this.count(location)])),
      connectivities: this.connectivities.map(({ cfRole }) => cfRole).join(", "),
    };
    return summarisePart(this, { kind: "Mesh", details }, oneLine);
  }

  with(changes: Partial<MeshOptions>): Mesh {
    const own = Object.fromEntries(ownKeys.map((key) => [key, this[key as keyof Mesh]]));
    return new Mesh({ ...this.metadata, ...own, ...changes } as MeshOptions);
  }

  /** The same mesh with its coordinates and connectivities in memory. */
  async compute(options?: ComputeOptions): Promise<Mesh> {
    const coords = locations.map((location) => this.coordsAt(location));
    if (!coords.flat().some((coord) => coord.isLazy) && !this.connectivities.some((t) => isLazy(t.indices)))
      return this;
    const computed: Coord[][] = [[], [], []];
    for (const [at, pair] of coords.entries())
      for (const coord of pair) computed[at].push(await coord.compute(options));
    const tables = await compute(
      this.connectivities.map((table) => table.indices),
      options,
    );
    const connectivities = this.connectivities.map((table, i) => table.with({ indices: tables[i] }));
    return this.with({ nodeCoords: computed[0], edgeCoords: computed[1], faceCoords: computed[2], connectivities });
  }
}
