import { CubesError } from "@cubes/lazy";
import type { Member } from "./members.js";
import { GIVE_KEEP_ONE, KEEP_BOTH } from "./remedies.js";
import type { Session } from "./session.js";
import { showFiles, showScalars } from "./show.js";

/** Which to keep, by the policy for overlaps, of cubes that have the same metadata and coordinates. */
export function chooseAmong(session: Session, twins: readonly Member[]): readonly Member[] {
  const { overlap = "apart" } = session.options;
  if (twins.length === 1 || overlap === "apart") return twins;
  const [{ cube }, { cube: other }] = twins;
  if (overlap === "error") {
    const message =
      `Two "${cube.name}" cubes, from ${showFiles(cube.origin)} and ${showFiles(other.origin)}, are duplicates, ` +
      `both with ${showScalars(cube)}. Give ${GIVE_KEEP_ONE.wording} to keep one, or ${KEEP_BOTH.wording} to keep both`;
    throw new CubesError("duplicate-cubes", message, { remedies: [GIVE_KEEP_ONE, KEEP_BOTH] });
  }
  session.note(cube, "overlap", "data", `left out duplicate fields, keeping the ${overlap} of each`);
  return overlap === "first" ? twins.slice(0, 1) : twins.slice(-1);
}
