// From s3://bucket/key to the URL that serves it.
import { CubesError } from "@cubes/lazy";

export interface ObjectName {
  readonly bucket: string;
  /** As it stands: nothing in it is escaped. */
  readonly key: string;
}

export function parseLocation(location: string): ObjectName {
  const [, bucket, key = ""] = /^s3:\/\/(\w[\w.-]*)(?:\/(.*))?$/is.exec(location) ?? [];
  // What stands in the bucket's place may be a password.
  if (!bucket) throw new CubesError("bad-url", "an S3 location must be s3://bucket/key, with the name of a bucket");
  // A URL would lose these, and so name another object.
  if (key.split("/").some((part) => part === "." || part === "..")) {
    throw new CubesError("bad-url", 'a key cannot have "." or ".." between its slashes', { file: location });
  }
  return { bucket, key };
}

/** As signatures need it: all but letters, digits and -._~ are escaped. */
export const escapeText = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

export const escapeKey = (key: string): string => key.split("/").map(escapeText).join("/");

interface Service {
  readonly endpoint?: string | undefined;
  readonly pathStyle?: boolean | undefined;
  readonly region: string;
}

export function urlOf({ bucket, key }: ObjectName, { endpoint, pathStyle, region }: Service): string {
  const { protocol, host, pathname } = new URL(
    endpoint ?? `https://s3.${region}.amazonaws.com${region.startsWith("cn-") ? ".cn" : ""}`,
  );
  // Certificates cover no host name with a dot in the bucket's place.
  const isInPath = pathStyle ?? (endpoint !== undefined || !/^[a-z\d-]+$/.test(bucket));
  const base = pathname.replace(/\/+$/, "");
  if (!isInPath) return `${protocol}//${bucket}.${host}${base}/${escapeKey(key)}`;
  return `${protocol}//${host}${base}/${bucket}${key && `/${escapeKey(key)}`}`;
}
