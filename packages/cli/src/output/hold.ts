import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Cube, load, save } from "@cubes/core";
import { type AnyArray, type ComputeOptions, cast, compute, isLazy, sizeOf } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";

const MOST_VALUES_HELD = 2 ** 22;

/** Puts new arrays in the place of the data, the ancillary variables and the cell measures. */
function withArrays(cubes: readonly Cube[], replace: (array: AnyArray) => AnyArray): Cube[] {
  return Array.from(cubes, (cube) => {
    const ancillaryVariables = cube.parts.ancillaryVariables.map(
      ([own, dims]) => [own.with({ data: replace(own.data) }), dims] as const,
    );
    const cellMeasures = cube.parts.cellMeasures.map(
      ([own, dims]) => [isLazy(own.data) ? own.with({ data: replace(own.data) }) : own, dims] as const,
    );
    return cube.with({ data: replace(cube.data), ancillaryVariables, cellMeasures });
  });
}

/** Computes cubes once, into memory or a temporary file, for a `use` that reads them in many parts. */
export async function withComputed(
  cubes: readonly Cube[],
  options: ComputeOptions,
  use: (cubes: readonly Cube[]) => Promise<void>,
): Promise<void> {
  const arrays = cubes
    .flatMap((cube) => [cube, ...cube.ancillaryVariables, ...cube.cellMeasures].map(({ data }) => data))
    .filter(isLazy);
  const using = (results: readonly AnyArray[]) =>
    use(withArrays(cubes, (array) => (isLazy(array) ? results[arrays.indexOf(array)] : array)));
  if (arrays.reduce((size, { shape }) => size + sizeOf(shape), 0) <= MOST_VALUES_HELD)
    return using(await compute(arrays, options));
  const folder = mkdtempSync(join(tmpdir(), "cubes-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    const path = join(folder, "result.nc");
    const bare = arrays.map((data, i) => new Cube({ data, varName: `v${i}` }));
    await save(bare, path, { ...options, format: netcdf });
    const stored = await load(path, undefined, { combine: "none" });
    await using(arrays.map(({ dtype }, i) => cast(stored.extractCube({ varName: `v${i}` }).data, dtype)));
  } finally {
    remove();
  }
}
