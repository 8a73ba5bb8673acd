// Features as named regions, and the cells of a cube that each covers.
import { AuxCoord, type Cube } from "@cubes/core";
import { type Grid, locatedGrid, repeatedCells } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { namingItsDimension } from "../common/cubes.js";
import { checkChoice } from "../interpolation/options.js";
import { type GeoJson, ringsOf } from "../shapes/geojson.js";
import { type Cover, coverByAreas, coverByCentres, hasOutlines } from "./cover.js";

export interface ZoneOptions {
  /** The property of the features that names them. By default one such as `name`, or else their ids or numbers. */
  readonly label?: string | undefined;
  /** The name of the coordinate that holds those names; `"region"` by default. */
  readonly dimension?: string | undefined;
  /** A cell counts by the part of its `"area"` that is in a region, the default, or wholly if its `"centre"` is. */
  readonly by?: "area" | "centre" | undefined;
}

export const zoneOptionNames = ["label", "dimension", "by"];

export interface Regions {
  readonly grid: Grid;
  readonly coord: AuxCoord;
  readonly covers: readonly Cover[];
  /** Whether the cells have no extent, and whether they were measured by it. */
  readonly areSites: boolean;
  readonly areMeasured: boolean;
}

const USUAL_LABELS = [/^name$/i, /^(name_en|name_long|admin|region|label|title)$/i, /name|^nom$/i];

const propertiesOf = (feature: GeoJson) => (feature?.properties ?? {}) as Readonly<Record<string, unknown>>;

function featuresOf(shapes: GeoJson | readonly GeoJson[]): readonly GeoJson[] {
  const list: readonly GeoJson[] = Array.isArray(shapes) ? shapes : [shapes];
  return list.flatMap((shape) =>
    shape?.type === "FeatureCollection" && Array.isArray(shape.features) ? shape.features : [shape],
  );
}

function namesOf(features: readonly GeoJson[], label: string | undefined): string[] {
  const keys = [...new Set(features.flatMap((feature) => Object.keys(propertiesOf(feature))))];
  const isId = label === "id" && features.some((feature) => feature?.id !== undefined);
  if (label !== undefined && !keys.includes(label) && !isId) {
    const fault = `The features have no property "${label}"; they have ${keys.join(", ") || "none"}`;
    throw new CubesError("bad-option", fault);
  }
  const key = label ?? USUAL_LABELS.map((pattern) => keys.find((own) => pattern.test(own))).find(Boolean);
  return features.map((feature, i) => String((key && propertiesOf(feature)[key]) ?? feature?.id ?? i));
}

/** A cell that only repeats another, at a seam or a fold, must not count twice. */
function withoutRepeats(covers: Cover[], grid: Grid): Cover[] {
  const repeats = repeatedCells(grid);
  if (repeats.size === 0) return covers;
  return covers.map(({ cells, shares, areas, whole }) => {
    const distinct = (list: number[]) => list.filter((_, i) => !repeats.has(cells[i]));
    return { cells: distinct(cells), shares: distinct(shares), areas: distinct(areas), whole };
  });
}

export function regionsOf(cube: Cube, shapes: GeoJson | readonly GeoJson[], options: ZoneOptions): Regions {
  const { label, dimension = "region", by = "area" } = options;
  checkChoice("way to test a cell", by, ["area", "centre"]);
  if (typeof dimension !== "string" || dimension === "" || cube.coords(dimension).length > 0) {
    throw new CubesError("bad-option", `dimension must be a name that "${cube.name}" lacks, not "${dimension}"`);
  }
  const features = featuresOf(shapes);
  const names = namesOf(features, label);
  const zones = features.map((feature, i) => ringsOf(feature, { label: `the shape "${names[i]}"`, isStrict: true }));
  if (zones.every((rings) => rings.length === 0)) throw new CubesError("bad-shape", "The shapes hold no polygon");
  const grid = locatedGrid(cube);
  if (grid.dims.length === 0) throw new CubesError("no-grid", `The cube "${cube.name}" is at a single place`);
  const areSites = !hasOutlines(grid);
  const areMeasured = by === "area" && !areSites;
  const covers = withoutRepeats((areMeasured ? coverByAreas : coverByCentres)(grid, zones), grid);
  if (covers.every(({ cells }) => cells.length === 0)) {
    const fault = `No shape holds ${areMeasured ? "any part" : "the centre"} of a cell of "${cube.name}"`;
    throw new CubesError("no-overlap", `${fault}; positions must be longitude and then latitude`);
  }
  const coord = namingItsDimension(new AuxCoord({ longName: dimension, points: names }));
  return { grid, coord, covers, areSites, areMeasured };
}
