// What a formula is made of.
import { CubesError } from "@cubes/lazy";

/** Where something is written. */
export interface Place {
  readonly text: string;
  readonly start: number;
}

export type Node =
  | { readonly kind: "number"; readonly place: Place; readonly value: number; readonly units?: string }
  | { readonly kind: "text"; readonly place: Place; readonly value: string }
  | { readonly kind: "name"; readonly place: Place; readonly name: string }
  /** An operator is a call of its symbol. */
  | { readonly kind: "call"; readonly place: Place; readonly name: string; readonly operands: readonly Node[] };

export interface Assignment {
  readonly name: string;
  readonly value: Node;
}

const SHOWN_EITHER_SIDE = 60;

/** An error that shows the line, with a mark under the place. */
export function faultAt({ text, start }: Place, fault: string, cause?: CubesError): CubesError {
  const from = Math.max(text.lastIndexOf("\n", start - 1) + 1, start - SHOWN_EITHER_SIDE);
  const before = text.slice(from, start).replace(/\s/g, " ");
  const [after] = text.slice(start, start + SHOWN_EITHER_SIDE).split("\n");
  const message = `${fault}\n  ${before}${after}\n  ${" ".repeat(before.length)}^`;
  return new CubesError(cause?.code ?? "bad-expression", message, { cause });
}
