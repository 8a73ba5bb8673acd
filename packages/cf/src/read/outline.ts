// Which variables make up a cube. It is settled before any is read, so that they can all be read together.
import { pairsOf, wordsOf } from "../dataset/references.js";
import { boundsSourceOf } from "./coords.js";
import { type Field, placeOn } from "./field.js";
import { mappedFields } from "./grid-mapping.js";
import { locationFieldsOf, meshFieldsOf } from "./mesh.js";
import { coordinateVariablesOf, isListedBounds, referencesOf, targetsOf } from "./roles.js";
import { termsOf } from "./terms.js";

export interface Outline {
  readonly field: Field;
  readonly coords: readonly Field[];
  /** `source` is undefined for a measure that the file says is in another. */
  readonly measures: readonly { measure: string; name: string; source: Field | undefined }[];
  readonly ancillaries: readonly Field[];
}

function fits(owner: Field, kind: string, name: string, target: Field | undefined): target is Field {
  if (target === owner) return false;
  if (!target) owner.report(`its ${kind} "${name}" is not in the file`);
  else if (placeOn(owner.dims, target.dims)) return true;
  else if (!isListedBounds(owner, target))
    owner.report(`its ${kind} "${name}" is left out, because it has dimensions that this variable has not`);
  return false;
}

const fitting = (owner: Field, key: string, kind: string): Field[] =>
  referencesOf(owner, key).flatMap(([name, target]) => (fits(owner, kind, name, target) ? [target] : []));

export function outlineOf(field: Field): Outline {
  const spans = (other: Field | undefined): other is Field =>
    other !== undefined && other !== field && placeOn(field.dims, other.dims) !== undefined;
  const coords = new Set([
    ...coordinateVariablesOf(field).filter(spans),
    ...fitting(field, "coordinates", "coordinate"),
  ]);
  for (const other of [...mappedFields(field), ...locationFieldsOf(field)]) if (spans(other)) coords.add(other);
  const ancillaries = new Set(fitting(field, "ancillary_variables", "ancillary variable"));
  for (const coord of coords) {
    for (const term of termsOf(coord)) if (spans(term.field)) coords.add(term.field);
  }
  // The model has no place for the ancillaries of a coordinate or of another ancillary, except on the cube.
  for (const part of [...coords, ...ancillaries]) {
    for (const other of targetsOf(part, "ancillary_variables")) if (spans(other)) ancillaries.add(other);
  }
  const measures = pairsOf(field.attributes, "cell_measures").flatMap(([measure, name]) => {
    const source = field.find(name);
    const isExternal = !source && wordsOf(field.file.root.group.attributes, "external_variables").includes(name);
    return isExternal || fits(field, "cell measure", name, source) ? [{ measure, name, source }] : [];
  });
  return { field, coords: [...coords], measures, ancillaries: [...ancillaries] };
}

/** Every variable whose values the cube uses. */
export function fieldsIn({ field, coords, measures, ancillaries }: Outline): Field[] {
  const described = [...coords, ...meshFieldsOf(field)];
  const bounds = described.flatMap((coord) => boundsSourceOf(coord) ?? []);
  return [field, ...described, ...bounds, ...measures.flatMap(({ source }) => source ?? []), ...ancillaries];
}

/** What is read with the header: scalar and 1-D coordinates, their bounds, and the mesh, so that it can be cut. */
export function eagerFieldsIn({ field, coords }: Outline): Field[] {
  const own = coords.flatMap((coord) => {
    const { dims } = coord;
    if (dims.length > 1) return [];
    const bounds = boundsSourceOf(coord);
    return bounds && bounds.dims.length === dims.length + 1 ? [coord, bounds] : [coord];
  });
  return [...own, ...meshFieldsOf(field)];
}
