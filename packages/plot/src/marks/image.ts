import { crc32, deflate, joinBytes, toBase64 } from "@cubes/lazy/plugin";
import { rgb } from "d3-color";
import type { ColorScale } from "../colors/color-scale.js";
import type { Panel } from "../figure/layout.js";
import { element } from "../figure/svg.js";
import type { Raster } from "../grids/sampler.js";

/** A field in colour. Each pixel is 0 if it is blank, and otherwise one more than the position of its colour. */
export interface Picture extends Raster {
  readonly pixels: Uint8Array;
  readonly colors: readonly string[];
}

export function pictureOf(values: Float64Array, { width, height }: Raster, { colors, indexOf }: ColorScale): Picture {
  const pixels = new Uint8Array(values.length);
  for (let p = 0; p < pixels.length; p++) if (Number.isFinite(values[p])) pixels[p] = 1 + indexOf(values[p]);
  return { width, height, pixels, colors };
}

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
const bigEndian = (value: number) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(type: string, content: Uint8Array): Uint8Array {
  const body = joinBytes([new TextEncoder().encode(type), content]);
  return joinBytes([bigEndian(content.length), body, bigEndian(crc32(body))]);
}

/** A PNG with a palette. It is written here because the platform deflates many times faster than a PNG library does. */
async function pngOf({ width, height, pixels, colors }: Picture): Promise<Uint8Array> {
  // Each row starts with a 0, for no filter.
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(pixels.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  const palette = ["#fff", ...colors].map((color) => rgb(color)).flatMap(({ r, g, b }) => [r, g, b]);
  const eightBitPalette = Uint8Array.of(8, 3, 0, 0, 0);
  return joinBytes([
    SIGNATURE,
    chunk("IHDR", joinBytes([bigEndian(width), bigEndian(height), eightBitPalette])),
    chunk("PLTE", Uint8Array.from(palette)),
    chunk("tRNS", Uint8Array.of(0)),
    chunk("IDAT", await deflate(rows, 6)),
    chunk("IEND", new Uint8Array(0)),
  ]);
}

/** One embedded PNG that fills the panel. */
export async function fieldImage(picture: Picture, panel: Panel, opacity?: number): Promise<string> {
  return element("image", {
    width: panel.width,
    height: panel.height,
    opacity,
    preserveAspectRatio: "none",
    "image-rendering": "optimizeSpeed",
    style: "image-rendering:pixelated",
    "xlink:href": `data:image/png;base64,${toBase64(await pngOf(picture))}`,
  });
}
