import { checkText } from "../arguments.js";
import type { CellMethod } from "./cell-method.js";

interface Clause {
  readonly start: number;
  end: number;
  readonly names: string[];
  readonly words: string[];
  readonly brackets: string[];
  isMalformed: boolean;
}

/** The position after the bracket that closes the one at `start`, or -1. */
function afterBrackets(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at + 1;
  }
  return -1;
}

function splitClauses(text: string): Clause[] {
  const clauses: Clause[] = [];
  const token = /([^\s:()]+)(\s*:)?|\S/g;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [whole, word, colon] = match;
    let clause = clauses.at(-1);
    if (!clause || (colon && clause.words.length + clause.brackets.length > 0)) {
      clause = { start: match.index, end: 0, names: [], words: [], brackets: [], isMalformed: false };
      clauses.push(clause);
    }
    if (colon) clause.names.push(word);
    else if (whole === "(") {
      const end = afterBrackets(text, match.index);
      clause.isMalformed ||= end < 0;
      token.lastIndex = end < 0 ? text.length : end;
      clause.brackets.push(text.slice(match.index + 1, token.lastIndex - 1).trim());
    } else {
      clause.isMalformed ||= word === undefined || clause.brackets.length > 0;
      clause.words.push(whole);
    }
    clause.end = token.lastIndex;
  }
  return clauses;
}

/** Cuts the inside of a bracket before each keyword that is not within a further bracket. */
function splitDetails(text: string): string[] {
  const starts = [0];
  let depth = 0;
  for (const match of text.matchAll(/[()]|(?<=[\s,;])(?:interval|comment):/g)) {
    if (match[0] === "(") depth++;
    else if (match[0] === ")") depth--;
    else if (depth === 0) starts.push(match.index);
  }
  return starts.map((start, i) => text.slice(start, starts[i + 1]).trim());
}

function readDetails(brackets: readonly string[]): { intervals: string[]; comments: string[] } {
  const intervals: string[] = [];
  const comments: string[] = [];
  for (const bracket of brackets) {
    let inComment = false;
    for (const piece of splitDetails(bracket)) {
      if (piece.startsWith("interval:")) {
        // Intervals come first; later on, the word is a part of the comment.
        if (inComment) comments.push(`${comments.pop()} ${piece}`.trim());
        else intervals.push(piece.slice("interval:".length).trim());
      } else {
        comments.push(piece.replace(/^comment:\s*/, ""));
        inComment = true;
      }
    }
  }
  return { intervals, comments: comments.filter((comment) => comment !== "") };
}

const qualified = /^(.+?)(?: where (.+?))?(?: over (.+?))?(?: within (.+))?$/;

function interpret(clause: Clause, text: string): CellMethod {
  const match = qualified.exec(clause.words.join(" "));
  if (!match || clause.isMalformed || clause.names.length === 0) {
    return { method: text.slice(clause.start, clause.end).trim(), coordNames: [] };
  }
  const [, method, where, over, within] = match;
  const { intervals, comments } = readDetails(clause.brackets);
  return {
    method,
    coordNames: clause.names,
    // A single interval applies to every name.
    ...(intervals.length > 0 && { intervals: intervals.length > 1 ? intervals : clause.names.map(() => intervals[0]) }),
    ...(comments.length > 0 && { comments }),
    ...(where && { where }),
    ...(over && { over }),
    ...(within && { within }),
  };
}

/**
 * ```ts
 * import { parseCellMethods } from "@cubes/core";
 * parseCellMethods("area: mean where land time: maximum (interval: 1 hour)");
 * ```
 * Reads a CF `cell_methods` attribute. It never throws: a part that does not parse becomes an entry without
 * `coordNames`, which `formatCellMethods` writes back unchanged.
 */
export function parseCellMethods(text: string): CellMethod[] {
  checkText("parseCellMethods", text);
  return splitClauses(text).map((clause) => interpret(clause, text));
}
