import { globalGrid, prepareRegridder, type RegridOptions } from "@cubes/analysis";
import { type Cube, ellipsoidOf } from "@cubes/core";
import { type ComputeOptions, CubesError, sameExpression } from "@cubes/lazy";
import { computeOptionsOf } from "../computing.js";
import type { InputFlags, OutputFlags } from "../flags.js";
import { changeEach, loadFiles, loadInputs } from "../loading.js";
import { saveOutput } from "../saving.js";
import { UsageError, warn } from "../terminal.js";

interface RegridFlags extends InputFlags, OutputFlags, Pick<RegridOptions, "scheme" | "mdtol"> {
  readonly to: string;
}

const gridCoords = (cube: Cube) => cube.coords().filter((coord) => coord.axis === "X" || coord.axis === "Y");
const hasGrid = (cube: Cube) => new Set(gridCoords(cube).map((coord) => coord.axis)).size === 2;

function sameGrid(a: Cube, b: Cube): boolean {
  const [ours, theirs] = [gridCoords(a), gridCoords(b)];
  return (
    ours.length === theirs.length && ours.every((coord, i) => sameExpression(coord.lazyPoints, theirs[i].lazyPoints))
  );
}

async function loadTarget(file: string, compute: ComputeOptions): Promise<Cube> {
  const cubes = (await loadFiles([file], {}, compute)).filter(hasGrid);
  if (cubes.length > 0 && cubes.every((cube) => sameGrid(cube, cubes[0]))) return cubes[0];
  const fault = cubes.length === 0 ? "no horizontal grid" : "several grids; pick one with `cubes convert --name`";
  throw new CubesError("bad-grid", `it holds ${fault}`, { file });
}

/** Enough for 0.004 degrees, where one field is 16 GB. */
const MOST_CELLS = 2 ** 32;

/** Whether --to gives a spacing, as opposed to a file. One that cannot be meant is refused. */
function isSpacing(to: string): boolean {
  if (!/^[\d.,]+(x[\d.,]+)?$/i.test(to)) return false;
  if (to.includes(",")) throw new UsageError(`--to takes a spacing such as 0.5x0.25, with no commas, not ${to}`);
  const [across, up = across] = to.split(/x/i).map(Number);
  const cells = (360 / across) * (180 / up);
  if (cells > MOST_CELLS && Number.isFinite(cells)) {
    const advice = "for a fine grid over a region, give a file on that grid";
    throw new UsageError(`--to ${to} makes ${cells.toPrecision(2)} cells, and the limit is ${MOST_CELLS}; ${advice}`);
  }
  return true;
}

export async function regridFiles(files: readonly string[], flags: RegridFlags): Promise<void> {
  const { to, scheme, mdtol } = flags;
  const isGlobal = isSpacing(to);
  const compute = await computeOptionsOf(flags);
  const cubes = await loadInputs(files, flags, compute);
  const given = isGlobal ? undefined : await loadTarget(to, compute);
  const results = await changeEach(cubes, hasGrid, "a horizontal grid", async (cube) => {
    const target = given ?? globalGrid(to, { coordSystem: ellipsoidOf(cube.coordSystem) });
    return (await prepareRegridder(cube, target, { scheme, mdtol, onWarning: warn }, compute))(cube);
  });
  await saveOutput(results, flags, compute);
}
