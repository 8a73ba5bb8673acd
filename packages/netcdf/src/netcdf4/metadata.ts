// Encoding all of a file's metadata. Objects refer to each other in circles, but their sizes do not depend on
// addresses, so a first encoding finds the addresses that a second one uses.
import type { DatasetAttribute, Variable } from "@cubes/cf";
import { dtypeOf, type NumericDType, sizeOf } from "@cubes/lazy";
import { bytesOf } from "@cubes/lazy/plugin";
import { Builder } from "../bytes/builder.js";
import { UNDEFINED } from "../bytes/cursor.js";
import { toBytes } from "../bytes/numbers.js";
import { encodeText } from "../bytes/text.js";
import { defaultFillBytes } from "../fill.js";
import { MESSAGE } from "../hdf5/object-header.js";
import { HeapWriter } from "../hdf5-write/global-heap.js";
import * as encode from "../hdf5-write/messages.js";
import { addGroup, addObject, type EncodedMessage } from "../hdf5-write/objects.js";
import { Space, SUPERBLOCK_SIZE } from "../hdf5-write/space.js";
import { attributesToWrite, type Characters, isTextList, typedFill, valuesOf } from "../write/model.js";
import { BARE_DIMENSION, DIMENSION_SCALE, HIDDEN_ATTRIBUTES, SCALE_ATTRIBUTES } from "./conventions.js";
import type { OutlinedDataset, OutlinedGroup } from "./outline.js";

export interface Addresses {
  readonly headers: Map<OutlinedDataset | undefined, number>;
  /** Of each dataset's values or chunk index, if it has any. */
  readonly data: Map<OutlinedDataset, number>;
}

/** The stored fill value of a variable that is not text. */
export function fillBytes(variable: Variable, bigEndian: boolean): Uint8Array | undefined {
  if (variable.dtype === "string") return undefined;
  const given = typedFill(variable);
  return given ? toBytes(given, bigEndian) : defaultFillBytes(variable.dtype, bigEndian);
}

function characters(name: string, bytes: Uint8Array): encode.NamedMessage {
  const space = bytes.length > 0 ? encode.dataspace([]) : encode.NULL_DATASPACE;
  return encode.attribute(name, encode.fixedTextType(Math.max(1, bytes.length)), space, bytes);
}

const listSpace = (length: number) => (length > 0 ? encode.dataspace([length]) : encode.NULL_DATASPACE);

const integer = (name: string, value: number) =>
  encode.attribute(name, encode.numberType("int32"), encode.dataspace([]), bytesOf(Int32Array.of(value)));

class MetadataEncoder {
  readonly space = new Space(SUPERBLOCK_SIZE);
  readonly dropped = new Set<string>();
  readonly #heap = new HeapWriter(this.space);
  readonly #addresses: Addresses;
  readonly #isClassic: boolean;

  constructor(addresses: Addresses, isClassic: boolean) {
    this.#addresses = addresses;
    this.#isClassic = isClassic;
  }

