// The syntax of locations. An HTTP URL is escaped and may have a query. Under any other scheme, a key stands as it is.
import { CubesError } from "../errors.js";
import type { Place } from "./store.js";

/** In lower case; undefined for a path. A single letter would be a Windows drive. */
export const schemeOf = (location: string): string | undefined =>
  /^([a-z][a-z\d+.-]+):\/\//i.exec(location)?.[1].toLowerCase();

export const isHttp = (location: string): boolean => /^https?:\/\//i.test(location);

/** Whether it is reached over a network, and not through the file system. */
export const isRemote = (location: string): boolean => (schemeOf(location) ?? "file") !== "file";

/** A location for messages, without the password and query that may hold secrets. */
export function nameOf(location: string): string {
  if (!isHttp(location)) return location;
  if (!URL.canParse(location)) throw new CubesError("bad-url", "the URL is not valid");
  const { origin, pathname } = new URL(location);
  return origin + pathname;
}

/** Changes the path of a location. A URL keeps its query, which may be a signature for a whole folder. */
export function renamed(location: string, change: (path: string) => string): string {
  if (!isHttp(location)) return change(location);
  const url = new URL(location);
  url.pathname = change(url.pathname);
  return url.href;
}

/** The location of a relative path in a folder. */
export function locationIn(folder: string, key: string): string {
  const tail = isHttp(folder) ? key.split("/").map(encodeURIComponent).join("/") : key;
  return renamed(folder, (path) => `${path.replace(/\/+$/, "")}/${tail}`);
}

export function isUnderUrl(location: string, root: string): boolean {
  if (schemeOf(location) !== schemeOf(root)) return false;
  if (!isHttp(root)) return `${location}/`.startsWith(locationIn(root, "")) && !/\/\.\.?(\/|$)/.test(location);
  const [url, base] = [new URL(location), new URL(root)];
  // Some servers decode these to separators, and so would let ".." out.
  if (url.origin !== base.origin || /%2f|%5c/i.test(url.pathname)) return false;
  return `${url.pathname}/`.startsWith(base.pathname.replace(/\/?$/, "/"));
}

export const placeIn = ({ location, http, access }: Place, key: string): Place => ({
  location: locationIn(location, key),
  http,
  access,
});
