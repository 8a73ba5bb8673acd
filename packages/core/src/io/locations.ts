// What a path or URL holds, when it need not be a single file: a folder, or the address of a service.
import { type ByteSource, bytesSource, CubesError } from "@cubes/lazy";
import { isRemote, locate, nameOf, openPlace } from "@cubes/lazy/plugin";
import { isFolder } from "#paths";
import type { Format } from "./format.js";
import { identify, inFormat } from "./identify.js";
import type { LoadRequest } from "./load-options.js";
import { type Named, placeOf } from "./sources.js";

export interface Identified {
  readonly source: ByteSource;
  readonly format: Format;
  /** What the format's `locations.scan` gave, if that is how it was recognised. */
  readonly scanned?: unknown;
}

async function ask(formats: readonly Format[], given: string, request: LoadRequest): Promise<Identified | undefined> {
  const { signal } = request.options;
  const name = nameOf(given);
  const place = placeOf(given, request.options);
  for (const format of formats) {
    const options = (request.options[format.name] ?? {}) as object;
    const scanned = await format.locations?.scan({ name, ...place, options }, signal).catch((error: unknown) => {
      throw signal?.aborted ? error : inFormat(error, format, name);
    });
    if (scanned !== undefined) return { source: bytesSource(new Uint8Array(0), name), format, scanned };
  }
  return undefined;
}

const candidates = ({ format, registry }: LoadRequest) => (format ? [format] : registry.formats);

/** Whether a server answered, but with no file that is known. One that is silent is not asked again. */
const isNoFile = (error: unknown) =>
  error instanceof CubesError &&
  (["unknown-format", "empty", "not-found"].includes(error.code) || "status" in Object(error.cause));

const identifyFile = async (location: string, request: LoadRequest) =>
  identify(await openPlace(locate(location, request.options), request.options.signal), request);

async function identifyUrl(url: string, request: LoadRequest): Promise<Identified> {
  const formats = candidates(request);
  const likely = formats.filter(({ locations }) => request.format || locations?.hint?.test(nameOf(url)));
  const hinted = await ask(likely, url, request);
  if (hinted) return hinted;
  try {
    return await identifyFile(url, request);
  } catch (error) {
    const others = formats.filter((format) => !likely.includes(format));
    return (isNoFile(error) && (await ask(others, url, request))) || Promise.reject(error);
  }
}

/** Finds the format of a source by its content. A folder that only a pattern names is passed over if it has none. */
export async function identifyNamed(named: Named, request: LoadRequest): Promise<Identified | undefined> {
  if ("ref" in named) return identify(named, request);
  const { location, pattern } = named;
  const isKnownFolder = isRemote(location) ? named.isFolder : isFolder(location);
  if (isRemote(location) && !isKnownFolder) return identifyUrl(location, request);
  if (isKnownFolder) {
    const found = await ask(candidates(request), location, request);
    if (found || pattern !== undefined) return found;
    const message = "it is a folder, not a file, and no registered format knows it as a store";
    throw new CubesError("io", message, { file: location });
  }
  return identifyFile(location, request);
}
