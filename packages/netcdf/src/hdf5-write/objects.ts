// Object headers. They track the creation order of attributes and links, without which netcdf-c will not change a file.
import { Builder } from "../bytes/builder.js";
import { UNDEFINED } from "../bytes/cursor.js";
import { MESSAGE } from "../hdf5/object-header.js";
import { tooLarge } from "../limits.js";
import { addDense } from "./dense.js";
import type { NamedMessage } from "./messages.js";
import { type Space, withChecksum } from "./space.js";

export type EncodedMessage = readonly [type: number, body: Uint8Array, order?: number];

const LARGEST_MESSAGE = 65_535;
const MOST_MEMBERS = 65_535;
/** HDF5 searches a header from its start for each name, so longer lists are indexed. */
const MOST_IN_HEADER = 128;
/** Where HDF5 changes between the two kinds of storage, unless it is told otherwise. */
const USUAL_LIMITS = [8, 6];
const TRACKED_AND_INDEXED = 3;

/** Decides where links or attributes go. `limits` let HDF5 know that a long list in the header is meant. */
function arrange(space: Space, kind: "links" | "attributes", messages: readonly NamedMessage[]) {
  if (messages.length > MOST_MEMBERS) throw tooLarge(`an object cannot have more than ${MOST_MEMBERS} ${kind}`);
  if (messages.length > MOST_IN_HEADER || messages.some(({ body }) => body.length > LARGEST_MESSAGE)) {
    return { addresses: addDense(space, kind, messages), inHeader: [], limits: USUAL_LIMITS };
  }
  const limits = [Math.max(USUAL_LIMITS[0], messages.length), USUAL_LIMITS[1]];
  return { addresses: [UNDEFINED, UNDEFINED, UNDEFINED], inHeader: messages, limits };
}

export function addObject(space: Space, own: readonly EncodedMessage[], attributes: readonly NamedMessage[]): number {
  const { addresses, inHeader, limits } = arrange(space, "attributes", attributes);
  const info = new Builder()
    .uint(1, 0, TRACKED_AND_INDEXED)
    .uint(2, attributes.length)
    .uint(8, ...addresses);
  const messages: EncodedMessage[] = [
    ...own,
    [MESSAGE.attributeInfo, info.finish()],
    ...inHeader.map(({ body }, order) => [MESSAGE.attribute, body, order] as const),
  ];
  const size = messages.reduce((sum, [, body]) => sum + 6 + body.length, 0);
  // The flags say: a four-byte size, attribute order tracked and indexed, and limits given.
  const out = new Builder()
    .signature("OHDR")
    .uint(1, 2, 2 | 4 | 8 | 16)
    .uint(2, ...limits)
    .uint(4, size);
  for (const [type, body, order = 0] of messages) {
    out.uint(1, type).uint(2, body.length).uint(1, 0).uint(2, order).bytes(body);
  }
  return space.add(withChecksum(out));
}

export function addGroup(space: Space, links: readonly NamedMessage[], attributes: readonly NamedMessage[]): number {
  const { addresses, inHeader, limits } = arrange(space, "links", links);
  const messages: EncodedMessage[] = [
    [
      MESSAGE.linkInfo,
      new Builder()
        .uint(1, 0, TRACKED_AND_INDEXED)
        .uint(8, links.length, ...addresses)
        .finish(),
    ],
    [
      MESSAGE.groupInfo,
      new Builder()
        .uint(1, 0, 1)
        .uint(2, ...limits)
        .finish(),
    ],
    ...inHeader.map(({ body }) => [MESSAGE.link, body] as const),
  ];
  return addObject(space, messages, attributes);
}
