import { type AnyArray, CubesError, concatenate, select } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import type { Cube } from "../cube/cube.js";
import { keysAlong } from "../cube/indexing.js";
import { assemble, sharedPart } from "./assemble.js";
import { withTimeDimensions } from "./auxiliary-time.js";
import { groupBy } from "./collections.js";
import { chooseAmong } from "./duplicates.js";
import { arraysOf, type Member, withArrays } from "./members.js";
import { GIVE_KEEP_ONE } from "./remedies.js";
import { chainsOf, directionOf, type Stretch, stretchOf, trimmedChain } from "./sequence.js";
import type { Session } from "./session.js";
import { showFiles, showRange } from "./show.js";

type Chain = readonly Stretch<Member>[];

/** The part of an array that a stretch covers. */
function cut(array: AnyArray, axis: number, { ends }: Stretch<Member>): AnyArray {
  const [start, stop] = [Math.min(...ends), Math.max(...ends) + 1];
  return stop - start === array.shape[axis] ? array : select(array, keysAlong(axis, { start, stop }));
}

/** A cell on its own may give its bounds either way round; in a sequence they follow its direction. */
function oriented(bounds: AnyArray, direction: number): AnyArray {
  if (!("values" in bounds) || bounds.shape[0] > 1) return bounds;
  const [a, b] = [bounds.values[0], bounds.values[1]];
  return (direction > 0 ? a > b : a < b) ? select(bounds, [null, { step: -1 }]) : bounds;
}

function join(session: Session, ascending: Chain, dim: number, direction: number): Cube {
  const chain = direction < 0 ? ascending.toReversed() : ascending;
  const members = chain.map(({ owner }) => owner);
  const [first] = members;
  if (chain.length === 1) return first.cube;
  const fillings = first.slots.map(({ role, dims }, slot) => {
    const axis = dims.indexOf(dim);
    if (axis < 0) return { role, dims, part: sharedPart(session, members, slot) };
    const lists = members.map(({ parts }) => arraysOf(parts[slot]));
    const arrays = lists[0].map((_, i) => {
      const pieces = chain.map((stretch, k) => cut(lists[k][i], axis, stretch));
      return concatenate(role === "dim" && i === 1 ? pieces.map((piece) => oriented(piece, direction)) : pieces, axis);
    });
    const part = first.parts[slot];
    if (!(part instanceof DimCoord)) return { role, dims, part: withArrays(part, arrays) };
    return { role, dims, part: DimCoord.orAux({ ...part.toOptions(), points: arrays[0], bounds: arrays[1] }) };
  });
  return assemble(
    session,
    members,
    fillings,
    concatenate(
      chain.map((link) => cut(link.owner.cube.data, dim, link)),
      dim,
    ),
  );
}

function overlapError([ours, theirs]: readonly Chain[]): CubesError {
  const later = theirs[0];
  const earlier = ours.findLast(({ least }) => least[0] <= later.least[0]) ?? ours[0];
  const [a, b] = [earlier, later].map(({ owner, coord }) => `${showRange(coord)} in ${showFiles(owner.cube.origin)}`);
  const message = `Cannot concatenate "${later.owner.cube.name}": "${later.coord.name}" overlaps, with ${a} and ${b}`;
  return new CubesError("overlapping-cubes", `${message}. Give ${GIVE_KEEP_ONE.wording} to keep one`, {
    remedies: [GIVE_KEEP_ONE],
  });
}

function joinOneWay(session: Session, members: readonly Member[], slot: number, direction: number): Cube[] {
  const [{ cube, slots, parts }] = members;
  const [dim] = slots[slot].dims;
  const { overlap } = session.options;
  const tolerance = session.toleranceOf(parts[slot]);
  const stretches = members.map((member) => stretchOf(member, member.parts[slot] as Coord));
  const chains = chainsOf(stretches, tolerance);
  if (chains.length > 1 && overlap === "error") throw overlapError(chains);
  if (chains.length === 1 || (overlap !== "first" && overlap !== "last")) {
    return chains.map((chain) => join(session, chain, dim, direction));
  }
  const chain = trimmedChain(overlap === "last" ? stretches.toReversed() : stretches, tolerance);
  const cells = (all: Chain) => all.reduce((sum, { ends }) => sum + Math.abs(ends[1] - ends[0]) + 1, 0);
  const { name } = parts[slot];
  session.note(
    cube,
    "overlap",
    name,
    `left out ${cells(stretches) - cells(chain)} overlapping cells of "${name}", keeping the ${overlap}`,
  );
  return [join(session, chain, dim, direction)];
}

