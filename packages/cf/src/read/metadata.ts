// Names, units and the attributes that remain.
import { type AttributeValue, lookUpStandardName, type MetadataOptions, Unit } from "@cubes/core";
import { LimitedMap } from "@cubes/lazy/plugin";
import { textOf } from "../dataset/attributes.js";
import type { DatasetAttributes } from "../dataset/model.js";
import { wordsOf } from "../dataset/references.js";
import { encodingKeys, isFillKey, validRangeKeys } from "./encoding.js";
import type { Field } from "./field.js";

/** Attributes whose meaning the cube model holds in another form. */
export const interpretedKeys: ReadonlySet<string> = new Set([
  ...encodingKeys,
  "standard_name",
  "long_name",
  "units",
  "bounds",
  "climatology",
  "coordinates",
  "cell_methods",
  "cell_measures",
  "ancillary_variables",
  "grid_mapping",
  "formula_terms",
  "aggregated_dimensions",
  "aggregated_data",
]);

const stashKeys = ["um_stash_source", "ukmo__um_stash_source"];
/** These stay among the attributes but have a meaning, which Fortran's padding must not hide. */
const keywordKeys = new Set(["axis", "positive", "cf_role", "computed_standard_name"]);
const modifiers = new Set(["detection_minimum", "number_of_observations", "standard_error", "status_flag"]);

export function stashOf(attributes: DatasetAttributes): string | undefined {
  const text = textOf(attributes, stashKeys[0]) ?? textOf(attributes, stashKeys[1]) ?? textOf(attributes, "STASH");
  const match = text && /^m(\d+|\?+)s(\d+|\?+)i(\d+|\?+)$/i.exec(text);
  if (!match) return undefined;
  return `m${match[1].padStart(2, "0")}s${match[2].padStart(2, "0")}i${match[3].padStart(3, "0")}`;
}

const known = new LimitedMap<string, boolean>(10_000);

/** Whether the text is in the standard name table, perhaps with a modifier after it. */
function isStandardName(text: string): boolean {
  if (!known.has(text)) {
    const [name, modifier, ...rest] = text.split(/\s+/);
    known.set(
      text,
      rest.length === 0 && (!modifier || modifiers.has(modifier)) && lookUpStandardName(name) !== undefined,
    );
  }
  return known.get(text) === true;
}

export function unitsOf(field: Field): Unit {
  const { attributes } = field;
  const given = attributes.units;
  const text = typeof given === "number" || ArrayBuffer.isView(given) ? String(given) : field.text("units");
  const isFlag = (attributes.flag_values ?? attributes.flag_masks ?? attributes.flag_meanings) !== undefined;
  if (text === undefined) return Unit.of(field.isText || isFlag ? "no_unit" : undefined);
  // A calendar that the file defines for itself must not be taken for the standard one.
  return Unit.of(text, field.text("calendar") ?? (attributes.month_lengths === undefined ? undefined : "none"));
}

const isLoneText = (value: unknown): value is [string] => Array.isArray(value) && value.length === 1;

/** One text is the same whether a file holds it as characters or as a string. */
export function withPlainTexts(attributes: DatasetAttributes): DatasetAttributes {
  if (!Object.values(attributes).some(isLoneText)) return attributes;
  return Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [key, isLoneText(value) ? value[0] : value]),
  );
}

/** Whether `associate`, which is saved for CDO, names only what the variable has anyway. */
function repeatsCoordinates({ attributes, variable }: Field): boolean {
  const own = [...variable.dimensions, ...wordsOf(attributes, "coordinates")];
  const named = wordsOf(attributes, "associate");
  return named.length > 0 && named.every((name) => own.includes(name));
}

function remainingAttributes(field: Field, units: Unit, spent: readonly string[]): [string, AttributeValue][] {
  const { attributes } = field;
  const stash = stashOf(attributes);
  const isRecoded = (attributes.scale_factor ?? attributes.add_offset ?? attributes._Unsigned) !== undefined;
  const entries: [string, AttributeValue][] = [];
  for (const [key, value] of Object.entries(withPlainTexts(attributes))) {
    if (interpretedKeys.has(key) || spent.includes(key) || isFillKey(key)) continue;
    if ((key === "calendar" && units.isTimeReference) || (isRecoded && validRangeKeys.includes(key))) continue;
    if (key === "associate" && repeatsCoordinates(field)) continue;
    if (stash && (key === "STASH" || stashKeys.includes(key))) entries.push(["STASH", stash]);
    else if (key === "ukmo__process_flags" && typeof value === "string") {
      entries.push([key, value.split(" ").map((flag) => flag.replaceAll("_", " "))]);
    } else entries.push([key, keywordKeys.has(key) ? (field.text(key) ?? value) : value]);
  }
  return entries;
}

interface Hints {
  /** The standard name to use if the variable has no valid one. */
  readonly standardName?: string | undefined;
  /** Further attributes that the caller has interpreted. */
  readonly spent?: readonly string[];
  readonly extra?: readonly [string, AttributeValue][];
  /** Whether it describes a cube. Only a cube takes an invalid standard name as its long name. */
  readonly isPart?: boolean;
}

export type Metadata = MetadataOptions & { readonly units: Unit; readonly attributes: DatasetAttributes };

export function metadataOf(field: Field, hints: Hints = {}): Metadata {
  const { standardName: fallback, spent = [], extra = [], isPart } = hints;
  const units = unitsOf(field);
  const entries = [...remainingAttributes(field, units, spent), ...extra];
  let [standardName, longName] = [field.text("standard_name"), field.text("long_name")];
  if (standardName !== undefined && !isStandardName(standardName)) {
    if (longName === undefined && !isPart) longName = standardName;
    else entries.push(["invalid_standard_name", standardName]);
    standardName = undefined;
  }
  return {
    standardName: standardName ?? fallback,
    longName,
    varName: field.name,
    units,
    attributes: Object.fromEntries(entries),
  };
}

/** As in Iris, something that describes a cube takes its variable's name as a standard name if it is one. */
export const partMetadataOf = (field: Field, implied?: string): Metadata =>
  metadataOf(field, { standardName: implied ?? (isStandardName(field.name) ? field.name : undefined), isPart: true });
