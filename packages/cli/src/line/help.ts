import type { Parameter, Parameters } from "@cubes/core/parameters";
import type { Command, Commands } from "./commands.js";
import { flagOf, SHORT } from "./flags.js";
import { type FormatFlag, formatFlags } from "./format-flags.js";

const WIDTH = 110;
const WIDEST_TERM = 30;

const OVERVIEW = `Usage: cubes VERB FILE... [FLAGS] [then VERB [FLAGS]]... [-o OUT]

Inspect, select, reduce, compare and draw weather, climate and ocean data.
A chain is computed as one expression. With no -o, a small result is printed as CSV.`;

const CLOSING = `cubes VERB --help gives a verb's flags and examples, and cubes help formats those of the formats.
cubes --version gives the version.

Exit codes: 0 success, 1 failure, 2 a mistake in the command, 130 interrupted.
For diff: 0 the same, 1 different, 2 failure. Set CUBES_TRACE=1 for stack traces.`;

type Row = readonly [term: string, meaning: string];

function wrap(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (lines[last] && lines[last].length + word.length >= width) lines.push(word);
    else lines[last] += lines[last] ? ` ${word}` : word;
  }
  return lines;
}

function table(heading: string, rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const width = Math.min(WIDEST_TERM, Math.max(...rows.map(([term]) => term.length)));
  const indent = `\n${" ".repeat(width + 4)}`;
  const lines = rows.map(([term, meaning]) => {
    const start = term.length > width ? `  ${term}${indent}` : `  ${term.padEnd(width)}  `;
    return start + wrap(meaning, WIDTH - width - 4).join(indent);
  });
  return [[`${heading}:`, ...lines].join("\n")];
}

export function rowOf(
  flag: string,
  { kind, placeholder, description, choices, isRequired, isRepeatable }: Parameter,
): Row {
  const marks = [isRequired && "required", isRepeatable && "repeatable"].filter(Boolean).join(", ");
  const meaning = `${description}${choices ? `: ${choices.join(", ")}` : ""}${marks && ` (${marks})`}`;
  return [kind === "toggle" ? flag : `${flag} <${placeholder}>`, meaning];
}

export const rowsOf = (parameters: Parameters): Row[] =>
  Object.entries(parameters).map(([name, parameter]) =>
    rowOf(`${SHORT[name] ? `${SHORT[name]}, ` : ""}${flagOf(name, parameter)}`, parameter),
  );

export function grouped<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups];
}

export function overview(commands: Commands): string {
  const groups = grouped(commands.values(), ({ group = "" }) => group).flatMap(([group, members]) =>
    table(
      group,
      members.map(({ name, summary }) => [name.padEnd(13), summary]),
    ),
  );
  return [OVERVIEW, ...groups, CLOSING].join("\n\n");
}

export const headingOf = ({ use, format }: FormatFlag): string => `${use === "load" ? "Loading" : "Saving"} ${format}`;

export async function helpOnFormats(): Promise<string> {
  const groups = grouped(await formatFlags(), headingOf);
  return groups
    .flatMap(([heading, flags]) =>
      table(
        heading,
        flags.map(({ flag, parameter }) => rowOf(flag, parameter)),
      ),
    )
    .join("\n\n");
}

export async function helpOn({ name, summary, notes, usage, parameters, shares, examples }: Command): Promise<string> {
  const unshadowed = (group: Parameters) =>
    Object.fromEntries(Object.entries(group).filter(([key]) => !Object.hasOwn(parameters, key)));
  const ofFormats = shares.Saving?.saveOption ? (await formatFlags()).filter(({ use }) => use === "save") : [];
  const byFormat = grouped(ofFormats, ({ format }) => format).map(
    ([format, all]): Row => [format, all.map(({ flag }) => flag).join(" ")],
  );
  const shown = examples.map(([purpose, line]) => `  # ${purpose}\n  cubes ${line}`);
  return [
    `Usage: cubes ${[name, usage, "[FLAGS]"].filter(Boolean).join(" ")}`,
    wrap(`${summary}.${notes ? ` ${notes}` : ""}`, WIDTH).join("\n"),
    ...(shown.length > 0 ? [["Examples:", ...shown].join("\n")] : []),
    ...table("Flags", [...rowsOf(parameters), ["-h, --help", "print this"]]),
    ...Object.entries(shares).flatMap(([heading, group]) => table(heading, rowsOf(unshadowed(group)))),
    ...table("Saving in each format (see cubes help formats)", byFormat),
  ].join("\n\n");
}
