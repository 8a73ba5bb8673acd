import { CubesError } from "@cubes/lazy";
import { monthsOfSeason } from "../time/seasons.js";
import { DEEPEST_NESTING } from "./check.js";
import type { Constraint, CoordTest } from "./constraint.js";

const limitOf = { ">=": "min", "<=": "max", ">": "above", "<": "below" } as const;
const nameKeyOf = new Map([
  ["name", "name"],
  ["standard_name", "standardName"],
  ["long_name", "longName"],
  ["var_name", "varName"],
  ["stash", "stash"],
  ["STASH", "stash"],
]);
const LONGEST_SHOWN = 200;
const datePart = /^(.+)\.(year|month|day|hour|minute|second|season)$/;

/** Quoted text, a symbol, or a word. A word may hold single dots, but `..` ends it. */
const token = /\s*("[^"]*"|'[^']*'|!=|>=|<=|==?|\.\.|[<>(),]|(?:[^\s"'!=<>(),.]|\.(?!\.)|!(?!=))+)/y;
const isSymbol = (text: string) => /^(!=|[<>=]=?|\.\.|[(),]|and|or|not)$/.test(text);

/** A name in which `*` stands for any text. The pattern matches the name as it is written too. */
function nameOrPattern(name: string): string | RegExp {
  if (!name.includes("*")) return name;
  const [head, ...parts] = name.split(/\*+/).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  // Taking each part at its first place keeps the search linear.
  const middle = parts.slice(0, -1).map((part, i) => `(?=(.*?${part}))(?:\\${i + 1})`);
  return new RegExp(`^${head}${middle.join("")}.*${parts.at(-1)}$`);
}

class WhereParser {
  readonly #text: string;
  readonly #tokens: string[] = [];
  #at = 0;
  #depth = 0;

  constructor(text: string) {
    this.#text = text;
    for (token.lastIndex = 0; token.lastIndex < text.trimEnd().length; ) {
      const found = token.exec(text);
      if (!found) throw this.#fault("a quote is not closed");
      this.#tokens.push(found[1]);
    }
  }

  parse(): Constraint {
    const constraint = this.#joined("or");
    const extra = this.#tokens[this.#at];
    if (extra === undefined) return constraint;
    throw this.#fault(`"${extra}" is out of place${extra === "," ? "; a fraction takes a point, as in 52.5" : ""}`);
  }

