// What fields are drawn on: a map, or a pair of axes.

import type { Coord, Cube } from "@cubes/core";
import { type Grid, plainest } from "@cubes/core/grid";
import { sameExpression, sameShape } from "@cubes/lazy";
import { axisOf, coordMeasure, isPressure, Spread } from "../axes/axis.js";
import { type Chart, chartStage } from "../axes/chart.js";
import { dimsOf, inUnitsOf, wrongDimensions } from "../cubes/dimensions.js";
import { readOptions, valuesOf } from "../cubes/reading.js";
import type { Panel, Stage } from "../figure/layout.js";
import { gridPicker, markerPicker, type Picker } from "../figure/picking.js";
import { findHorizontal, type MapGrid } from "../grids/horizontal.js";
import { irregularGrid } from "../grids/irregular.js";
import { rectilinearGrid } from "../grids/rectilinear.js";
import type { Raster, Sampler } from "../grids/sampler.js";
import { type Section, sampleSection, sectionAxes, sectionOf } from "../grids/section.js";
import { type MapPanel, mapStage } from "../maps/map.js";
import { viewOf } from "../maps/view.js";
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
  /** The slice's shape, its dimensions in the order that the geometry counts them, and that geometry. */
  readonly cells: { readonly shape: readonly number[]; readonly dims: readonly number[]; readonly geometry: object };
  /** Absent for scattered points. */
  readonly sampler: (panel: Panel) => Sampler | undefined;
}

export interface Surface {
  readonly stage: Stage;
  readonly size: readonly [number, number];
  /** For each layer, a field for each panel. */
  readonly fields: readonly (readonly Field[])[];
}

export interface LayerInput {
  readonly slices: readonly Cube[];
  /** Whether values are interpolated. */
  readonly isSmooth: boolean;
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

/** A picker for the slices of a layer, if they all have one geometry. */
export function pickerOf(fields: readonly Field[], panel: Panel): Picker | undefined {
  const [{ cells, grid }] = fields;
  if (fields.some((field) => field.cells.geometry !== cells.geometry)) return undefined;
  const sampler = fields[0].sampler(panel);
  if (sampler) return gridPicker(sampler, panel, cells.dims, cells.shape);
  if (!grid || cells.shape.length > 1) return undefined;
  return markerPicker(Array.from({ length: cells.shape[0] }, (_, cell) => panel.locate(...grid.centerOf(cell))));
}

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

export async function mapSurface(
  layers: readonly LayerInput[],
  options: SurfaceOptions,
  isShaded: boolean,
): Promise<Surface> {
  const fields: Field[][] = [];
  for (const { slices, isSmooth } of layers) {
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
    fields.push(
      grids.map(({ axes, geometry: grid }, i) => ({
        grid,
        cells: { shape: slices[i].shape, dims: axes.dims, geometry: grid },
        values: reader(slices[i], axes.dims, options),
        sampler: (panel) => samplerOf(grid, panel),
      })),
    );
  }
  const view = await viewOf([...new Set(fields[0].flatMap(({ grid }) => grid ?? []))], options);
  return { stage: mapStage(view, options, isShaded), size: [860, 720], fields };
}

export async function chartSurface(layers: readonly LayerInput[], given: SurfaceOptions): Promise<Surface> {
  const model = sectionAxes(layers[0].slices[0], given);
  const levels = model.y && isPressure(model.y) && (await sectionOf(layers[0].slices[0], model, given)).levelsAt(0);
  const [top, bottom] = levels ? levels.pointExtent : [0, 0];
  const options = { ...given, yLog: given.yLog ?? (top > 0 && bottom / top > 200) };
  const [xs, ys] = [new Spread(), new Spread()];
  const fields: Field[][] = [];
  let first: Section | undefined;
  for (const [layer, { slices, isSmooth }] of layers.entries()) {
    const names = layer === 0 ? given : { x: model.x?.name, y: model.y?.name };
    const sections = await geometries(
      slices,
      (cube) => sectionAxes(cube, names),
      async (cube, axes) => {
        for (const side of ["x", "y"] as const) {
          const [own, wanted] = [axes[side], model[side]];
          if (own && wanted && inUnitsOf(own, wanted) !== own)
            throw cannotPlot(`${own.name} of ${cube.name} must be in ${wanted.units}`);
        }
        const section = await sectionOf(cube, axes, options, isSmooth);
        first ??= section;
        if (layer > 0) return section;
        xs.add(isSmooth ? section.columns.pointExtent : section.columns.extent);
        for (let column = 0; column < (section.y?.ndim === 2 ? section.columns.length : 1); column++) {
          const own = section.levelsAt(column);
          if (own) ys.add(isSmooth || (options.yLog && own.extent[0] <= 0) ? own.pointExtent : own.extent);
        }
        return section;
      },
    );
    const samplerOf = latest((section: Section, panel) =>
      sampleSection(section, panel as Chart, rasterOf(panel, options), isSmooth),
    );
    fields.push(
      sections.map(({ axes, geometry }, i) => ({
        cells: { shape: slices[i].shape, dims: axes.dims, geometry },
        values: reader(slices[i], axes.dims, options),
        sampler: (panel) => samplerOf(geometry, panel),
      })),
    );
  }
  const [x, y] = [axisOf("x", coordMeasure(first?.x), xs, options), axisOf("y", coordMeasure(first?.y), ys, options)];
  return { stage: chartStage(x, y, { grid: false }), size: [800, 560], fields };
}
