// An ETag follows the content alone, and a store that was saved again may have the same metadata over other chunks.
import type { HttpResponse } from "@cubes/lazy/plugin";

/** A random name for each upload. */
export const UPLOAD_HEADER = "x-amz-meta-cubes-upload";

/** A proxy that compresses an answer marks its ETag as weak. */
export const versionOf = ({ headers }: HttpResponse): string =>
  ["ETag", "Last-Modified", UPLOAD_HEADER]
    .map((name) => headers.get(name) ?? "")
    .join("|")
    .replace(/^W\//, "");

export const etagOf = (version: string): string => version.split("|")[0];
