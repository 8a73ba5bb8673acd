// Conservative regridding. Between aligned rectilinear grids, an overlap's area is its width times its height.
import { type AxisCells, areAligned, frameOf, type Grid, gridCells, isAngular } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import type { Rule } from "../interpolation/engine/rule.js";
import { buildWeights, normalise, type Weights } from "../interpolation/engine/weights.js";
import { lastNotAbove } from "../interpolation/locate.js";
import { clippedOverlaps } from "./area-clipped.js";
import { bandsOf } from "./bands.js";
import { jointMapping, type Mapping, separableMapping } from "./mapping.js";

/** The share of a target cell that may lie outside the source, or be missing at a tolerance of 0. As in Iris. */
const NEGLIGIBLE = 1e-8;

const length = (from: number, to: number) => to - from;

/** The difference of the sines, in a form that keeps its precision for narrow bands and near the poles. */
const bandArea = (from: number, to: number) =>
  2 * Math.cos(((to + from) * Math.PI) / 360) * Math.sin(((to - from) * Math.PI) / 360);

function overlaps(source: AxisCells, target: AxisCells, measure: typeof length): Weights {
  const { starts, ends, positions, period } = bandsOf(source.layout);
  const slack = Math.max(source.layout.slack, target.layout.slack);
  const weights = buildWeights(target.lower.length, (cell, add) => {
    const [lower, upper] = [target.lower[cell], target.upper[cell]];
    const sliver = Math.max(Math.abs(lower), Math.abs(upper), period) * 2 ** -51;
    const pieces: [position: number, size: number][] = [];
    let covered = 0;
    const turnsTo = (edge: number) => (period ? Math.floor((edge - starts[0]) / period) : 0);
    for (let turn = turnsTo(lower); turn <= turnsTo(upper); turn++) {
      const [from, to] = [lower - turn * period, upper - turn * period];
      for (let i = Math.max(0, lastNotAbove(starts, from)); i < starts.length && starts[i] < to; i++) {
        const [start, end] = [Math.max(from, starts[i]), Math.min(to, ends[i])];
        if (end - start <= sliver) continue;
        covered += end - start;
        pieces.push([positions[i], measure(start, end)]);
      }
    }
    const width = upper - lower;
    const allowed = Math.max(NEGLIGIBLE * width, Math.min(slack * Math.max(1, pieces.length / 2), width / 100));
    if (width - covered <= allowed) for (const [position, size] of pieces) add(position, size);
  });
  return normalise(weights);
}

/** A cell that is missing by exactly the tolerance is missing, as in Iris; the margin keeps rounding out of it. */
export const meanRule = (mdtol: number): Rule => ({
  kind: "mean",
  leastPresent: mdtol === 1 ? 0 : 1 - Math.max(mdtol, NEGLIGIBLE) + 1e-12,
});

export function areaWeighted(source: Grid, target: Grid, mdtol: number): Mapping {
  const rule = meanRule(mdtol);
  if (source.isRectilinear && target.isRectilinear && areAligned(frameOf(source), frameOf(target))) {
    const [[fromY, fromX], [toY, toX]] = [gridCells(source, source), gridCells(target, source)];
    const weights = [overlaps(fromY, toY, isAngular(source) ? bandArea : length), overlaps(fromX, toX, length)];
    return separableMapping(source, weights, rule);
  }
  const [isFromPlain, isToPlain] = [source, target].map((grid) => grid.isRectilinear && isAngular(grid));
  if (!isFromPlain && !isToPlain) {
    const needs = "two grids in one projection, or one with latitude and longitude dimensions; use another scheme";
    throw new CubesError("bad-grid", `areaWeighted regridding needs ${needs}`);
  }
  return jointMapping(source, target.shape, clippedOverlaps(source, target, isToPlain ? "target" : "source"), rule);
}
