import { globalGrid, prepareRegridder, type RegridOptions } from "@cubes/analysis";
import { type Cube, ellipsoidOf } from "@cubes/core";
import { type ComputeOptions, CubesError, sameExpression } from "@cubes/lazy";
import { computeOptionsOf } from "../computing.js";
import type { InputFlags, OutputFlags } from "../flags.js";
import { changeEach, loadFiles, loadInputs } from "../loading.js";
import { saveOutput } from "../saving.js";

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

export async function regridFiles(files: readonly string[], flags: RegridFlags): Promise<void> {
  const { to, scheme, mdtol } = flags;
  const compute = await computeOptionsOf(flags);
  const cubes = await loadInputs(files, flags, compute);
  const given = /^[\d.]+(x[\d.]+)?$/i.test(to) ? undefined : await loadTarget(to, compute);
  const results = await changeEach(cubes, hasGrid, "a horizontal grid", async (cube) => {
    const target = given ?? globalGrid(to, { coordSystem: ellipsoidOf(cube.coordSystem) });
    return (await prepareRegridder(cube, target, { scheme, mdtol }, compute))(cube);
  });
  await saveOutput(results, flags, compute);
}
