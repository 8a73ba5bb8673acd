// SVG as text. Everything that may come from a file or a user passes through `escapeText`.

export type Point = readonly [x: number, y: number];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const INK = "#222";

/** Also replaces the characters that XML cannot hold at all. */
export const escapeText = (content: string): string =>
  content
    .replace(/[\t\n\r]/g, " ")
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** `children` is markup. */
export function element(name: string, attributes: Attributes, children = ""): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? rounded(value) : escapeText(value)}"`;
  });
  return `<${name}${written.join("")}${children === "" ? "/>" : `>${children}</${name}>`}`;
}

export const shifted = (x: number, y: number, children: string): string =>
  element("g", { transform: `translate(${rounded(x)},${rounded(y)})` }, children);

export interface TextStyle {
  readonly size?: number;
  readonly anchor?: "start" | "middle" | "end";
  readonly fill?: string;
  /** Clockwise, in degrees. */
  readonly angle?: number;
  /** Outlines the letters in white, to stand out from a field. */
  readonly halo?: boolean;
}

/** Text whose middle, from top to bottom, is at `y`. */
export function text(content: string, x: number, y: number, style: TextStyle = {}): string {
  if (content === "") return "";
  const { size = 12, anchor = "middle", fill = INK, angle, halo } = style;
  const transform = angle ? `rotate(${rounded(angle)},${rounded(x)},${rounded(y)})` : undefined;
  const outline = halo ? { stroke: "#fff", "stroke-width": 2.5, "stroke-opacity": 0.8, "paint-order": "stroke" } : {};
  const place = { x, y: y + 0.35 * size, transform };
  return element("text", { ...place, "font-size": size, "text-anchor": anchor, fill, ...outline }, escapeText(content));
}

export const stroked = (d: string, stroke: string, width: number, more: Attributes = {}): string =>
  d === "" ? "" : element("path", { d, fill: "none", stroke, "stroke-width": width, ...more });

/** Path data for a line, without the points that are within `tolerance` of the one before. */
export function polyline(points: readonly Point[], tolerance = 0): string {
  const kept: string[] = [];
  let last: Point | undefined;
  for (const [i, point] of points.entries()) {
    if (last && i < points.length - 1 && Math.hypot(point[0] - last[0], point[1] - last[1]) < tolerance) continue;
    kept.push(`${rounded(point[0])},${rounded(point[1])}`);
    last = point;
  }
  return kept.length > 1 ? `M${kept.join(" ")}` : "";
}

/** Dots as one path. Those that would hide each other are drawn once. */
export function dots(points: Iterable<Point>, color: string, diameter: number, more: Attributes = {}): string {
  const taken = new Map<number, string>();
  for (const [x, y] of points) {
    const key = Math.round((2 * x) / diameter) * 1e6 + Math.round((2 * y) / diameter);
    if (Number.isFinite(key) && !taken.has(key)) taken.set(key, `M${rounded(x)},${rounded(y)}h.01`);
  }
  return stroked([...taken.values()].join(""), color, diameter, { "stroke-linecap": "round", ...more });
}

/** An id that depends on the content alone, so that figures can share a page. */
export function idOf(content: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < content.length; i++) hash = Math.imul(hash ^ content.charCodeAt(i), 0x01000193);
  return `cubes-${(hash >>> 0).toString(36)}`;
}
