/** CSS pixels, of which there are 96 to the inch, or a size on paper such as "180mm", "8.9cm" or "7in". */
export type Length = number | `${number}${"mm" | "cm" | "in"}`;

const PIXELS_IN: Readonly<Record<string, number>> = { mm: 96 / 25.4, cm: 96 / 2.54, in: 96 };

/** NaN for what is no length. */
export function pixelsOf(length: unknown): number {
  if (typeof length === "number") return length;
  const match = typeof length === "string" ? /^(\d*\.?\d+) ?(mm|cm|in)$/.exec(length) : null;
  return match ? Number(match[1]) * PIXELS_IN[match[2]] : Number.NaN;
}

interface Size {
  readonly width?: Length | undefined;
  readonly height?: Length | undefined;
}

/** The sides that were asked for, in pixels and not rounded. */
export function sizeInPixels({ width, height }: Size): { width: number | undefined; height: number | undefined } {
  const convert = (side: Length | undefined) => (side === undefined ? undefined : pixelsOf(side));
  return { width: convert(width), height: convert(height) };
}
