// Works out the new dimensions for cubes that agree in everything that a merge cannot vary.
import { Coord } from "../coords/coord.js";
import { formulaOf } from "../derived/derivation.js";
import { type Axis, type Column, columnOf, determines, joint, layOut, positionsOn } from "./layout.js";
import type { Member } from "./members.js";
import { byRow, type Rows } from "./rows.js";
import { comparePreference, type ScalarColumn, scalarColumn } from "./scalars.js";
import type { Session } from "./session.js";

export interface MergePlan {
  readonly axes: readonly Axis[];
  /** The scalar coordinates that vary, in order of preference. Their codes are by row, and their items by member. */
  readonly scalars: readonly { slot: number; column: ScalarColumn; span: readonly Axis[] }[];
  /** Parts that vary but are stacked like the data, since their values are not in hand or not scalar. */
  readonly followers: readonly { slot: number; span: readonly Axis[] }[];
  /** Scalar coordinates whose values were evened out. */
  readonly snapped: readonly number[];
}

function isTerm({ cube, own }: Member, slot: number): boolean {
  return cube.parts.derived.some(({ terms }) => Object.values(terms).includes(own[slot] as Coord));
}

/** Whether a slot's values may differ in a merge: a scalar coordinate, or a formula's surface such as orography. */
export function mayVary(session: Session, member: Member, slot: number): boolean {
  const { role, dims } = member.slots[slot];
  if (role === "ancillaryVariable") return session.options.reconcile === true;
  return role === "aux" && (dims.length === 0 || (isTerm(member, slot) && !isLevelTerm(member, slot)));
}

/** Whether a slot is a term that varies with the level, such as sigma. */
export function isLevelTerm(member: Member, slot: number): boolean {
  return member.cube.parts.derived.some((derivation) =>
    formulaOf(derivation).vertical.some((term) => derivation.terms[term] === member.own[slot]),
  );
}

/** The fewest axes that fix a column's value. */
function spanOf(column: Column, axes: readonly Axis[]): readonly Axis[] {
  return axes.reduceRight((span, axis) => {
    const without = span.filter((other) => other !== axis);
    return determines(positionsOn(without, column.codes.length), column) ? without : span;
  }, axes);
}

/** Gives the plan, or the slot of a part whose differences no scalar coordinate accounts for. */
export function planMerge(session: Session, table: Rows): MergePlan | number {
  const { members, count: rows } = table;
  const [first] = members;
  const scalars: { slot: number; column: ScalarColumn }[] = [];
  const stacked: { slot: number; column: Column }[] = [];
  for (const [slot, part] of first.parts.entries()) {
    if (!mayVary(session, first, slot)) continue;
    const parts = members.map((member) => member.parts[slot]);
    if (parts.every((other) => other === part)) continue;
    const coords = parts as Coord[];
    if (part instanceof Coord && first.slots[slot].dims.length === 0 && !coords.some((coord) => coord.isLazy)) {
      const column = scalarColumn(coords, session.toleranceOf(part), session.options.reconcile === true);
      scalars.push({ slot, column: { ...column, codes: byRow(table, slot, column.codes) } });
    } else {
      const { codes, count } = columnOf(parts.map((other) => session.valuesOf(other)));
      stacked.push({ slot, column: { codes: byRow(table, slot, codes), count } });
    }
  }
  const varying = scalars.filter(({ column }) => column.count > 1);
  varying.sort((a, b) => comparePreference(a.column.coords[0], b.column.coords[0]));
  const differing = stacked.filter(({ column }) => column.count > 1);
  const isSurface = (slot: number) => isTerm(first, slot) && first.slots[slot].dims.length > 0;
  const oneLevel = first.slots.every(({ dims }, slot) => dims.length === 0 || !isLevelTerm(first, slot));
  for (const { slot, column } of differing) {
    // Levels with different orography are not one cube.
    const causes = varying.filter(
      (cause) => !isSurface(slot) || !(cause.column.coords[0].axis === "Z" || isTerm(first, cause.slot)),
    );
    const explained = determines(
      joint(
        causes.map((cause) => cause.column),
        rows,
      ),
      column,
    );
    // In files of single-level fields, a surface that is stored for each time varies with time, as in Iris.
    if (!(explained && isSurface(slot) && oneLevel)) session.askAbout(members, slot, explained);
    if (!explained) return slot;
  }
  const layout = layOut(
    varying.map(({ column }) => column),
    rows,
  );
  const spans = differing.map(({ column }) => spanOf(column, layout.axes));
  // Iris's order is: others, time, then Z, Y and X; but a surface that varies keeps its dimensions together.
  const rank = (axis: Axis) => {
    const ofSurface = differing.some(({ slot }, i) => isSurface(slot) && spans[i].includes(axis));
    const direction = axis.leader === undefined ? undefined : varying[axis.leader].column.coords[0].axis;
    return (ofSurface ? 5 : 0) + (direction ? "TZYX".indexOf(direction) + 1 : 0);
  };
  const axes = layout.axes.toSorted(
    (a, b) => rank(a) - rank(b) || (a.leader ?? varying.length) - (b.leader ?? varying.length),
  );
  return {
    axes,
    scalars: varying.map((scalar, i) => ({ ...scalar, span: layout.spans[i] })),
    followers: differing.map(({ slot }, i) => ({ slot, span: axes.filter((axis) => spans[i].includes(axis)) })),
    snapped: scalars.filter(({ column }) => column.snapped).map(({ slot }) => slot),
  };
}
