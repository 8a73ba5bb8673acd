import type { Range } from "../options.js";
import type { Picker } from "./picking.js";
import { element, escapeText } from "./svg.js";

/** What a figure is made of. */
export interface Drawing {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  /** The size of a PDF's page, in pixels that are not rounded. */
  readonly paper?: readonly [width: number, height: number];
  readonly scale: number;
  /** Markup that every frame has, beneath its own. */
  readonly shared: string;
  readonly frames: readonly { readonly label: string; readonly body: string }[];
  readonly locate: (x: number, y: number, panel: number) => [number, number] | undefined;
  readonly cellAt?: Picker | undefined;
  readonly colorRange?: Range | undefined;
  readonly colorOf?: ((value: number) => string | undefined) | undefined;
}

export function svgOf({ title, width, height, shared }: Drawing, body: string): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": "Arimo, Arial, Helvetica, Liberation Sans, sans-serif",
    "stroke-linejoin": "round",
  };
  const paper = element("rect", { width, height, fill: "#fff" });
  return element("svg", attributes, `<title>${escapeText(title)}</title>${paper}${shared}${body}`);
}
