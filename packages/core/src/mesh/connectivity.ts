import { type AnyArray, CubesError, cast, isInteger, type Shape, transpose } from "@cubes/lazy";
import { type ArrayInput, formatShape, toArray } from "../coords/arrays.js";
import { checkKeys, Described, type MetadataOptions, metadataKeys } from "../metadata/described.js";
import { summarisePart } from "../summary/part-summary.js";

/** A kind of element in a mesh, on which data can lie. */
export type MeshLocation = "node" | "edge" | "face";

const roles = ["edge_node", "face_node", "face_edge", "face_face", "edge_face", "boundary_node"] as const;

/** UGRID's `cf_role` for a connectivity. */
export type ConnectivityRole = `${(typeof roles)[number]}_connectivity`;

export interface ConnectivityOptions extends MetadataOptions {
  readonly cfRole: ConnectivityRole;
  /** 2-D whole numbers, missing where an element has fewer neighbours than others. */
  readonly indices: ArrayInput;
  /** The number of the first element: 0 (the default) or 1. */
  readonly startIndex?: number | undefined;
  /** The axis of `indices` that counts the elements: 0 (the default) or 1. */
  readonly locationAxis?: number | undefined;
}

const known = new Set([...metadataKeys, "cfRole", "indices", "startIndex", "locationAxis"]);

/** A table of a mesh that joins one kind of element to another, such as the nodes of each face. */
export class Connectivity extends Described {
  readonly cfRole: ConnectivityRole;
  /** As given: see `startIndex` and `locationAxis`. */
  readonly indices: AnyArray;
  readonly startIndex: number;
  readonly locationAxis: number;
  /** The elements that it has a row for. */
  readonly location: "edge" | "face" | "boundary";
  /** The elements that its indices name. */
  readonly connected: MeshLocation;

  constructor(options: ConnectivityOptions) {
    checkKeys("Connectivity", options, known);
    super(options);
    const { cfRole, startIndex = 0, locationAxis = 0 } = options;
    const fail = (reason: string) => new CubesError("bad-mesh", `The ${cfRole} "${this.name}" is not valid: ${reason}`);
    if (!roles.some((role) => cfRole === `${role}_connectivity`)) {
      throw fail(`the roles are ${roles.map((role) => `${role}_connectivity`).join(", ")}`);
    }
    if (startIndex !== 0 && startIndex !== 1) throw fail("startIndex must be 0 or 1");
    if (locationAxis !== 0 && locationAxis !== 1) throw fail("locationAxis must be 0 or 1");
    const indices = toArray(options.indices, "the indices of a connectivity");
    if (indices.shape.length !== 2) throw fail(`its indices have the shape ${formatShape(indices.shape)}, not 2-D`);
    if (!isInteger(indices.dtype) && "values" in indices) {
      const { values, mask } = indices;
      for (let i = 0; i < values.length; i++) {
        if (!mask?.[i] && !Number.isInteger(values[i])) throw fail(`${values[i]} is not an index`);
      }
    }
    this.cfRole = cfRole;
    this.indices = isInteger(indices.dtype) ? indices : cast(indices, "int32");
    this.startIndex = startIndex;
    this.locationAxis = locationAxis;
    [this.location, this.connected] = cfRole.split("_") as [Connectivity["location"], MeshLocation];
    const width = indices.shape[1 - locationAxis];
    if (this.location === "face" ? width < 3 : width !== 2) {
      throw fail(`each ${this.location} needs ${this.location === "face" ? "3 or more" : 2} indices, not ${width}`);
    }
  }

  get shape(): Shape {
    return this.indices.shape;
  }

  /** The indices with a row for each element, whatever `locationAxis` is. They still count from `startIndex`. */
  get indicesByLocation(): AnyArray {
    return this.locationAxis === 0 ? this.indices : transpose(this.indices);
  }

  summary({ oneLine = false } = {}): string {
    const { cfRole, startIndex, locationAxis } = this;
    return summarisePart(
      this,
      { kind: "Connectivity", values: ["indices", this.indices], details: { cfRole, startIndex, locationAxis } },
      oneLine,
    );
  }

  with(changes: Partial<ConnectivityOptions>): Connectivity {
    const { cfRole, indices, startIndex, locationAxis } = this;
    return new Connectivity({ ...this.metadata, cfRole, indices, startIndex, locationAxis, ...changes });
  }
}
