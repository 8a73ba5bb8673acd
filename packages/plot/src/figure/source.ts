// What a figure was drawn from, so that `panels` can draw it again at another size and in other colours.
import type { Palettes } from "../colors/palette.js";
import type { FigureOptions } from "../options.js";
import { Figure } from "./figure.js";
import { layOut, type Plan } from "./layout.js";

export interface Source {
  readonly options: FigureOptions;
  /** Reads the cubes. `shared` gives the colours of the first coloured layer, if other plots have them too. */
  readonly plan: (options: FigureOptions, shared?: Palettes) => Promise<Plan>;
}

const sources = new WeakMap<Figure, Source>();

export const sourceOf = (figure: Figure): Source | undefined => sources.get(figure);

export async function figureOf(source: Source): Promise<Figure> {
  const draw = await layOut(await source.plan(source.options), source.options);
  const figure = new Figure(await draw());
  sources.set(figure, source);
  return figure;
}
