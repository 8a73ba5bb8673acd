import type { Texts } from "../table/scan.js";

/** What describes the table, or becomes a coordinate or the units. */
const USED_ELSEWHERE =
  /^([XYZT]|Units|\.\.\. (from|to) \[Z\]|[XY] grid (origin|size|resolution)|Output format|Number of (fields|series|(field|preliminary) cols))$/;

/** The header and a column's headings, but for those that are blank. */
export const attributesOf = (...texts: readonly Texts[]): Texts =>
  Object.fromEntries(texts.flatMap(Object.entries).filter(([key, text]) => text !== "" && !USED_ELSEWHERE.test(key)));
