// The differences in metadata that keep two cubes apart, each with what would remove it.
import type { Remedy } from "@cubes/lazy";
import { formatCellMethods } from "../cell-methods/index.js";
import { coordSystemsEqual, coordSystemToCf } from "../coord-systems/index.js";
import { Coord } from "../coords/coord.js";
import { CellMeasure } from "../coords/cube-variables.js";
import type { Cube } from "../cube/cube.js";
import { Mesh } from "../mesh/mesh.js";
import { type Attributes, attributeOf, attributeValuesEqual } from "../metadata/attributes.js";
import type { Described } from "../metadata/described.js";
import { hasFixedStep } from "../time/date-scale.js";
import type { Unit } from "../units/index.js";
import { dtypeFamily } from "./labels.js";
import { formulasOf, type Member, type Part, type Role } from "./members.js";
import { isBookkeeping } from "./options.js";
import { ignoring, reconciling } from "./remedies.js";
import type { Session } from "./session.js";
import { ABSENT, shortenPair, showAttribute } from "./show.js";

/** One thing that keeps two cubes apart. */
export interface Obstacle {
  /** What differs, such as `attribute "experiment"`. */
  readonly subject: string;
  /** How it is in each cube. */
  readonly values: readonly [string, string];
  /** The option or step that would reconcile them, if there is one. */
  readonly remedy?: string;
}

/** An obstacle as it is found, with its remedy as data. Text is a step that takes code. */
export type Finding = Omit<Obstacle, "remedy"> & { readonly remedy?: Remedy | string };

export function obstacle(subject: string, ours: unknown, theirs: unknown, remedy?: Remedy | string): Finding[] {
  const values = shortenPair([String(ours ?? ABSENT), String(theirs ?? ABSENT)]);
  return ours === theirs ? [] : [{ subject, values, ...(remedy && { remedy }) }];
}

function attributeObstacles(session: Session, noun: string, owner: string, a: Attributes, b: Attributes): Finding[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((name) => {
    const [ours, theirs] = [attributeOf(a, name), attributeOf(b, name)];
    if (session.labeller.ignores(name) || attributeValuesEqual(ours, theirs)) return [];
    const remedy = ignoring(name, isBookkeeping(name));
    return obstacle(`${noun} "${name}"${owner}`, showAttribute(ours), showAttribute(theirs), remedy);
  });
}

function unitObstacles(owner: string, a: Unit, b: Unit, ofCoord: boolean): Finding[] {
  if (a.calendar && b.calendar && a.calendar !== b.calendar)
    return obstacle(`calendar${owner}`, a.calendar, b.calendar);
  const epochs = ofCoord && hasFixedStep(a) && hasFixedStep(b);
  const convert = a.isConvertible(b) ? `convertUnits("${a}") on the second` : undefined;
  return obstacle(`units${owner}`, a.text, b.text, epochs ? reconciling("unifyTimeUnits()") : convert);
}

function descriptionObstacles(session: Session, owner: string, a: Described, b: Described): Finding[] {
  const { labeller } = session;
  const ofCoord = a instanceof Coord;
  const sameUnits = ofCoord
    ? labeller.ofCoordUnits(a.units) === labeller.ofCoordUnits(b.units)
    : a.units.equals(b.units);
  return [
    ...(["standardName", "longName", "varName"] as const).flatMap((key) =>
      obstacle(`${key}${owner}`, a[key], b[key], `give both one ${key}, as with({ ${key} }) does in a load callback`),
    ),
    ...(sameUnits ? [] : unitObstacles(owner, a.units, b.units, ofCoord)),
    ...attributeObstacles(session, "attribute", owner, a.attributes, b.attributes),
  ];
}

export function cubeObstacles(session: Session, a: Cube, b: Cube): Finding[] {
  const widens = dtypeFamily(a.dtype) === dtypeFamily(b.dtype);
  const [ours, theirs] = [a, b].map((cube) => formatCellMethods(cube.cellMethods) || undefined);
  return [
    ...descriptionObstacles(session, "", a, b),
    ...attributeObstacles(session, "global attribute", "", a.globalAttributes, b.globalAttributes),
    ...obstacle("cell methods", ours, theirs),
    ...(widens && session.options.reconcile
      ? []
      : obstacle("dtype", a.dtype, b.dtype, widens ? reconciling() : undefined)),
  ];
}

