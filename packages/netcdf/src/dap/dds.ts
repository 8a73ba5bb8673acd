// The Dataset Descriptor Structure: the names, types and shapes of variables.
import type { NumericDType } from "@cubes/lazy";
import { Tokens } from "./tokens.js";

export type AtomicType = Exclude<NumericDType, "bool"> | "string";

/** DAP2's types, and two that some servers add. */
export const ATOMIC_TYPES: ReadonlyMap<string, AtomicType> = new Map<string, AtomicType>([
  ["byte", "uint8"],
  ["int16", "int16"],
  ["uint16", "uint16"],
  ["int32", "int32"],
  ["uint32", "uint32"],
  ["int64", "int64"],
  ["uint64", "uint64"],
  ["float32", "float32"],
  ["float64", "float64"],
  ["string", "string"],
  ["url", "string"],
]);

export interface Declaration {
  /** As the server spells it, escapes and all. */
  readonly name: string;
  readonly type: AtomicType | "grid" | "structure" | "sequence";
  readonly axes: readonly { readonly name?: string; readonly length: number }[];
  /** Of a grid, its array and then its maps. */
  readonly members: readonly Declaration[];
}

export const isDds = (text: string): boolean => /^\s*dataset\s*\{/i.test(text);

function readAxes(tokens: Tokens): Declaration["axes"] {
  const axes: Declaration["axes"][number][] = [];
  while (tokens.accept("[")) {
    const first = tokens.next();
    const [name, length] = tokens.accept("=") ? [first, tokens.next()] : [undefined, first];
    if (!/^\d{1,15}$/.test(length)) throw tokens.fault(`a dimension has the length ${length}`);
    axes.push({ name, length: Number(length) });
    tokens.expect("]");
  }
  return axes;
}

function readMembers(tokens: Tokens, isGrid = false): Declaration[] {
  const members: Declaration[] = [];
  tokens.expect("{");
  while (!tokens.accept("}")) {
    const word = tokens.next().toLowerCase();
    if (isGrid && /^(array|maps)(:|$)/.test(word)) {
      if (!word.endsWith(":")) tokens.expect(":");
      continue;
    }
    const isCompound = word === "grid" || word === "structure" || word === "sequence";
    const type = isCompound ? word : ATOMIC_TYPES.get(word);
    if (!type) throw tokens.fault(`it has the unknown type ${word.slice(0, 40)}`);
    const inner = isCompound ? readMembers(tokens, type === "grid") : [];
    members.push({ type, members: inner, name: tokens.next(), axes: readAxes(tokens) });
    tokens.expect(";");
  }
  return members;
}

/** The dataset's own name is not read, since servers put anything there. */
export function parseDds(text: string): Declaration[] {
  const tokens = new Tokens(text, "description (DDS)");
  tokens.expect("dataset");
  return readMembers(tokens);
}
