// The attributes through which CF and UGRID variables name other variables and dimensions.
import { textOf } from "./attributes.js";
import type { DatasetAttributes } from "./model.js";

export const connectivityRoles = [
  "edge_node_connectivity",
  "face_node_connectivity",
  "face_edge_connectivity",
  "face_face_connectivity",
  "edge_face_connectivity",
  "boundary_node_connectivity",
] as const;

export const meshCoordinateKeys = ["node_coordinates", "edge_coordinates", "face_coordinates"] as const;

/** In these, each word that does not end in a colon names a variable. In `grid_mapping` the others do too. */
export const variableReferenceKeys: ReadonlySet<string> = new Set([
  "coordinates",
  "associate",
  "bounds",
  "climatology",
  "ancillary_variables",
  "cell_measures",
  "formula_terms",
  "grid_mapping",
  "aggregated_data",
  "geometry",
  "node_count",
  "part_node_count",
  "interior_ring",
  "quantization",
  "mesh",
  "location_index_set",
  ...meshCoordinateKeys,
  ...connectivityRoles,
]);

export const dimensionReferenceKeys: ReadonlySet<string> = new Set([
  "compress",
  "sample_dimension",
  "instance_dimension",
  "aggregated_dimensions",
  "edge_dimension",
  "face_dimension",
]);

/** The names in a list. Commas, which CF does not allow but files have, separate them too. */
export const wordsOf = (attributes: DatasetAttributes, key: string): string[] =>
  textOf(attributes, key)
    ?.split(/[\s,]+/)
    .filter(Boolean) ?? [];

/** Reads "a: x y b: z" as each key with its words. Words before the first key have the key "". */
export function keyedWordsOf(attributes: DatasetAttributes, key: string): [key: string, words: string[]][] {
  const entries: [string, string[]][] = [];
  for (const [, word, colon] of textOf(attributes, key)?.matchAll(/([^\s:,]+)(\s*:)?/g) ?? []) {
    if (colon) entries.push([word, []]);
    else if (entries.length === 0) entries.push(["", [word]]);
    else entries[entries.length - 1][1].push(word);
  }
  return entries;
}

/** Reads "a: x b: y" as pairs. */
export const pairsOf = (attributes: DatasetAttributes, key: string): [key: string, name: string][] =>
  keyedWordsOf(attributes, key).flatMap(([term, words]) => words.map((word): [string, string] => [term, word]));
