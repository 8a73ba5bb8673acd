// Which variables are data, and so become cubes. The others describe those.

import { textOf } from "../dataset/attributes.js";
import type { DatasetAttributes } from "../dataset/model.js";
import { pairsOf, variableReferenceKeys } from "../dataset/references.js";
import { type Field, placeOn } from "./field.js";
import type { CfFile } from "./file.js";
import { stashOf } from "./metadata.js";

/** Formula terms that are fields in their own right, and so are cubes as well. */
export const referenceSurfaces: ReadonlySet<string> = new Set(["orog", "ps", "eta", "depth", "zsurf1", "zsurf2"]);

/** References to things that follow the dimensions of the variable that names them. */
const spanningKeys = new Set(["coordinates", "cell_measures", "ancillary_variables"]);
/** Parts of CF that are not interpreted, so the variables they name stay cubes. */
const uninterpretedKeys = new Set([
  "associate",
  "geometry",
  "node_count",
  "part_node_count",
  "interior_ring",
  "quantization",
  "location_index_set",
]);

/** The variables that an attribute names, with undefined for those that are absent. */
export function referencesOf(field: Field, key: string): [name: string, target: Field | undefined][] {
  const text = field.text(key);
  if (text === undefined) return [];
  const whole = field.find(text);
  if (whole) return [[text, whole]];
  const names = pairsOf(field.attributes, key).flatMap(([term, name]) =>
    key === "grid_mapping" && term ? [term, name] : [name],
  );
  return [...new Set(names)].map((name) => [name, field.find(name)]);
}

/** Some files list bounds among a variable's coordinates. */
export const isListedBounds = (owner: Field, target: Field): boolean =>
  targetsOf(owner, "coordinates").some((coord) => boundsOf(coord) === target) ||
  coordinateVariablesOf(owner).some((coord) => boundsOf(coord) === target);

export const targetsOf = (field: Field, key: string): Field[] =>
  referencesOf(field, key).flatMap(([, target]) => (target && target !== field ? [target] : []));

export const boundsOf = (field: Field): Field | undefined =>
  targetsOf(field, "bounds")[0] ?? targetsOf(field, "climatology")[0];

/** The coordinate variables of a field's dimensions, before and after compression is undone. */
export function coordinateVariablesOf(field: Field): Field[] {
  const dims = field.file.compressions.size === 0 ? field.dims : new Set([...field.dims, ...field.storedDims]);
  const found: Field[] = [];
  for (const dim of dims) {
    const variable = field.file.coordinateVariable(field.scope, dim);
    if (variable && !isCompressionIndex(variable) && !found.includes(variable)) found.push(variable);
  }
  return found;
}

export const isCompressionIndex = ({ attributes }: Field): boolean =>
  (attributes.compress ?? attributes.sample_dimension ?? attributes.instance_dimension) !== undefined;

function describingFields(file: CfFile): Set<Field> {
  const describing = new Set<Field>();
  const bounds = new Set(file.fields.map(boundsOf));
  for (const field of file.fields) {
    if (field.isCoordinateVariable || isCompressionIndex(field) || field.attributes.cf_role === "mesh_topology") {
      describing.add(field);
    }
    for (const key in field.attributes) {
      if (!variableReferenceKeys.has(key) || uninterpretedKeys.has(key)) continue;
      // As in Iris, the bounds of formula terms stay cubes unless the terms name them too.
      if (key === "formula_terms" && bounds.has(field)) continue;
      if (key === "node_coordinates" && field.attributes.geometry_type !== undefined) continue;
      for (const target of targetsOf(field, key)) describing.add(target);
    }
  }
  return describing;
}

/** The variables that `field` names, but that cannot be a part of its cube alone. */
function* spilledBy(field: Field): Generator<Field> {
  for (const key of spanningKeys) {
    for (const target of targetsOf(field, key)) {
      if (!placeOn(field.dims, target.dims) && !isListedBounds(field, target)) yield target;
    }
  }
  for (const root of [...coordinateVariablesOf(field), ...targetsOf(field, "coordinates")]) {
    if (root.attributes.formula_terms === undefined || !placeOn(field.dims, root.dims)) continue;
    for (const [term, name] of pairsOf(root.attributes, "formula_terms")) {
      const target = root.find(name);
      if (!target) continue;
      const isSurface = referenceSurfaces.has(term.toLowerCase());
      if (isSurface && target.attributes.grid_mapping === undefined && field.attributes.grid_mapping !== undefined)
        target.mappedLike ??= field;
      if (!placeOn(field.dims, target.dims)) yield target;
    }
  }
}

/** The fields that become cubes, in the file's order. */
export function dataFields(file: CfFile): Field[] {
  const describing = describingFields(file);
  const data = new Set(file.fields.filter((field) => !describing.has(field)));
  // An ancillary variable cannot hold ancillaries of its own, and two that name each other would both be lost.
  for (const field of file.fields) {
    if (field.isCoordinateVariable || field.attributes.ancillary_variables === undefined) continue;
    const others = targetsOf(field, "ancillary_variables");
    if (others.some((other) => targetsOf(other, "ancillary_variables").includes(field))) data.add(field);
  }
  // A surface is a cube even if nothing in the file is on the levels, as in a model's file of surface fields.
  for (const root of file.fields) {
    if (root.attributes.formula_terms === undefined) continue;
    for (const [term, name] of pairsOf(root.attributes, "formula_terms")) {
      const target = referenceSurfaces.has(term.toLowerCase()) ? root.find(name) : undefined;
      if (target && !target.isCoordinateVariable) data.add(target);
    }
  }
  if (describing.size > 0) {
    for (const field of data) for (const target of spilledBy(field)) if (!target.isCoordinateVariable) data.add(target);
  }
  return file.fields.filter((field) => data.has(field));
}

export function hasName(
  variable: { name: string; attributes: DatasetAttributes },
  names: readonly string[] | undefined,
): boolean {
  if (!names) return true;
  const { name, attributes } = variable;
  const own = [name, textOf(attributes, "standard_name"), textOf(attributes, "long_name"), stashOf(attributes)];
  return own.some((candidate) => candidate !== undefined && names.includes(candidate));
}
