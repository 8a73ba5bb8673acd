// Between files, messages and cubes.
import { Cube, type LoadProblem } from "@cubes/core";
import {
  type ByteSink,
  type ByteSource,
  blobSource,
  bytesSource,
  type ComputeOptions,
  CubesError,
  openLocation,
} from "@cubes/lazy";
import { checkOptions, computeOptionNames, updateFile, writeFile } from "@cubes/lazy/plugin";
import type { GribLoadOptions } from "../load/options.js";
import { type GribSaveOptions, saveOptionNames } from "../save/options.js";
import { checkAppendable } from "./appendable.js";
import { isDamage, placeOf } from "./field.js";
import { HeaderReader } from "./headers.js";
import { type GribMessage, messageOf, originOf } from "./message.js";
import { fieldsAtOffsets, findFields, findStart } from "./scan.js";

/** A field as a cube, with its message. */
export interface GribPair {
  readonly cube: Cube;
  readonly message: GribMessage;
}

interface ProblemOptions {
  /** Is told of each message that cannot be read, which is then left out. Without it, such a message is an error. */
  readonly onProblem?: (problem: LoadProblem) => void;
}

type Many<T> = Iterable<T> | AsyncIterable<T>;

function reporter({ onProblem }: ProblemOptions): (problem: LoadProblem, code: string) => void {
  return (problem, code) => {
    if (!onProblem) throw new CubesError(code, `${problem.place}: ${problem.cause}`, { file: problem.file });
    onProblem(problem);
  };
}

function open(input: string | Uint8Array | Blob | ByteSource): ByteSource | Promise<ByteSource> {
  if (typeof input === "string") return openLocation(input);
  if (input instanceof Uint8Array) return bytesSource(input);
  if (input instanceof Blob) return blobSource(input);
  if (typeof input?.read === "function") return input;
  throw new CubesError("bad-option", "readMessages needs a path, a URL, bytes or a Blob");
}

/** Every field of a file, URL or buffer, in order. Only headers are read. */
export async function* readMessages(
  input: string | Uint8Array | Blob | ByteSource,
  options: ProblemOptions & Pick<GribLoadOptions, "offsets"> = {},
): AsyncGenerator<GribMessage> {
  checkOptions("readMessages", options, ["onProblem", "offsets"]);
  const source = await open(input);
  const report = reporter(options);
  let isGrib = source.size === 0 || options.offsets !== undefined;
  for await (const found of options.offsets ? fieldsAtOffsets(source, options.offsets) : findFields(source)) {
    isGrib = true;
    if (isDamage(found)) report({ file: source.name, place: placeOf(found), cause: found.cause }, found.code);
    else yield messageOf(found, source.ref);
  }
  if (!isGrib) throw new CubesError("unknown-format", "it holds no GRIB message", { file: source.name });
}

/**
 * ```ts
 * import { messagesToCubes, readMessages } from "@cubes/grib";
 * const analyses = [];
 * for await (const message of readMessages("forecast.grib2")) {
 *   if (message.get("forecastTime") === 0) analyses.push(message);
 * }
 * for (const { cube, message } of await messagesToCubes(analyses)) console.log(cube.name, message.offset);
 * ```
 * Makes a lazy cube of each message. Hybrid levels find their surface field among the messages given.
 */
export async function messagesToCubes(
  messages: Many<GribMessage>,
  options: ProblemOptions & Omit<GribLoadOptions, "offsets" | "gridFile"> = {},
): Promise<GribPair[]> {
  checkOptions("messagesToCubes", options, ["onProblem", "hybridLevels", "maxPoints"]);
  const items = [];
  const wrong = new CubesError("bad-option", "messagesToCubes needs a list of messages, such as readMessages gives");
  if (!(Symbol.iterator in Object(messages) || Symbol.asyncIterator in Object(messages))) throw wrong;
  for await (const message of messages) {
    if (typeof message?.toBytes !== "function") throw wrong;
    items.push({ ...originOf(message), view: () => message });
  }
  const { tabulate } = await import("../load/cubes.js");
  const table = await tabulate(items, options, reporter(options));
  return table.finish().map(({ cube, field }) => ({ cube, message: field as GribMessage }));
}

/** The GRIB 2 message that each horizontal slice of the cubes would be saved as, with that slice. */
export async function* cubesToMessages(
  cubes: Cube | Iterable<Cube>,
  options: GribSaveOptions & ComputeOptions & { readonly onWarning?: (message: string) => void } = {},
): AsyncGenerator<GribPair> {
  checkOptions("cubesToMessages", options, [...saveOptionNames, ...computeOptionNames, "onWarning"]);
  const { encodeCubes } = await import("../save/encode-cubes.js");
  const compute = Object.fromEntries(Object.entries(options).filter(([name]) => computeOptionNames.includes(name)));
  const list = (Symbol.iterator in Object(cubes) ? [...(cubes as Iterable<Cube>)] : [cubes]) as Cube[];
  if (!list.every((cube) => cube instanceof Cube))
    throw new CubesError("bad-option", "cubesToMessages needs a cube or a list of cubes");
  for await (const { bytes, slice } of encodeCubes(list, options, {
    compute,
    warn: options.onWarning ?? console.warn,
  })) {
    const source = bytesSource(bytes);
    const [field] = await new HeaderReader(source).fieldsAt(0);
    yield { cube: slice(), message: messageOf(field, source.ref) };
  }
}

/** Writes messages of either edition to a file, which is left as it was if anything fails. */
export async function saveMessages(
  messages: Many<GribMessage>,
  path: string,
  options: { readonly append?: boolean } = {},
): Promise<void> {
  checkOptions("saveMessages", options, ["append"]);
  const write = async (sink: ByteSink) => {
    for await (const message of messages) await sink.write(sink.size, await message.toBytes());
  };
  if (!options.append) return writeFile(path, write);
  const extend = async ({ source, sink }: { source: ByteSource; sink: ByteSink }) => {
    if (findStart(await source.read({ offset: 0, length: Math.min(source.size, 8192) })) < 0) {
      throw new CubesError("unknown-format", "it is not a GRIB file, so nothing was added to it", { file: path });
    }
    await checkAppendable(source);
    await write(sink);
  };
  return updateFile(path, extend, { create: write });
}
