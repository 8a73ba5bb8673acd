import { type ByteSink, CubesError } from "@cubes/lazy";
import { checkOptions, writeFile } from "@cubes/lazy/plugin";
import { svgToPng } from "#platform";
import { badOption, type Range } from "../options.js";
import { type Drawing, svgOf } from "./drawing.js";
import { elementOf, joined, pageOf } from "./page.js";

export interface FrameOptions {
  /** Which frame of a sequence, from 0. */
  readonly frame?: number | undefined;
}

export interface PdfOptions extends FrameOptions {
  /** The content of a TrueType or OpenType file, for text with letters beyond Latin, Greek and Cyrillic. */
  readonly font?: Uint8Array | undefined;
}

const SAVE_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  png: ["frame", "overwrite"],
  svg: ["frame", "overwrite"],
  pdf: ["frame", "font", "overwrite"],
  html: ["overwrite"],
  htm: ["overwrite"],
};

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { quickplot } from "@cubes/plot";
 * const figure = await quickplot(new Cube({ longName: "rainfall", units: "mm", data: [3, 1, 4, 1, 5] }));
 * await figure.save("rainfall.png");
 * ```
 * A finished picture, or a sequence of them. It keeps the cubes that it was given, for `panels`, but
 * nothing that it read from them.
 */
export class Figure {
  readonly #drawing: Drawing;
  readonly title: string;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** The label of each frame. A figure that is not a sequence has one. */
  readonly frames: readonly string[];
  /** The values at the ends of the first colour bar, if there is one. */
  readonly colorRange: Range | undefined;

  constructor(drawing: Drawing) {
    this.#drawing = drawing;
    this.title = drawing.title;
    this.width = drawing.width;
    this.height = drawing.height;
    this.colorRange = drawing.colorRange;
    this.frames = drawing.frames.map(({ label }) => label);
  }

  /** A sequence needs `frame`. */
  toSvg(options: FrameOptions = {}): string {
    checkOptions("a figure", options, ["frame"]);
    const count = this.frames.length;
    if (options.frame === undefined && count > 1) {
      throw new CubesError("needs-frame", `this is a sequence of ${count} frames: make HTML of it, or choose a frame`);
    }
    return svgOf(this.#drawing, this.#bodyOf(options.frame ?? 0));
  }

  #bodyOf(frame: number): string {
    const chosen = this.#drawing.frames[frame];
    if (!chosen) throw badOption(`frame must be a whole number from 0 to ${this.frames.length - 1}, not ${frame}`);
    return chosen.body;
  }

  /** A sequence needs `frame`. The size is the figure's, times the option `scale` that it was drawn with. */
  async toPng(options: FrameOptions = {}): Promise<Uint8Array> {
    return svgToPng(this.toSvg(options), this.#drawing.scale);
  }

  /** Lines are vectors, and text is text in an embedded font. Without `frame`, a sequence has a page for each. */
  async toPdf(options: PdfOptions = {}): Promise<Uint8Array> {
    checkOptions("a PDF", options, ["frame", "font"]);
    const frames = options.frame === undefined ? [...this.frames.keys()] : [options.frame];
    const bodies = frames.map((frame) => this.#bodyOf(frame));
    const { pdfOf } = await import("./pdf.js");
    return pdfOf(this.#drawing, bodies, options.font);
  }

  /** A page that needs no other file. A sequence has a slider. One of over 536 MB is refused, but can be saved. */
  toHtml(): string {
    return joined(pageOf(this.#drawing));
  }

  /** In a browser, an element to add to the page. A sequence has a slider. */
  toElement(): HTMLElement {
    return elementOf(this.#drawing);
  }

  /** Writes a .png, .svg, .pdf or .html file. Needs Node. */
  async save(path: string, options: PdfOptions & { readonly overwrite?: boolean | undefined } = {}): Promise<void> {
    const type = /\.(png|svg|pdf|html?)$/i.exec(path)?.[1].toLowerCase();
    if (!type) throw new CubesError("bad-option", "a figure is saved as .png, .svg, .pdf or .html", { file: path });
    checkOptions(`saving ${type}`, options, SAVE_OPTIONS[type]);
    const { overwrite = true, ...own } = options;
    const pieces = await this.#piecesOf(type, own);
    const write = async (sink: ByteSink) => {
      for (const piece of pieces)
        await sink.write(sink.size, typeof piece === "string" ? new TextEncoder().encode(piece) : piece);
    };
    await writeFile(path, write, { overwrite });
  }

  async #piecesOf(type: string, { frame, font }: PdfOptions): Promise<(string | Uint8Array)[]> {
    if (type === "png") return [await this.toPng({ frame })];
    if (type === "pdf") return [await this.toPdf({ frame, font })];
    return type === "svg" ? [this.toSvg({ frame })] : pageOf(this.#drawing);
  }

  /**
   * Where a point lies in the figure, in CSS pixels from the top left, if it is in view. On a map, give a true
   * longitude and latitude; otherwise, values in the units of the axes. `panel` counts stamps or panels from 0.
   */
  locate(x: number, y: number, panel = 0): [x: number, y: number] | undefined {
    return this.#drawing.locate(x, y, panel);
  }

  /**
   * The cell of the first field that is shown at a pixel, as an index along each dimension that is drawn, in the cube's
   * order. There is none outside the grid, on a plot without a field, or if the stamps or frames differ in their grid.
   */
  cellAt(x: number, y: number): number[] | undefined {
    return this.#drawing.cellAt?.(x, y);
  }

  /** The colour, as `#rrggbb`, that stands for a value, if the figure has a colour bar. */
  colorOf(value: number): string | undefined {
    return this.#drawing.colorOf?.(value);
  }
}
