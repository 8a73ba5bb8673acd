// What keeps apart two cubes whose metadata agree.
import { type NdArray, sameShape, toFloat64 } from "@cubes/lazy";
import { formatShape } from "../coords/arrays.js";
import { Coord } from "../coords/coord.js";
import { arraysOf, type Member } from "./members.js";
import { mayVary } from "./merge-plan.js";
import { type Finding, obstacle, titleOf } from "./metadata-obstacles.js";
import { KEEP_ONE, tolerating } from "./remedies.js";
import { directionOf, overlaps, stretchOf } from "./sequence.js";
import type { Session } from "./session.js";
import { showRange, showScalars, showValue } from "./show.js";
import { firstDifference } from "./values.js";

/** The way of joining that was tried. */
export type Attempt = "merge" | "concatenate" | "both";

/** A tolerance that covers the differences, if they are small enough to be rounding. */
function sufficientTolerance(a: NdArray, b: NdArray): number | undefined {
  if (a.dtype === "string" || !sameShape(a.shape, b.shape)) return undefined;
  const [ours, theirs] = [toFloat64(a), toFloat64(b)];
  const greatest = ours.reduce((most, value, i) => Math.max(most, Math.abs(value - theirs[i]) || 0), 0);
  const scale = Math.abs(ours[ours.length - 1] - ours[0]) / ours.length;
  return greatest > 0 && greatest < scale / 100 ? 10 ** Math.ceil(Math.log10(greatest * 1.001)) : undefined;
}

function valueObstacle(session: Session, a: Member, b: Member, slot: number, remedy?: string): Finding[] {
  const [title, part, other] = [titleOf(a, slot), a.parts[slot], b.parts[slot]];
  const theirs = arraysOf(other);
  for (const [i, array] of arraysOf(part).entries()) {
    if (!sameShape(array.shape, theirs[i].shape)) {
      if (part instanceof Coord) return obstacle(title, showRange(part), showRange(other as Coord), remedy);
      return obstacle(`shape of ${title}`, formatShape(array.shape), formatShape(theirs[i].shape), remedy);
    }
    const [left, right] = [session.values.known(array), session.values.known(theirs[i])];
    const at =
      left && right ? firstDifference(left, right, session.toleranceOf(part), !!session.options.reconcile) : -1;
    if (!left || !right || at < 0) continue;
    const tolerance = part instanceof Coord ? sufficientTolerance(left, right) : undefined;
    const subject = `${part instanceof Coord && i > 0 ? "bounds of " : ""}${title}${left.values.length > 1 ? ` at position ${at}` : ""}`;
    const shown = [showValue(left, at, part.units), showValue(right, at, part.units)];
    const [x, y] = shown[0] === shown[1] ? [left.values[at], right.values[at]] : shown;
    return obstacle(subject, x, y, tolerance ? tolerating(part.name, Number(tolerance.toPrecision(1))) : remedy);
  }
  const subject = `${title}, which is lazy and not proven the same`;
  return [
    {
      subject,
      values: ["unread", "unread"],
      remedy: "await combine(), which reads and compares, or compute() it first",
    },
  ];
}

function sequenceObstacles(session: Session, a: Member, b: Member, slot: number): Finding[] {
  const [ours, theirs] = [a, b].map(({ parts }) => parts[slot] as Coord);
  if (ours.isLazy || theirs.isLazy) {
    return [
      {
        subject: `${titleOf(a, slot)}, which is lazy`,
        values: ["unread", "unread"],
        remedy: "await computeCoords() first",
      },
    ];
  }
  const values = [showRange(ours), showRange(theirs)] as const;
  if (ours.shape[0] === 0 || theirs.shape[0] === 0)
    return [{ subject: `length of ${titleOf(a, slot)}`, values, remedy: "leave out the empty cube" }];
  if (directionOf(ours) * directionOf(theirs) < 0) {
    return [{ subject: `direction of ${titleOf(a, slot)}`, values, remedy: `flip("${ours.name}") on one` }];
  }
  if (!overlaps(stretchOf(a, ours), stretchOf(b, theirs), session.toleranceOf(ours))) return [];
  const near = valueObstacle(session, a, b, slot);
  return near[0]?.remedy ? near : [{ subject: `${titleOf(a, slot)}, which overlaps`, values, remedy: KEEP_ONE }];
}

export function valueObstacles(session: Session, a: Member, b: Member, attempt: Attempt): Finding[] {
  const differing = [...a.slots.keys()].filter(
    (slot) => session.valuesOf(a.parts[slot]) !== session.valuesOf(b.parts[slot]),
  );
  const isScalar = (slot: number) => a.slots[slot].role === "aux" && a.slots[slot].dims.length === 0;
  const along = differing.filter((slot) => a.slots[slot].role === "dim");
  const list = (slots: readonly number[], remedy?: (slot: number) => string | undefined) =>
    slots.flatMap((slot) => valueObstacle(session, a, b, slot, remedy?.(slot)));
  const joinable = along.find((slot) => sequenceObstacles(session, a, b, slot).length === 0);
  const anonymous = a.cube.shape.flatMap((length, dim) =>
    a.cube.dimCoordOf(dim)
      ? []
      : obstacle(`length of dimension ${dim}, which has no dimension coordinate`, length, b.cube.shape[dim]),
  );
  if (attempt !== "merge" && along.length > 0) {
    const axis = joinable ?? along[0];
    const [dim] = a.slots[axis].dims;
    const others = differing.filter((slot) => !a.slots[slot].dims.includes(dim));
    const remedy = (slot: number) =>
      isScalar(slot) ? `removeCoord("${a.parts[slot].name}"), or make it span "${a.parts[axis].name}"` : undefined;
    return [...sequenceObstacles(session, a, b, axis), ...list(others, remedy), ...anonymous];
  }
  const placed = differing.some(
    (slot) => isScalar(slot) && !(a.parts[slot] as Coord).isLazy && !(b.parts[slot] as Coord).isLazy,
  );
  const fixed = differing.filter((slot) => (attempt === "concatenate" || !placed ? true : !mayVary(session, a, slot)));
  const remedyFor = (slot: number) => {
    const { role, dims } = a.slots[slot];
    if (slot === joinable) return "concatenate() in place of merge()";
    if (attempt === "concatenate" && isScalar(slot)) return "merge() in place of concatenate()";
    const promotable = role === "aux" && dims.length === 1 && !a.cube.dimCoordOf(dims[0]);
    return promotable ? `promoteCoord("${a.parts[slot].name}"), to concatenate along it` : undefined;
  };
  const found = [...list(fixed, remedyFor), ...anonymous];
  if (found.length > 0) return found;
  if (placed) return list(differing.filter((slot) => !isScalar(slot)));
  return [
    { subject: "nothing: they are duplicates", values: [showScalars(a.cube), showScalars(b.cube)], remedy: KEEP_ONE },
  ];
}
