import { type ByteRange, CubesError } from "@cubes/lazy";
import { ageOf, bytesOfRange, type ObjectInfo, type Store, type StoredObject } from "@cubes/lazy/plugin";
import { escapeKey, parseLocation } from "./address.js";
import { Client } from "./client.js";
import { list } from "./list.js";
import type { S3Options } from "./options.js";
import { settingsOf } from "./settings.js";
import { put } from "./upload.js";
import { versionOf } from "./versions.js";

/** Enough to recognise a format. */
const HEAD_SIZE = 8192;
const ABSENT = ["NoSuchKey", 404];
const PAST_END = ["InvalidRange", 416];

const isFolder = (location: string) => /(^|\/)$/.test(parseLocation(location).key);

/** By a GET, since a refused HEAD does not say why, and the first bytes are wanted next. */
async function stat(client: Client, location: string, signal?: AbortSignal): Promise<ObjectInfo | undefined> {
  if (isFolder(location)) return undefined;
  const expected = [...ABSENT, ...PAST_END];
  let response = await client.send(location, { range: `0-${HEAD_SIZE - 1}`, expected, signal });
  // An empty object has no range.
  if (response.status === 416) response = await client.send(location, { expected: ABSENT, signal });
  if (response.refused) return undefined;
  const { status, headers, body } = response;
  const size = status === 200 ? body.length : Number(/\/(\d+)$/.exec(headers.get("Content-Range") ?? "")?.[1]);
  if (Number.isNaN(size) || !headers.has("ETag")) {
    const message = "the server gives no Content-Range or no ETag; a browser needs the bucket's CORS to expose them";
    throw new CubesError("network", message, { file: location });
  }
  const head = bytesOfRange(response, { offset: 0, length: Math.min(size, HEAD_SIZE) }, location);
  return { size, version: versionOf(response), head };
}

async function read(
  client: Client,
  location: string,
  range?: ByteRange,
  signal?: AbortSignal,
): Promise<StoredObject | undefined> {
  if (isFolder(location)) return undefined;
  const { offset = 0, length = 0 } = range ?? {};
  const header = offset < 0 ? `${offset}` : `${offset}-${offset + Math.max(length, 1) - 1}`;
  const response = await client.send(location, { range: range && header, expected: [...ABSENT, ...PAST_END], signal });
  if (response.status === 416) {
    throw new CubesError("truncated", `it is truncated or corrupt: it ends before offset ${offset}`, {
      file: location,
    });
  }
  if (response.refused) return undefined;
  const bytes = range ? bytesOfRange(response, range, location) : response.body;
  return { bytes, version: versionOf(response), age: ageOf(response) };
}

export function connect(options: S3Options, isConfined: boolean): Store {
  const client = new Client(settingsOf(options, isConfined));
  /** With no key, a request to write or remove would be about the bucket itself. */
  const object = (location: string) => {
    if (!isFolder(location)) return location;
    throw new CubesError("io", "it is a folder, not a file", { file: location });
  };
  return {
    stat: (location, signal) => stat(client, location, signal),
    read: (location, range, signal) => read(client, location, range, signal),
    list: (folder, listing) => list(client, folder, listing),
    put: async (location, content, putting) => put(client, object(location), content, putting),
    async remove(location) {
      await client.send(object(location), { method: "DELETE", expected: ABSENT });
    },
    async copy(from, to) {
      const { bucket, key } = parseLocation(from);
      await client.send(object(to), {
        method: "PUT",
        headers: { "x-amz-copy-source": `/${bucket}/${escapeKey(key)}` },
      });
    },
  };
}
