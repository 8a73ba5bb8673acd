// From files to uncombined cubes: each format is given all its files at once.
import { type ComputeOptions, CubesError } from "@cubes/lazy";
import { callEach, checkStoreOptions, startThreads, storeOptionNames } from "@cubes/lazy/plugin";
import { groupBy } from "../combine/collections.js";
import { type FieldSeries, Series } from "../combine/series.js";
import { Cube } from "../cube/cube.js";
import type { LoadedFields } from "../fields/match.js";
import type { Format, FormatFile, LoadContext, LoadedCube, LoadProblem, ScanInput } from "./format.js";
import { inFormat } from "./identify.js";
import type { LoadCallback, LoadRequest } from "./load-options.js";
import { type Identified, identifyNamed } from "./locations.js";
import { pickOptions } from "./pick-options.js";
import { type LoadSources, listSources, mapInBatches, placeOf } from "./sources.js";
import { warnerOf } from "./warnings.js";

export interface Fields extends LoadedFields {
  readonly problems: readonly LoadProblem[];
}

async function scanAll(format: Format, inputs: readonly ScanInput[], options: ComputeOptions & { work: number }) {
  const { scan } = format;
  if (!scan) return undefined;
  try {
    return await callEach(scan, inputs, options);
  } catch (error) {
    const explained = error instanceof CubesError && (error.file !== undefined || error.code === "bad-option");
    if (explained || options.signal?.aborted) throw error;
    // The error does not say which file it is about, so they are tried one by one.
    for (const input of inputs) {
      await callEach(scan, [input], { workers: 1, signal: options.signal }).catch((own: unknown) =>
        Promise.reject(inFormat(own, format, input.source.name)),
      );
    }
    throw error;
  }
}

async function scanFormat(
  found: readonly Identified[],
  { options: all, compute }: LoadRequest,
  names: readonly string[] | undefined,
): Promise<FormatFile[]> {
  const [{ format }] = found;
  const options = (all[format.name] ?? {}) as object;
  const work = found.reduce((sum, { source }) => sum + (format.scanWork?.(source.size) ?? 1), 0) / found.length;
  const inputs = found.flatMap(({ source, scanned }) =>
    scanned === undefined ? [{ source: source.ref, names, options }] : [],
  );
  const scanned = await scanAll(format, inputs, { ...compute, work });
  let next = 0;
  return found.map(({ source, scanned: known }) => ({
    name: source.name,
    source: source.ref,
    scanned: known === undefined ? scanned?.[next++] : known,
    open: async () => source,
  }));
}

/** Formats that share a `load` function and have no options are read together. */
const loaderOf = ({ format }: Identified) => (format.loadOptionNames?.length ? format : format.load);

async function readTogether(
  found: readonly Identified[],
  request: LoadRequest,
  context: Pick<LoadContext, "names" | "problem" | "warn" | "series" | "readOthers" | "locate">,
): Promise<readonly LoadedCube[]> {
  const [{ format, source }] = found;
  const { compute } = request;
  const options = (request.options[format.name] ?? {}) as object;
  try {
    const scanned = new Map<Identified, FormatFile>();
    for (const alike of groupBy(found, (one) => one.format)) {
      for (const [i, file] of (await scanFormat(alike, request, context.names)).entries()) scanned.set(alike[i], file);
    }
    const files = found.map((one) => scanned.get(one) as FormatFile);
    const quiet = { ...compute, onProgress: undefined };
    return await format.load(files, { ...context, options, compute: quiet, signal: compute.signal });
  } catch (error) {
    compute.signal?.throwIfAborted();
    throw inFormat(error, format, found.length === 1 ? source.name : undefined);
  }
}

const DEEPEST_DEPENDENCE = 3;

