// The words of DAP2's two small languages.
import { CubesError } from "@cubes/lazy";
import { decodeText } from "../bytes/text.js";

const TOKEN = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"|#[^\n]*|[{}[\];=,]|[^\s{}[\];=,"]+|"/g;
const DEEPEST = 64;

/** Servers write the odd characters of a name as a URL does. */
export function unescapeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", '"': '"', "\\": "\\", "'": "'" };

export function unquote(token: string): string {
  if (token[0] !== '"') return token;
  return token.slice(1, -1).replace(/(?:\\[0-3][0-7]{2})+|\\(.)/g, (all, letter?: string) => {
    if (letter) return ESCAPES[letter] ?? all;
    return decodeText(Uint8Array.from(all.slice(1).split("\\"), (octal) => Number.parseInt(octal, 8)));
  });
}

export class Tokens {
  readonly #tokens: readonly string[];
  readonly #language: string;
  #at = 0;
  #depth = 0;

  constructor(text: string, language: string) {
    this.#tokens = (text.match(TOKEN) ?? []).filter((token) => token[0] !== "#");
    this.#language = language;
  }

  fault(what: string): CubesError {
    return new CubesError("corrupt", `the server's ${this.#language} is not valid: ${what}`);
  }

  next(): string {
    const token = this.#tokens[this.#at++];
    if (token === undefined || token === '"') throw this.fault("it ends too soon");
    if (token === "{" && ++this.#depth > DEEPEST) throw this.fault("it is nested too deeply");
    if (token === "}") this.#depth--;
    return token;
  }

  /** Steps over the next token if it is this one. Keywords may be in any case. */
  accept(wanted: string): boolean {
    return this.#tokens[this.#at]?.toLowerCase() === wanted && this.next() !== "";
  }

  expect(wanted: string): void {
    if (!this.accept(wanted)) throw this.fault(`it has ${this.next().slice(0, 40)} in place of ${wanted}`);
  }
}
