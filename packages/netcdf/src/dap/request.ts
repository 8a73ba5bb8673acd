// Requests to a DAP2 server. Workers import this, so it must not import @cubes/core.
import { type Box, CubesError, type HttpOptions, type Values } from "@cubes/lazy";
import type { TaskContext } from "@cubes/lazy/plugin";
import { decodeText } from "../bytes/text.js";
import type { AtomicType } from "./dds.js";
import { unquote } from "./tokens.js";
import { readResponse } from "./xdr.js";

export interface Service {
  readonly name: string;
  readonly location: string;
  readonly http?: HttpOptions;
}

/** A variable as the server knows it. */
export interface Target {
  /** The names of the grids and structures around it, and then its own. */
  readonly path: readonly string[];
  readonly type: AtomicType;
}

/** The error that a DAP2 server's text describes, if it does. */
function serverError(text: string, { name: file }: Service): CubesError | undefined {
  if (!/^\s*Error\s*\{/.test(text)) return undefined;
  const message = /message\s*=\s*("[^"\\]*(?:\\[\s\S][^"\\]*)*")/.exec(text)?.[1] ?? "no reason";
  return new CubesError("network", `the OPeNDAP server says: ${unquote(message).trim()}`, { file });
}

/** One of the service's answers; undefined if there is no such address. The URL's own query is passed on. */
export async function ask(
  service: Service,
  suffix: string,
  projection: string,
  context: TaskContext,
): Promise<Uint8Array | undefined> {
  const url = new URL(service.location);
  // Users often copy the address of the dataset's form, or of one of its answers.
  url.pathname = `${url.pathname.replace(/\.(html|dds|das|dods|info)$/, "")}.${suffix}`;
  url.search = [projection, url.search.slice(1)].filter((part) => part !== "").join("&");
  const found = await context.readObject({ location: url.href, http: service.http }).catch((error: Error) => {
    throw serverError(Object(error.cause).text ?? "", service) ?? error;
  });
  const error = found && serverError(decodeText(found.bytes.subarray(0, 2048)), service);
  if (error) throw error;
  return found?.bytes;
}

export async function fetchValues(
  service: Service,
  { path, type }: Target,
  box: Box,
  context: TaskContext,
): Promise<Values> {
  const slabs = box.start.map((at, axis) => `[${at}:${at + box.shape[axis] - 1}]`).join("");
  try {
    const bytes = await ask(
      service,
      "dods",
      encodeURIComponent(path.join(".") + slabs).replaceAll("%3A", ":"),
      context,
    );
    if (!bytes) throw new CubesError("not-found", "the server no longer has it");
    return readResponse(bytes, path[path.length - 1], type, box.shape);
  } catch (cause) {
    if (!(cause instanceof CubesError)) throw cause;
    const message = `variable "${path[path.length - 1]}": ${cause.message.replace(`${cause.file}: `, "")}`;
    throw new CubesError(cause.code, message, { file: service.name, cause });
  }
}
