// The groups and datasets of a file, before NetCDF's conventions are applied.
import { sizeOf } from "@cubes/lazy";
import { Cursor, UNDEFINED } from "../bytes/cursor.js";
import { corrupt, DEEPEST_NESTING, MOST_OBJECTS, tooLarge } from "../limits.js";
import { sharedWith } from "../share.js";
import { type Attribute, readAttributes } from "./attributes.js";
import { type Dataspace, parseDataspace } from "./dataspace.js";
import { type Datatype, parseDatatype } from "./datatype.js";
import type { Hdf5File } from "./file.js";
import { type Fill, type Filter, type Layout, parseFill, parseFillValue, parseFilters, parseLayout } from "./layout.js";
import { isGroup, type Link, readLinks } from "./links.js";
import { readLocalHeap } from "./local-heap.js";
import { findMessage, MESSAGE, type Message, readObjectHeader, readShared, SHARED } from "./object-header.js";
import { recalling } from "./recall.js";

export interface Hdf5Dataset {
  readonly name: string;
  readonly address: number;
  readonly attributes: readonly Attribute[];
  readonly type: Datatype;
  readonly space: Dataspace;
  readonly layout: Layout;
  readonly filters: readonly Filter[];
  readonly fill: Fill;
  /** The address of the scale on each axis, where h5wasm has followed DIMENSION_LIST. */
  readonly scales?: readonly number[];
}

export interface Hdf5Group {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly datasets: readonly Hdf5Dataset[];
  readonly groups: readonly Hdf5Group[];
  /** Links that were not followed. */
  readonly skipped: readonly { readonly name: string; readonly cause: string }[];
}

function checkDataset(file: Hdf5File, { name, type, space, layout, fill, filters }: Hdf5Dataset): void {
  const size = space.count * type.size;
  let fits = fill.value === undefined || fill.value.length === type.size;
  if (layout.kind === "chunked") {
    fits &&= layout.chunk.length === space.shape.length && layout.elementSize === type.size;
    fits &&= Number.isSafeInteger(sizeOf(layout.chunk));
  } else if (filters.length > 0) fits = false;
  else if (layout.kind === "compact") fits &&= layout.bytes.length === size;
  else if (layout.kind === "contiguous" && layout.address !== UNDEFINED) {
    fits &&= (layout.size ?? size) === size && size <= file.available(layout.address);
  }
  if (!fits) throw corrupt(`the storage of "${name}" does not match its shape and type`);
}

async function readExternalLayout(file: Hdf5File, cursor: Cursor): Promise<Layout> {
  const count = cursor.skip(6).uint(2);
  const nameAt = await readLocalHeap(file, cursor.address());
  const pieces = cursor.list(count, () => ({
    name: nameAt(cursor.length()),
    offset: cursor.length(),
    size: cursor.optional(file.addressing.lengthSize),
  }));
  return { kind: "external", pieces };
}

async function readDataset(file: Hdf5File, address: number, messages: Message[]): Promise<Omit<Hdf5Dataset, "name">> {
  const parts: (Cursor | undefined)[] = [];
  for (const { type, flags, body } of messages) {
    if (type > MESSAGE.filters) continue;
    parts[type] = new Cursor(flags & SHARED ? await readShared(file, body, type) : body, file.addressing);
  }
  const required = (type: number) => {
    const part = parts[type];
    if (!part) throw corrupt(`the dataset at ${address} lacks a type, a shape or a place`);
    return part;
  };
  const [filters, fill, oldFill] = [parts[MESSAGE.filters], parts[MESSAGE.fill], parts[MESSAGE.oldFill]];
  const external = parts[MESSAGE.externalFiles];
  return {
    address,
    attributes: await readAttributes(file, messages),
    type: parseDatatype(required(MESSAGE.datatype)),
    space: parseDataspace(required(MESSAGE.dataspace)),
    layout: external ? await readExternalLayout(file, external) : parseLayout(required(MESSAGE.layout)),
    filters: filters ? parseFilters(filters) : [],
    fill: fill ? parseFill(fill) : { value: oldFill && parseFillValue(oldFill) },
  };
}

interface GroupHeader {
  readonly links: readonly Link[];
  readonly attributes: readonly Attribute[];
}

let latestDataset: Omit<Hdf5Dataset, "name"> | undefined;

/** Gives neither a group nor a dataset for a named type. */
const readObject = recalling(
  async (file, address): Promise<{ group?: GroupHeader; dataset?: Omit<Hdf5Dataset, "name"> }> => {
    const messages = await readObjectHeader(file, address);
    if (isGroup(messages)) {
      return { group: { links: await readLinks(file, messages), attributes: await readAttributes(file, messages) } };
    }
    if (findMessage(messages, MESSAGE.layout) || findMessage(messages, MESSAGE.dataspace)) {
      const dataset = await readDataset(file, address, messages);
      latestDataset = sharedWith(latestDataset, dataset);
      return { dataset: latestDataset };
    }
    if (!findMessage(messages, MESSAGE.datatype)) throw corrupt(`the object at ${address} is of no known kind`);
    return {};
  },
);

const MOST_SOFT_LINKS = 16;

export async function readHierarchy(file: Hdf5File, root: number): Promise<Hdf5Group> {
  let objects = 0;

  async function resolve(link: Link | undefined, group: number, hops: { left: number }): Promise<number | undefined> {
    if (link?.path === undefined || hops.left-- === 0) return link?.address;
    let at: number | undefined = link.path.startsWith("/") ? root : group;
    for (const part of link.path.split("/").filter((name) => name !== "" && name !== ".")) {
      const next: Link | undefined = (await readObject(file, at)).group?.links.find(({ name }) => name === part);
      at = await resolve(next, at, hops);
      if (at === undefined) break;
    }
    return at;
  }

  async function readGroup(
    name: string,
    { links, attributes }: GroupHeader,
    ancestry: readonly number[],
  ): Promise<Hdf5Group> {
    if (ancestry.length > DEEPEST_NESTING)
      throw tooLarge(`its groups nest deeper than the limit of ${DEEPEST_NESTING}`);
    const datasets: Hdf5Dataset[] = [];
    const groups: Hdf5Group[] = [];
    const skipped: { name: string; cause: string }[] = [];
    const names = new Set<string>([""]);
    for (const link of links) {
      if (++objects > MOST_OBJECTS) throw tooLarge(`it has more than the limit of ${MOST_OBJECTS} objects`);
      if (names.has(link.name)) throw corrupt(`a group has a blank or repeated name, "${link.name}"`);
      names.add(link.name);
      const address = link.address ?? (await resolve(link, ancestry[0], { left: MOST_SOFT_LINKS }));
      if (address === undefined || ancestry.includes(address)) {
        const where = address === undefined ? "to nothing in this file" : "back to a group that holds it";
        skipped.push({ name: link.name, cause: `it is a link ${where}` });
        continue;
      }
      const { group, dataset } = await readObject(file, address);
      if (group) groups.push(await readGroup(link.name, group, [address, ...ancestry]));
      if (dataset) datasets.push({ name: link.name, ...dataset });
    }
    for (const dataset of datasets) checkDataset(file, dataset);
    return { name, attributes, datasets, groups, skipped };
  }

  const { group } = await readObject(file, root);
  if (!group) throw corrupt("its root is not a group");
  return readGroup("", group, [root]);
}
