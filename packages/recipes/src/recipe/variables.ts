// Variables go into values that are already parsed, in one pass, so they can add neither steps nor arguments.
import { CubesError } from "@cubes/lazy";
import { nearest, quote, type Report } from "../errors.js";
import { literalOf, unquoted } from "./literals.js";
import type { Leaf, Tree } from "./tree.js";

/** Text is read as on the command line: "850" is a number wherever one is allowed. */
export type VariableValue = string | number | boolean | null | readonly (string | number)[];

const PLACEHOLDER = /\$\$(?=[A-Z_{])|\$\{([A-Z_][A-Z\d_]*)\}|\$([A-Z_][A-Z\d_]*)/g;
const WHOLE = /^\$(?:\{([A-Z_][A-Z\d_]*)\}|([A-Z_][A-Z\d_]*))$/;

const isScalar = (value: unknown) => value === null || ["string", "number", "boolean"].includes(typeof value);

function asText(value: VariableValue): string {
  if (typeof value === "string") return unquoted(value);
  return Array.isArray(value) ? value.join(", ") : String(value ?? "None");
}

export class Variables {
  readonly #values: ReadonlyMap<string, VariableValue>;
  readonly #used = new Set<string>();

  constructor(values: Readonly<Record<string, VariableValue>>) {
    this.#values = new Map(Object.entries(values));
    for (const [name, value] of this.#values) {
      if (!WHOLE.test(`\${${name}}`)) {
        throw new CubesError("bad-option", `the name of a variable is capitals, digits and _, unlike ${quote(name)}`);
      }
      if (!(Array.isArray(value) ? value.every(isScalar) : isScalar(value))) {
        throw new CubesError("bad-option", `the variable ${name} must be text, a number, true, false, null or a list`);
      }
    }
  }

  get unused(): string[] {
    return [...this.#values.keys()].filter((name) => !this.#used.has(name));
  }

  #take(name: string): VariableValue | undefined {
    this.#used.add(name);
    return this.#values.get(name);
  }

  #lacking(name: string): string {
    if (name === "INPUT_PATHS") return "$INPUT_PATHS has no value: name the input files or folder";
    const alike = nearest(
      name,
      this.unused.filter((other) => other !== "INPUT_PATHS"),
    );
    return `$${name} has no value: give --${name}=…${alike ? ` (the nearest that was given is ${alike})` : ""}`;
  }

  /** Without `report`, a variable that has no value stays as it is written. */
  text({ text, place }: Leaf, report?: Report): string {
    return text.replace(PLACEHOLDER, (match, braced?: string, bare?: string) => {
      if (match === "$$") return "$";
      // In `$NAME_plot` the underscore is text.
      const name =
        braced ?? (this.#values.has(bare ?? "") ? match.slice(1) : match.slice(1).replace(/(?<=[^_])_+$/, ""));
      const value = this.#take(name);
      if (value !== undefined) return asText(value) + (bare?.slice(name.length) ?? "");
      report?.(place, this.#lacking(name));
      return match;
    });
  }

  /** The plain value of a tree. With `asWritten`, whatever looks like a number or a truth value stays text. */
  valueOf(tree: Tree, report: Report, asWritten = false): unknown {
    if (tree.kind === "list") return tree.items.map((item) => this.valueOf(item, report, asWritten));
    if (tree.kind === "mapping") {
      const entries = [...tree.entries].map(([key, entry]) => [key, this.valueOf(entry.tree, report, asWritten)]);
      return Object.fromEntries(entries);
    }
    if (typeof tree.value !== "string") return asWritten && tree.value !== null ? tree.text : tree.value;
    const whole = WHOLE.exec(tree.text);
    const value = whole ? this.#take(whole[1] ?? whole[2]) : undefined;
    if (value === undefined) return this.text(tree, report);
    if (value === null || Array.isArray(value)) return value;
    if (asWritten) return asText(value);
    return typeof value === "string" ? literalOf(value) : value;
  }
}
