import type { Facets } from "../cubes/facets.js";
import { describeScalars, SEPARATOR } from "../labels/cells.js";
import { text } from "./svg.js";
import { wrap } from "./text.js";

/** The blank edge of a figure. */
export const PADDING = 14;

const MOST_LINES = 8;
const ALONE = { top: PADDING, size: 17, smaller: 12.5, anchor: "middle" } as const;
const AMONG_OTHERS = { top: 6, size: 14, smaller: 11, anchor: "start" } as const;

/** The title, and a subtitle for each frame, about x = 0. Given a letter, even an empty one, they suit a panel. */
export function headingsOf(
  title: string,
  subtitle: string | undefined,
  { frames }: Pick<Facets, "frames">,
  width: number,
  letter?: string,
) {
  const { top, size, smaller, anchor } = letter === undefined ? ALONE : AMONG_OTHERS;
  const [titleStep, step] = [size + 5, smaller + 4.5];
  const titles = wrap(letter ? `${letter} ${title}`.trim() : title, width, size, 3);
  const subtitles = frames.map(({ cubes, coord }) =>
    subtitle === undefined
      ? wrap(describeScalars(cubes, coord), width, smaller, MOST_LINES, SEPARATOR)
      : wrap(subtitle, width, smaller, MOST_LINES),
  );
  const below = top + titleStep * titles.length;
  return {
    height: below + step * Math.max(...subtitles.map((lines) => lines.length)) + (letter === undefined ? 6 : 0),
    title: titles.map((line, i) => text(line, 0, top + 10 + titleStep * i, { size, anchor })).join(""),
    subtitles: subtitles.map((lines) =>
      lines.map((line, i) => text(line, 0, below + 8 + step * i, { size: smaller, anchor, fill: "#555" })).join(""),
    ),
  };
}
