import { baseSymbols, type Definition, scaled } from "./definition.js";
import { prefixTable, unitTable } from "./udunits.generated.js";

interface Entry {
  readonly text: string;
  readonly symbols: readonly string[];
  definition?: Definition;
}

type Prefix = readonly [spelling: string, factor: number];

const rowsOf = (table: string) => table.split("\n").map((line) => line.split("|"));
const wordsOf = (text: string) => (text === "" ? [] : text.split(" "));

function readTables() {
  const names = new Map<string, Entry>();
  const symbols = new Map<string, Entry>();
  for (const [text, itsNames, itsSymbols] of rowsOf(unitTable)) {
    const entry = { text, symbols: wordsOf(itsSymbols) };
    for (const name of wordsOf(itsNames)) names.set(name, entry);
    for (const symbol of entry.symbols) symbols.set(symbol, entry);
  }
  const prefixes = (column: number) =>
    rowsOf(prefixTable)
      .flatMap((row) => wordsOf(row[column]).map((spelling): Prefix => [spelling, Number(row[0])]))
      .sort(([a], [b]) => b.length - a.length);
  return { names, symbols, namePrefixes: prefixes(1), symbolPrefixes: prefixes(2) };
}

let tables: ReturnType<typeof readTables> | undefined;

function define(entry: Entry, parse: (text: string) => Definition): Definition {
  entry.definition ??=
    entry.text === ""
      ? { scale: 1, offset: 0, powers: baseSymbols.map((symbol) => (entry.symbols.includes(symbol) ? 1 : 0)) }
      : parse(entry.text);
  return entry.definition;
}

/** Finds a name (in any case) or a symbol, after any prefixes. `parse` reads the definitions, on first need. */
export function lookUpUnit(word: string, parse: (text: string) => Definition): Definition | undefined {
  tables ??= readTables();
  let [rest, factor, hasSymbolPrefix] = [word, 1, false];
  while (rest !== "") {
    const lowerCase = rest.toLowerCase();
    const entry = tables.names.get(lowerCase) ?? tables.symbols.get(rest);
    if (entry) return scaled(define(entry, parse), factor);
    let prefix = tables.namePrefixes.find(([name]) => lowerCase.startsWith(name));
    if (!prefix && !hasSymbolPrefix) {
      prefix = tables.symbolPrefixes.find(([symbol]) => rest.startsWith(symbol));
      hasSymbolPrefix = true;
    }
    if (!prefix) break;
    rest = rest.slice(prefix[0].length);
    factor *= prefix[1];
  }
  return undefined;
}
