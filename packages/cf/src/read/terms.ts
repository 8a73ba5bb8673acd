import { pairsOf } from "../dataset/references.js";
import type { Field } from "./field.js";
import type { CfFile } from "./file.js";
import { boundsOf } from "./roles.js";

/** The variables that a parametric coordinate's `formula_terms` names, with undefined for those that are absent. */
export const termsOf = (root: Field): { term: string; name: string; field: Field | undefined }[] =>
  pairsOf(root.attributes, "formula_terms").map(([term, name]) => ({ term, name, field: root.find(name) }));

const tables = new WeakMap<CfFile, Map<Field, Field>>();

/** CF gives the bounds of terms through the `formula_terms` of the parametric coordinate's bounds. */
function termBoundsIn(file: CfFile): Map<Field, Field> {
  let table = tables.get(file);
  if (table) return table;
  table = new Map();
  for (const root of file.fields) {
    const bounds = root.attributes.formula_terms === undefined ? undefined : boundsOf(root);
    if (!bounds) continue;
    const bounding = termsOf(bounds);
    for (const { term, field } of termsOf(root)) {
      const other = bounding.find((entry) => entry.term === term)?.field;
      if (field && other && other !== field) table.set(field, other);
    }
  }
  tables.set(file, table);
  return table;
}

export const termBoundsOf = (field: Field): Field | undefined => termBoundsIn(field.file).get(field);
export const isTermBounds = (field: Field): boolean => [...termBoundsIn(field.file).values()].includes(field);
