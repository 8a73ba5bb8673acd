// Which store serves a location: files and HTTP are built in, and others are registered by scheme.
import { fileStore, pathOfFileUrl } from "#platform";
import { CubesError } from "../errors.js";
import { type CodeOrigin, define, lookUp, urlOf } from "../expression/registry.js";
import { LimitedMap } from "../limited-map.js";
import { checkHttpOptions, type HttpOptions } from "../sources/http-request.js";
import { withTicket } from "./credentials.js";
import { httpStore } from "./http-store.js";
import { isHttp, schemeOf } from "./locations.js";
import type { Place, Store, StoreAccess } from "./store.js";

export interface StoreDriver<Options extends object> {
  /** Such as "s3". It is also the key of this store's options, in those of `load` and `save`. */
  readonly scheme: string;
  /** Checks options where they are given, and fills in defaults. All but `credentials` go to workers as plain data. */
  settle?(options: Options): Options;
  /**
   * Runs on each thread that needs the store. `currentCredentials` reads `options.credentials`. If it `isConfined`, the
   * options come from a job that is not trusted, and must not decide where the worker's own credentials are sent.
   */
  connect(options: Options, context: { readonly isConfined: boolean }): Store | Promise<Store>;
}

export interface DefinedStore<Options extends object> {
  readonly code: CodeOrigin;
  readonly driver: StoreDriver<Options>;
}

/** Each store's options, under its scheme. Other keys are passed over. */
export type StoreOptions = { readonly http?: HttpOptions | undefined } | object;

const MOST_CONNECTIONS = 64;

const registered = new Map<string, DefinedStore<object> & { readonly defaults: object }>();
const connections = new LimitedMap<string, Promise<Store>>(MOST_CONNECTIONS);

/** Defines a store. Call it at the top level of a module, with `url: import.meta.url`. */
export function defineStore<Options extends object>(
  code: CodeOrigin,
  driver: StoreDriver<Options>,
): DefinedStore<Options> {
  define(code, driver);
  return { code, driver };
}

/** Makes a store's scheme work wherever a path does. `defaults` serve for the options that a call does not give. */
export function registerStore<Options extends object>(store: DefinedStore<Options>, defaults?: NoInfer<Options>): void {
  const scheme = store?.driver?.scheme;
  if (typeof scheme !== "string") throw new CubesError("bad-option", "registerStore needs what defineStore gives");
  if (schemeOf(`${scheme}://`) !== scheme || ["file", "http", "https"].includes(scheme)) {
    throw new CubesError("bad-option", `"${scheme}" cannot be the scheme of a store`);
  }
  if (defaults !== undefined) store.driver.settle?.(defaults);
  registered.set(scheme, { ...store, defaults: defaults ?? {} });
}

/** The keys under which stores take options. */
export const storeOptionNames = (): string[] => ["http", ...registered.keys()];

/** The key of the options that apply to a location; undefined for a path. */
function storeOptionOf(location: string): string | undefined {
  const scheme = isHttp(location) ? "http" : schemeOf(location);
  return scheme === "file" ? undefined : scheme;
}

/** Refuses options for a store that none of the locations is in. */
export function checkStoreOptions(locations: readonly string[], options: StoreOptions): void {
  const used = new Set(locations.map(storeOptionOf));
  const idle = storeOptionNames().find((name) => Object(options)[name] !== undefined && !used.has(name));
  if (idle === undefined) return;
  const kind = idle === "http" ? "URLs" : `${idle}:// locations`;
  throw new CubesError("bad-option", `the option ${idle} applies to ${kind}, and none was given`);
}

function accessTo(scheme: string, given: unknown = {}): StoreAccess {
  const found = registered.get(scheme);
  if (!found) {
    const known = ["a path", "http(s)://", ...[...registered.keys()].map((other) => `${other}://`)].join(", or ");
    const remedy = scheme === "s3" ? "call registerStore(s3), with s3 from @cubes/s3" : `use ${known}`;
    throw new CubesError("unsupported", `${scheme}:// locations cannot be read or written; ${remedy}`);
  }
  if (typeof given !== "object" || given === null) {
    throw new CubesError("bad-option", `the options of ${scheme} must be an object`);
  }
  const options = {
    ...found.defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, v]) => v !== undefined)),
  };
  return { code: found.code, options: withTicket(found.driver.settle?.(options) ?? options) };
}

/** Joins a location to the options of its store. A `file:` URL becomes a path. */
export function locate(location: string, options: StoreOptions = {}): Place {
  const scheme = schemeOf(location);
  if (scheme === undefined) return { location };
  if (scheme === "file") return { location: pathOfFileUrl(location) };
  if (!isHttp(location)) {
    return { location: scheme + location.slice(scheme.length), access: accessTo(scheme, Object(options)[scheme]) };
  }
  const { http } = options as { http?: HttpOptions };
  if (http !== undefined) checkHttpOptions(http);
  return { location, http: http && withTicket(http) };
}

async function connect({ code, options, isConfined = false }: StoreAccess, scheme: string): Promise<Store> {
  // A worker with a policy has imported all that it allows.
  if (!isConfined && urlOf(code) === undefined) await import(/* @vite-ignore */ code.url);
  const driver = lookUp<StoreDriver<object>>(code);
  if (driver.scheme !== scheme) throw new CubesError("unsupported", `${code.module} does not serve ${scheme}://`);
  return driver.connect(options, { isConfined });
}

export async function storeAt({ location, http, access }: Place): Promise<Store> {
  const scheme = schemeOf(location);
  if (scheme === undefined) return fileStore;
  if (isHttp(location)) return httpStore(http);
  const needed = access ?? accessTo(scheme);
  const key = JSON.stringify([scheme, needed]);
  const known = connections.get(key);
  if (known) return known;
  const store = connect(needed, scheme);
  connections.set(key, store);
  store.catch(() => connections.delete(key));
  return store;
}
