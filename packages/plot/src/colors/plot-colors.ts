import type { Cube } from "@cubes/core";
import type { Key } from "../figure/layout.js";
import type { ColorOptions } from "../options.js";
import { seriesColors } from "./colormaps.js";
import { Palette, type Palettes } from "./palette.js";

/** Hands out colours to the layers of one plot. */
export class PlotColors {
  readonly #shared: Palettes | undefined;
  readonly #palettes: Palette[] = [];
  readonly #counts = { line: 0, band: 0 };
  #newKeys: Key[] = [];

  /** `shared` gives the first palette, whose key is then drawn elsewhere. */
  constructor(shared: Palettes | undefined) {
    this.#shared = shared;
  }

  get first(): Palette | undefined {
    return this.#palettes[0];
  }

  readonly paletteFor = (cube: Cube, options: ColorOptions, isSmooth: boolean, mayShare = false): Palette => {
    const earlier = this.#palettes.find(({ name, units }) => name === cube.name && units.isConvertible(cube.units));
    if (earlier && mayShare) return earlier;
    const shared = this.#palettes.length === 0 ? this.#shared?.(cube, options, isSmooth) : undefined;
    const palette = shared ?? new Palette(cube, options, isSmooth);
    if (!shared) this.#newKeys.push(palette.key);
    this.#palettes.push(palette);
    return palette;
  };

  readonly nextColor = (kind: "line" | "band"): (() => string) => {
    const position = this.#counts[kind]++;
    return () => seriesColors(this.#counts[kind])[position];
  };

  /** The keys of the palettes that were made since the last call. */
  takeKeys(): Key[] {
    const keys = this.#newKeys;
    this.#newKeys = [];
    return keys;
  }
}
