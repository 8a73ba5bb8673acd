import { lab, rgb } from "d3-color";
import * as schemes from "d3-scale-chromatic";
import { badOption } from "../options.js";

const named = {
  viridis: schemes.interpolateViridis,
  cividis: schemes.interpolateCividis,
  magma: schemes.interpolateMagma,
  inferno: schemes.interpolateInferno,
  plasma: schemes.interpolatePlasma,
  Blues: schemes.interpolateBlues,
  Greens: schemes.interpolateGreens,
  Greys: schemes.interpolateGreys,
  Oranges: schemes.interpolateOranges,
  Purples: schemes.interpolatePurples,
  Reds: schemes.interpolateReds,
  YlGnBu: schemes.interpolateYlGnBu,
  YlOrRd: schemes.interpolateYlOrRd,
  RdBu: schemes.interpolateRdBu,
  RdYlBu: schemes.interpolateRdYlBu,
  BrBG: schemes.interpolateBrBG,
  PiYG: schemes.interpolatePiYG,
  PuOr: (t: number) => schemes.interpolatePuOr(1 - t),
  Spectral: schemes.interpolateSpectral,
};

/** Matplotlib's names. The suffix `_r` reverses a map. */
export type ColormapName = keyof typeof named | `${keyof typeof named}_r`;

/** Gives `#rrggbb` for a fraction from 0 to 1. */
export type Colormap = (t: number) => string;

function blend(colors: readonly string[]): Colormap {
  const stops = colors.map((color) => rgb(color));
  if (stops.length < 2 || !stops.every((stop) => stop.displayable())) {
    throw badOption(`colormap must have two or more CSS colours, not ${colors.join(", ")}`);
  }
  return (t) => {
    const i = Math.min(stops.length - 2, Math.floor(t * (stops.length - 1)));
    const share = t * (stops.length - 1) - i;
    const mix = (part: "r" | "g" | "b") => stops[i][part] + share * (stops[i + 1][part] - stops[i][part]);
    return rgb(mix("r"), mix("g"), mix("b")).formatHex();
  };
}

export function colormapOf(choice: string | readonly string[]): Colormap {
  if (Array.isArray(choice)) return blend(choice);
  const name = String(choice).replace(/_r$/, "");
  const found = Object.entries(named).find(([key]) => key.toLowerCase() === name.toLowerCase());
  if (!found) throw badOption(`there is no colormap "${choice}"; there are ${Object.keys(named).join(", ")}`);
  return (t) => rgb(found[1](name === choice ? t : 1 - t)).formatHex();
}

/** Whether a map runs one way in lightness, and so has no middle colour to give to zero. */
export function isSequential(colormap: Colormap): boolean {
  const [first, middle, last] = [0, 0.5, 1].map((t) => lab(colormap(t)).l);
  return (middle - first) * (last - middle) > 0;
}

/** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
const SERIES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

export const seriesColors = (count: number): string[] =>
  Array.from({ length: count }, (_, i) =>
    count <= SERIES.length ? SERIES[i] : named.viridis((0.92 * i) / (count - 1)),
  );

/** Colours for classes that have no order. */
export const classColors = (count: number): string[] =>
  Array.from({ length: count }, (_, i) =>
    count <= 9
      ? schemes.schemeTableau10[i]
      : rgb(schemes.interpolateSinebow((i * 0.618034) % 1))
          .darker(0.5 * (i % 3))
          .formatHex(),
  );
