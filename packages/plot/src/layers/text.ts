import { text as textAt } from "../figure/svg.js";
import { DARK_INK, LIGHT_INK } from "../marks/backdrop.js";
import { stylesOf } from "../marks/line-style.js";
import { badOption, checkOwnOptions } from "../options.js";
import type { Context, Layer, Marks } from "./layer.js";

export interface TextOptions {
  /** By default black, and white where the shading is dark. */
  readonly color?: string | undefined;
  /** In CSS pixels; 12 by default. */
  readonly size?: number | undefined;
  /** The part of the text that is at the place; "middle" by default. */
  readonly anchor?: "start" | "middle" | "end" | undefined;
}

export const isPlace = (value: unknown): boolean => typeof value === "string" || Number.isFinite(value);

/** Words at a true longitude and latitude, or at values of the axes. On an axis of time, give a date as text. */
export function text(
  content: string,
  place: readonly [x: number | string, y: number | string],
  options: TextOptions = {},
): Layer {
  checkOwnOptions("text", options, ["color", "size", "anchor"]);
  stylesOf(options, 1);
  if (typeof content !== "string" || !Array.isArray(place) || place.length !== 2 || !place.every(isPlace)) {
    throw badOption("text takes its words, and then a place as [x, y]");
  }
  const { color, size = 12, anchor = "middle" } = options;
  const bind = ({ rulers }: Context): Marks => {
    const [x, y] = rulers ? [rulers.x.valueAt(place[0]), rulers.y.valueAt(place[1])] : place.map(Number);
    if (Number.isNaN(x + y)) throw badOption("text on a map needs a longitude and a latitude");
    return {
      draw(panel, _, backdrop) {
        const at = panel.locate(x, y);
        if (!at) return "";
        const fill = color ?? (backdrop.isDarkAt(at) ? LIGHT_INK : DARK_INK);
        return textAt(content, ...at, { size, anchor, fill, halo: fill !== LIGHT_INK });
      },
    };
  };
  return { kind: "text", parts: { role: "note", bind } };
}
