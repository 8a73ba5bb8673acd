import { AuxCoord, Cube, type WarningOptions } from "@cubes/core";
import { locatedGrid } from "@cubes/core/grid";
import { CubesError, toFloat64 } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube, checkGiven } from "../check-cube.js";
import { listOf, namingItsDimension } from "../common/cubes.js";
import { checkChoice, type Extrapolation } from "../interpolation/options.js";
import { regrid } from "../regrid/regrid.js";
import { hasCells } from "../regrid/sampling.js";

/** A true position, in degrees. */
export interface Site {
  readonly name?: string | undefined;
  readonly latitude: number;
  readonly longitude: number;
}

export interface SiteOptions extends WarningOptions {
  /** `"nearest"` by default. */
  readonly scheme?: "nearest" | "linear" | undefined;
  /** What a site outside the grid becomes. `"mask"` by default. */
  readonly extrapolation?: Extrapolation | undefined;
  /** For `nearest`: a site further than this many metres from every point is outside. */
  readonly maxDistance?: number | undefined;
}

function checkSites(sites: readonly Site[]): void {
  if (sites.length === 0) throw new CubesError("bad-option", "extractSites needs at least one site");
  for (const [i, site] of sites.entries()) {
    if (Number.isFinite(site?.longitude) && Number.isFinite(site.latitude) && Math.abs(site.latitude) <= 90) continue;
    const which = site?.name === undefined ? `Site ${i}` : `The site "${site.name}"`;
    throw new CubesError("bad-option", `${which} needs a latitude from -90 to 90 and a longitude, as numbers`);
  }
}

/** The sites of a cube, such as a table of stations, with the labels that it gives them. */
function sitesOf(cube: Cube): { target: Cube; isList: boolean } {
  const positions = ["latitude", "longitude"].flatMap((name) => cube.findCoord(name) ?? []);
  const [dims, others] = positions.map((coord) => cube.coordDims(coord));
  if (positions.length < 2 || dims.length > 1 || dims.join() !== others.join()) {
    const fault = `"${cube.name}" is no list of sites, with a latitude and a longitude along one dimension`;
    throw new CubesError("bad-coord", `${fault}; for a grid, use regrid`);
  }
  const [latitudes, longitudes] = positions.map((coord) => toFloat64(coord.points));
  checkSites(Array.from(latitudes, (latitude, i) => ({ latitude, longitude: longitudes[i] })));
  const labels = cube.coords({ dimensions: dims }).filter(({ dtype }) => dtype === "string");
  const auxCoords = [...labels, ...positions].map((coord) => [coord, [0]] as const);
  return { target: new Cube({ data: new Float64Array(latitudes.length), auxCoords }), isList: dims.length > 0 };
}

function cubeOfSites(sites: readonly Site[]): Cube {
  checkSites(sites);
  const coords = (["latitude", "longitude"] as const).map(
    (standardName) =>
      new AuxCoord({ standardName, units: "degrees", points: Float64Array.from(sites, (site) => site[standardName]) }),
  );
  if (sites.some(({ name }) => name !== undefined)) {
    const points = sites.map(({ name }) => String(name ?? ""));
    coords.unshift(namingItsDimension(new AuxCoord({ longName: "site", points })));
  }
  return new Cube({ data: new Float64Array(sites.length), auxCoords: coords.map((coord) => [coord, [0]]) });
}

/**
 * ```ts
 * import { extractSites, globalGrid } from "@cubes/analysis";
 * const sites = [{ name: "Oslo", latitude: 59.9, longitude: 10.8 }, { name: "Suva", latitude: -18.1, longitude: 178.4 }];
 * extractSites(globalGrid("5x5"), sites).extract({ site: "Oslo" });
 * ```
 * The values at true positions, on any grid. The horizontal dimensions give way to one, with the sites' own `latitude`
 * and `longitude`, and their names in `site`. A site that is not in a list leaves no dimension. A cube of sites, such
 * as a table of stations, gives its own positions and labels.
 */
export function extractSites(cube: Cube, sites: Site | readonly Site[] | Cube, options: SiteOptions = {}): Cube {
  checkCube("extractSites", cube);
  if (!(sites instanceof Cube))
    checkGiven("extractSites", sites, '[{ name: "Oslo", latitude: 59.9, longitude: 10.8 }]');
  checkOptions("extractSites", options, ["scheme", "extrapolation", "maxDistance", "onWarning"]);
  const scheme = checkChoice("scheme", options.scheme ?? "nearest", ["nearest", "linear"]);
  const { target, isList } =
    sites instanceof Cube ? sitesOf(sites) : { target: cubeOfSites(listOf(sites)), isList: Array.isArray(sites) };
  const grid = locatedGrid(cube);
  const { extrapolation = grid.dims.length === 1 && hasCells(grid) ? "mask" : undefined } = options;
  const result = regrid(cube, target, { ...options, scheme, extrapolation });
  if (isList) return result;
  const dim = Math.min(...grid.dims);
  return result.index(...result.shape.map((_, own) => (own === dim ? 0 : null)));
}