const NOUNS: Record<Role, string> = {
  dim: "coordinate",
  aux: "coordinate",
  cellMeasure: "cell measure",
  ancillaryVariable: "ancillary variable",
  mesh: "mesh",
};

export const titleOf = ({ slots, parts }: Member, slot: number): string =>
  `${NOUNS[slots[slot].role]} "${parts[slot].name}"`;

function placeOf({ slots }: Member, slot: number): string {
  const { role, dims } = slots[slot];
  if (dims.length === 0) return "scalar";
  return `${role === "dim" ? "describes" : "spans"} dimension${dims.length > 1 ? "s" : ""} ${dims.join(", ")}`;
}

/** The aspects of a part that are not names, units or attributes. */
function traitsOf(part: Part, cube: Cube): Record<string, unknown> {
  if (part instanceof Mesh)
    return {
      location: cube.location,
      connectivities: part.connectivities
        .map((t) => `${t.cfRole} from ${t.startIndex}`)
        .sort()
        .join(),
    };
  const type = part.dtype === "string" ? "text" : "numbers";
  if (!(part instanceof Coord)) return { type, measure: part instanceof CellMeasure ? part.measure : undefined };
  return {
    type,
    bounds: part.lazyBounds && `${part.lazyBounds.shape.at(-1)} a cell`,
    climatological: part.climatological,
  };
}

function systemObstacles(owner: string, a: Part, b: Part): Finding[] {
  if (!(a instanceof Coord && b instanceof Coord) || coordSystemsEqual(a.coordSystem, b.coordSystem)) return [];
  const [ours, theirs] = [a, b].map(
    ({ coordSystem }) =>
      coordSystem &&
      Object.entries(coordSystemToCf(coordSystem))
        .map((pair) => pair.join("="))
        .join(" "),
  );
  return obstacle(`coordinate system${owner}`, ours, theirs);
}

/** Compares the parts of two cubes in all but their values. */
export function structureObstacles(session: Session, a: Member, b: Member): Finding[] {
  const unmatched = new Set(b.slots.keys());
  const found = a.parts.flatMap((part, slot) => {
    const title = titleOf(a, slot);
    const namesakes = [...unmatched].filter((other) => titleOf(b, other) === title);
    const match = namesakes.find((other) => b.slots[other].label === a.slots[slot].label) ?? namesakes[0];
    if (match === undefined)
      return obstacle(title, placeOf(a, slot), undefined, "add it to the second, or remove it from the first");
    unmatched.delete(match);
    const [owner, other] = [` of ${title}`, b.parts[match]];
    const [ours, theirs] = [traitsOf(part, a.cube), traitsOf(other, b.cube)];
    const metadata = [
      ...descriptionObstacles(session, owner, part, other),
      ...systemObstacles(owner, part, other),
      ...Object.keys(ours).flatMap((key) => obstacle(`${key}${owner}`, ours[key], theirs[key])),
    ];
    if (metadata.length === 0 && a.slots[slot].label !== b.slots[match].label) {
      metadata.push(...obstacle(`coordinates${owner}`, "described one way", "another"));
    }
    const isScalar = [a.slots[slot], b.slots[match]].some(({ dims }) => dims.length === 0);
    const remedy = isScalar ? `newAxis("${part.name}") where it is scalar` : undefined;
    return [...metadata, ...obstacle(title, placeOf(a, slot), placeOf(b, match), remedy)];
  });
  for (const slot of unmatched) {
    found.push(
      ...obstacle(titleOf(b, slot), undefined, placeOf(b, slot), "add it to the first, or remove it from the second"),
    );
  }
  if (found.length > 0 || formulasOf(a.cube, session.labeller) === formulasOf(b.cube, session.labeller)) return found;
  const [ours, theirs] = [a, b].map(({ cube }) =>
    cube.derivedCoords
      .map(
        ({ name, units, derivation }) =>
          `${name} in ${units} by ${derivation.formula} from ${Object.entries(derivation.terms)
            .map(([term, coord]) => `${term}: ${coord.name}`)
            .join(", ")}`,
      )
      .join("; "),
  );
  return obstacle("derived coordinates", ours || undefined, theirs || undefined);
}
