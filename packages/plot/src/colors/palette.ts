// The colours of a quantity, which any number of layers and panels may share.
import type { Cube, Unit } from "@cubes/core";
import { Spread } from "../axes/axis.js";
import type { Key } from "../figure/layout.js";
import { labelOf } from "../labels/names.js";
import type { ColorOptions, Range } from "../options.js";
import { type ColorScale, colorScaleOf, USUAL_BANDS } from "./color-scale.js";
import { type Flags, flagLegend, flagScale, flagsOf } from "./flags.js";
import { colorBar, remarked } from "./keys.js";

/** Gives the palette for a layer. With `isSmooth`, its values are interpolated. */
export type Palettes = (cube: Cube, options: ColorOptions, isSmooth: boolean) => Palette;

/** It is shown every value before its scale is asked for, and keeps none of them. */
export class Palette {
  readonly name: string;
  readonly units: Unit;
  /** Whether there are values that lie outside the view. */
  hasHiddenValues = false;
  readonly #options: ColorOptions;
  readonly #label: string;
  readonly #flags: Flags | undefined;
  readonly #spread = new Spread();
  #hasOtherValues = false;
  #scale: ColorScale | undefined;

  constructor(cube: Cube, options: ColorOptions, isSmooth: boolean) {
    const { levels, range, colorLog, diverging } = options;
    const isNumeric = isSmooth || [levels, range, colorLog, diverging].some(Boolean);
    this.name = cube.name;
    this.units = cube.units;
    this.#flags = isNumeric ? undefined : flagsOf(cube);
    this.#label = options.colorLabel ?? (this.#flags ? "" : labelOf(cube));
    this.#options = { ...options, levels: levels ?? (isSmooth ? USUAL_BANDS : undefined) };
  }

  add(values: Float64Array): void {
    this.#spread.add(values);
    const known = this.#flags && new Set(this.#flags.values);
    if (known) this.#hasOtherValues ||= values.some((value) => Number.isFinite(value) && !known.has(value));
  }

  get isEmpty(): boolean {
    return this.#spread.min > this.#spread.max;
  }

  get scale(): ColorScale | undefined {
    if (this.#flags) this.#scale ??= flagScale(this.#flags, this.#options.colormap);
    else if (!this.isEmpty) this.#scale ??= colorScaleOf(this.#spread, this.units, this.#options);
    return this.#scale;
  }

  get range(): Range | undefined {
    const edges = this.#flags ? undefined : this.scale?.edges;
    return edges && [edges[0], edges[edges.length - 1]];
  }

  readonly colorOf = (value: number): string | undefined =>
    Number.isFinite(value) ? this.scale?.colors[this.scale.indexOf(value)] : undefined;

  /** It may be measured at any time, and is right once every value has been added. */
  get key(): Key {
    const { colormap, colorLog } = this.#options;
    if (this.#flags)
      return remarked(
        flagLegend(this.#flags, colormap, () => this.#hasOtherValues),
        this.#label,
      );
    const absence = () => (this.hasHiddenValues ? "There are no data in view" : "All of the data are missing");
    const bar = colorBar(() => this.scale ?? absence(), this.#label);
    return remarked(bar, colorLog ? "Values of zero or less are blank" : "");
  }
}
