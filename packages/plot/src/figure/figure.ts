import { type ByteSink, CubesError, checkOptions, writeFile } from "@cubes/lazy";
import { svgToPng } from "#platform";
import { badOption } from "../options.js";
import { type Drawing, svgOf } from "./drawing.js";
import { elementOf, joined, pageOf } from "./page.js";

export interface FrameOptions {
  /** Which frame of a sequence, from 0. */
  readonly frame?: number | undefined;
}

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { quickplot } from "@cubes/plot";
 * const figure = await quickplot(new Cube({ longName: "rainfall", units: "mm", data: [3, 1, 4, 1, 5] }));
 * await figure.save("rainfall.png");
 * ```
 * A finished picture, or a sequence of them. It holds no data.
 */
export class Figure {
  readonly #drawing: Drawing;
  readonly title: string;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** The label of each frame. A figure that is not a sequence has one. */
  readonly frames: readonly string[];

  constructor(drawing: Drawing) {
    this.#drawing = drawing;
    this.title = drawing.title;
    this.width = drawing.width;
    this.height = drawing.height;
    this.frames = drawing.frames.map(({ label }) => label);
  }

  /** A sequence needs `frame`. */
  toSvg(options: FrameOptions = {}): string {
    checkOptions("a figure", options, ["frame"]);
    const count = this.frames.length;
    if (options.frame === undefined && count > 1) {
      throw new CubesError("needs-frame", `this is a sequence of ${count} frames: make HTML of it, or choose a frame`);
    }
    const { frame = 0 } = options;
    const chosen = this.#drawing.frames[frame];
    if (!chosen) throw badOption(`frame must be a whole number from 0 to ${count - 1}, not ${frame}`);
    return svgOf(this.#drawing, chosen.body);
  }

  /** A sequence needs `frame`. The size is the figure's, times the option `scale` that it was drawn with. */
  async toPng(options: FrameOptions = {}): Promise<Uint8Array> {
    return svgToPng(this.toSvg(options), this.#drawing.scale);
  }

  /** A page that needs no other file. A sequence has a slider. One of over 536 MB is refused, but can be saved. */
  toHtml(): string {
    return joined(pageOf(this.#drawing));
  }

  /** In a browser, an element to add to the page. A sequence has a slider. */
  toElement(): HTMLElement {
    return elementOf(this.#drawing);
  }

  /** Writes a .png, .svg or .html file. Needs Node. */
  async save(path: string, options: FrameOptions & { readonly overwrite?: boolean | undefined } = {}): Promise<void> {
    const type = /\.(png|svg|html?)$/i.exec(path)?.[1].toLowerCase();
    if (!type) throw new CubesError("bad-option", "a figure is saved as .png, .svg or .html", { file: path });
    const isPage = type.startsWith("htm");
    checkOptions(`saving ${type}`, options, isPage ? ["overwrite"] : ["frame", "overwrite"]);
    const { frame, overwrite = true } = options;
    const pieces = isPage
      ? pageOf(this.#drawing)
      : [type === "png" ? await this.toPng({ frame }) : this.toSvg({ frame })];
    const write = async (sink: ByteSink) => {
      for (const piece of pieces)
        await sink.write(sink.size, typeof piece === "string" ? new TextEncoder().encode(piece) : piece);
    };
    await writeFile(path, write, { overwrite });
  }

  /**
   * Where a point lies in the figure, in CSS pixels from the top left, if it is in view. On a map, give a true
   * longitude and latitude; otherwise, values in the units of the axes. `panel` counts postage stamps from 0.
   */
  locate(x: number, y: number, panel = 0): [x: number, y: number] | undefined {
    return this.#drawing.locate(x, y, panel);
  }

  /** The colour, as `#rrggbb`, that stands for a value, if the figure has a colour bar. */
  colorOf(value: number): string | undefined {
    return this.#drawing.colorOf?.(value);
  }
}
