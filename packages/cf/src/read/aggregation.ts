// Aggregation variables (CF 1.13, section 2.8): variables whose data is in other files.

import { AuxCoord } from "@cubes/core";
import {
  type AnyArray,
  broadcast,
  CubesError,
  cast,
  compute,
  concatenate,
  type DType,
  isFloat,
  type NdArray,
  reshape,
  type Shape,
  sameShape,
  select,
  sizeOf,
  toList,
  unary,
} from "@cubes/lazy";
import { indicesOf } from "@cubes/lazy/plugin";
import { unreadable } from "../blocks/unreadable.js";
import { isUrl, resolveLocation } from "../dataset/locations.js";
import { pairsOf } from "../dataset/references.js";
import { readCompressions } from "./compression.js";
import type { Field } from "./field.js";
import { fieldFinder, isFieldIdentifier } from "./field-fragments.js";
import { CfFile } from "./file.js";
import { MOST_EAGER_VALUES } from "./limits.js";
import { unitsOf } from "./metadata.js";
import { tracedValues } from "./provenance.js";

const DEEPEST_NESTING = 4;
const OPENED_AT_ONCE = 32;

/** The fragment files of one load, by location. */
export interface FragmentFiles {
  readonly datasets: Map<string, Promise<CfFile>>;
  readonly fields: Map<string, Promise<(identifier: string) => AnyArray>>;
}

const fault = (message: string) => new CubesError("bad-aggregation", message);
const show = (shape: Shape) => `(${shape.join(", ")})`;

async function readInstructions(field: Field): Promise<Map<string, NdArray>> {
  const pairs = pairsOf(field.attributes, "aggregated_data");
  const features = pairs
    .map(([feature]) => feature)
    .sort()
    .join(" ");
  if (features !== "identifiers map uris" && features !== "map unique_values") {
    throw fault(
      `its aggregated_data has "${features}", but CF 1.13 needs map with either uris and identifiers, or unique_values`,
    );
  }
  const arrays = pairs.map(([feature, name]) => {
    const source = field.find(name);
    if (!source || source.isAggregation) throw fault(`its ${feature} variable "${name}" is not in the file`);
    if (sizeOf(source.variable.data.shape) > MOST_EAGER_VALUES)
      throw fault(`its ${feature} variable "${name}" is too large`);
    return source.values;
  });
  const computed = await compute(arrays, field.file.context.compute);
  return new Map(pairs.map(([feature], i) => [feature, computed[i]]));
}

/** The lengths of the fragments along each dimension. */
function fragmentLengths(map: NdArray, shape: Shape): number[][] {
  if (shape.length > 0 && (map.shape.length !== 2 || map.shape[0] !== shape.length)) {
    throw fault(`its map has the shape ${show(map.shape)}, but needs a row for each of ${shape.length} dimensions`);
  }
  return shape.map((total, axis) => {
    const lengths = toList(select(map, [axis]))
      .filter((length) => length !== null)
      .map(Number);
    const isValid = lengths.every((length) => Number.isInteger(length) && length > 0);
    if (!isValid || lengths.reduce((sum, length) => sum + length, 0) !== total || total === 0) {
      throw fault(`its map gives lengths along dimension ${axis} that do not add up to ${total}`);
    }
    return lengths;
  });
}

function openFields(location: string, { context }: CfFile, { fields }: FragmentFiles) {
  if (!context.openFields) throw fault("no openFields was given to open it with");
  const opening = fields.get(location) ?? context.openFields(location).then(fieldFinder);
  fields.set(location, opening);
  return opening;
}

function openFile(location: string, from: CfFile, { datasets: files }: FragmentFiles): Promise<CfFile> {
  const { openFragment } = from.context;
  if (!openFragment) throw fault("no openFragment was given to open it with");
  const opening =
    files.get(location) ??
    openFragment(location).then(async (dataset) => {
      const file = new CfFile(dataset, location, from.context);
      await readCompressions(file);
      return file;
    });
  files.set(location, opening);
  return opening;
}

function withShape(values: AnyArray, shape: Shape): AnyArray {
  const long = (lengths: Shape) => lengths.filter((length) => length !== 1);
  if (sameShape(long(values.shape), long(shape))) return reshape(values, shape);
  throw fault(`it has the shape ${show(values.shape)}, not ${show(shape)}`);
}

