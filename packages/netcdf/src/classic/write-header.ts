import type { Dataset, DatasetAttribute } from "@cubes/cf";
import { dtypeOf } from "@cubes/lazy";
import { Builder } from "../bytes/builder.js";
import { roundUp, toBytes } from "../bytes/numbers.js";
import { encodeText } from "../bytes/text.js";
import { tooLarge } from "../limits.js";
import type { FixedType } from "../types.js";
import { attributesToWrite, type Characters, isTextList, isUnlimited, valuesOf } from "../write/model.js";
import { countSize, offsetSize, type Placement, slabSize, TAGS, TYPES, type Version } from "./layout.js";

const LARGEST_VARIABLE = { 1: 2 ** 31 - 4, 2: 2 ** 32 - 4, 5: Number.MAX_SAFE_INTEGER };
export const longestDimension = (version: Version): number => (version === 5 ? Number.MAX_SAFE_INTEGER : 2 ** 31 - 1);

const tooLargeFor = (version: Version, what: string) =>
  tooLarge(`${what} for a CDF-${version} file; use NETCDF3_64BIT_DATA or NETCDF4`);

function encodeHeader(dataset: Dataset, version: Version, placements: readonly Placement[]): Uint8Array {
  const out = new Builder().signature("CDF").uint(1, version);
  const count = (value: number) => out.bigEndian(countSize(version), value);
  const typeCode = (type: string) => out.bigEndian(4, TYPES.indexOf(type as FixedType) + 1);
  const text = (bytes: Uint8Array) => count(bytes.length).bytes(bytes).padTo(4);

  function openList(kind: keyof typeof TAGS, length: number): void {
    out.bigEndian(4, length > 0 ? TAGS[kind] : 0);
    count(length);
  }

  function attributes(entries: readonly [string, DatasetAttribute | Characters][]): void {
    openList("attribute", entries.length);
    for (const [name, value] of entries) {
      text(encodeText(name));
      if (typeof value === "number" || ArrayBuffer.isView(value)) {
        const values = valuesOf(value);
        typeCode(dtypeOf(values));
        count(values.length).bytes(toBytes(values, true)).padTo(4);
        continue;
      }
      typeCode("char");
      if (typeof value === "object" && "characters" in value) text(value.characters);
      else text(encodeText(isTextList(value) ? value.join("") : value));
    }
  }

  count(dataset.dimensions.find(isUnlimited)?.length ?? 0);
  openList("dimension", dataset.dimensions.length);
  for (const dimension of dataset.dimensions) {
    text(encodeText(dimension.name));
    count(isUnlimited(dimension) ? 0 : dimension.length);
  }
  attributes(Object.entries(dataset.attributes));
  const ids = new Map(dataset.dimensions.map(({ name }, id) => [name, id]));
  openList("variable", dataset.variables.length);
  for (const [i, variable] of dataset.variables.entries()) {
    text(encodeText(variable.name));
    count(variable.dimensions.length);
    for (const path of variable.dimensions) count(ids.get(path.slice(path.lastIndexOf("/") + 1)) ?? 0);
    attributes(attributesToWrite(variable));
    typeCode(variable.dtype);
    count(Math.min(roundUp(placements[i].size, 4), version === 5 ? Number.POSITIVE_INFINITY : 2 ** 32 - 1));
    out.bigEndian(offsetSize(version), placements[i].begin);
  }
  return out.finish();
}

/** A header, and the places that it gives to the variables: the fixed ones, and then the records. */
export function layOutClassic(dataset: Dataset, version: Version): { header: Uint8Array; placements: Placement[] } {
  const long = dataset.dimensions.find(({ length }) => length > longestDimension(version));
  if (long) throw tooLargeFor(version, `the dimension "${long.name}" is too long`);
  const unlimited = dataset.dimensions.find(isUnlimited);
  const placements = dataset.variables.map(({ name, dimensions, dtype, data }) => {
    const isRecord = unlimited !== undefined && dimensions[0]?.split("/").at(-1) === unlimited.name;
    return { name, begin: 0, size: slabSize(dtype as FixedType, data.shape, isRecord), isRecord };
  });
  let end = encodeHeader(dataset, version, placements).length;
  const ordered = placements.toSorted((a, b) => Number(a.isRecord) - Number(b.isRecord));
  for (const placement of ordered) {
    // The last variable's size is implied, so it may be larger than the header can say.
    const isOversized = placement.size > LARGEST_VARIABLE[version] && placement !== ordered.at(-1);
    if (isOversized) throw tooLargeFor(version, `the variable "${placement.name}" is too large`);
    if (version === 1 && end >= 2 ** 31)
      throw tooLargeFor(version, `the variable "${placement.name}" starts too far in`);
    placement.begin = end;
    end += roundUp(placement.size, 4);
  }
  return { header: encodeHeader(dataset, version, placements), placements };
}
