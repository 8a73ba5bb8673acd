import type { ByteSink, ByteSource, ComputeOptions, FolderSink, Place, SourceRef } from "@cubes/lazy";
import type { TaskFunction } from "@cubes/lazy/plugin";
import type { FieldSeries } from "../combine/series.js";
import type { Cube } from "../cube/cube.js";
import type { Parameters } from "../parameters/parameter.js";

/** Content that could not be interpreted, and was left out or loaded without its meaning. */
export interface LoadProblem {
  readonly file: string;
  /** Where in the file, such as `variable "tas"` or `field 12`. */
  readonly place: string;
  readonly cause: string;
  /** What the file says there, uninterpreted. */
  readonly metadata?: Readonly<Record<string, unknown>>;
}

/** What a format's `scan` is given for each file. */
export interface ScanInput<LoadOptions = object> {
  readonly source: SourceRef;
  /** As in {@link LoadContext}. */
  readonly names?: readonly string[];
  readonly options: Partial<LoadOptions>;
}

/** A file that a format has recognised. Gzip has been unwrapped. A folder or a service has an empty `source`. */
export interface FormatFile<Scanned = unknown> {
  readonly name: string;
  readonly source: SourceRef;
  /** What the format's `scan` returned for this file; undefined if it has no `scan`. */
  readonly scanned: Scanned;
  open(): Promise<ByteSource>;
}

export interface LoadContext<LoadOptions = object> {
  /**
   * When present, only cubes with one of these as standard name, long name, variable name or STASH code are wanted.
   * A format may skip the others to save time; the result is filtered again.
   */
  readonly names?: readonly string[];
  /** The load option that is named like the format, or `{}`. Its keys are among `loadOptionNames`. */
  readonly options: Partial<LoadOptions>;
  /** For data that must be read while loading. */
  readonly compute: ComputeOptions;
  readonly signal?: AbortSignal;
  /** Records content that cannot be interpreted. It never throws: a strict load fails once the format has finished. */
  problem(problem: LoadProblem): void;
  /** Tells the user of something that is no fault of the files, and so does not fail a strict load. */
  warn(message: string): void;
  /**
   * Present when nothing needs to see the fields one by one. A format of many small fields may then hand all of them
   * over in series, and return none, which saves making a cube for each. A `FieldTable` does so.
   */
  readonly series?: (fields: FieldSeries) => void;
  /**
   * The uncombined cubes of a file that this format's files depend on, such as a grid file, in any registered format.
   * With no argument, those of the load's files that are in other formats.
   */
  readonly readOthers?: (location?: string) => Promise<readonly Cube[]>;
  /** Joins a path or URL that a file names to the load's options for its store, so that a kernel can read it. */
  readonly locate?: (location: string) => Place;
}

/** One field or variable of a file. Cubes on one grid should share coordinate objects, which makes combining quick. */
export interface LoadedCube {
  readonly cube: Cube;
  /** The `name` of its file. */
  readonly file: string;
  /** The format's own view of it, which load callbacks are shown. */
  readonly field?: unknown;
  /** The file's names for the cube's dimensions, which the `chunks` load option then accepts. */
  readonly dimensionNames?: readonly string[];
}

export interface SaveContext {
  /** Where the file will end up, for messages; "(bytes)" when saving to memory. */
  readonly path: string;
  readonly compute: ComputeOptions;
  /** Tells the user of something that the format cannot hold. */
  warn(message: string): void;
}

/** An existing file that is being extended. Writes over existing bytes are held back until `append` has succeeded. */
export interface AppendTarget {
  readonly path: string;
  /** The file as it was. */
  readonly source: ByteSource;
  readonly sink: ByteSink;
}

/** A folder, or a URL that may be one or a service. */
export interface LocationInput<LoadOptions = object> extends Place {
  /** What errors call it. */
  readonly name: string;
  readonly options: Partial<LoadOptions>;
}

/** A format's options, in the types of `@cubes/core/parameters`. */
export interface FormatParameters {
  readonly load?: Parameters;
  readonly save?: Parameters;
}

