/** The encoding that a byte-order mark or the zeros of UTF-16 give away. */
export function wideEncodingOf(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  if (head[0] && head[2] && head[1] === 0 && head[3] === 0) return "utf-16le";
  return head[1] && head[3] && head[0] === 0 && head[2] === 0 ? "utf-16be" : undefined;
}

const WORD = /^[\s"'(]*\p{L}/u;
const NUMBER = /^[\s"(]*[-+−]?[.,]?\d[\d\s.,:/TZeE°NSW+-]*[\s")]*$/;

/** Whether a line with words is followed, at once or after a line of units, by one as wide that has a number. */
function hasTable(lines: readonly string[], delimiter: string): boolean {
  const rows = lines.map((line) => line.split(delimiter)).filter((cells) => cells.some((cell) => cell.trim()));
  return rows.some(
    (header, i) =>
      header.length > 1 &&
      header.some((cell) => WORD.test(cell)) &&
      rows.slice(i + 1, i + 4).some((row) => row.length >= header.length && row.some((cell) => NUMBER.test(cell))),
  );
}

export function sniff(head: Uint8Array): boolean {
  const text = new TextDecoder(wideEncodingOf(head)).decode(head, { stream: true });
  const controls = text.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0;
  // Markup, JSON and the text form of NetCDF have commas and numbers too.
  if (controls > 8 + text.length / 200 || /^\s*(<|\{|\[\s*["{[\d]|netcdf\s.*\{)/.test(text)) return false;
  const lines = text.replace(/"[^"]*"/g, (quoted) => quoted.replace(/[,;\t|\r\n]/g, " ")).split(/[\r\n]+/);
  // The header of a wide table may be longer than all that is seen here.
  if (/^\W*(date|time|station|site|name)\w*"?[,;\t]/i.test(text) && lines[0].length > 4000) return true;
  return [",", ";", "\t", "|"].some((delimiter) => hasTable(lines, delimiter));
}
