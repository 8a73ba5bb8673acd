import { type Cube, saveBytes } from "@cubes/core";
import { csv } from "@cubes/csv";
import type { NdArray, Scalar } from "@cubes/lazy";
import { type Figure, type QuickplotOptions, quickplot } from "@cubes/plot";
import { type Choice, isFailedDownload, type Picture, type Series } from "../messages.js";
import { formatValue } from "./labels.js";

const [NARROWEST, USUAL_WIDTH, SERIES_HEIGHT] = [280, 860, 340];

function factsOf({ values, mask }: NdArray, { units }: Cube): Picture["facts"] {
  let least: Scalar | null = null;
  let greatest: Scalar | null = null;
  let missing = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (mask?.[i] || Number.isNaN(value)) missing++;
    else {
      if (least === null || value < least) least = value;
      if (greatest === null || value > greatest) greatest = value;
    }
  }
  if (values.length === 1) return [["Value", formatValue(least, units)]];
  return [
    ["Minimum", formatValue(least, units)],
    ["Maximum", formatValue(greatest, units)],
    ["Missing", `${missing.toLocaleString("en")} of ${values.length.toLocaleString("en")}`],
  ];
}

/** A slice with its values in memory, and its figure. */
export interface Drawn {
  readonly slice: Cube;
  readonly data: NdArray;
  /** The dimensions of the whole cube that the figure shows. */
  readonly dims: readonly number[];
  readonly figure: Figure | undefined;
}

/** Reads the chosen slice, and nothing else of the file. */
async function sliceOf(cube: Cube, { positions }: Choice, signal: AbortSignal): Promise<Omit<Drawn, "figure">> {
  const dims = [...cube.shape.keys()].filter((dim) => !positions.has(dim) && cube.shape[dim] !== 1);
  const slice = cube.index(...cube.shape.map((_, dim) => (dims.includes(dim) ? null : (positions.get(dim) ?? 0))));
  const data = await slice.values({ signal });
  return { slice: slice.with({ data }), data, dims };
}

/** A narrow screen gets a figure of its own width, since a shrunken one's labels cannot be read. */
function sizeFor(room: number): { width?: number } {
  return room < USUAL_WIDTH ? { width: Math.max(NARROWEST, room) } : {};
}

/** A map without coasts is better than none. */
async function plotSomehow(slice: Cube, options: QuickplotOptions): Promise<{ figure: Figure; note?: string }> {
  try {
    return { figure: await quickplot(slice, options) };
  } catch (error) {
    if (!isFailedDownload(error)) throw error;
    const figure = await quickplot(slice, { ...options, coastlines: false }).catch(() => Promise.reject(error));
    return { figure, note: "The coastlines could not be downloaded, so the map has none." };
  }
}

export async function draw(cube: Cube, choice: Choice, signal: AbortSignal): Promise<[Picture, Drawn]> {
  const read = await sliceOf(cube, choice, signal);
  const facts = factsOf(read.data, cube);
  if (read.dims.length === 0)
    return [
      { title: cube.name, svg: undefined, facts },
      { ...read, figure: undefined },
    ];
  const { projection, range, room } = choice;
  const { figure, note } = await plotSomehow(read.slice, {
    signal,
    ...(projection && { projection }),
    ...(range && { range }),
    ...sizeFor(room),
  });
  const picture = { title: figure.title, svg: figure.toSvg(), facts, note, range: figure.colorRange };
  return [picture, { ...read, figure }];
}

/** The values along the one dimension that has no position. */
export async function seriesOf(cube: Cube, choice: Choice, signal: AbortSignal): Promise<Series> {
  const { slice } = await sliceOf(cube, choice, signal);
  const figure = await quickplot(slice, { signal, title: "", height: SERIES_HEIGHT, ...sizeFor(choice.room - 20) });
  const table = await saveBytes(slice, { format: csv, units: true, signal });
  return { svg: figure.toSvg(), csv: new Blob([table.slice()], { type: "text/csv" }) };
}
