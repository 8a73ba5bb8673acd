// Loading as ANTS, the Met Office's ancillary tools, does it.
import {
  type Constraint,
  type Cube,
  type CubeList,
  defaultRegistry,
  type Format,
  FormatRegistry,
  type LoadCallback,
  type LoadOptions,
  type LoadQuery,
  type LoadSources,
  load,
  loadCube,
  loadCubes,
  loadRaw,
} from "@cubes/core";
import { toList } from "@cubes/lazy";
import { PPField } from "../fields/field.js";
import { fieldsFile, pp } from "../formats.js";
import { deriveExtent, guessHorizontalBounds, removeForecastCoords } from "./prepare.js";

export function registryWith(registry: FormatRegistry | undefined, ...formats: readonly Format[]): FormatRegistry {
  return new FormatRegistry([...formats, ...(registry ?? defaultRegistry).formats]);
}

const quantityOf = (cube: Cube) => `${cube.name} ${cube.attributes.STASH}`;

/** The options that prepare each field, and a function that finishes each combined cube. */
function preparation(query: LoadQuery | undefined, given: LoadOptions = {}) {
  // Options may share an object with the constraint.
  const { callback: own, registry } = { ...(query as LoadOptions | undefined), ...given };
  const pseudoLevels = new Map<string, Set<unknown>>();
  const callback: LoadCallback = async (loaded, field, file) => {
    const staggering = field instanceof PPField ? field.origin?.gridStaggering : undefined;
    const marked =
      staggering && staggering > 0
        ? loaded.with({ attributes: { ...loaded.attributes, grid_staggering: staggering } })
        : loaded;
    const cube = own ? await own(marked, field, file) : marked;
    if (!cube) return cube;
    const pseudo = cube.findCoord("pseudo_level");
    const seen = pseudoLevels.get(quantityOf(cube)) ?? new Set();
    if (pseudo && !pseudo.isLazy)
      for (const level of toList(pseudo.points)) pseudoLevels.set(quantityOf(cube), seen.add(level));
    return removeForecastCoords(cube);
  };
  function restoreOrder(cube: Cube): Cube {
    const pseudo = cube.findCoord("pseudo_level");
    if (!pseudo || pseudo.isLazy || cube.coordDims(pseudo).length !== 1) return cube;
    const found = [...(pseudoLevels.get(quantityOf(cube)) ?? [])];
    const ranks = toList(pseudo.points).map((level) => found.indexOf(level));
    const order = ranks.map((_, i) => i).sort((a, b) => ranks[a] - ranks[b]);
    return order.every((at, i) => at === i) ? cube : cube.indexBy({ pseudo_level: order });
  }
  const options = { ...given, callback, registry: registryWith(registry, pp, fieldsFile) };
  return { options, finish: (cube: Cube) => guessHorizontalBounds(deriveExtent(restoreOrder(cube))) };
}

/**
 * Core's loading functions with the habits of ANTS, for making ancillaries from files of any registered format. They
 * remove the forecast coordinates, guess horizontal bounds, work out whether longitude is circular, keep pseudo-levels
 * in the files' order, and give cubes from FieldsFiles the attribute `grid_staggering`.
 *
 * ```ts
 * import { ants } from "@cubes/pp";
 * const cube = await ants.loadCube("forecast.pp", "air_temperature");
 * console.log(cube.coord("latitude").hasBounds);
 * ```
 */
export const ants = Object.freeze({
  async load(sources: LoadSources, constraint?: LoadQuery, given?: LoadOptions): Promise<CubeList> {
    const { options, finish } = preparation(constraint, given);
    return (await load(sources, constraint, options)).map(finish);
  },
  async loadCube(sources: LoadSources, constraint?: Constraint | LoadOptions, given?: LoadOptions): Promise<Cube> {
    const { options, finish } = preparation(constraint, given);
    return finish(await loadCube(sources, constraint, options));
  },
  async loadCubes(sources: LoadSources, constraints: readonly Constraint[], given?: LoadOptions): Promise<CubeList> {
    const { options, finish } = preparation(undefined, given);
    return (await loadCubes(sources, constraints, options)).map(finish);
  },
  async loadRaw(sources: LoadSources, constraint?: LoadQuery, given?: LoadOptions): Promise<CubeList> {
    const { options, finish } = preparation(constraint, given);
    return (await loadRaw(sources, constraint, options)).map(finish);
  },
});