/** How a format reads and writes what is not a single file. */
export interface FormatLocations<SaveOptions extends object = object, LoadOptions = object, Scanned = unknown> {
  /** URLs that match are scanned first. Others are scanned only once they have turned out not to be a known file. */
  readonly hint?: RegExp;
  /** Reads the headers for `load`, or gives undefined if the content is not of this format. */
  scan(input: LocationInput<LoadOptions>, signal?: AbortSignal): Promise<Scanned | undefined>;
  /** Writes a whole folder. It is temporary, and takes its name only on success. */
  save?(cubes: readonly Cube[], folder: FolderSink, options: SaveOptions, context: SaveContext): Promise<void>;
  /**
   * Adds to the folder that is `existing`, or else writes a new one. Files that `folder` is given join or replace those
   * of the existing one only on success, in the order in which they were written.
   */
  append?(
    cubes: readonly Cube[],
    target: { readonly existing: Place | undefined; readonly folder: FolderSink },
    options: SaveOptions,
    context: SaveContext,
  ): Promise<void>;
  /** Whether saving may delete a folder that holds just these files, given as relative paths. By default it may not. */
  mayReplace?(files: readonly string[]): boolean;
  /** Whether a file makes the folder, or a part of it, open as whole. A store that cannot rename writes these last. */
  isMetadata?(file: string): boolean;
}

/**
 * A file format: a name, a test on the first bytes, a loader and, optionally, a saver.
 *
 * ```ts
 * import { Cube, type Format, registerFormat } from "@cubes/core";
 * import { contiguousArray } from "@cubes/lazy/plugin";
 *
 * const bytes: Format = {
 *   name: "bytes",
 *   sniff: (head) => new TextDecoder().decode(head.subarray(0, 4)) === "BYTE",
 *   load: async (files) =>
 *     files.map(({ name, source }) => {
 *       const data = contiguousArray({ source, offset: 4, littleEndian: true, dtype: "uint8", shape: [source.size - 4] });
 *       return { cube: new Cube({ data }), file: name };
 *     }),
 * };
 * registerFormat(bytes);
 * ```
 */
export interface Format<SaveOptions extends object = object, LoadOptions extends object = object, Scanned = unknown> {
  /** Also the value of save's `format` option, and the key of this format's own load options. */
  readonly name: string;
  /** Of the formats that recognise a file, the highest wins. The default is 0; a test that may be fooled goes lower. */
  readonly priority?: number;
  /** Such as ".nc". They choose the saver, and never the loader. */
  readonly extensions?: readonly string[];
  /** The keys of `LoadOptions`. Any other is refused before the format is called. */
  readonly loadOptionNames?: readonly string[];
  /** The keys of `SaveOptions`. Any other is refused before the format is called. */
  readonly saveOptionNames?: readonly string[];
  /**
   * Attributes that say which quantity a cube is, such as a parameter's code. Once the format is registered,
   * `ignoreAttributes: true` does not overlook them, and arithmetic drops them.
   */
  readonly identifyingAttributes?: readonly string[];
  /** Describes those options, for the command's flags and help. The flag of one that is left out takes JSON or text. */
  readonly describeOptions?: () => FormatParameters | Promise<FormatParameters>;
  /** Whether this is a file of the format, from its first 8 kB (or less, if it is shorter) and its size. */
  sniff(head: Uint8Array, size: number): boolean;
  /** Reads one file's headers into plain data. With many files it runs on threads, or on the load's executor. */
  readonly scan?: TaskFunction<ScanInput<LoadOptions>, Scanned>;
  /** The time that one `scan` takes, in milliseconds, roughly; by default 1. Threads start if the total is worth it. */
  scanWork?(size: number): number;
  /**
   * Is given all the files of this format at once, so that a field can refer to one in another file. Formats that have
   * the same function here, and no load options, are given their files together.
   */
  load(files: readonly FormatFile<Scanned>[], context: LoadContext<LoadOptions>): Promise<readonly LoadedCube[]>;
  /** Writes a whole file. The sink is temporary, and takes the file's name only on success. */
  save?(cubes: readonly Cube[], sink: ByteSink, options: SaveOptions, context: SaveContext): Promise<void>;
  /** For a format whose data is a folder, or comes from a service. */
  readonly locations?: FormatLocations<SaveOptions, LoadOptions, Scanned>;
  /** Adds to a file of this format that exists. */
  append?(cubes: readonly Cube[], file: AppendTarget, options: SaveOptions, context: SaveContext): Promise<void>;
}
