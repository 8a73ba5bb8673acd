import type { Cube, LoadOptions, LoadSources } from "@cubes/core";
import { binary, CubesError, cast, fillMissing } from "@cubes/lazy";
import { ants } from "./load.js";

/** The options of loading, and the threshold. */
export interface LandSeaMaskOptions extends LoadOptions {
  /** Makes the mask from the land fraction: land is where that is greater. From 0 to 1. */
  readonly landThreshold?: number;
}

const MASK = ["land_binary_mask", "m01s00i030"];
const FRACTION = ["land_area_fraction", "m01s00i505"];

/**
 * A `land_binary_mask` of 1 for land and 0 for sea. It is the files' own mask, or with `landThreshold` one made from
 * their land fraction, where a missing fraction counts as sea.
 *
 * ```ts no-run
 * import { loadLandSeaMask } from "@cubes/pp";
 * const mask = await loadLandSeaMask("qrparm.landfrac", { landThreshold: 0.5 });
 * ```
 */
export async function loadLandSeaMask(
  sources: LoadSources,
  { landThreshold, ...options }: LandSeaMaskOptions = {},
): Promise<Cube> {
  if (landThreshold !== undefined && !(typeof landThreshold === "number" && landThreshold >= 0 && landThreshold <= 1)) {
    throw new CubesError("bad-option", `landThreshold must be from 0 to 1, not ${landThreshold}`);
  }
  const cubes = await ants.load(sources, undefined, options);
  const named = (names: string[]) => cubes.filter((cube) => names.some((name) => cube.hasName(name)));
  const [wanted, other] = landThreshold === undefined ? [MASK, FRACTION] : [FRACTION, MASK];
  const found = named(wanted);
  if (found.length !== 1) {
    const advice = landThreshold === undefined ? "give a landThreshold to use" : "leave out landThreshold to use";
    const hint = found.length === 0 && named(other).length > 0 ? `; ${advice} its ${other[0]}` : "";
    throw new CubesError("no-match", `it holds ${found.length} cubes of ${wanted[0]}, where one is needed${hint}`, {
      file: cubes[0]?.origin[0],
    });
  }
  const source = found[0].units.text === "%" ? found[0].convertUnits("1") : found[0];
  // A fraction stored as float32 0.1 is slightly above the double 0.1, but is not meant to be.
  const threshold = source.dtype === "float32" ? Math.fround(landThreshold ?? 0) : (landThreshold ?? 0);
  const isLand = binary(landThreshold === undefined ? "notEqual" : "greater", source.data, threshold);
  return source.rename(MASK[0]).with({
    data: cast(fillMissing(isLand, 0), "int8"),
    units: "1",
    attributes: { ...source.attributes, STASH: MASK[1] },
  });
}
