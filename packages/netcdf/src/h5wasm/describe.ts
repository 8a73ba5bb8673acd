// What h5wasm finds in a file, in the form that our own reader gives, so that NetCDF's conventions apply to both.
import { type AnyArray, sizeOf } from "@cubes/lazy";
import type { Dataset as LibraryDataset, Group as LibraryGroup, Metadata, Reference } from "h5wasm";
import { UNDEFINED } from "../bytes/cursor.js";
import { toBytes } from "../bytes/numbers.js";
import { encodeText } from "../bytes/text.js";
import type { Attribute } from "../hdf5/attributes.js";
import type { Dataspace } from "../hdf5/dataspace.js";
import type { Hdf5Dataset, Hdf5Group } from "../hdf5/hierarchy.js";
import { DEEPEST_NESTING, MOST_OBJECTS, tooLarge } from "../limits.js";
import { isReadable, itemsOf, numbersOf, type Part, partsOf, type ReadablePart, textsOf, typeOf } from "./values.js";

/** Gives a part's values, whether now or lazily. */
export type ValuesOf = (dataset: LibraryDataset, part: ReadablePart) => AnyArray;

type Owner = LibraryDataset | LibraryGroup;

/** A reference to an object is its address. */
const addressIn = ({ ref_data }: Reference) => ref_data.reduceRight((sum, byte) => 256 * sum + byte, 0);

function spaceOf({ shape, maxshape }: Metadata): Dataspace {
  if (!shape) return { shape: [], maxShape: [], count: 0 };
  const maxShape = (maxshape ?? shape).map((length) => (Number.isSafeInteger(length) ? length : UNDEFINED));
  return { shape, maxShape, count: sizeOf(shape) };
}

/** An attribute of the dataset's own compound type, such as its `_FillValue`, has a value for each member. */
function attributeOf(owner: Owner, name: string, member: readonly string[]): Attribute {
  const { metadata } = owner.attrs[name];
  const space = spaceOf(metadata);
  const part = partsOf(metadata).find(({ names }) => names.length === 0 || String(names) === String(member));
  const described = { name, order: undefined, space };
  if (!part || !isReadable(part)) return { ...described, type: typeOf(metadata), stored: new Uint8Array(0) };
  const items = itemsOf(owner.get_attribute(name, false), space.shape.length === 0, part);
  const { type } = part;
  if (type.kind === "number") return { ...described, type, stored: toBytes(numbersOf(type.dtype, items), false) };
  const texts = textsOf(items, part).map(encodeText);
  const size = texts.reduce((most, text) => Math.max(most, text.length), 1);
  const stored = new Uint8Array(size * texts.length);
  for (const [i, text] of texts.entries()) stored.set(text, i * size);
  // Strings of variable length are a list, even of one.
  const shape = type.kind === "heap-text" ? [texts.length] : space.shape;
  return { ...described, space: { ...space, shape }, type: { kind: "fixed-text", size, spacePadded: false }, stored };
}

/** Members are different quantities, so the names of the whole would make them all alike. */
const NAMES = new Set(["standard_name", "long_name"]);

function attributesOf(owner: Owner, member: readonly string[] = []): Attribute[] {
  const isOfWhole = (name: string) => NAMES.has(name) && !owner.attrs[name].metadata.compound_type;
  const names = Object.keys(owner.attrs).filter((name) => member.length === 0 || !isOfWhole(name));
  return names.map((name) => attributeOf(owner, name, member));
}

function scalesOf({ attrs }: LibraryDataset): number[] {
  if (attrs.DIMENSION_LIST?.metadata.vlen_type?.ref_type !== "object") return [];
  // Of several scales on one axis, netcdf-c takes the last.
  return (attrs.DIMENSION_LIST.value as Reference[][]).map((scales) => scales.map(addressIn).at(-1) ?? UNDEFINED);
}

/** One dataset, or one for each member of a compound, named such as "obs.depth". */
export function describeDataset(name: string, dataset: LibraryDataset, valuesOf: ValuesOf): Hdf5Dataset[] {
  const space = spaceOf(dataset.metadata);
  const shared = { address: addressIn(dataset.create_reference()), scales: scalesOf(dataset), space };
  const dataOf = (part: Part) => (isReadable(part) && dataset.shape ? valuesOf(dataset, part) : undefined);
  return partsOf(dataset.metadata).map((part) => ({
    ...shared,
    name: [name, ...part.names].join("."),
    attributes: attributesOf(dataset, part.names),
    type: part.type,
    layout: { kind: "library", data: dataOf(part) },
    filters: [],
    fill: {},
  }));
}

export type Skipped = Hdf5Group["skipped"][number];
export type DatasetDescriber = (name: string, dataset: LibraryDataset) => Promise<Hdf5Dataset[] | Skipped>;

export async function describeFile(root: LibraryGroup, describe: DatasetDescriber): Promise<Hdf5Group> {
  let objects = 0;

  async function describeGroup(name: string, group: LibraryGroup, ancestry: readonly number[]): Promise<Hdf5Group> {
    if (ancestry.length > DEEPEST_NESTING) {
      throw tooLarge(`its groups nest deeper than the limit of ${DEEPEST_NESTING}`);
    }
    const datasets: Hdf5Dataset[] = [];
    const groups: Hdf5Group[] = [];
    const skipped: Skipped[] = [];
    for (const key of group.keys()) {
      if (++objects > MOST_OBJECTS) throw tooLarge(`it has more than the limit of ${MOST_OBJECTS} objects`);
      // The caller's h5wasm may be another copy than ours, so its classes cannot be told by `instanceof`.
      const member = group.get(key);
      if (member && "slice" in member) {
        const found = await describe(key, member);
        if (Array.isArray(found)) datasets.push(...found);
        else skipped.push(found);
      } else if (member && "keys" in member) {
        const address = addressIn(member.create_reference());
        if (ancestry.includes(address))
          skipped.push({ name: key, cause: "it is a link back to a group that holds it" });
        else groups.push(await describeGroup(key, member, [address, ...ancestry]));
      } else if (!(member && "metadata" in member)) {
        skipped.push({ name: key, cause: "it is a link to nothing in this file" });
      }
    }
    return { name, attributes: attributesOf(group), datasets, groups, skipped };
  }

  return describeGroup("", root, [addressIn(root.create_reference())]);
}
