// An HDF5 file as NetCDF sees it.
import type { Dataset, DatasetAttribute, DatasetAttributes, UnsupportedVariable, Variable } from "@cubes/cf";
import { type ByteSource, isLazy, sameShape } from "@cubes/lazy";
import { toValues } from "../bytes/numbers.js";
import { decodeTerminated, decodeText } from "../bytes/text.js";
import type { Attribute } from "../hdf5/attributes.js";
import type { Datatype } from "../hdf5/datatype.js";
import { Hdf5File } from "../hdf5/file.js";
import { GlobalHeaps } from "../hdf5/global-heap.js";
import { type Hdf5Dataset, type Hdf5Group, readHierarchy } from "../hdf5/hierarchy.js";
import { readSuperblock, type Superblock } from "../hdf5/superblock.js";
import { corrupt, LARGEST_HEADER, largestCoordinate } from "../limits.js";
import { sharedWith } from "../share.js";
import { numericAttribute } from "../types.js";
import { HIDDEN_ATTRIBUTES, NOT_COORDINATE, SCALE_ATTRIBUTES } from "./conventions.js";
import { dataOf, storageOf, variableType } from "./data.js";
import { type Dimensions, findDimensions, isScale, type SharedDimension } from "./dimensions.js";

export interface Netcdf4File {
  readonly dataset: Dataset;
  readonly file: Hdf5File;
  readonly superblock: Superblock;
  readonly root: Hdf5Group;
  readonly dimensions: Dimensions;
}

interface Reading {
  readonly file: Hdf5File;
  readonly heaps: GlobalHeaps;
  readonly dimensions: Dimensions;
  /** Such as "/a/b", and "" for the root. */
  readonly paths: Map<Hdf5Group, string>;
  /** netcdf-c declares that a NUL ends its text, but keeps what follows one. */
  readonly isFromNetcdfC: boolean;
}

export const variableName = ({ name }: Hdf5Dataset): string =>
  name.startsWith(NOT_COORDINATE) ? name.slice(NOT_COORDINATE.length) : name;

const typeProblem = (type: Datatype) => `its type is ${type.kind === "other" ? type.name : "variable-length"}`;

function scalarText(bytes: Uint8Array, type: Datatype & { kind: "fixed-text" }, isFromNetcdfC: boolean): string {
  const text = type.terminated && !isFromNetcdfC ? decodeTerminated(bytes) : decodeText(bytes);
  return type.spacePadded ? text.trimEnd() : text;
}

async function attributesOf(
  { heaps, isFromNetcdfC }: Reading,
  owner: { readonly name: string; readonly isScale?: boolean },
  stored: readonly Attribute[],
  unsupported: UnsupportedVariable[],
): Promise<DatasetAttributes> {
  const shown = stored.filter(
    ({ name }) => !HIDDEN_ATTRIBUTES.has(name) && !(owner.isScale && SCALE_ATTRIBUTES.has(name)),
  );
  const entries: [string, DatasetAttribute][] = [];
  for (const { name, type, space, stored: bytes } of shown) {
    if (type.kind === "number") entries.push([name, numericAttribute(toValues(bytes, type.dtype, type.bigEndian))]);
    else if (type.kind === "fixed-text" && space.shape.length === 0) {
      entries.push([name, scalarText(bytes, type, isFromNetcdfC)]);
    } else if (type.kind === "fixed-text" || type.kind === "heap-text") {
      entries.push([name, await heaps.texts(bytes, type)]);
    } else {
      const cause = `it is an attribute, and ${typeProblem(type)}`;
      unsupported.push({ name: `${owner.name}:${name}`, dimensions: [], attributes: {}, cause });
    }
  }
  return Object.fromEntries(entries);
}

/** An enumeration's meaning, in the attributes that CF has for it. */
function withFlags(attributes: DatasetAttributes, type: Datatype): DatasetAttributes {
  if (type.kind !== "number" || !type.members || "flag_meanings" in attributes) return attributes;
  const flag_meanings = type.members.names.map((name) => name.replace(/\s/g, "_")).join(" ");
  return { ...attributes, flag_values: toValues(type.members.values, type.dtype, type.bigEndian), flag_meanings };
}

