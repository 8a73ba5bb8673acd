// What fields are drawn on: a map, or a pair of axes.

import type { Coord, Cube } from "@cubes/core";
import { type Grid, plainest } from "@cubes/core/grid";
import { sameShape } from "@cubes/lazy";
import { sameExpression } from "@cubes/lazy/plugin";
import { isPressure } from "../axes/axis.js";
import type { Chart } from "../axes/chart.js";
import type { Rulers } from "../axes/rulers.js";
import { dimsOf, inUnitsOf, wrongDimensions } from "../cubes/dimensions.js";
import { readOptions, valuesOf } from "../cubes/reading.js";
import type { Panel } from "../figure/layout.js";
import { gridPicker, markerPicker, type Picker } from "../figure/picking.js";
import { findHorizontal, type MapGrid } from "../grids/horizontal.js";
import { irregularGrid } from "../grids/irregular.js";
import { rectilinearGrid } from "../grids/rectilinear.js";
import type { Raster, Sampler } from "../grids/sampler.js";
import { type Section, sampleSection, sectionAxes, sectionOf } from "../grids/section.js";
import type { MapPanel } from "../maps/map.js";
import { type AxisOptions, cannotPlot, type FigureOptions, type MapOptions } from "../options.js";

export interface SurfaceOptions extends FigureOptions, AxisOptions, MapOptions {
  readonly x?: string | undefined;
  readonly y?: string | undefined;
}

/** A 2-D slice, or a 1-D slice of a mesh, with its geometry. Slices with the same coordinates share that. */
export interface Field {
  /** The data, in the order that the geometry counts its cells. */
  readonly values: () => Promise<Float64Array>;
  readonly grid?: MapGrid;
  readonly section?: Section;
  /** The slice's shape, and its dimensions in the order that the geometry counts them. */
  readonly shape: readonly number[];
  readonly dims: readonly number[];
  /** Absent for scattered points. */
  readonly sampler: (panel: Panel) => Sampler | undefined;
}

const sameCoord = (a: Coord | undefined, b: Coord | undefined) =>
  a === b || (a !== undefined && b !== undefined && sameExpression(a.lazyPoints, b.lazyPoints));

