import { type AnyArray, reshape, type Shape, sizeOf, stack } from "@cubes/lazy";
import { AuxCoord } from "../coords/aux-coord.js";
import { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import type { Cube } from "../cube/cube.js";
import { assemble, type Filling, noteNearValues, sharedPart } from "./assemble.js";
import { groupBy } from "./collections.js";
import { chooseAmong } from "./duplicates.js";
import { type Axis, firstRows, positionsOn } from "./layout.js";
import { arraysOf, type Member, withArrays } from "./members.js";
import { isLevelTerm, type MergePlan, mayVary, planMerge } from "./merge-plan.js";
import { ownersAt, type Rows, rowsOf } from "./rows.js";
import { gatherCoord } from "./scalars.js";
import type { Folded, Series } from "./series.js";
import type { Session } from "./session.js";

const shapeOf = (axes: readonly Axis[]) => axes.map((axis) => axis.count);

/** Stacks an axis at a time, so that a selection along any of them reaches the fields. */
function stackOnGrid(arrayAt: (position: number) => AnyArray, [length, ...rest]: Shape, start = 0): AnyArray {
  if (length === undefined) return arrayAt(start);
  const stride = sizeOf(rest);
  return stack(Array.from({ length }, (_, i) => stackOnGrid(arrayAt, rest, start + i * stride)));
}

/**
 * Makes `DimCoord`s where the values allow. That may swap the ends of the cells, which must not happen to only some
 * terms of a formula: it would pair the top of one with the bottom of another.
 */
function promoted(first: Member, gathered: ReadonlyMap<number, AuxCoord>): Map<number, Coord> {
  const tried = [...gathered].map(([slot, aux]) => {
    const coord = DimCoord.orAux({ ...aux.toOptions(), circular: (first.parts[slot] as Coord).circular });
    return {
      slot,
      aux,
      coord,
      swapped: coord.lazyBounds !== aux.lazyBounds,
      paired: aux.hasBounds && isLevelTerm(first, slot),
    };
  });
  const inStep = tried.every(({ paired, swapped }) => !paired || swapped);
  return new Map(
    tried.map(({ slot, aux, coord, paired, swapped }) => [slot, paired && swapped && !inStep ? aux : coord]),
  );
}

function fillingsOf(session: Session, rows: Rows, { axes, scalars, followers, snapped }: MergePlan): Filling[] {
  const { members } = rows;
  const [first] = members;
  for (const slot of snapped) noteNearValues(session, first.cube, first.parts[slot]);
  const fillings: Filling[] = [];
  const membersOn = (slot: number, span: readonly Axis[]) =>
    ownersAt(rows, slot, firstRows(positionsOn(span, rows.count)));
  const dimsOf = (span: readonly Axis[]) => span.map((axis) => axes.indexOf(axis));
  const moved = (slot: number) => first.slots[slot].dims.map((dim) => dim + axes.length);
  // A dimension is described by the coordinate that it follows, or else by the first other that is monotonic.
  const leads = ({ span }: MergePlan["scalars"][0], i: number) => span.length === 1 && span[0].leader === i;
  const described = new Set<Axis>();
  const coords = promoted(
    first,
    new Map(scalars.map(({ slot, column, span }) => [slot, gatherCoord(column, membersOn(slot, span), shapeOf(span))])),
  );
  for (const { slot, span } of [...scalars.filter(leads), ...scalars.filter((s, i) => !leads(s, i))]) {
    const part = coords.get(slot) as Coord;
    const describes = part instanceof DimCoord && !described.has(span[0]);
    if (describes) described.add(span[0]);
    fillings[slot] = { role: describes ? "dim" : "aux", part, dims: dimsOf(span) };
  }
  for (const { slot, span } of followers) {
    const { role, dims } = first.slots[slot];
    const lists = membersOn(slot, span).map((at) => arraysOf(members[at].parts[slot]));
    const arrays = lists[0].map(({ shape }, i) => {
      const layers = lists.map((list) => (dims.length > 0 ? list[i] : reshape(list[i], shape.slice(1))));
      return stackOnGrid((at) => layers[at], shapeOf(span));
    });
    const part = first.parts[slot];
    fillings[slot] = {
      role,
      part: withArrays(part instanceof Coord ? AuxCoord.from(part) : part, arrays),
      dims: [...dimsOf(span), ...moved(slot)],
    };
  }
  return first.slots.map(
    ({ role }, slot) => fillings[slot] ?? { role, part: sharedPart(session, members, slot), dims: moved(slot) },
  );
}

function mergeGroup(session: Session, members: readonly Member[]): Cube[] {
  if (members.length === 1) return [members[0].cube];
  const plan = planMerge(session, rowsOf(members));
  if (typeof plan === "number") return session.divide(members, [plan]).flatMap((group) => mergeGroup(session, group));
  const { codes, count } = positionsOn(plan.axes, members.length);
  const cells = new Array<Member[]>(count);
  for (let row = 0; row < codes.length; row++) {
    if (!cells[codes[row]]?.push(members[row])) cells[codes[row]] = [members[row]];
  }
  const kept = cells.map((cell) => chooseAmong(session, cell));
  const deepest = kept.reduce((most, cell) => (cell.length > most.length ? cell : most));
  // As in Iris, duplicates give cubes that are each complete: a field without a duplicate appears in them all.
  const layers = deepest.map((_, depth) => kept.map((cell) => cell[Math.min(depth, cell.length - 1)]));
  if (count === 1) return layers.map(([member]) => member.cube);
  const fillings = fillingsOf(session, rowsOf(members), plan);
  return layers.map((layer) => {
    const data = stackOnGrid((at) => layer[at].cube.data, shapeOf(plan.axes));
    return assemble(session, layer, fillings, data);
  });
}

const fixedSlots = (session: Session, member: Member) =>
  [...member.slots.keys()].filter((slot) => !mayVary(session, member, slot));

/** Undefined unless the fields make one cube, with no duplicates. */
function mergeSeries(session: Session, series: Series): Cube | undefined {
  const rows = series.rows(session);
  if (!rows) return undefined;
  const { members } = rows;
  const isShared = (slot: number) => members.every(({ parts }) => parts[slot] === members[0].parts[slot]);
  const plan = fixedSlots(session, members[0]).every(isShared) ? planMerge(session, rows) : undefined;
  if (typeof plan !== "object") return undefined;
  const positions = positionsOn(plan.axes, rows.count);
  if (positions.count !== rows.count) return undefined;
  const { fields } = series;
  const order = firstRows(positions);
  const fillings = fillingsOf(session, rows, plan);
  const data = stackOnGrid((at) => fields.dataAt(order[at]), shapeOf(plan.axes));
  const [corner] = session.families([series.cubeAt(order[0])])[0];
  const merged = assemble(
    session,
    [corner, ...members],
    fillings,
    data,
    order.map((row) => fields.files[row]),
  );
  const wanted = series.cutOf(merged);
  session.recordSource(wanted, series.cutAt(order[0]));
  return wanted;
}

/** Joins cubes along new dimensions that are made from their scalar coordinates. */
export function mergeCubes(session: Session, cubes: readonly Cube[], folded?: Folded): Cube[] {
  return session.families(cubes).flatMap((family) => {
    const series = folded?.get(family[0].cube);
    if (series) return mergeSeries(session, series) ?? mergeCubes(session, series.cubes());
    if (family.length === 1) return [family[0].cube];
    const fixed = fixedSlots(session, family[0]);
    return groupBy(family, ({ cube }) => cube.shape.join())
      .flatMap((group) => session.divide(group, fixed))
      .flatMap((group) => mergeGroup(session, group));
  });
}
