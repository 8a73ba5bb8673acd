// Fields of classes, which CF describes by flag_values and flag_meanings.
import type { Cube } from "@cubes/core";
import type { Key } from "../figure/layout.js";
import type { ColorOptions } from "../options.js";
import type { ColorScale } from "./color-scale.js";
import { classColors, colormapOf } from "./colormaps.js";
import { legend, patch } from "./keys.js";

export interface Flags {
  readonly values: readonly number[];
  readonly meanings: readonly string[];
}

const MOST_CLASSES = 60;
const OTHER = "#bbbbbb";

/** None for bit masks, whose meanings combine. */
export function flagsOf({ attributes }: Cube): Flags | undefined {
  const { flag_values: given, flag_meanings: words, flag_masks: masks } = attributes;
  if (given === undefined || typeof words !== "string" || masks !== undefined) return undefined;
  const listed =
    typeof given === "object"
      ? Array.from(given as ArrayLike<unknown>)
      : String(given)
          .trim()
          .split(/[\s,]+/);
  const [values, meanings] = [listed.map(Number), words.trim().split(/\s+/)];
  const isSound = values.length === meanings.length && values.every(Number.isFinite);
  return isSound && values.length <= MOST_CLASSES ? { values, meanings } : undefined;
}

/** A colour for each class, and one more for any other value. */
export function flagScale({ values }: Flags, colormap: ColorOptions["colormap"]): ColorScale {
  const chosen = colormap && colormapOf(colormap);
  const colors = chosen ? values.map((_, i) => chosen(i / (values.length - 1 || 1))) : classColors(values.length);
  const positions = new Map(values.map((value, i) => [value, i]));
  const indexOf = (value: number) => positions.get(value) ?? values.length;
  return {
    edges: values,
    colors: [...colors, OTHER],
    isBanded: true,
    isLog: false,
    overflows: [false, false],
    indexOf,
  };
}

export function flagLegend(flags: Flags, colormap: ColorOptions["colormap"], hasOthers: () => boolean): Key {
  const { colors } = flagScale(flags, colormap);
  const entries = [...flags.meanings, "other"].map((meaning, i) => ({
    label: meaning.replaceAll("_", " "),
    swatch: patch(colors[i]),
  }));
  return (width) => {
    const [whole, named] = [entries, entries.slice(0, -1)].map((shown) => legend(shown)(width));
    return { height: Math.max(whole.height, named.height), markup: (hasOthers() ? whole : named).markup };
  };
}
