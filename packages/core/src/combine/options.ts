import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import type { Described } from "../metadata/described.js";
import { identifyingAttributes } from "../metadata/identifying.js";

/** What merging and concatenating may overlook. By default, nothing. */
export interface CombineOptions {
  /**
   * Reconciles what cannot change meaning: time epochs, dtype width and bookkeeping attributes such as `history`.
   * Loading with `combine: "auto"` sets this.
   */
  readonly reconcile?: boolean;
  /** Attributes of cubes and their coordinates that may differ, or `true` for all but those that identify a quantity, such as STASH. Those that do differ are dropped. */
  readonly ignoreAttributes?: readonly string[] | true;
  /** How far coordinate values may differ and count as the same, in their own units: for all, or by name. */
  readonly coordTolerance?: number | Readonly<Record<string, number>>;
  /**
   * When cubes cover the same cells: keep them "apart", raise an "error", or keep the values of the "first" or the
   * "last" of them. The default is "error" for `merge`, and otherwise "apart".
   */
  readonly overlap?: "apart" | "error" | "first" | "last";
}

export const combineOptionNames: readonly string[] = ["reconcile", "ignoreAttributes", "coordTolerance", "overlap"];

/** Attributes that record how and when a file was written, or sum up what it holds. In lower case. */
const BOOKKEEPING = new Set(
  `history history_of_appended_files conventions tracking_id uuid file_name filename _ncproperties
  creation_date creation_time created date_created date_modified date_issued date_metadata_modified timestamp time_stamp
  nco nco_openmp_thread_number nco_input_file_number nco_input_file_list cdo cdi cdo_openmp_thread_number
  time_coverage_start time_coverage_end time_coverage_duration start_time stop_time actual_range unpacked_valid_range
  scale_factor add_offset _fillvalue missing_value valid_range valid_min valid_max _chunksizes`.split(/\s+/),
);

export const isBookkeeping = (name: string): boolean => BOOKKEEPING.has(name.toLowerCase());

export function checkCombineOptions(owner: string, options: CombineOptions): void {
  checkOptions(owner, options, combineOptionNames);
  const { reconcile = false, ignoreAttributes = [], coordTolerance = 0, overlap = "apart" } = options;
  const refuse = (message: string) => new CubesError("bad-option", `${owner}: ${message}`);
  if (typeof reconcile !== "boolean") throw refuse("reconcile must be true or false");
  const isNames = Array.isArray(ignoreAttributes) && ignoreAttributes.every((name) => typeof name === "string");
  if (ignoreAttributes !== true && !isNames) throw refuse("ignoreAttributes must be a list of names, or true");
  const tolerances = typeof coordTolerance === "object" ? Object.values(coordTolerance ?? [-1]) : [coordTolerance];
  if (!tolerances.every((tolerance) => Number.isFinite(tolerance) && tolerance >= 0)) {
    const byName = typeof coordTolerance === "number" ? "" : ", or such numbers by coordinate name";
    const remedies = [{ option: "coordTolerance", wording: "coordTolerance" }];
    throw new CubesError("bad-option", `${owner}: coordTolerance must be a number of at least 0${byName}`, {
      remedies,
    });
  }
  if (!["apart", "error", "first", "last"].includes(overlap)) {
    throw refuse(`overlap must be "apart", "error", "first" or "last", not "${overlap}"`);
  }
}

export function ignoresAttribute({ reconcile, ignoreAttributes }: CombineOptions, name: string): boolean {
  if (ignoreAttributes === true ? !identifyingAttributes().includes(name) : ignoreAttributes?.includes(name))
    return true;
  return reconcile === true && isBookkeeping(name);
}

export function toleranceFor({ coordTolerance = 0 }: CombineOptions, coord: Described): number {
  if (typeof coordTolerance === "number") return coordTolerance;
  return Object.entries(coordTolerance).find(([name]) => coord.hasName(name))?.[1] ?? 0;
}
