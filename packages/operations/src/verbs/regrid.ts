import { globalGrid, prepareRegridder, type RegridOptions } from "@cubes/analysis";
import { type Cube, ellipsoidOf } from "@cubes/core";
import type { CubeSource } from "@cubes/core/parameters";
import { CubesError } from "@cubes/lazy";
import { sameExpression } from "@cubes/lazy/plugin";
import { misuse } from "../errors.js";
import type { OperationContext, Verb } from "../operation.js";
import { each, needsGrid } from "./each.js";

const gridCoords = (cube: Cube) => cube.coords().filter((coord) => coord.axis === "X" || coord.axis === "Y");

function sameGrid(a: Cube, b: Cube): boolean {
  const [ours, theirs] = [gridCoords(a), gridCoords(b)];
  return (
    ours.length === theirs.length && ours.every((coord, i) => sameExpression(coord.lazyPoints, theirs[i].lazyPoints))
  );
}

async function openTarget(source: CubeSource, context: OperationContext): Promise<Cube> {
  const cubes = (await context.open(source)).filter(needsGrid.isMetBy);
  if (cubes.length > 0 && cubes.every((cube) => sameGrid(cube, cubes[0]))) return cubes[0];
  const fault = cubes.length === 0 ? "no horizontal grid" : "several grids; pick one, as FILE#NAME";
  throw new CubesError("bad-grid", `it holds ${fault}`, { file: typeof source === "string" ? source : "the target" });
}

/** Enough for 0.004 degrees, where one field is 16 GB. */
const MOST_CELLS = 2 ** 32;

/** The spacing, if the target is one and not a file. One that cannot be meant is refused. */
function spacingOf(to: CubeSource): string | undefined {
  if (typeof to !== "string" || !/^[\d.,]+(x[\d.,]+)?$/i.test(to)) return undefined;
  if (to.includes(",")) throw misuse(`\`to\` takes a spacing such as 0.5x0.25, with no commas, not ${to}`);
  const [across, up = across] = to.split(/x/i).map(Number);
  const cells = (360 / across) * (180 / up);
  if (cells > MOST_CELLS && Number.isFinite(cells)) {
    const advice = "for a fine grid over a region, give a file on that grid";
    throw misuse(`\`to ${to}\` makes ${cells.toPrecision(2)} cells, and the limit is ${MOST_CELLS}; ${advice}`);
  }
  return to;
}

export const regrid: Verb<RegridOptions & { to: CubeSource }> = ({ to, ...options }, context) => {
  const spacing = spacingOf(to);
  return async (cubes) => {
    const given = spacing === undefined ? await openTarget(to, context) : undefined;
    return each(needsGrid, context, async (cube) => {
      const target = given ?? globalGrid(String(spacing), { coordSystem: ellipsoidOf(cube.coordSystem) });
      return (await prepareRegridder(cube, target, { ...options, onWarning: context.warn }, context.compute))(cube);
    })(cubes);
  };
};
