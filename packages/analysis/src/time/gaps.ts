// Statistics of consecutive cells must not take the two sides of a gap in time for neighbours.
import type { Cube } from "@cubes/core";
import { type AnyArray, isMissing, maskWhere, ndarray } from "@cubes/lazy";
import { along, range } from "../arrays/blocks.js";
import { type Groups, summariseGroups } from "../arrays/groups.js";
import type { Statistic } from "../arrays/statistic.js";
import { spread } from "../common/cubes.js";
import { gapsAlong } from "./series.js";

/** Masks the windows that span a gap. `windows` has a first axis for percentiles. */
export function withoutBridges(windows: AnyArray, cube: Cube, dim: number, length: number): AnyArray {
  const gaps = gapsAlong(cube, dim);
  if (!gaps?.size || length === 1) return windows;
  const bridges = new Uint8Array(windows.shape[dim + 1]);
  for (const gap of gaps) bridges.fill(1, Math.max(0, gap - length + 2), gap + 1);
  return maskWhere(windows, spread(ndarray(bridges, { dtype: "bool" }), [dim + 1], windows.shape.length));
}

function unbrokenStretches(group: readonly number[], gaps: ReadonlySet<number>): number[][] {
  const stretches: number[][] = [];
  for (const [i, at] of group.entries()) {
    if (group[i - 1] === at - 1 && !gaps.has(at - 1)) stretches[stretches.length - 1].push(at);
    else stretches.push([at]);
  }
  return stretches;
}

/** The longest run in each group, where a break in time ends a run. Undefined for other statistics, or with no break. */
export function runsBetweenGaps(cube: Cube, statistic: Statistic, dim: number, groups?: Groups): AnyArray | undefined {
  if (statistic.kind !== "longestRun") return undefined;
  const [gaps, wholes] = [gapsAlong(cube, dim), groups ?? [range(cube.shape[dim])]];
  const stretches = gaps ? wholes.map((group) => unbrokenStretches(group, gaps)) : [];
  if (stretches.every(({ length }) => length <= 1)) return undefined;
  const runs = summariseGroups({ ...statistic, mdtol: 1 }, [cube.data], dim, stretches.flat());
  let taken = 0;
  const ofGroups = stretches.map((own) => own.map(() => taken++));
  const longest = summariseGroups({ kind: "maximum", mdtol: 1 }, [along(runs, 0, 0)], dim, ofGroups);
  if (statistic.mdtol === 1) return longest;
  const counts = summariseGroups({ kind: "count", tests: {}, mdtol: statistic.mdtol }, [cube.data], dim, wholes);
  return maskWhere(longest, isMissing(counts));
}
