// Grids with separate x and y, in any coordinate system. Each pixel looks up its own cell, so the date line and the
// poles need no care.
import type { Coord } from "@cubes/core";
import { inUnitsOf } from "../cubes/dimensions.js";
import { cannotPlot, type Range } from "../options.js";
import { isPlain, type MapGrid, movesOf, numbersOf, type Places, systemOf } from "./horizontal.js";
import { Intervals, isMonotonic, unwrapped } from "./intervals.js";
import { bilinear } from "./sampler.js";

/** Points all over a box, its edges included. */
export function latticeOver([left, right]: Range, [bottom, top]: Range, steps = 120): Places {
  const length = (steps + 1) ** 2;
  return {
    x: Float64Array.from({ length }, (_, k) => left + ((right - left) * (k % (steps + 1))) / steps),
    y: Float64Array.from({ length }, (_, k) => bottom + ((top - bottom) * Math.floor(k / (steps + 1))) / steps),
  };
}

/** With `isSmooth`, the footprint ends at the outermost points, since there is nothing to interpolate beyond. */
export async function rectilinearGrid(x: Coord, y: Coord, isSmooth: boolean): Promise<MapGrid> {
  const system = systemOf(x);
  const isAngular = system === undefined || system.gridMappingName.endsWith("latitude_longitude");
  const [xs, ys] = [numbersOf(x), numbersOf(isAngular ? y : inUnitsOf(y, x))];
  const modulus = isAngular ? 360 : undefined;
  const xPoints = unwrapped(xs.points, modulus);
  if (!isMonotonic(xPoints) || !isMonotonic(ys.points)) {
    throw cannotPlot(`a map needs ${x.name} and ${y.name} to rise or fall throughout`);
  }
  if (isAngular && ys.points.some((latitude) => Math.abs(latitude) > 90.01)) {
    throw cannotPlot(`${y.name} goes beyond the poles; give x and y to draw it on plain axes`);
  }
  const columns = new Intervals(xPoints, { bounds: xs.bounds, modulus, isSmooth });
  const rows = new Intervals(ys.points, { bounds: ys.bounds, isSmooth, limits: isAngular ? [-90, 90] : undefined });
  const { toTrue, fromTrue } = await movesOf(x);
  const isInset = isSmooth && !columns.isCircular;
  const [bottom, top] = isInset ? rows.pointExtent : rows.extent;
  const yRange: Range = isAngular ? [Math.max(-90, bottom), Math.min(90, top)] : [bottom, top];
  const box = latticeOver(isInset ? columns.pointExtent : columns.extent, yRange);
  const pointOf = (cell: number) => [xPoints[cell % columns.length], ys.points[Math.floor(cell / columns.length)]];
  const step = Math.abs(xPoints[1] - xPoints[0]) / 100;
  return {
    system: isPlain(system) || columns.isCircular ? undefined : system,
    footprint: toTrue(box.x, box.y),
    centerOf(cell) {
      const [across, up] = pointOf(cell);
      const place = toTrue([across], [up]);
      return [place.x[0], place.y[0]];
    },
    stepsFrom(cell) {
      const [across, up] = pointOf(cell);
      return toTrue([across + step, across], [up, up + step]);
    },
    sample(raster, placesOf) {
      const places = placesOf(fromTrue);
      const cells = new Int32Array(places.x.length).fill(-1);
      for (let p = 0; p < cells.length; p++) {
        if (Number.isNaN(places.x[p])) continue;
        const column = columns.cellAt(places.x[p]);
        const row = rows.cellAt(places.y[p]);
        if (column >= 0 && row >= 0) cells[p] = row * columns.length + column;
      }
      const smooth = (values: Float64Array) => {
        const pixels = new Float64Array(cells.length).fill(Number.NaN);
        for (let p = 0; p < cells.length; p++) {
          if (cells[p] < 0 || !Number.isFinite(values[cells[p]])) continue;
          const column = columns.positionOf(places.x[p]);
          pixels[p] = bilinear(values, columns.length, rows.length, column, rows.positionOf(places.y[p]));
        }
        return pixels;
      };
      return { ...raster, cells, smooth };
    },
  };
}
