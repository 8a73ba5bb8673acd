import { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import { Mesh } from "../mesh/mesh.js";
import { groupBy } from "./collections.js";
import { Labeller } from "./labels.js";
import { arraysOf, type Member, membersOf, type Part } from "./members.js";
import { type CombineOptions, toleranceFor } from "./options.js";
import { withCommonTimeUnits } from "./time-units.js";
import { ValueIndex } from "./values.js";

/** A difference between cubes that was overlooked or removed in order to combine them. */
export interface Reconciliation {
  /** The name of the combined cube. */
  readonly cube: string;
  readonly kind: "attribute" | "time-units" | "dtype" | "coordinate" | "overlap";
  /** The name of the attribute or coordinate, or "data". */
  readonly subject: string;
  readonly message: string;
}

/** What one act of combining has learnt, over all its passes. */
export class Session {
  readonly options: CombineOptions;
  readonly labeller: Labeller;
  readonly values: ValueIndex;
  readonly #notes = new Map<string, Reconciliation>();
  readonly #sources = new Map<Cube, Cube>();
  /** Where each cube stood in the list given, if an overlap goes to the first or the last. */
  readonly #ranks = new Map<Cube, number>();

  constructor(options: CombineOptions, values = new ValueIndex(options.reconcile ?? false)) {
    this.options = options;
    this.labeller = new Labeller(options);
    this.values = values;
  }

  get reconciled(): Reconciliation[] {
    return [...this.#notes.values()];
  }

  note({ name }: Cube, kind: Reconciliation["kind"], subject: string, what: string): void {
    const message = `${name}: ${what}`;
    this.#notes.set(message, { cube: name, kind, subject, message });
  }

  /** One of the cubes that a result was made from. */
  sourceOf(cube: Cube): Cube {
    return this.#sources.get(cube) ?? cube;
  }

  recordSource(result: Cube, source: Cube): void {
    this.#sources.set(result, this.sourceOf(source));
  }

  /** A changed copy of a cube takes its place in the order. */
  recordStandIn(copy: Cube, cube: Cube): void {
    this.recordSource(copy, cube);
    const rank = this.#ranks.get(cube);
    if (rank !== undefined) this.#ranks.set(copy, rank);
  }

  recordOrder(cubes: readonly Cube[]): void {
    if (this.options.overlap === "first" || this.options.overlap === "last")
      cubes.forEach((cube, i) => void this.#ranks.set(cube, i));
  }

  /** A result takes the place in the order of whichever of its members would win an overlap. */
  recordResult(result: Cube, members: readonly Member[]): void {
    this.recordSource(result, members[0].cube);
    if (this.#ranks.size === 0) return;
    const winner = this.options.overlap === "first" ? Math.min : Math.max;
    this.#ranks.set(
      result,
      members.map(({ cube }) => this.#ranks.get(cube) ?? 0).reduce((a, b) => winner(a, b)),
    );
  }

  /** The sets of cubes that differ only in shape and values. */
  families(cubes: readonly Cube[]): Member[][] {
    const rank = (cube: Cube) => this.#ranks.get(cube) ?? 0;
    const ordered = this.#ranks.size > 0 ? cubes.toSorted((a, b) => rank(a) - rank(b)) : cubes;
    const families = groupBy(membersOf(ordered, this.labeller), (member) => member.kind);
    return this.options.reconcile ? families.map(withCommonTimeUnits) : families;
  }

  toleranceOf(part: Part): number {
    return part instanceof Coord || part instanceof Mesh ? toleranceFor(this.options, part) : 0;
  }

  /** Equal for parts of one slot whose values are proven the same. */
  valuesOf(part: Part): number | string {
    const tolerance = this.toleranceOf(part);
    // A tolerance is for positions, never for a mesh's indices.
    const slack = (dtype: string) => (part instanceof Mesh && dtype.includes("int") ? 0 : tolerance);
    const numbers = arraysOf(part).map((array) => this.values.numberOf(array, slack(array.dtype)));
    return numbers.length === 1 ? numbers[0] : numbers.join();
  }

  /** Asks for the arrays of a slot to be read, if that is possible, to see whether they are the same after all. */
  askAbout(members: readonly Member[], slot: number, anyDifference: boolean): void {
    const lists = [...new Set(members.map(({ parts }) => parts[slot]))].map(arraysOf);
    for (const i of lists[0].keys()) {
      const arrays = lists.map((list) => list[i]);
      if (new Set(arrays.map((array) => this.values.numberOf(array, 0))).size > 1)
        this.values.ask(arrays, anyDifference);
    }
  }

  /** Divides a family into the sets that are proven to agree in the given slots. */
  divide(family: readonly Member[], slots: readonly number[]): (readonly Member[])[] {
    const isUnread = (slot: number) => arraysOf(family[0].parts[slot]).some((array) => !this.values.known(array));
    // What is in memory goes first, so that nothing is read for cubes that it already tells apart.
    const ordered = slots.toSorted((a, b) => Number(isUnread(a)) - Number(isUnread(b)));
    let groups = [family];
    for (const slot of ordered) {
      groups = groups.flatMap((group) => {
        const first = group[0].parts[slot];
        if (group.every(({ parts }) => parts[slot] === first)) return [group];
        const divided = groupBy(group, ({ parts }) => this.valuesOf(parts[slot]));
        if (divided.length > 1) this.askAbout(group, slot, false);
        return divided;
      });
    }
    return groups;
  }
}
