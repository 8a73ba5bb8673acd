// Reads formulas by precedence climbing. Nothing in them is ever run as JavaScript.
import { Unit } from "@cubes/core";
import { type Assignment, faultAt, type Node, type Place } from "./syntax.js";

const SPACE = /(?:[^\S\n]|#[^\n]*)*/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
const NAME = /[\p{L}_][\p{L}\d_]*(?:\.[a-z_]+)?|`[^`]+`/uy;
const TEXT = /"[^"]*"|'[^']*'/y;
const UNITS = /\[[^\]]*\]|(?!(?:and|or)\b)[\p{L}°]\w*(?:\/[a-z]+\d*)*/uy;
const OPERATOR = /\*\*|[<>=!]=|&&|\|\||[-+*/%^<>]|(?:and|or)\b/y;
const END = /[;\n]|$/y;

const SPELLINGS = new Map([
  ["**", "^"],
  ["&&", "and"],
  ["||", "or"],
]);
const LEVELS = [
  ["or"],
  ["and"],
  ["not"],
  ["<", "<=", ">", ">=", "==", "!="],
  ["+", "-"],
  ["*", "/", "%"],
  ["negate"],
  ["^"],
];
const levelOf = (operator: string) => LEVELS.findIndex((operators) => operators.includes(operator));
const DEEPEST_NESTING = 200;

class Parser {
  readonly #text: string;
  #at = 0;
  #depth = 0;

  constructor(text: string) {
    this.#text = text;
  }

  *assignments(): Generator<Assignment & { readonly isNamed: boolean }> {
    for (this.#take(/[\s;]*/y); this.#place().start < this.#text.length; this.#take(/[\s;]*/y)) {
      if (this.#take(END) !== undefined) continue;
      const start = this.#at;
      const name = this.#name();
      const isNamed = name !== undefined && this.#take(/=(?!=)/y) !== undefined;
      if (!isNamed) this.#at = start;
      yield { name: isNamed ? name : "result", isNamed, value: this.#expression(0) };
      if (this.#take(END) === undefined) throw this.#unexpected("an operator, or ; before another assignment");
    }
  }

  /** That of the next word. */
  #place(): Place {
    SPACE.lastIndex = this.#at;
    SPACE.test(this.#text);
    return { text: this.#text, start: SPACE.lastIndex };
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#place().start;
    const found = pattern.exec(this.#text)?.[0];
    if (found !== undefined) this.#at = pattern.lastIndex;
    return found;
  }

  #name(): string | undefined {
    return this.#take(NAME)?.replaceAll("`", "");
  }

  #unexpected(wanted: string): Error {
    const place = this.#place();
    const hint = { "=": "; == compares", ",": "; a fraction takes a point" }[this.#text[place.start]] ?? "";
    return faultAt(place, `the formula needs ${wanted} here${hint}`);
  }

  /** Takes operators of this level and above. */
  #expression(least: number): Node {
    if (++this.#depth > DEEPEST_NESTING) throw faultAt(this.#place(), "the formula is nested too deeply");
    let left = this.#operand();
    for (let hasCompared = false; ; ) {
      const place = this.#place();
      const typed = this.#take(OPERATOR) ?? "";
      const name = SPELLINGS.get(typed) ?? typed;
      const level = levelOf(name);
      if (level < least) {
        this.#at = place.start;
        this.#depth--;
        return left;
      }
      const compares = level === levelOf("<");
      if (compares && hasCompared) throw faultAt(place, "comparisons cannot be chained; write a < b and b < c");
      hasCompared = compares;
      // Powers group from the right.
      left = { kind: "call", place, name, operands: [left, this.#expression(name === "^" ? level : level + 1)] };
    }
  }

  #operand(): Node {
    // A line that ends in an operator or a bracket goes on.
    this.#take(/\s*/y);
    const place = this.#place();
    const prefix = this.#take(/[-+!]|not\b/y);
    if (prefix === "+") return this.#expression(levelOf("negate"));
    if (prefix) {
      const name = prefix === "-" ? "negate" : "not";
      return { kind: "call", place, name, operands: [this.#expression(levelOf(prefix === "not" ? "not" : "negate"))] };
    }
    if (this.#take(/\(/y)) return this.#closed(this.#expression(0));
    const number = this.#take(NUMBER);
    if (number) return { kind: "number", place, value: Number(number), units: this.#units() };
    const quoted = this.#take(TEXT);
    if (quoted) return { kind: "text", place, value: quoted.slice(1, -1) };
    const name = this.#name();
    if (name === undefined) throw this.#unexpected("a name, a number or a bracket");
    if (!this.#take(/\(/y)) return { kind: "name", place, name };
    const operands = [this.#expression(0)];
    while (this.#take(/,/y)) operands.push(this.#expression(0));
    return this.#closed({ kind: "call", place, name, operands });
  }

  #closed(node: Node): Node {
    if (this.#take(/\s*\)/y) === undefined) throw this.#unexpected("an operator or a closing bracket");
    return node;
  }

  #units(): string | undefined {
    const place = this.#place();
    const units = this.#take(UNITS)?.replace(/^\[|\]$/g, "");
    if (units === undefined || (Unit.of(units).isParsed && !Unit.of(units).isUnknown)) return units;
    throw faultAt(place, `"${units}" is not a unit; to multiply, write *`);
  }
}

/** A formula that stands alone needs no name, and is called "result". */
export function parseFormulas(texts: readonly string[]): Assignment[] {
  const all = texts.flatMap((text) => [...new Parser(text).assignments()]);
  if (all.length === 0) throw faultAt({ text: texts.join(" "), start: 0 }, "there is no formula");
  const unnamed = all.slice(0, -1).find(({ isNamed }) => !isNamed);
  if (unnamed) throw faultAt(unnamed.value.place, "this formula needs a name, as in speed = …");
  const last = all[all.length - 1];
  if (all.every(({ name }) => name.startsWith("_")))
    throw faultAt(last.value.place, "there is no result, since every name starts with _");
  return all;
}
