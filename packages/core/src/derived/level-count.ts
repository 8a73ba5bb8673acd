import { CubesError, type Key, maskWhere, ndarray, select, toFloat64 } from "@cubes/lazy";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import { mapParts } from "../cube/edit.js";
import type { CubeParts } from "../cube/parts.js";
import { formulaOf } from "./derivation.js";

/**
 * The terms `nsigma` and `k_c` count levels from the first, so they go stale when levels are selected. This gives the
 * cube's parts with those terms made right for the selection that is about to happen.
 */
export function recountLevels(cube: Cube, keys: readonly Key[]): CubeParts {
  let { parts } = cube;
  for (const derivation of cube.parts.derived) {
    const { levelCount } = formulaOf(derivation);
    const { sigma, zlev, [levelCount ?? ""]: count } = derivation.terms;
    if (!count || sigma?.ndim !== 1) continue;
    const [dim] = cube.coordDims(sigma);
    if (keys[dim] === undefined || keys[dim] === null || cube.coordDims(count).includes(dim)) continue;
    const counts = new Set(toFloat64(count.points));
    if (counts.size > 1) throw new CubesError("bad-formula", `Cannot select levels while "${count.name}" varies`);
    const [limit] = counts;
    const isFirst = ndarray(new Uint8Array(sigma.shape[0]).map((_, k) => Number(k < limit)));
    const picked = [...(select(isFirst, [keys[dim]]).values as Uint8Array)];
    const changes = new Map<Coord, Coord | undefined>();
    if (picked.every((first, k) => k === 0 || first <= picked[k - 1])) {
      const firsts = picked.filter(Boolean).length;
      // Parts that are all of the first kind keep the full count, which is then still right if they are joined again.
      const total = firsts === picked.length ? Math.max(firsts, limit) : firsts;
      const points = ndarray(
        toFloat64(count.points).map(() => total),
        { dtype: count.dtype, shape: count.shape },
      );
      changes.set(count, count.with({ points }));
    } else if (zlev) {
      // No count can describe this order, but CF's other form can: sigma is missing where zlev applies.
      const points = maskWhere(sigma.lazyPoints, ndarray((isFirst.values as Uint8Array).map((first) => 1 - first)));
      changes.set(sigma, new AuxCoord({ ...sigma.toOptions(), points })).set(count, undefined);
      const terms = Object.fromEntries(Object.entries(derivation.terms).filter(([term]) => term !== levelCount));
      parts = { ...parts, derived: parts.derived.map((own) => (own === derivation ? { ...own, terms } : own)) };
    } else {
      const remedy = "remove the derived coordinate, or replace it with a plain one, first";
      throw new CubesError("bad-formula", `"${count.name}" cannot describe levels in this order; ${remedy}`);
    }
    parts = mapParts(parts, {
      coord(coord, dims) {
        const next = changes.has(coord) ? changes.get(coord) : coord;
        return next && [next, dims];
      },
    });
  }
  return parts;
}
