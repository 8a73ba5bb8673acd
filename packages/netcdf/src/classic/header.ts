import type { DatasetAttribute, DatasetAttributes } from "@cubes/cf";
import type { ByteSource } from "@cubes/lazy";
import { roundUp, toValues } from "../bytes/numbers.js";
import { decodeText, startsWith } from "../bytes/text.js";
import { corrupt, LARGEST_HEADER, MOST_AXES, tooLarge, truncated } from "../limits.js";
import { type FixedType, numericAttribute, sizeOfType } from "../types.js";
import { countSize, offsetSize, TAGS, typesOf, type Version } from "./layout.js";

export interface ClassicHeader {
  readonly version: Version;
  readonly size: number;
  /** Undefined in a streamed file, whose length gives it. */
  readonly records: number | undefined;
  /** The unlimited one has length 0. */
  readonly dimensions: readonly { name: string; length: number }[];
  readonly attributes: DatasetAttributes;
  readonly variables: readonly {
    name: string;
    dimensionIds: number[];
    attributes: DatasetAttributes;
    type: FixedType;
    begin: number;
  }[];
}

export const isClassic = (head: Uint8Array): boolean => startsWith(head, "CDF") && [1, 2, 5].includes(head[3]);

/** Thrown when the header goes on past the bytes in hand. */
class NeedsMore {
  constructor(readonly end: number) {}
}

function parseHeader(bytes: Uint8Array): ClassicHeader {
  const version = bytes[3] as Version;
  const types = typesOf(version);
  let at = 4;

  function take(length: number): Uint8Array {
    const start = at;
    at += roundUp(length, 4);
    if (at > bytes.length) throw new NeedsMore(at);
    return bytes.subarray(start, start + length);
  }
  const uint = (size: number) => take(size).reduce((value, byte) => value * 256 + byte, 0);
  const count = () => uint(countSize(version));

  function type(): FixedType {
    const code = uint(4);
    if (!types[code - 1]) throw corrupt(`its header has the unknown type ${code}`);
    return types[code - 1];
  }

  function list<T>(kind: keyof typeof TAGS, read: (name: string) => T): T[] {
    const [tag, length] = [uint(4), count()];
    if (tag !== TAGS[kind] && (tag !== 0 || length !== 0)) throw corrupt(`its header lacks the list of ${kind}s`);
    const items: T[] = [];
    const names = new Set<string>();
    while (items.length < length) {
      const name = decodeText(take(count()));
      if (name === "") throw corrupt(`one of its ${kind}s has no name`);
      if (kind !== "attribute" && names.has(name)) throw corrupt(`two ${kind}s are named "${name}"`);
      names.add(name);
      items.push(read(name));
    }
    return items;
  }

  function attribute(name: string): [string, DatasetAttribute] {
    const dtype = type();
    const stored = take(count() * sizeOfType(dtype));
    return [name, dtype === "char" ? decodeText(stored) : numericAttribute(toValues(stored, dtype, true))];
  }
  const attributeList = () => Object.fromEntries(list("attribute", attribute));

  const declared = count();
  const records = bytes.subarray(4, at).every((byte) => byte === 255) ? undefined : declared;
  const dimensions = list("dimension", (name) => ({ name, length: count() }));
  const attributes = attributeList();
  const variables = list("variable", (name) => {
    const rank = count();
    if (rank > MOST_AXES.classic) throw corrupt(`the variable "${name}" has ${rank} dimensions`);
    const described = { name, dimensionIds: Array.from({ length: rank }, count), attributes: attributeList() };
    const dtype = type();
    // The stored size is redundant, and wrong above 4 GB.
    count();
    return { ...described, type: dtype, begin: uint(offsetSize(version)) };
  });
  return { version, size: at, records, dimensions, attributes, variables };
}

export async function readClassicHeader(source: ByteSource): Promise<ClassicHeader> {
  for (let length = 8192; ; ) {
    try {
      return parseHeader(await source.read({ offset: 0, length: Math.min(length, source.size) }));
    } catch (error) {
      if (!(error instanceof NeedsMore)) throw error;
      if (error.end > source.size) throw truncated(source.size, error.end);
      if (error.end > LARGEST_HEADER) throw tooLarge(`its header is larger than the limit of ${LARGEST_HEADER} bytes`);
      length = Math.min(LARGEST_HEADER, Math.max(8 * length, error.end + length));
    }
  }
}