function storageProblem({ layout, space, type }: Hdf5Dataset, axes: readonly SharedDimension[]): string | undefined {
  if (layout.kind === "virtual" || layout.kind === "external") {
    return "its values are in other files, which are followed only from a local file";
  }
  if (space.shape.length === 0 && space.count === 0) return "it has no dataspace";
  if (type.size > LARGEST_HEADER) return `each of its values takes ${type.size} bytes`;
  const lengths = axes.map((axis) => axis.length);
  const canGrow = layout.kind === "chunked" || layout.kind === "library";
  const padded = space.shape.map((length, i) => (axes[i].unlimited && canGrow ? lengths[i] : length));
  if (sameShape(padded, lengths)) return undefined;
  return `its shape, (${space.shape.join(", ")}), is not that of its dimensions, (${lengths.join(", ")})`;
}

/** `ancestry` runs from the root to the group itself. */
async function datasetOf(reading: Reading, ancestry: readonly Hdf5Group[]): Promise<Dataset> {
  const { file, dimensions: found } = reading;
  const group = ancestry[ancestry.length - 1];
  const nearest = new Map(ancestry.flatMap((one) => found.ofGroup.get(one) ?? []).map((one) => [one.name, one]));
  const nameOf = (dimension: SharedDimension) =>
    nearest.get(dimension.name) === dimension
      ? dimension.name
      : `${reading.paths.get(dimension.group)}/${dimension.name}`;
  const unsupported: UnsupportedVariable[] = group.skipped.map((link) => ({ ...link, dimensions: [], attributes: {} }));
  const variables: Variable[] = [];
  for (const dataset of group.datasets) {
    const axes = found.ofVariable.get(dataset);
    if (!axes) continue;
    const { type } = dataset;
    const name = variableName(dataset);
    const isCoordinate = isScale(dataset);
    const owner = { name, isScale: isCoordinate };
    const attributes = withFlags(await attributesOf(reading, owner, dataset.attributes, unsupported), type);
    const dimensions = axes.map(nameOf);
    const cause = storageProblem(dataset, axes);
    if (cause || type.kind === "other" || type.kind === "references") {
      unsupported.push({ name, dimensions, attributes, cause: cause ?? typeProblem(type) });
      continue;
    }
    const shape = axes.map((axis) => axis.length);
    const isInMemory = dataset.layout.kind === "library" && dataset.layout.data && !isLazy(dataset.layout.data);
    if (isCoordinate && !isInMemory && shape[0] * type.size > largestCoordinate(file.source.size)) {
      throw corrupt(`the coordinate "${name}" has ${shape[0]} values, more than a file of this size can hold`);
    }
    const data = await dataOf(file, dataset, type, shape);
    const storage = storageOf(dataset);
    const variable = { name, dimensions, dtype: variableType(type), attributes, data, storage, defaultFill: true };
    variables.push(sharedWith(variables.at(-1), variable));
  }
  const attributes = await attributesOf(reading, { name: "" }, group.attributes, unsupported);
  const groups: Dataset[] = [];
  for (const child of group.groups) groups.push(await datasetOf(reading, [...ancestry, child]));
  const dimensions = (found.ofGroup.get(group) ?? []).map(({ name, length, unlimited }) =>
    unlimited ? { name, length, unlimited } : { name, length },
  );
  return {
    name: group.name,
    dimensions,
    variables,
    attributes,
    groups,
    ...(unsupported.length > 0 && { unsupported }),
  };
}

const pathsUnder = (group: Hdf5Group, path: string): [Hdf5Group, string][] => [
  [group, path],
  ...group.groups.flatMap((child) => pathsUnder(child, `${path}/${child.name}`)),
];

export async function interpretHierarchy(
  file: Hdf5File,
  root: Hdf5Group,
): Promise<Pick<Netcdf4File, "dataset" | "dimensions">> {
  const heaps = new GlobalHeaps(file);
  const dimensions = await findDimensions(file, heaps, root);
  const paths = new Map(pathsUnder(root, ""));
  const isFromNetcdfC = root.attributes.some(({ name }) => name === "_NCProperties");
  return { dataset: await datasetOf({ file, heaps, dimensions, paths, isFromNetcdfC }, [root]), dimensions };
}

export async function readNetcdf4(source: ByteSource, readRoot = readHierarchy): Promise<Netcdf4File> {
  const superblock = await readSuperblock(source);
  const file = new Hdf5File(source, superblock.addressing);
  const root = await readRoot(file, superblock.root);
  return { ...(await interpretHierarchy(file, root)), file, superblock, root };
}
