// A cube as combining sees it: its parts in an order that is the same for all cubes of one structure.
import type { AnyArray } from "@cubes/lazy";
import { Coord } from "../coords/coord.js";
import type { CubeVariable } from "../coords/cube-variables.js";
import type { Cube } from "../cube/cube.js";
import { derivedName } from "../derived/derivation.js";
import { Mesh } from "../mesh/mesh.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import type { Labeller } from "./labels.js";

export type Part = Coord | CubeVariable | Mesh;
export type Role = "dim" | "aux" | "cellMeasure" | "ancillaryVariable" | "mesh";

/** A place in a structure, which each of its cubes fills with a part. */
export interface Slot {
  readonly role: Role;
  readonly label: number;
  readonly dims: readonly number[];
}

export interface Structure {
  readonly slots: readonly Slot[];
  /** Equal for cubes that have the same slots. */
  readonly label: number;
}

export interface Member {
  readonly cube: Cube;
  readonly slots: readonly Slot[];
  /** By slot. Reconciling may replace them. */
  readonly parts: readonly Part[];
  /** The cube's own parts, by slot. */
  readonly own: readonly Part[];
  /** Equal for cubes that differ only in their shape and in the values of their parts. */
  readonly kind: string;
}

export function arraysOf(part: Part): AnyArray[] {
  if (part instanceof Coord) return part.lazyBounds ? [part.lazyPoints, part.lazyBounds] : [part.lazyPoints];
  if (!(part instanceof Mesh)) return [part.data];
  const tables = part.connectivities.toSorted((a, b) => (a.cfRole < b.cfRole ? -1 : 1));
  return [
    ...[...part.nodeCoords, ...part.edgeCoords, ...part.faceCoords].flatMap(arraysOf),
    ...tables.map((t) => t.indices),
  ];
}

/** A coordinate or variable with other arrays, given as `arraysOf` lists them. */
export function withArrays(part: Part, [first, bounds]: readonly AnyArray[]): Part {
  return part instanceof Coord ? part.with({ points: first, bounds }) : (part as CubeVariable).with({ data: first });
}

const sameSlot = (a: Slot, b: Slot) =>
  a.label === b.label &&
  a.role === b.role &&
  a.dims.length === b.dims.length &&
  a.dims.every((dim, i) => dim === b.dims[i]);

export function formulasOf({ parts }: Cube, labeller: Labeller): string {
  const texts = parts.derived.map((derivation) => {
    const terms = Object.entries(derivation.terms).map(([term, coord]) => `${term}:${labeller.ofPart(coord)}`);
    return `${derivation.formula} ${derivedName(derivation)} ${derivation.units ?? ""} ${terms.sort()}`;
  });
  return texts.sort().join();
}

export function membersOf(cubes: readonly Cube[], labeller: Labeller): Member[] {
  // Neighbours nearly always list the same slots in the same order, so they share the sorted form.
  let latest: (Structure & { given: Slot[]; order: number[] }) | undefined;
  return cubes.map((cube) => {
    const given: Slot[] = [];
    const parts: Part[] = [];
    const add = (role: Role, part: Coord | CubeVariable, dims: readonly number[]) => {
      given.push({ role, label: labeller.ofPart(part), dims });
      parts.push(part);
    };
    for (const [coord, dim] of cube.parts.dimCoords) add("dim", coord, [dim]);
    for (const [coord, dims] of cube.parts.auxCoords) {
      if (!(coord instanceof MeshCoord)) add("aux", coord, dims);
      else if (!parts.includes(coord.mesh)) {
        given.push({ role: "mesh", label: labeller.ofMesh(coord.mesh, coord.location), dims });
        parts.push(coord.mesh);
      }
    }
    for (const [measure, dims] of cube.parts.cellMeasures) add("cellMeasure", measure, dims);
    for (const [variable, dims] of cube.parts.ancillaryVariables) add("ancillaryVariable", variable, dims);
    if (latest?.given.length !== given.length || !latest.given.every((slot, i) => sameSlot(slot, given[i]))) {
      const order = given.map((_, i) => i).sort((a, b) => given[a].label - given[b].label);
      const slots = order.map((i) => given[i]);
      latest = { given, order, slots, label: labeller.ofText(JSON.stringify(slots)) };
    }
    const own = latest.order.map((i) => parts[i]);
    const formulas = cube.parts.derived.length > 0 ? formulasOf(cube, labeller) : "";
    return {
      cube,
      slots: latest.slots,
      parts: own,
      own,
      kind: `${labeller.ofCube(cube)} ${latest.label} ${cube.ndim} ${formulas}`,
    };
  });
}
