// From a file to plain data. Of gridded fields only the head is read.
import type { ScanInput } from "@cubes/core";
import { type ByteSource, CubesError, sizeOf } from "@cubes/lazy";
import { defineTaskFunction, inFile } from "@cubes/lazy/plugin";
import { encodingOf, type Line } from "../text/lines.js";
import { timeAt } from "../text/values.js";
import { readHead } from "./head.js";
import { type Layout, layoutOf } from "./layouts.js";
import { listPoints, type Rows, shapeOf } from "./rows.js";
import { readTrajectory, type Trajectory } from "./trajectory.js";

export type Texts = Readonly<Record<string, string>>;

export interface Fields {
  readonly kind: "fields";
  readonly dialect: Layout["dialect"];
  readonly rows: Rows;
  /** `time` is absent where the rows give it. */
  readonly columns: readonly { readonly headings: Texts; readonly time?: number }[];
}

export interface Scanned {
  readonly header: Texts;
  readonly content: Fields | Trajectory;
  readonly guessedEncoding?: boolean;
}

const MOST_VALUES = 2 ** 28;

const textsOf = (lines: ReadonlyMap<string, Line>): Texts =>
  Object.fromEntries(Array.from(lines, ([key, { text }]) => [key, text]));

async function scanFields(source: ByteSource, layout: Layout, encoding: string, after: number): Promise<Fields> {
  const { dialect, leading } = layout;
  // Iris's precisions: single, but for the time series of the older layouts.
  const isSeries = dialect !== "version 2" && layout.axes.every(({ kind }) => kind === "T");
  const width = leading + layout.columns.length;
  const rows: Rows = { encoding, after, width, leading, axes: layout.axes, dtype: isSeries ? "float64" : "float32" };
  const axes = await listPoints(source, rows, isSeries);
  if (sizeOf(shapeOf(axes)) > MOST_VALUES) {
    throw new CubesError("too-large", `a field of ${shapeOf(axes).join(" × ")} values is too large`);
  }
  const columns = layout.columns.map((headings) => {
    const time = headings.get("T");
    return { headings: textsOf(headings), time: time && timeAt(time, time.text) };
  });
  return { kind: "fields", dialect, rows: { ...rows, axes }, columns };
}

async function scanAs(source: ByteSource, encoding: string): Promise<Scanned> {
  const head = await readHead(source, encoding);
  const layout = layoutOf(head);
  const content = layout
    ? await scanFields(source, layout, encoding, head.titles.number)
    : await readTrajectory(source, head, encoding);
  return { header: textsOf(head.entries), content };
}

function hasUndecodedText({ header, content }: Scanned): boolean {
  const texts =
    content.kind === "fields"
      ? content.columns.flatMap(({ headings }) => Object.values(headings))
      : [...content.places, ...content.quantities].flatMap(({ title, type, values }) =>
          type === "text" ? [title, ...values] : [title],
        );
  return [...Object.values(header), ...texts].some((text) => text.includes("\ufffd"));
}

export const scanFile = defineTaskFunction<ScanInput, Scanned>(
  { module: "@cubes/name", name: "scan", url: import.meta.url },
  async (input, context) => {
    const source = context.open(input.source);
    try {
      const start = await source.read({ offset: 0, length: 2 });
      const encoding = encodingOf(start);
      const scanned = await scanAs(source, encoding);
      const declared = encoding !== "utf-8" || start[0] === 0xef;
      if (declared || !hasUndecodedText(scanned)) return scanned;
      return { ...(await scanAs(source, "windows-1252")), guessedEncoding: true };
    } catch (error) {
      throw inFile(error, source.name);
    }
  },
);
