// From columns of text to columns of numbers, dates and labels.
import { lookUpStandardName, Unit } from "@cubes/core";
import type { FilledColumn } from "@cubes/core/rows";
import { CubesError, type NdArray } from "@cubes/lazy";
import type { CsvLoadOptions } from "../options.js";
import { type NamedColumn, type NamedTable, undefused } from "./arrange.js";
import { dateReader, looksLikeDate } from "./dates.js";
import { looksNumeric } from "./header.js";
import { type Decimal, type Evidence, missingTest, parseAngle, parseNumber, weighCells } from "./numbers.js";
import { badTable, show, type Warn } from "./records.js";

export interface Filled extends FilledColumn, Pick<NamedColumn, "name" | "role" | "use"> {
  readonly kind: "number" | "date" | "text";
}

const SENTINELS = new Set([-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, 9999.9]);

const isAngle = ({ role }: NamedColumn) => role === "latitude" || role === "longitude";

export class Filler {
  readonly #isMissing: (cell: string) => boolean;
  readonly #missingNumbers: ReadonlySet<number>;
  /** For the columns that hold plain numbers. */
  readonly #evidence = new Map<NamedColumn, Evidence>();
  /** The decimal marks that some column is sure to have. */
  readonly #marks = new Set<Decimal>();

  constructor(
    readonly table: NamedTable,
    readonly options: CsvLoadOptions,
    readonly warn: Warn,
  ) {
    const marks = [options.missing ?? []].flat();
    this.#isMissing = missingTest(marks);
    this.#missingNumbers = new Set(marks.flatMap((mark) => parseNumber(String(mark), ".") ?? []));
    for (const column of table.columns) {
      if (column.role === "site" || (column.role === "time" && !column.units)) continue;
      const evidence = isAngle(column) ? undefined : weighCells(column.cells);
      if (evidence && !this.#holdsNumbers(column, evidence)) continue;
      if (evidence) this.#evidence.set(column, evidence);
      for (const mark of [".", ","] as const) {
        // No angle is in the thousands.
        if (evidence ? evidence.only[mark] > 0 : column.cells.some((cell) => cell.includes(mark)))
          this.#marks.add(mark);
      }
    }
  }

  #holdsNumbers({ cells, use, role, heading }: NamedColumn, { numbers }: Evidence): boolean {
    if (numbers === cells.length) return true;
    const present = cells.filter((cell) => !this.#isMissing(cell));
    const isNumber = (cell: string) => (parseNumber(cell, ".") ?? parseNumber(cell, ",")) !== undefined;
    if (use === "value" || present.every(isNumber)) return true;
    if (use === "coord" || role === "time") return false;
    if (2 * numbers >= present.length) return true;
    if (numbers > 0 || (cells.every(looksNumeric) && !cells.every(looksLikeDate))) {
      this.warn(`the column ${show(heading)} is taken for labels, since most of it is not numbers`);
    }
    return false;
  }

  #describe({ cells, heading }: NamedColumn, row: number): string {
    return `${show(cells[row])} (line ${this.table.lines[row]}, column ${show(heading)})`;
  }

