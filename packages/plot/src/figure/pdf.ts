// Loaded on demand, since the PDF libraries are larger than the rest of the package.
import { CubesError } from "@cubes/lazy";
import { color } from "d3-color";
import PDFDocument from "pdfkit";
import { toBytes } from "pdfkit/output";
import drawSvg from "svg-to-pdfkit";
import { loadFont } from "#platform";
import { badOption } from "../options.js";
import { type Drawing, svgOf } from "./drawing.js";

const POINTS_PER_PIXEL = 72 / 96;
const [OWN_FONT, GIVEN_FONT] = ["cubes-own", "cubes-given"];

// Patterns can find markup, since `escapeText` leaves no quotation mark or angle bracket in what users wrote.
const TEXT = /<text ([^>]*)>([^<]*)<\/text>/g;
const PAINT = / (fill|stroke|color)="([^"]*)"/g;

/** The converter knows only some of the ways to write a colour, and draws the others black. */
const withPlainColors = (svg: string): string =>
  svg.replace(PAINT, (whole, name: string, value: string) => {
    const parsed = color(value);
    return parsed ? ` ${name}="${parsed.formatRgb()}"` : whole;
  });

/** The converter strokes letters after it fills them, so a halo would hide its text. */
const withHalosBeneath = (svg: string): string =>
  svg.replace(TEXT, (whole, attributes: string, content: string) =>
    attributes.includes('paint-order="stroke"')
      ? `${whole}<text ${attributes.replace(/ stroke="[^"]*"/, ' stroke="none"')}>${content}</text>`
      : whole,
  );

function lettersLacking(document: PDFDocument, font: string, content: string): string[] {
  const glyphs = document.font(font)._font.font;
  return [...new Set(content)].filter((letter) => !glyphs.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));
}

/** Gives each text the first font that has all its letters. Any other would print empty boxes. */
function withFonts(svg: string, document: PDFDocument, fonts: readonly string[]): string {
  return svg.replace(TEXT, (_, attributes: string, content: string) => {
    const lacking = fonts.map((font) => lettersLacking(document, font, content));
    const font = fonts[lacking.findIndex((letters) => letters.length === 0)];
    if (font) return `<text font-family="${font}" ${attributes}>${content}</text>`;
    const letters = lacking[lacking.length - 1].join("");
    const message = `the PDF's font lacks "${letters}": give a TrueType or OpenType font that has those letters`;
    throw new CubesError("missing-letters", message);
  });
}

/** The PNG reader gives an opacity to only 255 of a palette's 256 colours, which would blank the greatest values. */
function openWhole(document: PDFDocument, link: string): string {
  const opacities = document.openImage(link).image?.transparency.indexed;
  if (opacities?.length === 255) opacities.push(255);
  return link;
}

function addGivenFont(document: PDFDocument, font: Uint8Array): void {
  try {
    document.registerFont(GIVEN_FONT, font).font(GIVEN_FONT);
  } catch {
    throw badOption("font must be the content of a TrueType or OpenType file that holds one font");
  }
}

/** A page for each of `bodies`, with the letters that they use embedded. */
export async function pdfOf(drawing: Drawing, bodies: readonly string[], font?: Uint8Array): Promise<Uint8Array> {
  const info = { Title: drawing.title, Creator: "Cubes" };
  const document = new PDFDocument({ autoFirstPage: false, font: null, pdfVersion: "1.4", info });
  document.registerFont(OWN_FONT, await loadFont());
  if (font !== undefined) addGivenFont(document, font);
  const fonts = font === undefined ? [OWN_FONT] : [OWN_FONT, GIVEN_FONT];
  const [width, height] = drawing.paper ?? [drawing.width, drawing.height];
  const faults: string[] = [];
  for (const body of bodies) {
    const svg = withFonts(withHalosBeneath(withPlainColors(svgOf(drawing, body))), document, fonts);
    document.addPage({ size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL], margin: 0 });
    drawSvg(document, svg, 0, 0, {
      width: drawing.width * POINTS_PER_PIXEL,
      height: drawing.height * POINTS_PER_PIXEL,
      precision: 2,
      fontCallback(family, isBold, isItalic, style) {
        Object.assign(style, { fauxBold: isBold, fauxItalic: isItalic });
        return family === GIVEN_FONT ? GIVEN_FONT : OWN_FONT;
      },
      imageCallback: (link) => openWhole(document, link),
      warningCallback: (fault) => faults.push(fault),
    });
    // The converter warns and goes on, which would leave a part of the figure out.
    if (faults.length > 0)
      throw new CubesError("cannot-plot", `the PDF could not be drawn: ${faults[0].slice(0, 200)}`);
  }
  const bytes = toBytes(document);
  document.end();
  return bytes;
}
