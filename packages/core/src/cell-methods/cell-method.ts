import { wrongArgument } from "../arguments.js";
/** How the values of cells were derived: one `name: method` clause of CF's `cell_methods`, as plain data. */
export interface CellMethod {
  /** Such as `"mean"`. When `coordNames` is empty, this is text that did not parse, kept as it was written. */
  readonly method: string;
  readonly coordNames: readonly string[];
  /** The spacing of the original data, such as `"6 hour"`: one for each name. */
  readonly intervals?: readonly string[];
  readonly comments?: readonly string[];
  /** The area type to which the method was applied. */
  readonly where?: string;
  /** An area type after `where`, or `"days"` or `"years"` for a climatology. */
  readonly over?: string;
  /** `"days"` or `"years"`, for a climatology. */
  readonly within?: string;
}

function formatCellMethod(cellMethod: CellMethod): string {
  const { method, coordNames, intervals = [], comments = [] } = cellMethod;
  const words = [...coordNames.map((name) => `${name}:`), method];
  for (const keyword of ["where", "over", "within"] as const) {
    if (cellMethod[keyword]) words.push(keyword, cellMethod[keyword]);
  }
  // CF leaves the keyword out before a comment that stands alone.
  const standsAlone = intervals.length === 0 && comments.length === 1 && !/^(interval|comment):/.test(comments[0]);
  const details = standsAlone
    ? comments
    : [...intervals.map((interval) => `interval: ${interval}`), ...comments.map((comment) => `comment: ${comment}`)];
  if (details.length > 0) words.push(`(${details.join(" ")})`);
  return words.join(" ");
}

/** The text of a CF `cell_methods` attribute. */
export function formatCellMethods(cellMethods: readonly CellMethod[]): string {
  if (!Array.isArray(cellMethods) || !cellMethods.every((own) => own?.coordNames))
    throw wrongArgument("formatCellMethods", "a list of cell methods", cellMethods);
  return cellMethods.map(formatCellMethod).join(" ");
}
