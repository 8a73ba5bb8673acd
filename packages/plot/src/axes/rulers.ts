// The axes of a chart while its layers are gathered. The first layer on an axis sets its units.
import type { Coord, Cube, Unit } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { inUnitsOf } from "../cubes/dimensions.js";
import { positionsOf } from "../cubes/reading.js";
import type { Stage } from "../figure/layout.js";
import type { Section } from "../grids/section.js";
import { nameOf, withUnits } from "../labels/names.js";
import { type AxisOptions, cannotPlot, refuseOptions, type SecondAxisOptions, secondAxisKeys } from "../options.js";
import { type Axis, axisOf, coordMeasure, isPressure, type Measure, measureOf, Spread } from "./axis.js";
import { type Chart, chartStage } from "./chart.js";
import { datesOn, valueOfDate } from "./dates.js";

const namesOf = (coord: Coord | undefined) =>
  coord?.dtype === "string" ? toList(coord.points).map(String) : undefined;

export class Ruler {
  readonly spread = new Spread();
  prefersLog = false;
  #measure: Measure | undefined;
  /** The blank at each end, as a fraction. */
  #padding = 0;
  #coord: Coord | undefined;
  #cube: Cube | undefined;

  get isUsed(): boolean {
    return this.#measure !== undefined;
  }

  get units(): Unit | undefined {
    return (this.#coord ?? this.#cube)?.units;
  }

  /** Makes this the axis of a coordinate, or of an index, unless it is in use. */
  follow(coord: Coord | undefined, padding: number): void {
    if (this.#measure) return;
    [this.#coord, this.#measure, this.#padding] = [coord, coordMeasure(coord), padding];
  }

  /** The places of a coordinate's points on this axis. */
  placesOf(coord: Coord | undefined, length: number): Float64Array {
    const model = this.#coord;
    const describe = (item?: Coord) => item && (namesOf(item)?.join() ?? "numbers");
    if (describe(coord) !== describe(model)) {
      const names = `${(model ?? this.#cube)?.name ?? "no coordinate"} and ${coord?.name ?? "none"}`;
      throw cannotPlot(`the lines cannot share an axis: ${names} differ`);
    }
    if (!coord || !model || !this.#measure) return positionsOf(undefined, length);
    const dates = datesOn(coord, model);
    if (dates && !coord.units.isConvertible(model.units)) {
      this.#measure = { ...this.#measure, title: `${nameOf(model)} (several calendars)` };
    }
    return dates ?? positionsOf(inUnitsOf(coord, model), length);
  }

  /** Puts a cube's values on this axis, and gives it in the axis's units. A range leaves the title to the lines. */
  measure(cube: Cube, namesAxis = true): Cube {
    if (!this.#measure) [this.#cube, this.#measure, this.#padding] = [cube, measureOf(cube), 0.05];
    const model = this.#coord ?? this.#cube;
    if (namesAxis && this.#cube && this.#cube.name !== cube.name) {
      this.#measure = { ...this.#measure, title: withUnits("Value", this.#cube.units) };
    }
    return model ? inUnitsOf(cube, model) : cube;
  }

  /** A number, a date or one of the axis's names, as a value on it. */
  valueAt(place: number | string): number {
    if (typeof place === "number") return place;
    const position = namesOf(this.#coord)?.indexOf(place) ?? -1;
    return position >= 0 ? position : valueOfDate(place, this.units);
  }

  axis(side: "x" | "y", options: AxisOptions): Axis {
    const { min, max } = this.spread;
    const isDeep = this.#padding > 0 && this.#coord && isPressure(this.#coord) && min > 0 && max / min > 200;
    const yLog = options.yLog ?? Boolean(this.prefersLog || isDeep);
    return axisOf(side, this.#measure ?? coordMeasure(undefined), this.spread, { ...options, yLog }, this.#padding);
  }
}

export class Rulers {
  readonly x = new Ruler();
  readonly y = new Ruler();
  readonly second = new Ruler();
  /** Whether lines have their coordinate up the side. */
  isUpright = false;
  /** The first field, if the chart has any. */
  section: Section | undefined;

  takeSection(section: Section, prefersLog: boolean): void {
    this.section = section;
    this.x.follow(section.x, 0);
    this.y.follow(section.y, 0);
    this.y.prefersLog = prefersLog;
  }

  stage(options: AxisOptions & SecondAxisOptions): Stage<Chart> {
    const [x, y] = [this.x.axis("x", options), this.y.axis("y", options)];
    const grid = !this.section;
    if (!this.second.isUsed) {
      refuseOptions(options, secondAxisKeys, "without a layer on the second axis");
      return chartStage(x, y, { grid });
    }
    const axis = this.second.axis("x", { xLabel: options.secondLabel, xRange: options.secondRange });
    return chartStage(x, y, { grid, second: { ...axis, side: this.isUpright ? "top" : "right" } });
  }
}