function rasterOf({ width, height }: Panel, { scale = 2 }: FigureOptions): Raster {
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

/** Makes a geometry for each slice, unless it has the coordinates of the slice before. */
async function geometries<
  Axes extends { x: Coord | undefined; y: Coord | undefined; dims: readonly number[] },
  Geometry,
>(slices: readonly Cube[], axesOf: (cube: Cube) => Axes, make: (cube: Cube, axes: Axes) => Promise<Geometry>) {
  const made: { axes: Axes; geometry: Geometry }[] = [];
  for (const cube of slices) {
    const [axes, last] = [axesOf(cube), made.at(-1)];
    const isSame = last && sameCoord(last.axes.x, axes.x) && sameCoord(last.axes.y, axes.y);
    made.push({ axes, geometry: isSame ? last.geometry : await make(cube, axes) });
  }
  return made;
}

/** Remembers the latest answer only, since samplers are large. */
function latest<Key, Value>(make: (key: Key, panel: Panel) => Value): (key: Key, panel: Panel) => Value {
  let held: { key: Key; value: Value } | undefined;
  return (key, panel) => {
    if (held?.key !== key) held = { key, value: make(key, panel) };
    return held.value;
  };
}

const reader = (cube: Cube, dims: readonly number[], options: FigureOptions) => () =>
  valuesOf(dims[0] === 0 ? cube : cube.transpose(dims), options);

export function horizontalOf(cube: Cube): Grid {
  const found = findHorizontal(cube);
  if (found?.dims.length === cube.ndim) return found;
  const spare = found ? dimsOf(cube).filter((dim) => !found.dims.includes(dim)) : [];
  throw wrongDimensions(
    cube,
    found ? "a map takes the horizontal dimensions alone" : "a map needs a horizontal grid",
    spare,
  );
}

/** A picker for the slices of a cube, if they all have one geometry. */
export function pickerOf(fields: readonly Field[], panel: Panel): Picker | undefined {
  const [{ grid, section, dims, shape }] = fields;
  if (fields.some((field) => field.grid !== grid || field.section !== section)) return undefined;
  const sampler = fields[0].sampler(panel);
  if (sampler) return gridPicker(sampler, panel, dims, shape);
  if (!grid || shape.length > 1) return undefined;
  return markerPicker(Array.from({ length: shape[0] }, (_, cell) => panel.locate(...grid.centerOf(cell))));
}

/** With `isSmooth`, values are to be interpolated. */
export async function mapFields(slices: readonly Cube[], isSmooth: boolean, options: SurfaceOptions): Promise<Field[]> {
  const grids = await geometries(slices, horizontalOf, async (cube, axes) => {
    const [x, y] = [await axes.x.compute(readOptions(options)), await axes.y.compute(readOptions(options))];
    const read = { ...axes, x, y };
    const plain = plainest(read);
    if (plain.isRectilinear && sameShape(plain.dims, axes.dims)) return rectilinearGrid(plain, isSmooth);
    const nodeMesh = cube.location === "node" ? await cube.mesh?.compute(readOptions(options)) : undefined;
    const grid = await irregularGrid(read, nodeMesh, cube.mesh !== undefined);
    if (isSmooth && !grid.sample) throw cannotPlot(`contours need a grid, but ${cube.name} is at scattered points`);
    return grid;
  });
  const samplerOf = latest((grid: MapGrid, panel) => {
    const raster = rasterOf(panel, options);
    return grid.sample?.(raster, (move) => (panel as MapPanel).placesOf(raster, move));
  });
  return grids.map(({ axes: { dims }, geometry: grid }, i) => ({
    grid,
    dims,
    shape: slices[i].shape,
    values: reader(slices[i], dims, options),
    sampler: (panel) => samplerOf(grid, panel),
  }));
}

/** The first field on a chart sets its axes, and the others must have the same coordinates. */
export async function sectionFields(
  slices: readonly Cube[],
  isSmooth: boolean,
  given: SurfaceOptions,
  rulers: Rulers,
): Promise<Field[]> {
  const isFirst = !rulers.section;
  if (!rulers.section) {
    const section = await sectionOf(slices[0], sectionAxes(slices[0], given), given);
    const [top, bottom] = (section.y && isPressure(section.y) && section.levelsAt(0)?.pointExtent) || [0, 0];
    rulers.takeSection(section, top > 0 && bottom / top > 200);
  }
  const model = rulers.section;
  const options = { ...given, yLog: given.yLog ?? rulers.y.prefersLog };
  const names = isFirst ? given : { x: model?.x?.name, y: model?.y?.name };
  const sections = await geometries(
    slices,
    (cube) => sectionAxes(cube, names),
    async (cube, axes) => {
      for (const side of ["x", "y"] as const) {
        const [own, wanted] = [axes[side], model?.[side]];
        if (own && wanted && inUnitsOf(own, wanted) !== own)
          throw cannotPlot(`${own.name} of ${cube.name} must be in ${wanted.units}`);
      }
      const section = await sectionOf(cube, axes, options, isSmooth);
      if (!isFirst) return section;
      rulers.x.spread.add(isSmooth ? section.columns.pointExtent : section.columns.extent);
      for (let column = 0; column < (section.y?.ndim === 2 ? section.columns.length : 1); column++) {
        const own = section.levelsAt(column);
        if (own) rulers.y.spread.add(isSmooth || (options.yLog && own.extent[0] <= 0) ? own.pointExtent : own.extent);
      }
      return section;
    },
  );
  const samplerOf = latest((section: Section, panel) =>
    sampleSection(section, panel as Chart, rasterOf(panel, options), isSmooth),
  );
  return sections.map(({ axes: { dims }, geometry: section }, i) => ({
    section,
    dims,
    shape: slices[i].shape,
    values: reader(slices[i], dims, options),
    sampler: (panel) => samplerOf(section, panel),
  }));
}
