// Objects appear whole or not at all. An upload in parts is aborted if it fails, since its parts would be charged for.
import { type ByteSource, CubesError } from "@cubes/lazy";
import { eachAtOnce, type PutOptions } from "@cubes/lazy/plugin";
import type { Call, Client } from "./client.js";
import { etagOf, UPLOAD_HEADER, versionOf } from "./versions.js";
import { escapeXml, textIn, xmlOf } from "./xml.js";

const PART_SIZE = 16 << 20;
const MOST_PARTS = 10_000;
const PARTS_AT_ONCE = 4;

interface Upload extends PutOptions {
  readonly client: Client;
  readonly location: string;
  readonly id: string;
}

/** Sends the request that makes the object appear. */
async function publish(upload: Upload, call: Call): Promise<void> {
  const { client, location, id, ifVersion } = upload;
  const headers = { ...call.headers };
  if (ifVersion === null) headers["If-None-Match"] = "*";
  else if (ifVersion !== undefined) headers["If-Match"] = etagOf(ifVersion);
  const expected = [
    "PreconditionFailed",
    412,
    "NoSuchUpload",
    "NoSuchKey",
    ...(ifVersion === undefined ? [] : ["NotImplemented"]),
  ];
  const { refused } = await client.send(location, { ...call, headers, expected });
  if (refused === undefined) return;
  // An earlier attempt may have succeeded, and its answer been lost.
  const present = await client.send(location, { method: "HEAD", expected: [403, 404] });
  if (present.headers.get(UPLOAD_HEADER) === id) return;
  // For a server that takes no conditions, that look has to do.
  const isAsExpected = ifVersion === null ? present.status === 404 : versionOf(present) === ifVersion;
  if (refused === "NotImplemented" && isAsExpected) return publish({ ...upload, ifVersion: undefined }, call);
  const fail = (code: string, message: string) => new CubesError(code, message, { file: location });
  if (refused === "NoSuchUpload") throw fail("network", "the server has dropped the upload");
  if (ifVersion === null) throw fail("exists", "the file already exists");
  throw fail("changed", "something else changed the file during this save, which was given up");
}

async function uploadInParts(upload: Upload, content: ByteSource, partSize: number): Promise<void> {
  const { client, location, id, signal } = upload;
  const incomplete = (what: string) => new CubesError("network", `the server gave no ${what}`, { file: location });
  // This is never hung up, since an upload can be aborted only by the name in the answer.
  const begun = await client.send(location, {
    method: "POST",
    query: { uploads: "" },
    headers: { [UPLOAD_HEADER]: id },
  });
  const uploadId = textIn(xmlOf(begun), "UploadId");
  if (!uploadId) throw incomplete("name for the upload");
  try {
    const parts = Array.from({ length: Math.ceil(content.size / partSize) }, () => "");
    await eachAtOnce(parts, PARTS_AT_ONCE, async (_, i) => {
      signal?.throwIfAborted();
      const body = await content.read({
        offset: i * partSize,
        length: Math.min(partSize, content.size - i * partSize),
      });
      const query = { partNumber: String(i + 1), uploadId };
      const etag = (await client.send(location, { method: "PUT", query, body, signal })).headers.get("ETag");
      if (!etag) throw incomplete("ETag for a part");
      parts[i] = `<Part><PartNumber>${i + 1}</PartNumber><ETag>${escapeXml(etag)}</ETag></Part>`;
    });
    signal?.throwIfAborted();
    const body = new TextEncoder().encode(`<CompleteMultipartUpload>${parts.join("")}</CompleteMultipartUpload>`);
    await publish(upload, { method: "POST", query: { uploadId }, body });
  } catch (error) {
    // A failure to tidy must not hide the cause.
    await client.send(location, { method: "DELETE", query: { uploadId } }).catch(() => undefined);
    throw error;
  }
}

export async function put(
  client: Client,
  location: string,
  content: ByteSource,
  options: PutOptions = {},
): Promise<void> {
  options.signal?.throwIfAborted();
  const upload = { ...options, client, location, id: crypto.getRandomValues(new Uint32Array(3)).join("-") };
  const partSize = Math.max(client.settings.partSize ?? PART_SIZE, Math.ceil(content.size / MOST_PARTS));
  if (content.size > partSize) return uploadInParts(upload, content, partSize);
  const body = await content.read({ offset: 0, length: content.size });
  await publish(upload, { method: "PUT", headers: { [UPLOAD_HEADER]: upload.id }, body, signal: options.signal });
}
