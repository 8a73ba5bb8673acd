import { CubesError, type Remedy } from "@cubes/lazy";
import { formatShape } from "../coords/arrays.js";
import type { Cube } from "../cube/cube.js";
import { groupBy } from "./collections.js";
import { membersOf } from "./members.js";
import { cubeObstacles, type Finding, type Obstacle, obstacle, structureObstacles } from "./metadata-obstacles.js";
import { COMBINE, KEEP_ONE } from "./remedies.js";
import type { Session } from "./session.js";
import { showFiles } from "./show.js";
import { withCommonTimeUnits } from "./time-units.js";
import { type Attempt, valueObstacles } from "./value-obstacles.js";

/** Why two cubes are not one. */
export interface Separation {
  /** The two, whose `origin`s are their files. */
  readonly cubes: readonly [Cube, Cube];
  readonly obstacles: readonly Obstacle[];
  /** All of it, for people. */
  readonly message: string;
  /** Those that the message states. */
  readonly remedies: readonly Remedy[];
}

/** Cubes that should have been one are not. `separations` says why, for the first hundred. */
export class CombineError extends CubesError {
  override readonly name = "CombineError";
  readonly separations: readonly Separation[];

  constructor(headline: string, separations: readonly Separation[]) {
    const shown = separations.slice(0, MOST_SHOWN).map(({ message }) => message);
    super("not-combined", [headline, ...shown, ...(separations.length > MOST_SHOWN ? ["… and more"] : [])].join("\n"), {
      remedies: separations.slice(0, MOST_SHOWN).flatMap(({ remedies }) => remedies),
    });
    this.separations = separations;
  }
}

const MOST_SHOWN = 4;
/** A cube is compared with this many before it, and with the first, to find the one that it is nearest to joining. */
const NEIGHBOURS = 3;

function obstaclesBetween(session: Session, cubes: readonly Cube[], attempt: Attempt): Finding[] {
  const members = membersOf(cubes, session.labeller);
  const found = [...cubeObstacles(session, cubes[0], cubes[1]), ...structureObstacles(session, members[0], members[1])];
  if (cubes[0].ndim !== cubes[1].ndim)
    found.push(...obstacle("shape", formatShape(cubes[0].shape), formatShape(cubes[1].shape)));
  if (members[0].kind !== members[1].kind) return found;
  const [a, b] = session.options.reconcile ? withCommonTimeUnits(members) : members;
  return valueObstacles(session, a, b, attempt);
}

/** Results that grew to different shapes are best told apart by what they grew from. */
function obstaclesOf(session: Session, cubes: readonly Cube[], attempt: Attempt): Finding[] {
  const sources = cubes.map((cube) => session.sourceOf(cube));
  const early = sources[0] === sources[1] ? [] : obstaclesBetween(session, sources, attempt);
  const decisive = early.filter(({ remedy }) => remedy !== KEEP_ONE);
  const found = decisive.length > 0 ? decisive : obstaclesBetween(session, cubes, attempt);
  return found.length > 0 ? found : early;
}

function messageOf([a, b]: readonly Cube[], obstacles: readonly Obstacle[]): string {
  const [ours, theirs] = [a, b].map((cube) => `${cube.name} ${formatShape(cube.shape)} from ${showFiles(cube.origin)}`);
  const lines = obstacles.map(
    ({ subject, values, remedy }) =>
      `  - ${subject}: ${values.join(" versus ")}${remedy ? `\n    To reconcile: ${remedy}` : ""}`,
  );
  if (lines.length === 0) return `${ours} and ${theirs} would join with ${COMBINE.wording}`;
  return [`${ours} and ${theirs} differ in:`, ...lines].join("\n");
}

function separationOf(cubes: readonly [Cube, Cube], findings: readonly Finding[]): Separation {
  const each = findings.map(({ remedy }) => (typeof remedy === "string" ? { wording: remedy } : remedy));
  const obstacles = findings.map(({ subject, values }, i) => ({
    subject,
    values,
    ...(each[i] && { remedy: each[i].wording }),
  }));
  const remedies = findings.length === 0 ? [COMBINE] : each.filter((remedy) => remedy !== undefined);
  return { cubes, obstacles, message: messageOf(cubes, obstacles), remedies };
}

/** For each cube after the first, what keeps it from the earlier cube that it is most like. */
export function explainAll(session: Session, cubes: readonly Cube[], attempt: Attempt): Separation[] {
  return cubes.slice(1).map((cube, before) => {
    const earlier = new Set([...cubes.slice(Math.max(0, before + 1 - NEIGHBOURS), before + 1).reverse(), cubes[0]]);
    const pairs = [...earlier].map((other) => ({
      cubes: [other, cube] as const,
      obstacles: obstaclesOf(session, [other, cube], attempt),
    }));
    const distance = ({ obstacles }: (typeof pairs)[0]) => obstacles.length || Infinity;
    const nearest = pairs.reduce((best, pair) => (distance(pair) < distance(best) ? pair : best));
    return separationOf(nearest.cubes, nearest.obstacles);
  });
}

/** The same among the cubes of each name. */
export const explainNamesakes = (session: Session, cubes: readonly Cube[]): Separation[] =>
  groupBy(cubes, (cube) => cube.name).flatMap((namesakes) => explainAll(session, namesakes, "both"));
