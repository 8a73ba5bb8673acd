import { toBase64 } from "@cubes/lazy/plugin";
import { rgb } from "d3-color";
import { encode } from "fast-png";
import type { ColorScale } from "../colors/color-scale.js";
import type { Panel } from "../figure/layout.js";
import { element } from "../figure/svg.js";
import type { Raster } from "../grids/sampler.js";

/** A field as one embedded PNG that fills the panel. Missing values are transparent. */
export function fieldImage(pixels: Float64Array, { width, height }: Raster, scale: ColorScale, panel: Panel): string {
  const data = new Uint8Array(pixels.length);
  for (let p = 0; p < data.length; p++) if (Number.isFinite(pixels[p])) data[p] = 1 + scale.indexOf(pixels[p]);
  const colors = scale.colors.map((color) => rgb(color)).map(({ r, g, b }) => [r, g, b, 255]);
  const png = encode({ width, height, data, channels: 1, depth: 8, palette: [[255, 255, 255, 0], ...colors] });
  return element("image", {
    width: panel.width,
    height: panel.height,
    preserveAspectRatio: "none",
    "image-rendering": "optimizeSpeed",
    style: "image-rendering:pixelated",
    "xlink:href": `data:image/png;base64,${toBase64(png)}`,
  });
}
