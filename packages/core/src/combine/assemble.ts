// The last step of a merge or a concatenation: one cube from its members, with a note of all that was reconciled.
import { type AnyArray, itemSize } from "@cubes/lazy";
import { Coord } from "../coords/coord.js";
import type { AncillaryVariable, CellMeasure } from "../coords/cube-variables.js";
import type { DimCoord } from "../coords/dim-coord.js";
import type { Cube } from "../cube/cube.js";
import type { Placed } from "../cube/parts.js";
import { followTerms } from "../derived/derivation.js";
import { Mesh } from "../mesh/mesh.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import type { Attributes } from "../metadata/attributes.js";
import { commonAttributes } from "./attributes.js";
import { arraysOf, type Member, type Part, type Role } from "./members.js";
import type { Session } from "./session.js";
import { firstDifference } from "./values.js";

/** What fills a slot of the result. */
export interface Filling {
  readonly role: Role;
  readonly part: Part;
  readonly dims: readonly number[];
}

/** The part to keep, of some that count as the same: the first of the widest dtype. */
export function sharedPart(session: Session, members: readonly Member[], slot: number): Part {
  const { reconcile, coordTolerance } = session.options;
  const first = members[0].parts[slot];
  if ((!reconcile && !coordTolerance) || members.every(({ parts }) => parts[slot] === first)) return first;
  const parts = members.map((member) => member.parts[slot]);
  const width = (part: Part) => (part instanceof Mesh ? 0 : itemSize(part.dtype));
  const isSuspect = (part: Part) => part !== kept && (coordTolerance || width(part) !== width(kept));
  const kept = parts.reduce((best, part) => (width(part) > width(best) ? part : best));
  const ours = arraysOf(kept).map((array) => session.values.known(array));
  const differs = (array: AnyArray, i: number) => {
    const [a, b] = [ours[i], session.values.known(array)];
    return a && b && firstDifference(a, b, 0, false) >= 0;
  };
  if (parts.some((part) => isSuspect(part) && arraysOf(part).some(differs)))
    noteNearValues(session, members[0].cube, kept);
  return kept;
}

export function noteNearValues(session: Session, cube: Cube, { name }: Part): void {
  session.note(cube, "coordinate", name, `took nearly equal values of "${name}" as the same`);
}

function sharedAttributes(
  session: Session,
  members: readonly Member[],
  owner: string,
  pick: (member: Member) => Attributes,
) {
  if (!session.labeller.hasIgnored) return pick(members[0]);
  const { common, dropped } = commonAttributes(members.map(pick));
  for (const name of dropped) {
    session.note(members[0].cube, "attribute", name, `dropped the attribute "${name}"${owner}, which differed`);
  }
  return common;
}

function reconciledPart(session: Session, members: readonly Member[], slot: number, part: Part): Part {
  if (part instanceof Mesh) return part;
  if (
    part.units.isTimeReference &&
    members.some(({ own, parts }) => own !== parts && !own[slot].units.equals(part.units))
  ) {
    session.note(members[0].cube, "time-units", part.name, `converted "${part.name}" to ${part.units}`);
  }
  const attributes = sharedAttributes(session, members, ` of "${part.name}"`, ({ parts }) => parts[slot].attributes);
  return attributes === part.attributes ? part : part.with({ attributes });
}

/** `fillings` are by slot. */
export function assemble(
  session: Session,
  members: readonly Member[],
  fillings: readonly Filling[],
  data: AnyArray,
  files: readonly string[] = members.flatMap((member) => member.cube.origin),
): Cube {
  const [{ cube, own }] = members;
  const parts = fillings.map(({ part }, slot) => reconciledPart(session, members, slot, part));
  const listed: Part[] = [...cube.dimCoords, ...cube.auxCoords, ...cube.cellMeasures, ...cube.ancillaryVariables];
  const slots = [...own.keys()].sort((a, b) => listed.indexOf(own[a]) - listed.indexOf(own[b]));
  const placed = <P extends Part>(role: Role) =>
    slots
      .filter((slot) => fillings[slot].role === role)
      .map((slot): Placed<P> => [parts[slot] as P, fillings[slot].dims]);
  const meshCoords = placed<Mesh>("mesh").flatMap(([, dims]) =>
    cube.auxCoords.filter((coord) => coord instanceof MeshCoord).map((coord): Placed<Coord> => [coord, dims]),
  );
  const dtypes = [...new Set(members.map((member) => member.cube.dtype))].sort();
  if (dtypes.length > 1) session.note(cube, "dtype", "data", `joined ${dtypes.join(" and ")} data as ${data.dtype}`);
  const result = cube.with({
    data,
    attributes: sharedAttributes(session, members, "", (member) => member.cube.attributes),
    globalAttributes: sharedAttributes(session, members, "", (member) => member.cube.globalAttributes),
    dimCoords: placed<DimCoord>("dim").map(([coord, [dim]]) => [coord, dim]),
    auxCoords: [...meshCoords, ...placed<Coord>("aux")],
    cellMeasures: placed<CellMeasure>("cellMeasure"),
    ancillaryVariables: placed<AncillaryVariable>("ancillaryVariable"),
    derived: followTerms(cube.parts.derived, (term) => {
      const part = parts[own.indexOf(term)];
      return part instanceof Coord ? part : term;
    }),
    origin: [...new Set(files)],
  });
  session.recordResult(result, members);
  return result;
}
