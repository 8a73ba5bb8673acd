// The ground beneath a vertical section.
import type { Coord, Cube } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";
import { coordMeasure } from "../axes/axis.js";
import type { Chart } from "../axes/chart.js";
import { inUnitsOf, plottable, wrongDimensions } from "../cubes/dimensions.js";
import { readOptions } from "../cubes/reading.js";
import { element, INK, type Point, polyline } from "../figure/svg.js";
import { unwrapped } from "../grids/intervals.js";
import type { Section } from "../grids/section.js";
import { isPlaced, runsOf, stylesOf } from "../marks/line-style.js";
import { cannotPlot, checkOwnOptions } from "../options.js";
import type { Context, Layer, Marks } from "./layer.js";
import { readSeries } from "./series.js";

const EARTH = "#8c8279";

/** Fills from the level that `levelAt` gives for each x, away from the air or the water. */
function fillGround(chart: Chart, { y }: Section, levelAt: (x: number) => number, fill: string): string {
  const surface = Array.from({ length: 2 * chart.width + 1 }, (_, i): Point => {
    const across = Math.max(0.001, Math.min(chart.width - 0.001, i / 2));
    return [i / 2, chart.y.place(levelAt(chart.x.valueAt(across)))];
  });
  const growsDown = chart.y.valueAt(chart.height) > chart.y.valueAt(0);
  const base = growsDown === Boolean(coordMeasure(y).downward) ? chart.height + 2 : -2;
  const closed = (run: Point[]) => `${polyline([[run[0][0], base], ...run, [run[run.length - 1][0], base]], 0.9)}Z`;
  const d = runsOf(surface, isPlaced).map(closed).join("");
  return d && chart.clip(element("path", { d, fill, stroke: INK, "stroke-width": 0.6, class: "ground" }));
}

const between = (levels: Float64Array, position: number) => {
  const [below, above] = [levels[Math.floor(position)], levels[Math.min(levels.length - 1, Math.ceil(position))]];
  return below + (position % 1) * (above - below);
};

/** The coordinate of a slice that gives the level of the surface in each column. */
function surfaceOf(slice: Cube, { y, dims }: Section): Coord | undefined {
  if (!y) return undefined;
  const name = y.units.isConvertible("Pa")
    ? /^surface_(air_)?pressure$/
    : y.name === "altitude"
      ? /^surface_altitude$/
      : /^sea_floor_depth/;
  const isOwnKind = y.units.isConvertible("Pa") || y.name === "altitude" || coordMeasure(y).downward;
  const found = slice
    .coords({ dimensions: [dims[1]] })
    .find((coord) => name.test(coord.name) && coord.units.isConvertible(y.units));
  return found && isOwnKind ? inUnitsOf(found, y) : undefined;
}

/** The ground that the first field of a section carries as a coordinate, if it does. */
export async function ownGround(
  { slices: [slices], fields: [fields], rulers, options }: Context,
  isSmooth: boolean,
): Promise<Marks | undefined> {
  const grounds: { section: Section; levels: Float64Array }[] = [];
  for (const [index, { section }] of fields.entries()) {
    const surface = section && surfaceOf(slices[index], section);
    if (!section || !surface) return undefined;
    const levels = toFloat64((await surface.compute(readOptions(options))).points);
    if (section.y?.ndim === 2) rulers?.y.spread.add(levels);
    grounds.push({ section, levels });
  }
  return {
    draw(panel, index) {
      const { section, levels } = grounds[index];
      const { columns } = section;
      const levelAt = (x: number) =>
        columns.cellAt(x) < 0 ? Number.NaN : between(levels, isSmooth ? columns.positionOf(x) : columns.cellAt(x));
      return fillGround(panel as Chart, section, levelAt, EARTH);
    },
  };
}

/** Fills a section beneath a surface: an altitude, a pressure or a depth along its bottom axis. */
export function ground(surface: Cube, options: { readonly color?: string | undefined } = {}): Layer {
  checkOwnOptions("ground", options, ["color"]);
  stylesOf(options, 1);
  const cube = plottable(surface);
  const bind = async (context: Context): Promise<Marks> => {
    const section = context.rulers?.section;
    if (!section) throw cannotPlot("the ground goes on a section, after a layer of shading or contours");
    const surfaces: { places: Float64Array; values: Float64Array }[] = [];
    for (const slice of context.slices[0]) {
      if (slice.ndim !== 1) throw wrongDimensions(slice, "the ground takes one dimension");
      const [{ places, values }] = await readSeries(slice, context);
      surfaces.push({ places: unwrapped(places, section.x?.units.modulus), values });
    }
    return {
      draw(panel, index) {
        const { places, values } = surfaces[index];
        const levelAt = (x: number) => {
          const i = places.findIndex((place, k) => (x - place) * (x - places[k + 1]) <= 0);
          if (i >= 0) return between(values, i + (x - places[i]) / (places[i + 1] - places[i]));
          // The end cells reach half a step beyond their points.
          const [end, inner] =
            Math.abs(x - places[0]) < Math.abs(x - places[places.length - 1])
              ? [0, 1]
              : [places.length - 1, places.length - 2];
          return Math.abs(x - places[end]) <= Math.abs(places[end] - places[inner]) / 2 ? values[end] : Number.NaN;
        };
        return fillGround(panel as Chart, section, levelAt, options.color ?? EARTH);
      },
    };
  };
  return { kind: "ground", parts: { role: "series", cubes: () => [cube], bind } };
}
