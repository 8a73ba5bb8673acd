import { openFileRef } from "#platform";
import { openUrlRef } from "./http.js";
import { type ByteSource, blobSource, bytesSource, type SourceRef } from "./source.js";

/** `signal` stops any reads that wait for a server. */
export function openSource(ref: SourceRef, signal?: AbortSignal): ByteSource {
  if (ref.kind === "file") return openFileRef(ref);
  if (ref.kind === "url") return openUrlRef(ref, signal);
  return ref.kind === "bytes"
    ? { ...bytesSource(ref.bytes, ref.name), ref }
    : { ...blobSource(ref.blob, ref.name), ref };
}
