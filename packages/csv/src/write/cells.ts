// How each kind of value is written.
import { formatDate } from "@cubes/core";
import type { Column } from "@cubes/core/rows";
import type { Scalar } from "@cubes/lazy";
import { encode, type TextBuffer } from "./text-buffer.js";

/** Text with an apostrophe before it if a spreadsheet would run it as a formula. Loading takes that off again. */
export const defused = (text: string): string => (/^'*\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);

/** Every usual delimiter is quoted, since a spreadsheet may split on another than ours. */
export const quoted = (text: string): string =>
  /[",;|\t\r\n]|^[\s#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

export type ValueWriter = (out: TextBuffer, value: Scalar) => void;

export function valueWriter({ array: { dtype }, toDate }: Column): ValueWriter {
  if (dtype === "string") return (out, value) => out.copy(encode(quoted(defused(String(value)))));
  if (toDate) {
    return (out, value) => {
      if (!Number.isNaN(value)) out.ascii(formatDate(toDate(value as number | bigint), "T"));
    };
  }
  if (dtype === "float32") return (out, value) => out.float32(value as number);
  if (dtype === "float64") return (out, value) => out.number(value as number);
  return (out, value) => out.ascii(String(value));
}
