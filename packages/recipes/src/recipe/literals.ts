// Reads the text of a variable as CSET's command line does, where it is a Python literal.

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const QUOTED = /^"[^"]*"$|^'[^']*'$/;
const ITEM = /\s*("[^"]*"|'[^']*'|[^,"'[\]()]+)\s*(?:,\s*|$)/gy;

const words = new Map<string, unknown>([
  ["None", null],
  ["null", null],
  ["True", true],
  ["true", true],
  ["False", false],
  ["false", false],
]);

export const unquoted = (text: string): string => (QUOTED.test(text) ? text.slice(1, -1) : text);

function scalarOf(text: string): unknown {
  if (words.has(text)) return words.get(text);
  return NUMBER.test(text) ? Number(text) : unquoted(text);
}

function itemsOf(text: string): unknown[] | undefined {
  const matches = [...text.matchAll(ITEM)];
  const isWhole = matches.reduce((length, [match]) => length + match.length, 0) === text.length;
  return isWhole ? matches.map((match) => scalarOf(match[1].trim())) : undefined;
}

/** A number, a truth value, null, a flat list such as `[1, 2]`, `(1, 2)` or `1,2`, or else the text. */
export function literalOf(text: string): unknown {
  if (/^\[.*\]$|^\(.*\)$/s.test(text)) return itemsOf(text.slice(1, -1).trim()) ?? text;
  const bare = text.includes(",") ? itemsOf(text) : undefined;
  return bare?.every((item) => typeof item === "number") ? bare : scalarOf(text);
}
