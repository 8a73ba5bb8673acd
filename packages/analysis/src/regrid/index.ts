export { type GlobalGridOptions, globalGrid } from "./global-grid.js";
export { type RegridLevelsOptions, regridLevels } from "./levels.js";
export { regionalGrid } from "./regional-grid.js";
export { prepareRegridder, type Regridder, regrid, regridder } from "./regrid.js";
export type { RegridOptions } from "./schemes.js";
export { type SnapOptions, snapToGrid } from "./snap.js";
