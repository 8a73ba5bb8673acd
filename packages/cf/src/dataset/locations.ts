// Fragments are named by URI references, which are relative to the file that holds them.
import { CubesError } from "@cubes/lazy";
import { isHttp, textOf } from "@cubes/lazy/plugin";

/** A single letter before the colon is a Windows drive. */
export const isUrl = (location: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(location);

const isAbsolute = (path: string) => /^([a-z]:)?[\\/]/i.test(path);

function stepsOf(path: string): string[] {
  const steps: string[] = [];
  const absolute = isAbsolute(path) ? path : `${globalThis.process?.cwd?.() ?? ""}/${path}`;
  for (const step of absolute.split(/^[a-z]:/i.test(absolute) ? /[\\/]/ : "/")) {
    if (step === "..") steps.splice(Math.max(1, steps.length - 1));
    else if (step !== "." && (step !== "" || steps.length === 0)) steps.push(step);
  }
  return steps;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The path or URL that `uri` means in the file `base`. */
export function resolveLocation(uri: string, base: string): string {
  if (/^file:/i.test(uri)) {
    const [, host = "", path] = /^file:(?:\/\/([^/]*))?(.*)$/is.exec(uri) ?? [];
    if (isUrl(base) || !["", "localhost"].includes(host)) {
      throw new CubesError(
        "bad-fragment",
        "a file: URI is followed only from a local file, and only on the same machine",
      );
    }
    return unescaped(path).replace(/^\/(?=[a-z]:)/i, "");
  }
  if (isUrl(uri)) return uri;
  if (isUrl(base)) return textOf(new URL(uri, isHttp(base) ? base : base.replace(/[%?#]/g, encodeURIComponent)));
  const path = unescaped(uri);
  return isAbsolute(path) ? path : base.replace(/[^\\/]*$/, "") + path;
}

export const sameLocation = (a: string, b: string): boolean =>
  isUrl(a) ? a === b : stepsOf(a).join("/") === stepsOf(b).join("/");

/** The URI by which the file `base` should name `location`. */
export function relativeLocation(location: string, base: string | undefined): string {
  if (isUrl(location)) return location;
  const [to, from] = [stepsOf(location), base === undefined || isUrl(base) ? undefined : stepsOf(base).slice(0, -1)];
  const escaped = to.map(encodeURIComponent);
  if (!from || from[0] !== to[0]) return `file://${to[0] && `/${to[0]}`}/${escaped.slice(1).join("/")}`;
  const differs = from.findIndex((step, i) => step !== to[i]);
  const shared = differs < 0 ? from.length : differs;
  return [...from.slice(shared).map(() => ".."), ...escaped.slice(shared)].join("/");
}
