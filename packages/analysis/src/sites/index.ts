export { type Box, type BoxOptions, extractBox } from "./box.js";
export { type NeighbourhoodOptions, neighbourhood } from "./neighbourhood.js";
export { extractSites, type Site, type SiteOptions } from "./sites.js";
export { type ZonalMeanOptions, zonalMean } from "./zonal-mean.js";
