// JSON has no types of number, so those of NetCDF's attributes are noted, in NumPy's spelling.
import type { Dataset, DatasetAttributes } from "@cubes/cf";
import { type DType, dtypeOf, itemSize, type NumericDType } from "@cubes/lazy";
import { type JsonObject, nczarrTypes, objectOf, parseJson } from "../store/json.js";
import type { StoreNode } from "../store/scan.js";

/**
 * One text on the root has the types for every node, by path. xarray hides a group's attributes that begin so, but
 * shows those of a version 3 array, and cannot save one that is an object to NetCDF.
 */
export const TYPES_NOTE = "_nc_attribute_types";

export const NUMERIC: readonly NumericDType[] = [
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "uint32",
  "int64",
  "uint64",
  "float32",
  "float64",
];

export const numpyName = (dtype: DType) => `<${dtype[0]}${itemSize(dtype)}`;

function typesOf(attributes: DatasetAttributes): [key: string, type: string][] {
  return Object.entries(attributes).flatMap(([key, value]): [string, string][] => {
    if (typeof value === "number") return [[key, numpyName("float64")]];
    return ArrayBuffer.isView(value) && key !== "_FillValue" ? [[key, numpyName(dtypeOf(value))]] : [];
  });
}

/** The attribute to add to the root, if any is needed. */
export function noteTypes(dataset: Dataset): JsonObject {
  const nodes = [dataset, ...dataset.variables].flatMap(({ name, attributes }) => {
    const types = typesOf(attributes);
    return types.length > 0 ? [[name, Object.fromEntries(types)]] : [];
  });
  return nodes.length > 0 ? { [TYPES_NOTE]: JSON.stringify(Object.fromEntries(nodes)) } : {};
}

function readNote({ attributes }: StoreNode): JsonObject {
  try {
    return objectOf(parseJson(String(attributes[TYPES_NOTE] ?? "{}")));
  } catch {
    // The types are then inferred, as in any other store.
    return {};
  }
}

/** Gives the nodes of a store their types from the root's note, in the form in which NCZarr has them on each node. */
export function withNotedTypes(nodes: readonly StoreNode[]): StoreNode[] {
  const note = readNote(nodes[0]);
  return nodes.map((node) =>
    Object.hasOwn(note, node.path)
      ? { ...node, attributes: { ...node.attributes, _nczarr_attr: { types: note[node.path] } } }
      : node,
  );
}

export function notedType(attributes: JsonObject, key: string): NumericDType | undefined {
  const name = String(nczarrTypes(attributes)[key]).replace(/^[|>]/, "<");
  return NUMERIC.find((dtype) => numpyName(dtype) === name);
}
