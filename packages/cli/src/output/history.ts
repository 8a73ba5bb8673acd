// The command in the `history` attribute. It has no time, so the same command gives the same bytes.
import type { Attributes, Cube } from "@cubes/core";
import { withoutSecrets } from "@cubes/lazy/plugin";
import { quoted } from "../line/flags.js";
import type { Clause, Token } from "../line/scan.js";

const START = "cubes ";
const MOST_FILES_SHOWN = 20;

/** These do not change the result, and some may hold secrets. */
const UNRECORDED = ["header", "cluster", "clusterName", "workers", "memory", "output", "overwrite"];

function wordsOf(tokens: readonly Token[]): string[] {
  const files = tokens.filter(({ scope }) => scope === "word");
  const hidden = new Set(files.slice(MOST_FILES_SHOWN - 1, -1));
  return tokens.flatMap((token) => {
    if (hidden.has(token)) return token === files[MOST_FILES_SHOWN - 1] ? `[${hidden.size} more]` : [];
    if (token.scope === "shared" && UNRECORDED.includes(token.name)) return [];
    return token.words.map((word) => quoted(withoutSecrets(word)).replaceAll("\n", "\\n"));
  });
}

export const commandOf = (clauses: readonly Clause[]): string =>
  START + clauses.map(({ command, tokens }) => [command.name, ...wordsOf(tokens)].join(" ")).join(" then ");

/** The latest line is the first, as CDO and NCO have it. */
export function withCommand(cube: Cube, command: string): Cube {
  const history = [command, cube.globalAttributes.history ?? []].flat().join("\n");
  return cube.with({ globalAttributes: { ...cube.globalAttributes, history } });
}

function withoutLines(attributes: Attributes): Attributes {
  const { history, ...others } = attributes;
  if (typeof history !== "string" || !history.startsWith(START)) return attributes;
  const kept = history.split("\n").filter((line) => !line.startsWith(START));
  return kept.length > 0 ? { ...others, history: kept.join("\n") } : others;
}

/** So that a copy is the same as its original. */
export const withoutCommands = (cube: Cube): Cube =>
  cube.with({ attributes: withoutLines(cube.attributes), globalAttributes: withoutLines(cube.globalAttributes) });
