// Numbers as people write them.

export type Decimal = "." | ",";

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const SIMPLE = /^-?\d+\.\d+$/;
const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};
const MISSING =
  /^(|-+|–|—|\.|\?|n\/?a|n\.a\.|nan|null|none|missing|#(n\/a|nv|div\/0!|value!|num!|ref!|name\?|null!))$/i;
const ANGLE =
  /^([NSEW])?\s*([-+]?[\d.,]+)\s*(?:[°º]\s*(?:([\d.,]+)\s*['′’]\s*(?:([\d.,]+)\s*(?:"|”|′′|'')\s*)?)?)?([NSEW])?$/i;

/** Tells the usual marks of a missing value, and the user's. */
export function missingTest(marks: readonly (string | number)[]): (cell: string) => boolean {
  const texts = new Set(marks.map((mark) => String(mark).toLowerCase()));
  return (cell) => MISSING.test(cell) || (texts.size > 0 && texts.has(cell.toLowerCase()));
}

/** With ordinary digits, spaces and minus sign. */
const plainly = (cell: string) =>
  cell.replace(/[０-９．，－＋\u00a0\u2009\u202f]/g, (letter) => letter.normalize("NFKC")).replace(/^[−–]/, "-");

/** Undefined if the text is no number with that decimal mark. */
export function parseNumber(cell: string, decimal: Decimal): number | undefined {
  if (decimal === "." && PLAIN.test(cell)) return Number(cell);
  let text = plainly(cell);
  if (/^[-+]?(inf|infinity|∞)$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  if (GROUPED[decimal].test(text)) text = text.replace(decimal === "." ? /[, '’]/g : /[. '’]/g, "");
  if (decimal === ",") text = text.includes(".") ? "" : text.replace(",", ".");
  return PLAIN.test(text) ? Number(text) : undefined;
}

/** Degrees with either decimal mark, perhaps with minutes, seconds and one of two `sides`, such as "NS". */
export function parseAngle(cell: string, sides: string): number | undefined {
  const read = (text = "0") => parseNumber(plainly(text).replace(",", "."), ".");
  const plain = read(cell);
  if (plain !== undefined) return plain;
  const [, before, whole, minutes, seconds, after] = ANGLE.exec(plainly(cell).replace("″", '"')) ?? [];
  const side = (before ?? after)?.toUpperCase();
  if (whole === undefined || (before && after) || (side && (!sides.includes(side) || whole[0] === "-")))
    return undefined;
  const [d = Number.NaN, m = Number.NaN, s = Number.NaN] = [whole, minutes, seconds].map((part) => read(part));
  const size = Math.abs(d) + m / 60 + s / 3600;
  if (Number.isNaN(size) || m >= 60 || s > 60) return undefined;
  return whole[0] === "-" || side === sides[1] ? -size : size;
}

export interface Evidence {
  /** For each decimal mark, how many cells can be read with it alone. */
  readonly only: Record<Decimal, number>;
  readonly numbers: number;
  /** A row such as 1,234, that either mark reads, but differently. */
  readonly doubtful: number | undefined;
}

export function weighCells(cells: readonly string[]): Evidence {
  const only = { ".": 0, ",": 0 };
  let [numbers, doubtful]: [number, number | undefined] = [0, undefined];
  for (const [row, cell] of cells.entries()) {
    const point = parseNumber(cell, ".");
    // Most cells are settled by where their point stands, which saves reading them twice.
    const places = point !== undefined && SIMPLE.test(cell) ? cell.length - 1 - cell.indexOf(".") : 3;
    const comma = places === 3 ? parseNumber(cell, ",") : undefined;
    if (point === undefined && comma === undefined) continue;
    numbers++;
    if (comma === undefined) only["."]++;
    else if (point === undefined) only[","]++;
    else if (point !== comma) doubtful ??= row;
  }
  return { only, numbers, doubtful };
}