  #attribute(name: string, value: DatasetAttribute | Characters): encode.NamedMessage {
    if (typeof value === "string") return characters(name, encodeText(value));
    if (typeof value === "object" && "characters" in value) return characters(name, value.characters);
    if (isTextList(value)) {
      if (this.#isClassic) return this.#attribute(name, value.join(""));
      return encode.attribute(name, encode.heapTextType(), listSpace(value.length), this.#heap.storeTexts(value));
    }
    const values = valuesOf(value);
    const type = encode.numberType(dtypeOf(values) as NumericDType);
    return encode.attribute(name, type, listSpace(values.length), bytesOf(values));
  }

  #attributes(entries: readonly [string, DatasetAttribute | Characters][], isScale = false): encode.NamedMessage[] {
    return entries.flatMap(([name, value]) => {
      if (!HIDDEN_ATTRIBUTES.has(name) && !(isScale && SCALE_ATTRIBUTES.has(name)))
        return [this.#attribute(name, value)];
      this.dropped.add(name);
      return [];
    });
  }

  /** The attributes that tie dimensions and variables together. */
  #structure({ name, variable, axes, isScale }: OutlinedDataset): encode.NamedMessage[] {
    if (axes.length === 0) return [];
    const addressOf = (dataset: OutlinedDataset | undefined) => this.#addresses.headers.get(dataset) ?? 0;
    const ids = variable
      ? [
          this.#attribute(
            "_Netcdf4Coordinates",
            Int32Array.from(axes, ({ id }) => id),
          ),
        ]
      : [];
    if (!isScale) {
      const scales = this.#heap.store(
        axes.map(({ scale }) => new Builder().uint(8, addressOf(scale)).finish()),
        8,
      );
      return [...ids, encode.attribute("DIMENSION_LIST", encode.dimensionListType(), listSpace(axes.length), scales)];
    }
    const [{ id, length, uses }] = axes;
    const references = new Builder();
    for (const [dataset, axis] of uses) references.uint(8, addressOf(dataset)).uint(4, axis);
    const list = encode.attribute(
      "REFERENCE_LIST",
      encode.referenceListType(),
      listSpace(uses.length),
      references.finish(),
    );
    return [
      ...ids,
      this.#attribute("CLASS", `${DIMENSION_SCALE}\0`),
      this.#attribute("NAME", `${variable ? name : BARE_DIMENSION + String(length).padStart(10)}\0`),
      integer("_Netcdf4Dimid", id),
      ...(uses.length > 0 ? [list] : []),
    ];
  }

  #typeAndFill({ variable, bigEndian }: OutlinedDataset): [Uint8Array, Uint8Array | undefined] {
    if (!variable) return [encode.numberType("float32", bigEndian), undefined];
    const { dtype, attributes } = variable;
    if (dtype === "string") {
      const [given] = [attributes._FillValue].flat();
      return [encode.heapTextType(), this.#heap.storeTexts([typeof given === "string" ? given : ""])];
    }
    return [
      dtype === "char" ? encode.fixedTextType(1) : encode.numberType(dtype, bigEndian),
      fillBytes(variable, bigEndian),
    ];
  }

  #dataset(dataset: OutlinedDataset): number {
    const { variable, axes, chunk, filters, elementSize, isScale } = dataset;
    const shape = axes.map(({ length }) => length);
    const maxShape = axes.map(({ length, unlimited }) => (unlimited ? UNDEFINED : length));
    const data = this.#addresses.data.get(dataset) ?? UNDEFINED;
    const [type, fill] = this.#typeAndFill(dataset);
    const layout = chunk
      ? encode.chunkedLayout(data, chunk, elementSize)
      : encode.contiguousLayout(data, sizeOf(shape) * elementSize);
    const messages: EncodedMessage[] = [
      [MESSAGE.dataspace, encode.dataspace(shape, maxShape)],
      [MESSAGE.datatype, type],
      [MESSAGE.fill, encode.fillValue(fill, chunk !== undefined)],
      [MESSAGE.layout, layout],
    ];
    if (filters.length > 0) messages.push([MESSAGE.filters, encode.filterList(filters)]);
    const own = variable ? this.#attributes(attributesToWrite(variable), isScale) : [];
    const address = addObject(this.space, messages, [...own, ...this.#structure(dataset)]);
    this.#addresses.headers.set(dataset, address);
    return address;
  }

  group({ source, datasets, groups }: OutlinedGroup, isRoot: boolean): number {
    const members = [
      ...datasets.map((dataset) => [dataset.name, this.#dataset(dataset)] as const),
      ...groups.map((group) => [group.source.name, this.group(group, false)] as const),
    ];
    const attributes = this.#attributes(Object.entries(source.attributes));
    if (isRoot) attributes.push(this.#attribute("_NCProperties", "version=2,cubes=1"));
    if (isRoot && this.#isClassic) attributes.push(integer("_nc3_strict", 1));
    const links = members.map(([name, address], order) => encode.link(name, order, address));
    return addGroup(this.space, links, attributes);
  }
}

/** Updates `addresses.headers`. `dropped` names the attributes that were left out because NetCDF-4 reserves them. */
export function encodeMetadata(outline: OutlinedGroup, addresses: Addresses, isClassic: boolean) {
  const encoder = new MetadataEncoder(addresses, isClassic);
  const root = encoder.group(outline, true);
  return { root, space: encoder.space, dropped: encoder.dropped };
}