/** A format's `readOthers`. The files of the load tell of their problems when their own turn comes. */
function readerOfOthers(others: readonly Identified[], request: LoadRequest, depth: number): LoadContext["readOthers"] {
  const ignore = () => undefined;
  return async (location) => {
    if (location !== undefined) {
      if (depth === DEEPEST_DEPENDENCE) {
        const message = `files depend on one another more than ${DEEPEST_DEPENDENCE} deep, or in a circle`;
        throw new CubesError("too-deep", message, { file: location });
      }
      const kept = pickOptions(request.options, ["signal", ...storeOptionNames()]);
      const options = { ...kept, combine: "none", onWarning: ignore } as const;
      return (await readFields(location, { ...request, options, format: undefined }, undefined, depth + 1)).loaded.map(
        ({ cube }) => cube,
      );
    }
    const groups = [...groupBy(others, loaderOf)];
    const loaded = await Promise.all(
      groups.map((group) => readTogether(group, request, { problem: ignore, warn: ignore })),
    );
    return loaded.flat().map(({ cube }) => cube);
  };
}

async function applyCallback(loaded: readonly LoadedCube[], callback: LoadCallback): Promise<LoadedCube[]> {
  const kept: LoadedCube[] = [];
  for (const entry of loaded) {
    const cube = await callback(entry.cube, entry.field, entry.file);
    if (cube instanceof Cube) kept.push({ ...entry, cube });
    else if (cube !== null) {
      const message =
        "a load callback must return a cube, or null to drop it; cubes are immutable, so return the changed one";
      throw new CubesError("bad-callback", message, { file: entry.file });
    }
  }
  return kept;
}

function withOrigin(entry: LoadedCube): LoadedCube {
  return entry.cube.origin.length > 0 ? entry : { ...entry, cube: entry.cube.with({ origin: [entry.file] }) };
}

/** Whether nothing but constraints and merging sees the fields. */
function mayFold({ options: { callback, chunks, combine, overlap } }: LoadRequest): boolean {
  return !(callback || chunks || combine === "none" || overlap === "first" || overlap === "last");
}

/** From this size, files are likely to be worked on by threads, which can start while the headers are read. */
const BYTES_FOR_THREADS = 20e6;

/** `names` lets formats skip the fields that have none of them. */
export async function readFields(
  given: LoadSources,
  request: LoadRequest,
  names: readonly string[] | undefined,
  depth = 0,
): Promise<Fields> {
  const { signal, callback } = request.options;
  signal?.throwIfAborted();
  const named = await listSources(given, request.options);
  const found = await mapInBatches(named, (source) => {
    signal?.throwIfAborted();
    return identifyNamed(source, request);
  });
  const patterns = named.map((source) => ("ref" in source ? undefined : source.pattern));
  const matched = new Set(patterns.filter((_, i) => found[i]));
  const unmatched = patterns.find((pattern) => !matched.has(pattern));
  if (unmatched) throw new CubesError("not-found", "no file matches this pattern", { file: unmatched });
  const identified = found.filter((one) => one !== undefined);
  const bytes = identified.reduce((sum, { source }) => sum + source.size, 0);
  if (bytes >= BYTES_FOR_THREADS) await startThreads(request.compute);
  const problems: LoadProblem[] = [];
  const byFormat: (readonly LoadedCube[])[] = [];
  const problem = (found: LoadProblem) => void problems.push(found);
  const warn = warnerOf(request.options);
  const allSeries: Series[] = [];
  const series = mayFold(request) ? (fields: FieldSeries) => void allSeries.push(new Series(fields)) : undefined;
  const located = named.flatMap((source) => ("ref" in source ? [] : source.location));
  const locate = (location: string) => {
    located.push(location);
    return placeOf(location, request.options);
  };
  for (const group of groupBy(identified, loaderOf)) {
    const others = identified.filter((one) => loaderOf(one) !== loaderOf(group[0]));
    const readOthers = readerOfOthers(others, request, depth);
    byFormat.push(await readTogether(group, request, { names, problem, warn, series, readOthers, locate }));
    signal?.throwIfAborted();
  }
  // A local file may refer to remote ones, so only now is it known whether an option was of use.
  if (depth === 0) checkStoreOptions(located, request.options);
  const files = identified.map(({ source }) => source.name);
  const order = new Map(files.map((file, i) => [file, i]));
  const loaded = byFormat.flat().map(withOrigin);
  loaded.sort((a, b) => (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0));
  return {
    files,
    problems,
    series: allSeries,
    loaded: callback ? (await applyCallback(loaded, callback)).map(withOrigin) : loaded,
  };
}