/** A fragment in CF's canonical form: with the aggregation's dimensions, units and type. */
function conform(fragment: Field, owner: Field, shape: Shape, dtype: DType): AnyArray {
  let values: AnyArray = tracedValues(fragment);
  if (fragment.isText !== owner.isText) throw fault("only one of it and the aggregation is text");
  const [from, to] = [unitsOf(fragment), unitsOf(owner)];
  if (!from.isUnknown && !to.isUnknown && !fragment.isText && !from.equals(to)) {
    values = new AuxCoord({ points: values, varName: fragment.name, units: from }).convertUnits(to).lazyPoints;
  }
  // A converted time may fall just short of the whole number that it stands for.
  if (isFloat(values.dtype) && !isFloat(dtype)) values = unary("round", values);
  return cast(withShape(values, shape), dtype);
}

function joinGrid(pieces: readonly AnyArray[], counts: Shape): AnyArray {
  let joined = pieces;
  for (let axis = counts.length - 1; axis >= 0; axis--) {
    const [parts, count] = [joined, counts[axis]];
    joined = Array.from({ length: parts.length / count }, (_, i) =>
      concatenate(parts.slice(i * count, (i + 1) * count), axis),
    );
  }
  return joined[0];
}

async function joinFragments(field: Field, files: FragmentFiles, depth: number): Promise<AnyArray> {
  if (depth > DEEPEST_NESTING) throw fault(`aggregations are nested more than ${DEEPEST_NESTING} deep, or in a circle`);
  const instructions = await readInstructions(field);
  const lengths = fragmentLengths(
    instructions.get("map") as NdArray,
    field.storedDims.map((dim) => dim.length),
  );
  const counts = lengths.map((list) => list.length);
  const [uris, identifiers, uniques] = ["uris", "identifiers", "unique_values"].map((key) => instructions.get(key));
  for (const [feature, { values }] of instructions) {
    if (feature === "map" || values.length === sizeOf(counts) || (feature === "identifiers" && values.length === 1))
      continue;
    throw fault(`its ${feature} has ${values.length} values, but its map has ${sizeOf(counts)} fragments`);
  }
  const dtype = field.isText ? "string" : field.variable.data.dtype;

  const openPiece = async (shape: Shape, i: number): Promise<AnyArray> => {
    if (uniques) return broadcast(cast(select(reshape(uniques, [uniques.values.length]), [i]), dtype), shape);
    const uri = String(uris?.values[i]);
    try {
      const location = resolveLocation(uri, field.file.name);
      if (isUrl(location) && !field.file.context.allowRemote)
        throw fault("it is remote, and remote fragments are followed only with allowRemote");
      const identifier = String(identifiers?.values[i] ?? identifiers?.values[0]);
      if (isFieldIdentifier(identifier)) {
        const find = await openFields(location, field.file, files);
        return cast(withShape(find(identifier), shape), dtype);
      }
      const file = await openFile(location, field.file, files);
      const fragment = file.field(file.root, identifier);
      if (!fragment) throw fault(`it has no variable "${identifier}"`);
      if (fragment.isAggregation) fragment.fragments ??= await joinFragments(fragment, files, depth + 1);
      return conform(fragment, field, shape, dtype);
    } catch (error) {
      field.file.context.signal?.throwIfAborted();
      if (depth > 0) throw error;
      const cause = `its fragment "${uri}" cannot be read: ${(error as Error).message}`;
      field.report(cause);
      return unreadable(dtype, shape, field.file.name, `variable "${field.path}": ${cause}`);
    }
  };

  const shapes = Array.from(indicesOf(counts), (index) => index.map((i, axis) => lengths[axis][i]));
  const pieces: AnyArray[] = [];
  // Nested ones go one at a time, so that a circle of files fails at once and does not fan out.
  const step = depth === 0 ? OPENED_AT_ONCE : 1;
  for (let first = 0; first < shapes.length; first += step) {
    pieces.push(
      ...(await Promise.all(shapes.slice(first, first + step).map((shape, i) => openPiece(shape, first + i)))),
    );
  }
  return joinGrid(pieces, counts);
}

/** Opens the headers of an aggregation variable's fragments. What cannot be opened is an error to read, never a gap. */
export async function openAggregation(field: Field, files: FragmentFiles): Promise<void> {
  try {
    field.fragments ??= await joinFragments(field, files, 0);
  } catch (error) {
    if (!(error instanceof CubesError) || error.code !== "bad-aggregation") throw error;
    field.report(error.message);
    const [dtype, shape] = [
      field.isText ? "string" : field.variable.data.dtype,
      field.storedDims.map((dim) => dim.length),
    ] as const;
    field.fragments = unreadable(dtype, shape, field.file.name, `variable "${field.path}": ${error.message}`);
  }
}