  #fault(reason: string): CubesError {
    const examples = "time=1991..2020, latitude>30, model_level_number=4,10 or @source=foo";
    const shown = this.#text.length > LONGEST_SHOWN ? `${this.#text.slice(0, LONGEST_SHOWN)}…` : this.#text;
    return new CubesError(
      "bad-constraint",
      `Cannot read the constraint "${shown}": ${reason}. Write, say, ${examples}`,
    );
  }

  #take(symbol: string): boolean {
    if (this.#tokens[this.#at] !== symbol) return false;
    this.#at++;
    return true;
  }

  /** Words up to the next symbol, so that dates and long names need no quotes. */
  #words(): string | undefined {
    const start = this.#at;
    while (this.#at < this.#tokens.length && !isSymbol(this.#tokens[this.#at])) this.#at++;
    const words = this.#tokens.slice(start, this.#at).map((word) => (/^["']/.test(word) ? word.slice(1, -1) : word));
    return words.length > 0 ? words.join(" ").replace(/^@ /, "@") : undefined;
  }

  #value(): string {
    const value = this.#words();
    if (value === undefined) throw this.#fault("a name or a value is missing");
    return value;
  }

  #joined(operator: "or" | "and"): Constraint {
    const parts: Constraint[] = [];
    do parts.push(operator === "or" ? this.#joined("and") : this.#term());
    while (this.#take(operator));
    return parts.length === 1 ? parts[0] : { [operator]: parts };
  }

  #nested(read: () => Constraint): Constraint {
    if (++this.#depth > DEEPEST_NESTING) throw this.#fault(`it may be nested ${DEEPEST_NESTING} deep at most`);
    const inner = read();
    this.#depth--;
    return inner;
  }

  #term(): Constraint {
    if (this.#take("not")) return { not: this.#nested(() => this.#term()) };
    if (this.#take("(")) {
      const inner = this.#nested(() => this.#joined("or"));
      if (!this.#take(")")) throw this.#fault("a bracket is not closed");
      return inner;
    }
    const subject = this.#value();
    const operator = ["=", "==", "!=", ...Object.keys(limitOf)].find((symbol) => this.#take(symbol));
    if (!operator && /^@./.test(subject)) return { attributes: { [subject.slice(1)]: true } };
    if (!operator) throw this.#fault(`"${subject}" is not compared with anything`);
    const isMetadata = subject.startsWith("@") || subject === "cell_method" || nameKeyOf.has(subject);
    if (isMetadata && operator in limitOf) throw this.#fault(`${subject} takes only = or !=`);
    const test = isMetadata ? this.#metadataTest(subject) : this.#coordTest(subject, operator);
    return operator === "!=" ? { not: test } : test;
  }

  #list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.#take(",")) items.push(item());
    return items;
  }

  #metadataTest(subject: string): Constraint {
    const values = this.#list(() => this.#value());
    if (subject === "cell_method") return { or: values.map((cellMethod) => ({ cellMethod })) };
    const test = values.length === 1 ? values[0] : values;
    const key = nameKeyOf.get(subject);
    if (!key) return { attributes: { [subject.slice(1)]: test } };
    return { [key]: typeof test === "string" ? nameOrPattern(test) : test.map(nameOrPattern) };
  }

  #seasonTest(name: string, operator: string): Constraint {
    if (operator in limitOf) throw this.#fault("a season takes only = or !=");
    const months = this.#list(() => monthsOfSeason(this.#value())).flat();
    return { coords: { [name]: months.map((month) => ({ month })) } };
  }

  #coordTest(subject: string, operator: string): Constraint {
    const [, name = subject, field] = datePart.exec(subject) ?? [];
    if (field === "season") return this.#seasonTest(name, operator);
    const read = (text: string | undefined) => {
      if (text === undefined || !field) return text;
      if (!/^-?\d+$/.test(text)) throw this.#fault(`the ${field} must be a whole number`);
      return { [field]: Number(text) };
    };
    if (operator in limitOf)
      return { coords: { [name]: { [limitOf[operator as keyof typeof limitOf]]: read(this.#value()) } } };
    const tests = this.#list((): CoordTest => {
      const min = read(this.#words());
      const isRange = this.#take("..");
      const max = isRange ? read(this.#words()) : undefined;
      if (min === undefined && max === undefined) throw this.#fault("a value is missing");
      // The months 12..2 run through the end of the year, as the hours 22..2 do through midnight.
      const wraps = field !== "year" && typeof min === "object" && typeof max === "object" && min[field] > max[field];
      if (wraps) return [{ min }, { max }];
      return isRange ? { ...(min !== undefined && { min }), ...(max !== undefined && { max }) } : (min as CoordTest);
    });
    return { coords: { [name]: tests.length === 1 ? tests[0] : tests } };
  }
}

/**
 * ```ts
 * import { parseWhere } from "@cubes/core";
 * parseWhere("time=1991..2020 and time.month=6,7,8 and (latitude>30 or latitude<-30) and @source!=test");
 * ```
 * Reads the text of the command line's `--where`. Several texts must all hold.
 */
export function parseWhere(text: string | readonly string[]): Constraint {
  if (typeof text === "string") return new WhereParser(text).parse();
  if (!Array.isArray(text)) throw new CubesError("bad-constraint", "parseWhere takes text, or a list of texts");
  return { and: text.map((part) => parseWhere(part)) };
}
