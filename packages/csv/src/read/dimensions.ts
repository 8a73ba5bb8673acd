// Which columns are dimensions, which are other coordinates, and which are values.
import { Unit } from "@cubes/core";
import { type ColumnLayout, type Groups, groupRows, joinGroups } from "@cubes/core/rows";
import { CubesError, ndarray, toFloat64 } from "@cubes/lazy";
import type { CsvLoadOptions } from "../options.js";
import { BOUND } from "./arrange.js";
import type { Filled } from "./fill.js";
import type { Role } from "./names.js";
import { badTable, show } from "./records.js";

/** Whether the distinct values are whole steps apart, to within the rounding of text. */
function isEvenlySpaced({ array }: Filled): boolean {
  const points = Float64Array.from(new Set(toFloat64(array))).sort();
  const steps = points.subarray(1).map((point, i) => point - points[i]);
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  return steps.every((step) => Math.abs(step / least - Math.round(step / least)) < 0.02);
}

/** The dimensions chosen so far, and how far they tell the rows apart. */
class Dimensions {
  readonly chosen: (readonly Filled[])[] = [];
  readonly #groups = new Map<Filled, Groups>();
  #cells: Groups;

  constructor(readonly rows: number) {
    this.#cells = joinGroups([], rows);
  }

  groupsOf(columns: readonly Filled[]): Groups {
    for (const column of columns) if (!this.#groups.has(column)) this.#groups.set(column, groupRows(column.array));
    const each = columns.map((column) => this.#groups.get(column) as Groups);
    return joinGroups(each, this.rows);
  }

  get count(): number {
    return this.#cells.count;
  }

  /** How many cells there would be with these columns too. */
  countWith(columns: readonly Filled[]): number {
    return this.count === this.rows ? this.rows : joinGroups([this.#cells, this.groupsOf(columns)], this.rows).count;
  }

  add(columns: readonly Filled[]): void {
    this.chosen.push(columns);
    this.#cells = joinGroups([this.#cells, this.groupsOf(columns)], this.rows);
  }

  /** Adds a dimension if it multiplies the cells by more than `gain`. */
  offer(columns: readonly Filled[], gain = 1): void {
    if (columns.length > 0 && this.countWith(columns) > this.count * gain) this.add(columns);
  }

  isGrid(pair: readonly Filled[]): boolean {
    const [rows, columns] = pair.map((column) => this.groupsOf([column]).count);
    const { count } = this.groupsOf(pair);
    return count === rows * columns || (count >= 2 * Math.max(rows, columns) && pair.every(isEvenlySpaced));
  }
}

/** A slip in one name would split a site's series in two. */
function checkLabels({ array, name }: Filled, describeRow: (row: number) => string): void {
  const labels = array.values as string[];
  const spellings = new Map<string, string>();
  for (const label of new Set(labels)) {
    const key = label.normalize("NFKC").toLowerCase().replace(/\.$/, "").replace(/\s+/g, " ");
    const other = spellings.get(key) ?? label;
    spellings.set(key, other);
    if (other === label) continue;
    const [a, b] = [other, label].map((text) => `${show(text)} (${describeRow(labels.indexOf(text))})`);
    throw new CubesError(
      "ambiguous",
      `${a} and ${b} may be one ${name}; spell them alike, or set the option csv.exactLabels`,
    );
  }
}

/** Sites come first; otherwise the order is CF's. */
function rankOf([first, ...others]: readonly Filled[]): number {
  if (others.length > 0 || first.role === "site") return 0;
  const order: (Role | undefined)[] = [undefined, "part", "time", "level", "y", "latitude", "x", "longitude"];
  return first.name === "realization" ? 1 : 1 + order.indexOf(first.role);
}

function chooseDims(columns: readonly Filled[], dims: Dimensions, layout: CsvLoadOptions["layout"]): void {
  const having = (...roles: Role[]) => roles.flatMap((role) => columns.filter((column) => column.role === role));
  const [labels, times] = [having("site"), having("time")];
  const pairs = [having("y", "x"), having("latitude", "longitude")].filter((pair) => pair.length === 2);
  if (layout && pairs.length === 0 && (layout === "grid" || labels.length === 0)) {
    throw badTable("no columns are known as latitude and longitude; name them with the option csv.columns");
  }
  if (layout === "grid") for (const column of pairs[0]) dims.add([column]);
  else if (layout === "sites" || (labels.length > 0 && times.length === 0)) dims.add([...labels, ...pairs.flat()]);
  else {
    // What no two rows share may be a row's number, which is often called its id.
    const repeated = labels.filter((one) => dims.groupsOf([one]).count < dims.rows);
    dims.offer(repeated.length > 0 ? repeated : labels.filter(({ name }) => name !== "id"));
  }
  dims.offer(times);
  for (const column of columns.filter(({ name }) => /^dim_\d+$/.test(name))) dims.offer([column]);
  for (const pair of pairs) {
    if (dims.countWith(pair) === dims.count) continue;
    if (dims.isGrid(pair)) for (const column of pair) dims.offer([column]);
    else dims.add(pair);
  }
  for (const column of having("y", "latitude", "x", "longitude", "part")) dims.offer([column]);
  for (const column of columns.filter(({ use }) => use === "coord")) dims.offer([column]);
  // These may be measurements or remarks, which must not hide a repeated row by telling it apart.
  for (const column of having("level")) dims.offer([column], 1.4);
  for (const column of columns.filter(({ kind, role }) => kind !== "number" && !role)) dims.offer([column], 1.4);
  for (const column of columns.slice(0, -1).filter(({ role, use }) => !role && !use)) {
    if (dims.count === dims.rows) break;
    const { count } = dims.groupsOf([column]);
    const fillsGrid = dims.countWith([column]) === dims.count * count;
    if (fillsGrid && dims.rows % (dims.count * count) === 0 && !column.array.mask) dims.offer([column]);
  }
}

/** The values of a list of sites that has none. */
function siteNumbers(groups: Groups): Filled {
  const array = ndarray(groups.codes.map((code) => code + 1));
  return { name: "site_number", kind: "number", array, metadata: { longName: "site_number", units: "1" } };
}

/** Gives each coordinate the columns that hold its bounds. Any without an owner are coordinates themselves. */
function withBounds(all: readonly Filled[]): Filled[] {
  const boundsOf = ({ name, kind, metadata }: Filled) =>
    all.filter(
      (end) =>
        end.use === "bound" &&
        end.kind === kind &&
        end.name.replace(BOUND, "") === name &&
        kind !== "text" &&
        (kind === "number" || Unit.of(end.metadata.units).equals(Unit.of(metadata.units))),
    );
  const owned = new Map(all.filter(({ role }) => role).map((owner) => [owner, boundsOf(owner)]));
  const taken = new Set([...owned.values()].flat());
  return all.flatMap((column) => {
    const ends = owned.get(column)?.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })) ?? [];
    if (ends.length > 0) return [{ ...column, bounds: ends.map(({ array }) => array) }];
    return taken.has(column) ? [] : [column];
  });
}

export function layOut(all: readonly Filled[], lines: readonly number[], options: CsvLoadOptions): ColumnLayout {
  const columns = withBounds(all);
  const describeRow = (row: number) => `line ${lines[row]}`;
  const dims = new Dimensions(lines.length);
  if (options.layout !== "rows") chooseDims(columns, dims, options.layout);
  const placing = dims.chosen.flat();
  const hasNoPlaces = dims.chosen.length === 0 && !columns.some(({ role }) => role && role !== "level");
  const isByRow = options.layout === "rows" || (hasNoPlaces && dims.rows > 1);
  const sites = placing.filter(({ role }) => role === "site");
  if (!options.exactLabels && dims.chosen.length > 1) for (const column of sites) checkLabels(column, describeRow);

  const others = columns.filter((column) => !placing.includes(column));
  const labelsCells = (column: Filled) =>
    /^(altitude|height|realization|forecast_period)$/.test(column.name) || dims.groupsOf([column]).count === 1;
  const isValue = (column: Filled) =>
    column.use === "value" ||
    (column.kind === "number" && !column.use && (!column.role || (column.role === "level" && !labelsCells(column))));
  const found = others.filter(isValue);
  const values =
    found.length > 0 ? found : others.filter((one) => one.role === "level" && one.kind === "number").slice(-1);
  const coords = others.filter((column) => !values.includes(column));
  if (values.length === 0) {
    const pair = columns.filter(({ role }) => /^(latitude|longitude|x|y)$/.test(role ?? ""));
    if (pair.length < 2)
      throw badTable(`no column holds numbers; the columns are ${columns.map(({ name }) => show(name))}`);
    values.push(siteNumbers(dims.groupsOf([...sites, ...pair])));
  }
  const advice =
    'correct the rows, name more coordinates with the option csv.coords, or set the option csv.layout to "rows"';
  const ordered = isByRow ? [[]] : dims.chosen.toSorted((a, b) => rankOf(a) - rankOf(b));
  return { dims: ordered, coords, values, describeRow, advice };
}
