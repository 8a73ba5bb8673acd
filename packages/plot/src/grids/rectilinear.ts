// Grids with separate x and y, in any coordinate system. Each pixel looks up its own cell, so the date line and the
// poles need no care.
import type { Coord } from "@cubes/core";
import { axisLayout, frameOf, type Grid, isAngular, isPlain, pointsOf, turnOf } from "@cubes/core/grid";
import { cannotPlot, type Range } from "../options.js";
import { type MapGrid, movesOf, type Places } from "./horizontal.js";
import { Intervals } from "./intervals.js";
import { bilinear } from "./sampler.js";

/** Points all over a box, its edges included. */
export function latticeOver([left, right]: Range, [bottom, top]: Range, steps = 120): Places {
  const length = (steps + 1) ** 2;
  return {
    x: Float64Array.from({ length }, (_, k) => left + ((right - left) * (k % (steps + 1))) / steps),
    y: Float64Array.from({ length }, (_, k) => bottom + ((top - bottom) * Math.floor(k / (steps + 1))) / steps),
  };
}

/** The distinct cells of an axis in ascending order, and their positions in the data. */
function cellsAlong(coord: Coord, isSmooth: boolean): { intervals: Intervals; positions: Int32Array } {
  if (!pointsOf(coord).every(Number.isFinite)) throw cannotPlot(`a map needs ${coord.name} to rise or fall throughout`);
  const layout = axisLayout(coord);
  const { lower, upper, holes } = layout;
  // The cells of a thinned grid do not touch, and contours join them all the same.
  const isThinned = isSmooth && upper.some((edge, i) => !holes[i] && edge < lower[i + 1]);
  const shown = isThinned ? axisLayout(coord.with({ bounds: undefined })) : layout;
  return { intervals: Intervals.of(shown), positions: shown.positions };
}

/** With `isSmooth`, the footprint ends at the outermost points, since there is nothing to interpolate beyond. */
export function rectilinearGrid(grid: Grid, isSmooth: boolean): MapGrid {
  const { x, y, system } = grid;
  const [xPoints, yPoints] = [pointsOf(x), pointsOf(y)];
  if (isAngular(grid) && yPoints.some((latitude) => Math.abs(latitude) > 1.0001 * ((turnOf(y) ?? 360) / 4))) {
    throw cannotPlot(`${y.name} goes beyond the poles; give x and y to draw it on plain axes`);
  }
  const { intervals: columns, positions: columnAt } = cellsAlong(x, isSmooth);
  const { intervals: rows, positions: rowAt } = cellsAlong(y, isSmooth);
  const { toTrue, fromTrue } = movesOf(grid);
  const isInset = isSmooth && !columns.isCircular;
  const box = latticeOver(isInset ? columns.pointExtent : columns.extent, isInset ? rows.pointExtent : rows.extent);
  const pointOf = (cell: number) => [xPoints[cell % xPoints.length], yPoints[Math.floor(cell / xPoints.length)]];
  const xStep = (columns.extent[1] - columns.extent[0]) / columns.length / 100;
  const [xUnits, yUnits] = frameOf(grid).units;
  const yStep = xUnits.equals(yUnits) ? xStep : xUnits.convert(xStep, yUnits);
  const inOrder = (values: Float64Array) =>
    new Float64Array(rows.length * columns.length).map(
      (_, i) => values[rowAt[Math.floor(i / columns.length)] * xPoints.length + columnAt[i % columns.length]],
    );
  return {
    system: isPlain(system) || (columns.isCircular && isAngular(grid)) ? undefined : system,
    footprint: toTrue(box.x, box.y),
    centerOf(cell) {
      const [across, up] = pointOf(cell);
      const place = toTrue([across], [up]);
      return [place.x[0], place.y[0]];
    },
    stepsFrom(cell) {
      const [across, up] = pointOf(cell);
      return toTrue([across + xStep, across], [up, up + yStep]);
    },
    sample(raster, placesOf) {
      const places = placesOf(fromTrue);
      const cells = new Int32Array(places.x.length).fill(-1);
      for (let p = 0; p < cells.length; p++) {
        if (Number.isNaN(places.x[p])) continue;
        const column = columns.cellAt(places.x[p]);
        const row = rows.cellAt(places.y[p]);
        if (column >= 0 && row >= 0) cells[p] = rowAt[row] * xPoints.length + columnAt[column];
      }
      const smooth = (values: Float64Array) => {
        const ordered = inOrder(values);
        const pixels = new Float64Array(cells.length).fill(Number.NaN);
        for (let p = 0; p < cells.length; p++) {
          if (cells[p] < 0 || !Number.isFinite(values[cells[p]])) continue;
          const column = columns.positionOf(places.x[p]);
          pixels[p] = bilinear(ordered, columns.length, rows.length, column, rows.positionOf(places.y[p]));
        }
        return pixels;
      };
      return { ...raster, cells, smooth };
    },
  };
}
