import { lookUpUnit } from "./database.js";
import { unitError } from "./definition.js";
import { type Expression, multiply, numberExpression, raise, wordExpression } from "./expression.js";

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const letter = "[\\p{L}_°℃℉℧′″\\u00a0]";
const tokens = {
  shift: / *@ *| +(?:after|from|since|ref)(?![a-z_]) */iy,
  divide: / *\/ *| +per +/iy,
  multiply: / *(?:\*(?!\*)|·) *|[.-](?!\d)|(?<=\p{L})\.| +(?![ )])/uy,
  exponent: /(?:\^|\*\*)?([+-]?\d+)|(?:\^|\*\*)\(([+-]?\d+)\)/y,
  superscript: /[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y,
  fraction: /\.\d/y,
  number: /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy,
  logarithm: /(log|lg|ln|lb) *\( *re(?::| |(?=[\d(])) */iy,
  word: new RegExp(`[%'"]|${letter}(?:(?:${letter}|\\d)*${letter})?`, "uy"),
  open: /\( */y,
  close: / *\)/y,
  end: /$| *(?=\))/y,
};
const logRates: Record<string, number> = { log: Math.LN10, lg: Math.LN10, ln: 1, lb: Math.LN2 };
const longestText = 1000;

/** The UDUNITS grammar, by recursive descent. Time references are taken apart before they come here. */
class Parser {
  #at = 0;

  constructor(readonly text: string) {}

  whole(): Expression {
    const expression = this.#shifted();
    if (this.#at < this.text.length) throw this.#unexpected();
    return expression;
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const match = token.exec(this.text);
    if (match) this.#at = token.lastIndex;
    return match;
  }

  #sees(token: RegExp): boolean {
    token.lastIndex = this.#at;
    return token.test(this.text);
  }

  #expect(token: RegExp): string {
    const match = this.#take(token);
    if (!match) throw this.#unexpected();
    return match[0];
  }

  #unexpected(): Error {
    const rest = this.text.slice(this.#at);
    return unitError(rest === "" ? "it ends too soon" : `"${rest}" is out of place`);
  }

  #shifted(): Expression {
    const start = this.#at;
    const expression = this.#product();
    if (!this.#take(tokens.shift)) return expression;
    const unit = expression.definition;
    if (unit.logRate !== undefined) throw unitError("a logarithmic unit cannot have an offset");
    const offset = unit.offset + unit.scale * Number(this.#expect(tokens.number));
    return wordExpression(`(${this.text.slice(start, this.#at)})`, { ...unit, offset });
  }

  #product(): Expression {
    let expression = this.#power();
    while (!this.#sees(tokens.end) && !this.#sees(tokens.shift)) {
      const divides = this.#take(tokens.divide);
      if (!divides) this.#take(tokens.multiply);
      expression = multiply(expression, raise(this.#power(), divides ? -1 : 1));
    }
    return expression;
  }

  #power(): Expression {
    const base = this.#basic();
    const raisedDigits = this.#take(tokens.superscript)?.[0];
    if (raisedDigits) {
      return raise(base, Number(raisedDigits.replace(/./g, (digit) => "0123456789+-"[superscripts.indexOf(digit)])));
    }
    const exponent = this.#take(tokens.exponent);
    if (!exponent) return base;
    // UDUNITS would read m^1.5 as 5 m.
    if (this.#sees(tokens.fraction)) throw unitError("powers must be whole numbers");
    return raise(base, Number(exponent[1] ?? exponent[2]));
  }

  #basic(): Expression {
    const start = this.#at;
    const logarithm = this.#take(tokens.logarithm);
    if (logarithm) {
      const reference = this.#product().definition;
      this.#expect(tokens.close);
      if (reference.logRate !== undefined || reference.offset !== 0 || reference.scale < 0) {
        throw unitError("the reference level of a logarithm must be a plain, positive quantity");
      }
      const logRate = logRates[logarithm[1].toLowerCase()];
      return wordExpression(this.text.slice(start, this.#at), { ...reference, logRate });
    }
    if (this.#take(tokens.open)) {
      const inner = this.#shifted();
      this.#expect(tokens.close);
      return inner;
    }
    const number = this.#take(tokens.number);
    if (number) return numberExpression(Number(number[0]));
    const word = this.#expect(tokens.word);
    const unit = lookUpUnit(word, (text) => new Parser(text).whole().definition);
    if (!unit) throw unitError(`"${word}" is not a known unit`);
    return wordExpression(word, unit);
  }
}

/** Throws an error whose message is the reason alone. */
export function parseExpression(text: string): Expression {
  if (text.length > longestText) throw unitError("it is too long");
  const expression = new Parser(text.replace(/[ \t\r\n]+/g, " ").trim()).whole();
  const { scale, offset, logRate } = expression.definition;
  if (scale === 0 || logRate === 0 || !Number.isFinite(scale + offset + (logRate ?? 0))) {
    throw unitError("its size is zero or infinite");
  }
  return expression;
}
