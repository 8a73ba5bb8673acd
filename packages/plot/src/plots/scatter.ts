import type { Cube } from "@cubes/core";
import { sameShape } from "@cubes/lazy";
import { axisOf, type Measure, measureOf, Spread } from "../axes/axis.js";
import { type Chart, chartStage } from "../axes/chart.js";
import { seriesColors } from "../colors/colormaps.js";
import { dimsOf, inUnitsOf, plottable } from "../cubes/dimensions.js";
import { facetsOf, panelsOf } from "../cubes/facets.js";
import { positionsOf, valuesOf } from "../cubes/reading.js";
import type { Figure } from "../figure/figure.js";
import type { Plan } from "../figure/layout.js";
import { figureOf } from "../figure/source.js";
import { dots, type Point, polyline, stroked } from "../figure/svg.js";
import { differencesOf, SEPARATOR } from "../labels/cells.js";
import { nameOf, titleOf } from "../labels/names.js";
import { type AxisOptions, axisKeys, cannotPlot, checkPlotOptions, type FigureOptions } from "../options.js";

export interface ScatterOptions extends FigureOptions, AxisOptions {
  /** Draws the line y = x, on equal axes and in the units of x. By default it is drawn if the units are the same. */
  readonly oneToOne?: boolean | undefined;
}

export interface QuantileOptions extends ScatterOptions {
  /** By default, every whole percent from 1 to 99. */
  readonly percents?: readonly number[] | undefined;
}

type Pairing = (x: Cube, y: Cube, options: FigureOptions) => Promise<readonly [Float64Array, Float64Array]>;

/** Values are paired by position, which is wrong if the cubes are laid out differently. */
function checkPaired(x: Cube, y: Cube): void {
  if (!sameShape(x.shape, y.shape)) {
    throw cannotPlot(
      `a scatter plot pairs values, but the shapes are (${x.shape.join(", ")}) and (${y.shape.join(", ")})`,
    );
  }
  for (const dim of dimsOf(x)) {
    const ours = x.dimCoordOf(dim);
    const theirs = ours && y.dimCoords.find(({ name }) => name === ours.name);
    if (!ours || !theirs) continue;
    const [a, b] = [ours, theirs].map((coord) => positionsOf(coord, 0));
    const isShifted =
      (ours.axis === "X" || ours.axis === "Y") &&
      ours.units.equals(theirs.units) &&
      Math.abs(a[0] - b[0]) > Math.abs(a[1] - a[0]) * 0.51;
    if (y.coordDims(theirs)[0] !== dim || a[1] > a[0] !== b[1] > b[0] || isShifted) {
      throw cannotPlot(`a scatter plot pairs values, but ${ours.name} is laid out differently in the two cubes`);
    }
  }
}

/** Each axis has its cube's name and units, and then whatever the subtitle cannot say because the cubes differ in it. */
function measuresOf(cubes: readonly [Cube, Cube]): Measure[] {
  const differences = differencesOf(cubes.map((cube) => cube.rename(cubes[0].name)));
  const isAlike = cubes[0].name === cubes[1].name && differences.every((own) => own === "");
  return cubes.map((cube, i) => {
    const measure = measureOf(cube);
    const detail = isAlike ? ["first cube", "second cube"][i] : differences[i];
    return detail === "" ? measure : { ...measure, title: measure.title + SEPARATOR + detail };
  });
}

const plotPairs = (x: Cube, y: Cube, options: ScatterOptions, pair: Pairing, prefix = ""): Promise<Figure> =>
  figureOf({ options, plan: (own) => planPairs(x, y, own, pair, prefix) });

async function planPairs(
  first: Cube,
  second: Cube,
  options: ScatterOptions,
  pair: Pairing,
  prefix: string,
): Promise<Plan<Chart>> {
  const xCube = plottable(first);
  const { oneToOne = xCube.units.equals(plottable(second).units) } = options;
  const converts = oneToOne && second.units.isConvertible(xCube.units);
  const yCube = converts ? inUnitsOf(plottable(second), xCube) : plottable(second);
  const facets = await facetsOf([xCube, yCube], options);
  const panels: Awaited<ReturnType<Pairing>>[] = [];
  const xSpread = new Spread();
  const ySpread = oneToOne && xCube.units.equals(yCube.units) ? xSpread : new Spread();
  for (const [x, y] of panelsOf(facets)) {
    const [xs, ys] = await pair(x, y, options);
    xSpread.add(xs.filter((_, i) => Number.isFinite(ys[i])));
    ySpread.add(ys.filter((_, i) => Number.isFinite(xs[i])));
    panels.push([xs, ys]);
  }
  const isSameName = xCube.name === yCube.name;
  const names = [xCube, yCube].map(nameOf);
  const [xMeasure, yMeasure] = measuresOf([xCube, yCube]);
  const [x, y] = [axisOf("x", xMeasure, xSpread, options, 0.04), axisOf("y", yMeasure, ySpread, options, 0.04)];

  const draw = async (chart: Chart, frame: number, stamp: number) => {
    const [xs, ys] = panels[frame * facets.captions.length + stamp];
    function* points(): Generator<Point> {
      for (let i = 0; i < xs.length; i++) {
        const point = chart.locate(xs[i], ys[i]);
        if (point) yield point;
      }
    }
    const diagonal = Array.from({ length: 101 }, (_, i): Point => {
      const across = (chart.width * i) / 100;
      return [across, chart.y.place(chart.x.valueAt(across))];
    }).filter(([, down]) => Number.isFinite(down));
    const guide = oneToOne ? stroked(polyline(diagonal), "#555", 1, { "stroke-dasharray": "5 4" }) : "";
    const diameter = xs.length <= 200 ? 5.5 : xs.length <= 3000 ? 3.5 : 2;
    return { under: chart.clip(dots(points(), seriesColors(1)[0], diameter) + guide) };
  };
  const title =
    prefix +
    (isSameName
      ? titleOf([xCube])
      : `${names[1]} against ${names[0].replace(/^[A-Z](?=[a-z])/, (c) => c.toLowerCase())}`);
  return { title, facets, stage: chartStage(x, y, { square: xSpread === ySpread }), size: [660, 600], keys: [], draw };
}

/** The values of `y` against those of `x`, paired by position. A pair with a missing value is left out. */
export async function scatter(x: Cube, y: Cube, options: ScatterOptions = {}): Promise<Figure> {
  checkPlotOptions("scatter", options, [...axisKeys, "oneToOne"]);
  return plotPairs(x, y, options, async (xSlice, ySlice, own) => {
    checkPaired(xSlice, ySlice);
    return [await valuesOf(xSlice, own), await valuesOf(ySlice, own)];
  });
}

/** The percentiles of `y` against those of `x`, interpolated linearly. The cubes may have any shapes. */
export async function quantilePlot(x: Cube, y: Cube, options: QuantileOptions = {}): Promise<Figure> {
  checkPlotOptions("quantilePlot", options, [...axisKeys, "oneToOne", "percents"]);
  const { percents = Array.from({ length: 99 }, (_, i) => i + 1) } = options;
  const percentiles = async (cube: Cube, own: FigureOptions) => {
    const sorted = (await valuesOf(cube, own)).filter(Number.isFinite).sort();
    return Float64Array.from(percents, (percent) => {
      const rank = (percent / 100) * (sorted.length - 1);
      const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
      return below + (above - below) * (rank - Math.floor(rank));
    });
  };
  return plotPairs(
    x,
    y,
    options,
    async (a, b, own) => [await percentiles(a, own), await percentiles(b, own)],
    "Quantiles: ",
  );
}