function joinGroup(session: Session, members: readonly Member[], slot: number): Cube[] {
  const coordOf = (member: Member) => member.parts[slot] as Coord;
  const isUsable = (member: Member) => !coordOf(member).isLazy && coordOf(member).shape[0] > 0;
  const usable = members.filter(isUsable);
  const others = members.filter((member) => !isUsable(member)).map(({ cube }) => cube);
  const ours = usable.length > 1 && session.valuesOf(coordOf(usable[0]));
  // Cubes that agree along this dimension too are duplicates, which the caller deals with.
  if (ours === false || usable.every((member) => session.valuesOf(coordOf(member)) === ours))
    return members.map(({ cube }) => cube);
  // Single cells have no direction, and go with the first cube that has one.
  const usual = usable.map((member) => directionOf(coordOf(member))).find((direction) => direction !== 0) ?? 1;
  const wayOf = (member: Member) => directionOf(coordOf(member)) || usual;
  return [...groupBy(usable, wayOf).flatMap((way) => joinOneWay(session, way, slot, wayOf(way[0]))), ...others];
}

function joinAlong(session: Session, family: readonly Member[], dim: number): Cube[] {
  const [{ slots }] = family;
  const slot = slots.findIndex(({ role, dims }) => role === "dim" && dims[0] === dim);
  const onMesh = slots.some(({ role, dims }) => role === "mesh" && dims[0] === dim);
  const coord = family[0].parts[slot];
  if (slot < 0 || onMesh || family.every(({ parts }) => parts[slot] === coord)) return family.map(({ cube }) => cube);
  const fixed = [...slots.keys()].filter((other) => !slots[other].dims.includes(dim));
  return groupBy(family, ({ cube }) => cube.shape.toSpliced(dim, 1).join())
    .flatMap((group) => session.divide(group, fixed))
    .flatMap((group) => joinGroup(session, group, slot));
}

/** Applies the policy for overlaps to cubes whose coordinates are all the same. */
function withoutDuplicates(session: Session, cubes: readonly Cube[]): Cube[] {
  const { overlap = "apart" } = session.options;
  if (overlap === "apart") return [...cubes];
  const groups = session.families(cubes).flatMap((family) => groupBy(family, ({ cube }) => cube.shape.join()));
  return groups
    .flatMap((group) => session.divide(group, [...group[0].slots.keys()]))
    .map((twins) => chooseAmong(session, twins)[0].cube);
}

function joinAlongDimensions(session: Session, given: readonly Cube[]): Cube[] {
  if (given.length < 2) return [...given];
  let cubes = withoutDuplicates(session, given);
  const rank = cubes.reduce((most, cube) => Math.max(most, cube.ndim), 0);
  let families = session.families(cubes);
  for (let dim = 0, idle = 0; idle < rank && families.length < cubes.length; dim = (dim + 1) % rank) {
    const joined = families.flatMap((family) => joinAlong(session, family, dim));
    idle++;
    if (joined.length < cubes.length) [cubes, families, idle] = [joined, session.families(joined), 1];
  }
  return cubes;
}

/** Those that join no other are left as they were. */
function joinAlongAuxiliaryTimes(session: Session, cubes: readonly Cube[]): readonly Cube[] {
  const promotions = withTimeDimensions(cubes);
  for (const [cube, promoted] of promotions) session.recordStandIn(promoted, cube);
  const joined = joinAlongDimensions(session, [...promotions.values()]);
  if (joined.length === promotions.size) return cubes;
  const originals = new Map([...promotions].map(([cube, promoted]) => [promoted, cube]));
  return [...joined.map((cube) => originals.get(cube) ?? cube), ...cubes.filter((cube) => !promotions.has(cube))];
}

/** Joins cubes along the dimensions that they have, for as long as any will join. */
export function concatenateCubes(session: Session, cubes: readonly Cube[]): Cube[] {
  const mayPromote = session.options.reconcile && cubes.length > 1;
  return joinAlongDimensions(session, mayPromote ? joinAlongAuxiliaryTimes(session, cubes) : cubes);
}
