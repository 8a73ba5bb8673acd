// Lets a mark that has no colour of its own be white where the shading beneath it is dark.
import { lab } from "d3-color";
import type { Panel } from "../figure/layout.js";
import type { Point } from "../figure/svg.js";
import type { Picture } from "./image.js";

export const [DARK_INK, LIGHT_INK] = ["#111", "#fff"];

/** Below this lightness, of 100, white stands out better than black. */
export const isDark = (color: string): boolean => lab(color).l < 42;

/** A line changes colour only for a stretch of this many points, or it would flicker over a noisy field. */
const SHORTEST_RUN = 8;

/** The shading that one panel has so far. */
export class Backdrop {
  readonly #panel: Panel;
  /** The topmost comes first. */
  readonly #pictures: (Picture & { readonly areDark: readonly boolean[] })[] = [];

  constructor(panel: Panel) {
    this.#panel = panel;
  }

  add(picture: Picture): void {
    this.#pictures.unshift({ ...picture, areDark: picture.colors.map(isDark) });
  }

  isDarkAt([x, y]: Point): boolean {
    const within = (share: number, length: number) => Math.max(0, Math.min(length - 1, Math.floor(share * length)));
    for (const { width, height, pixels, areDark } of this.#pictures) {
      const pixel = pixels[within(y / this.#panel.height, height) * width + within(x / this.#panel.width, width)];
      if (pixel > 0) return areDark[pixel - 1];
    }
    return false;
  }

  /** Cuts lines where they pass from light colours to dark. */
  split(lines: readonly Point[][]): { onLight: Point[][]; onDark: Point[][] } {
    const runs = { onLight: [] as Point[][], onDark: [] as Point[][] };
    for (const line of lines) {
      const areDark = line.map((point) => this.isDarkAt(point));
      let [start, isOnDark] = [0, areDark[0]];
      for (let i = 1; i <= line.length; i++) {
        const isChange = areDark[i] !== isOnDark && !areDark.slice(i, i + SHORTEST_RUN).includes(isOnDark);
        if (!isChange) continue;
        runs[isOnDark ? "onDark" : "onLight"].push(line.slice(start, i + 1));
        [start, isOnDark] = [i, !isOnDark];
      }
    }
    return runs;
  }
}

/** Draws small marks in `color`, or else each in the ink that shows at its place. */
export function inked(
  marks: readonly { readonly at: Point; readonly path: string }[],
  backdrop: Backdrop,
  color: string | undefined,
  draw: (path: string, ink: string) => string,
): string {
  const paths = new Map<string, string>();
  for (const { at, path } of marks) {
    const ink = color ?? (backdrop.isDarkAt(at) ? LIGHT_INK : DARK_INK);
    paths.set(ink, (paths.get(ink) ?? "") + path);
  }
  return [...paths].map(([ink, path]) => (path === "" ? "" : draw(path, ink))).join("");
}
