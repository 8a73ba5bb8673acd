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

const sameDims = (a: readonly number[], b: readonly number[]) =>
  a === b || (a.length === b.length && a.every((dim, i) => dim === b[i]));

/** Lists the slots of cube after cube. Neighbours nearly always have the same, and then it allocates none. */
class SlotLister {
  readonly #labeller: Labeller;
  readonly #given: Slot[] = [];
  readonly #parts: Part[] = [];
  #count = 0;
  #kind = "";
  #structure: { order: number[]; slots: Slot[]; label: number } | undefined;

  constructor(labeller: Labeller) {
    this.#labeller = labeller;
  }

  #add(role: Role, part: Part, dims: readonly number[], location?: string): void {
    const at = this.#count++;
    const slot: Slot | undefined = this.#given[at];
    let label = slot?.label;
    if (part instanceof Mesh) label = this.#labeller.ofMesh(part, location);
    else if (part !== this.#parts[at]) label = this.#labeller.ofPart(part);
    this.#parts[at] = part;
    if (slot?.label === label && slot.role === role && sameDims(slot.dims, dims)) return;
    this.#given[at] = { role, label, dims };
    this.#structure = undefined;
  }

  memberOf(cube: Cube): Member {
    const given = this.#given;
    const parts = this.#parts;
    const labeller = this.#labeller;
    this.#count = 0;
    let mesh: Mesh | undefined;
    const { dimCoords, auxCoords, cellMeasures, ancillaryVariables } = cube.parts;
    for (let i = 0; i < dimCoords.length; i++) this.#add("dim", dimCoords[i][0], [dimCoords[i][1]]);
    for (let i = 0; i < auxCoords.length; i++) {
      const pair = auxCoords[i];
      const coord = pair[0];
      if (!(coord instanceof MeshCoord)) this.#add("aux", coord, pair[1]);
      else if (!mesh) {
        mesh = coord.mesh;
        this.#add("mesh", mesh, pair[1], coord.location);
      }
    }
    for (const [measure, dims] of cellMeasures) this.#add("cellMeasure", measure, dims);
    for (const [variable, dims] of ancillaryVariables) this.#add("ancillaryVariable", variable, dims);
    if (!this.#structure || given.length !== this.#count) {
      given.length = parts.length = this.#count;
      const order = given.map((_, i) => i).sort((a, b) => given[a].label - given[b].label);
      const slots = order.map((i) => given[i]);
      this.#structure = { order, slots, label: labeller.ofText(JSON.stringify(slots)) };
    }
    const { order, slots, label } = this.#structure;
    const own = order.map((i) => parts[i]);
    const formulas = cube.parts.derived.length > 0 ? formulasOf(cube, labeller) : "";
    const kind = `${labeller.ofCube(cube)} ${label} ${cube.ndim} ${formulas}`;
    // Equal texts are kept as one.
    if (kind !== this.#kind) this.#kind = kind;
    return { cube, slots, parts: own, own, kind: this.#kind };
  }
}

export function formulasOf({ parts }: Cube, labeller: Labeller): string {
  const texts = parts.derived.map((derivation) => {
    const terms = Object.entries(derivation.terms).map(([term, coord]) => `${term}:${labeller.ofPart(coord)}`);
    return `${derivation.formula} ${derivedName(derivation)} ${derivation.units ?? ""} ${terms.sort()}`;
  });
  return texts.sort().join();
}

export function membersOf(cubes: readonly Cube[], labeller: Labeller): Member[] {
  const lister = new SlotLister(labeller);
  return Array.from(cubes, (cube) => lister.memberOf(cube));
}
