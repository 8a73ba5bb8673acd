// The parts of the PDF libraries that are used. Their published types are for older versions, and need Node's.
declare module "pdfkit" {
  export default class PDFDocument {
    constructor(options: { autoFirstPage: boolean; font: null; pdfVersion: string; info: Record<string, string> });
    /** The current font, which svg-to-pdfkit also relies on. */
    readonly _font: { readonly font: { hasGlyphForCodePoint(codePoint: number): boolean } };
    registerFont(name: string, content: Uint8Array): this;
    font(name: string): this;
    /** Gives the same object each time. */
    openImage(link: string): { readonly image?: { readonly transparency: { readonly indexed?: number[] } } };
    addPage(options: { size: [width: number, height: number]; margin: number }): this;
    end(): void;
  }
}

declare module "pdfkit/output" {
  export function toBytes(document: import("pdfkit").default): Promise<Uint8Array>;
}

declare module "svg-to-pdfkit" {
  interface Options {
    width: number;
    height: number;
    precision: number;
    fontCallback(family: string, isBold: boolean, isItalic: boolean, style: object): string;
    imageCallback(link: string): string;
    warningCallback(message: string): void;
  }
  export default function draw(
    document: import("pdfkit").default,
    svg: string,
    x: number,
    y: number,
    options: Options,
  ): void;
}
