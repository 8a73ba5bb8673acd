// What comes before the rows: lines of "key: value", and then the headings of the columns.
import { type ByteSource, CubesError } from "@cubes/lazy";
import { type Line, lineBatches, lineError } from "../text/lines.js";
import { finiteAt } from "../text/values.js";

export interface Head {
  /** Each value with the number of its line. */
  readonly entries: ReadonlyMap<string, Line>;
  /** The rows of headings above `titles`. */
  readonly headings: readonly Line[];
  /** The last row of headings, and the first to have something in its first column. */
  readonly titles: Line;
}

const MOST_LINES = 1000;

export async function readHead(source: ByteSource, encoding: string): Promise<Head> {
  const entries = new Map<string, Line>();
  const headings: Line[] = [];
  let inHeader = true;
  for await (const batch of lineBatches(source, encoding)) {
    for (const line of batch) {
      const text = line.text.trim();
      if (text === "") continue;
      if (line.number > MOST_LINES) throw lineError(line, "the headings of the columns should have come by now");
      const [, key, value] = /^([^,:]+):(.*)$/.exec(text) ?? [];
      if (entries.size === 0) entries.set("NAME Version", { ...line, text });
      else if (inHeader && key) entries.set(key.trim(), { ...line, text: value.trim() });
      else {
        if (inHeader && /^(Forward|Backward)/.test(text)) entries.set("Trajectory direction", { ...line, text });
        inHeader = false;
        if (text.startsWith(",")) headings.push(line);
        else if (!key && text.split(",").length > 2) {
          if (line.ended || text.endsWith(",")) return { entries, headings, titles: line };
        }
      }
    }
  }
  throw new CubesError("truncated", "the file is truncated: it ends before its comma-separated column headings do");
}

export function headerNumber({ entries }: Head, key: string): number {
  const entry = entries.get(key);
  if (!entry?.text) throw new CubesError("corrupt", `the header gives no "${key}"`);
  return finiteAt(entry, entry.text);
}

export function headerCount(head: Head, key: string, most: number): number {
  const count = headerNumber(head, key);
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  throw lineError(head.entries.get(key) ?? head.titles, `"${key}" must be from 1 to ${most}, not ${count}`);
}
