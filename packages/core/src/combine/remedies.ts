// The options that join cubes which stay apart.
import type { Remedy } from "@cubes/lazy";

export const KEEP_ONE: Remedy = { option: "overlap", values: ["first", "last"], wording: 'overlap: "first" or "last"' };
export const GIVE_KEEP_ONE: Remedy = { ...KEEP_ONE, wording: `the option ${KEEP_ONE.wording}` };
export const KEEP_BOTH: Remedy = { option: "overlap", values: ["apart"], wording: '"apart"' };

const combining = (wording: string): Remedy => ({ option: "combine", values: ["auto"], wording });

export const COMBINE = combining('combine: "auto", or await combine()');

/** `otherwise` is a step that would do as well. */
export const reconciling = (otherwise?: string): Remedy =>
  combining(`${otherwise ? `${otherwise}, or ` : ""}reconcile: true (or load with combine: "auto")`);

export function ignoring(attribute: string, wouldReconcile: boolean): Remedy {
  const ignore = `ignoreAttributes: [${JSON.stringify(attribute)}]`;
  const wording = wouldReconcile ? reconciling(ignore).wording : ignore;
  return { option: "ignoreAttributes", values: [attribute], wording };
}

export const tolerating = (coord: string, distance: number): Remedy => ({
  option: "coordTolerance",
  values: [distance],
  wording: `coordTolerance: { ${JSON.stringify(coord)}: ${distance} }`,
});
