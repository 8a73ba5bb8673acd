// Fortran namelists, as far as grid definitions need them.
import { CubesError } from "@cubes/lazy";

/** Text in any encoding that marks itself. Only comments and strings can hold anything but ASCII. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isWide = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isWideBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  return new TextDecoder(isWide ? "utf-16le" : isWideBigEndian ? "utf-16be" : "utf-8").decode(bytes);
}

const MOST_VALUES = 1 << 20;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

/** One `&name ... /` of a file. Names are in lower case, and values are as they were written. */
export class NamelistGroup {
  readonly values = new Map<string, (string | undefined)[]>();

  constructor(
    readonly name: string,
    readonly file: string,
  ) {}

  fail(reason: string): never {
    throw new CubesError("bad-namelist", `in the namelist &${this.name.toUpperCase()}, ${reason}`, { file: this.file });
  }

  numbers(key: string): number[] {
    const values = this.values.get(key);
    if (!values?.length) this.fail(`${key} is not given`);
    return Array.from(values, (text, i) => {
      if (text === undefined) this.fail(`value ${i + 1} of ${key} is not given`);
      return NUMBER.test(text)
        ? Number(text.replace(/d/i, "e"))
        : this.fail(`${key} holds "${text}", which is not a number`);
    });
  }

  number(key: string): number | undefined {
    if (!this.values.get(key)?.length) return undefined;
    const values = this.numbers(key);
    return values.length === 1 ? values[0] : this.fail(`${key} must be one number, but is ${values.join(", ")}`);
  }

  count(key: string): number | undefined {
    const value = this.number(key);
    if (value === undefined || (Number.isInteger(value) && value >= 1 && value <= MOST_VALUES)) return value;
    return this.fail(`${key} must be a whole number from 1 to ${MOST_VALUES}, but is ${value}`);
  }

  logical(key: string): boolean | undefined {
    const values = this.values.get(key);
    if (!values?.length) return undefined;
    const letter = values.length === 1 ? /^\.?([tf])/i.exec(values[0] ?? "")?.[1] : undefined;
    return letter
      ? letter.toLowerCase() === "t"
      : this.fail(`${key} must be .TRUE. or .FALSE., but is ${values.join(", ")}`);
  }
}

const GROUP_START = /^[^\S\n]*[&$](?!end\b)([a-z]\w*)/gim;
// In order: a comment, the group's end, a name with any subscript, a comma, and a value with any repeat count.
const TOKEN =
  /\s*(?:([!#].*)|(\/|[&$]end\b|\$)|([a-z][\w%]*)\s*(?:\(\s*(\d*)[\s\d:]*\))?\s*=|(,)|(?:(\d+)\*(?=\S))?("[^"]*"|'[^']*'|[^\s,/!=&$]+))/iy;

export const startsGroup = (text: string, names: readonly string[]): boolean =>
  [...text.replace(/\r\n?/g, "\n").matchAll(GROUP_START)].some((match) => names.includes(match[1].toLowerCase()));

/** Reads a group's entries from `start`, and gives the position after its end. */
function readGroup(text: string, start: number, group: NamelistGroup): number {
  let values: (string | undefined)[] | undefined;
  let [at, awaitsValue] = [0, false];
  for (let position = start; ; position = TOKEN.lastIndex) {
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(text);
    if (!match) {
      const rest = text.slice(position).trimStart().split("\n", 1)[0];
      group.fail(
        rest === "" || rest.startsWith("&") ? 'the closing "/" is missing' : `"${rest.slice(0, 40)}" cannot be read`,
      );
    }
    const [, , end, key, subscript, comma, repeats = "1", value] = match;
    if (end) return TOKEN.lastIndex;
    if (key) {
      values = group.values.get(key.toLowerCase()) ?? [];
      group.values.set(key.toLowerCase(), values);
      [at, awaitsValue] = [Math.max(1, Number(subscript ?? 1)) - 1, true];
    } else if (comma) {
      // A comma with no value before it skips one.
      if (awaitsValue) at++;
      awaitsValue = true;
    } else if (value) {
      if (!values) group.fail(`"${value}" comes before any name`);
      if (at + Number(repeats) > MOST_VALUES) group.fail(`a list has more than ${MOST_VALUES} values`);
      for (let i = 0; i < Number(repeats); i++) values[at++] = value;
      awaitsValue = false;
    }
  }
}

export function parseNamelists(content: string, file: string): NamelistGroup[] {
  const text = content.replace(/\r\n?/g, "\n");
  const groups: NamelistGroup[] = [];
  let end = 0;
  for (const match of text.matchAll(GROUP_START)) {
    if (match.index < end) continue;
    const group = new NamelistGroup(match[1].toLowerCase(), file);
    end = readGroup(text, match.index + match[0].length, group);
    const rest = text.slice(end).split("\n", 1)[0];
    // Fortran would stop at the slash of "1/2" too, but the writer cannot have meant that.
    if (/^\s*[\d.]/.test(rest)) group.fail(`"/${rest.slice(0, 20)}" ends it early; write fractions as decimals`);
    groups.push(group);
  }
  return groups;
}
