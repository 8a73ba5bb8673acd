// proj4 takes longer to import than the rest of Cubes together, so Node loads it when a projection is first used.
import type * as Projections from "../projections/index.js";

let loaded: typeof Projections | undefined;

export const pointTransform: typeof Projections.pointTransform = (from, to, options) => {
  const { createRequire } = process.getBuiltinModule("node:module");
  loaded ??= createRequire(import.meta.url)("@cubes/core/projections") as typeof Projections;
  return loaded.pointTransform(from, to, options);
};