  #numbers({ cells }: NamedColumn, read: (cell: string, row: number) => number): NdArray {
    const values = new Float64Array(cells.length);
    const mask = new Uint8Array(cells.length);
    for (let row = 0; row < cells.length; row++) {
      if (this.#isMissing(cells[row])) mask[row] = 1;
      else values[row] = read(cells[row], row);
      if (this.#missingNumbers.has(values[row])) mask[row] = 1;
    }
    return { dtype: "float64", shape: [cells.length], values, ...(mask.includes(1) && { mask }) };
  }

  #decimalOf(column: NamedColumn, { only, doubtful }: Evidence): Decimal {
    if (this.options.decimal) return this.options.decimal;
    if (only["."] + only[","] > 0) return only[","] > only["."] ? "," : ".";
    if (doubtful === undefined) return ".";
    if (this.#marks.size === 1) return [...this.#marks][0];
    const hasCommas = this.#marks.size > 0 || column.cells.some((cell) => cell.includes(","));
    if (!hasCommas && this.table.delimiter !== ";") return ".";
    const remedy = 'set the option csv.decimal to "." or ","';
    throw new CubesError("ambiguous", `${this.#describe(column, doubtful)} may be a fraction or thousands; ${remedy}`);
  }

  #plainNumbers(column: NamedColumn, evidence: Evidence): NdArray {
    const decimal = this.#decimalOf(column, evidence);
    const doubted = new Set<number>();
    return this.#numbers(column, (cell, row) => {
      const value = parseNumber(cell, decimal);
      if (value === undefined) {
        const remedy = "correct it, list it in the option csv.missing, or choose columns with the option csv.values";
        throw badTable(`${this.#describe(column, row)} is not a number like -1${decimal}5; ${remedy}`);
      }
      if (SENTINELS.has(value) && !column.role && !this.#missingNumbers.has(value) && !doubted.has(value)) {
        doubted.add(value);
        this.warn(`${this.#describe(column, row)} is read as a number; if it is none, set the option csv.missing`);
      }
      return value;
    });
  }

  #angles(column: NamedColumn): NdArray {
    const [sides, most] = column.role === "latitude" ? ["NS", 90] : ["EW", 720];
    const isReversed = /^(deg\w*|°)?[ _]?(s|w|south|west)$/i.test(column.note ?? "");
    const scale = /^rad/i.test(column.units ?? "") ? 180 / Math.PI : 1;
    return this.#numbers(column, (cell, row) => {
      const value = parseAngle(cell, sides);
      if (value !== undefined && this.#missingNumbers.has(value)) return value;
      if (value === undefined || !(Math.abs(value * scale) <= most + 1e-4)) {
        throw badTable(`${this.#describe(column, row)} is not a ${column.role} in degrees`);
      }
      return isReversed && !/[NSEW]/i.test(cell) ? -value * scale : value * scale;
    });
  }

  #content(column: NamedColumn): Pick<Filled, "kind" | "array"> & { units?: Unit | string } {
    const { cells, role, note } = column;
    const evidence = this.#evidence.get(column);
    if (isAngle(column)) return { kind: "number", array: this.#angles(column), units: "degrees" };
    const stated = Unit.of(column.units, this.options.calendar);
    if (evidence) {
      const units = column.units ? stated : /^grid_l/.test(column.name) && role ? "degrees" : undefined;
      return { kind: "number", array: this.#plainNumbers(column, evidence), units };
    }
    if (role === "time" || (role !== "site" && cells.every((cell) => cell === "" || looksLikeDate(cell)))) {
      if (/^(?!UTC$|GMT$)([A-Z]{1,3}T|ME[SZ]+|[Ll]ocal.*|(UTC|GMT) ?[-+].*)$/.test(note ?? "")) {
        this.warn(`the times of ${show(column.heading)} are kept as written, and not moved to UTC`);
      }
      const units = stated.isTimeReference ? stated : Unit.of("seconds since 1970-01-01", this.options.calendar);
      if (!units.isParsed) throw new CubesError("bad-option", `the calendar or units of ${column.name} are unknown`);
      const read = dateReader(cells, units, this.options, (row) => this.#describe(column, row));
      return { kind: "date", array: this.#numbers(column, read), units };
    }
    // NA may be Namibia, so only an empty label is missing.
    const values = cells.map((cell) => undefused(cell.includes("\0") ? cell.replaceAll("\0", "") : cell));
    const mask = Uint8Array.from(values, (value) => Number(value === ""));
    const array: NdArray = { dtype: "string", shape: [values.length], values, ...(mask.includes(1) && { mask }) };
    return { kind: "text", array, units: "no_unit" };
  }

  fill(column: NamedColumn): Filled {
    const { name, role, use } = column;
    const { kind, array, units } = this.#content(column);
    const names = lookUpStandardName(name) ? { standardName: name } : { longName: name };
    return { name, role, use, kind, array, metadata: { ...names, units } };
  }
}
