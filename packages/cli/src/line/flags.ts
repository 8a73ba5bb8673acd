// The flags that commands share.
import { type Arguments, choice, names, number, type Parameter, text, texts, toggle } from "@cubes/core/parameters";

export const computing = {
  plugin: texts("load the formats and verbs of a package or file", { placeholder: "package" }),
  workers: number("the most threads to use (default: the cores allowed)", { placeholder: "n" }),
  memory: text("the budget for data in flight, such as 512MB", { placeholder: "size" }),
  cluster: text("compute on the workers of a Redis server; a password may be in CUBES_REDIS_PASSWORD", {
    placeholder: "url",
  }),
  clusterName: text("which of that server's clusters (default: cubes)", { placeholder: "name" }),
};

export const loading = {
  combine: choice("how fields become cubes (default: auto)", ["none", "merge", "auto"], { placeholder: "policy" }),
  ignoreAttributes: names("combine cubes that differ in these attributes", { flag: "ignore-attribute" }),
  coordTolerance: number("combine cubes whose coordinates differ by this much", { placeholder: "distance" }),
  overlap: choice("for cubes that cover the same cells", ["apart", "error", "first", "last"], {
    placeholder: "policy",
  }),
  inputFormat: text("such as csv, for files that their content does not identify", { placeholder: "format" }),
  loadOption: texts("any option of a format, such as csv.dateOrder=dmy", { placeholder: "format.name=value" }),
  strict: toggle("fail on content that cannot be interpreted"),
  header: texts("send a header when reading URLs", { placeholder: "'Name: value'" }),
};

export const stacking = {
  stack: text("put the files' cubes on this new dimension, such as realization or model", { placeholder: "coord" }),
  align: choice(
    "match times by this part of the date, whatever their calendars",
    ["year", "season", "month", "day", "hour"],
    {
      placeholder: "part",
    },
  ),
};

export const output = {
  output: text("the file to write; {year}, {name} or {COORD} in it makes several (default: print CSV)", {
    placeholder: "file",
  }),
  overwrite: toggle("fail if the file exists", { onByDefault: true }),
};

export const picture = {
  font: text("for a PDF: a TrueType or OpenType file, for letters beyond Latin, Greek and Cyrillic", {
    placeholder: "file",
  }),
};

export const saving = {
  format: text("netcdf, grib, csv…; or classic, 64bit-offset, cdf5, netcdf4-classic (default: by extension)", {
    placeholder: "format",
  }),
  append: toggle("add to the file if it exists; NetCDF needs --unlimited"),
  wgdos: number("pack PP in steps of 2 to this power, such as -6", { placeholder: "exponent" }),
  saveOption: texts("any option of the format, with JSON for its value", { placeholder: "name=value" }),
  recordsCommand: toggle("do not add the command to the history attribute", { flag: "history", onByDefault: true }),
};

export const shared = { ...output, ...saving, ...picture, ...stacking, ...loading, ...computing };

export type ComputeFlags = Partial<Arguments<typeof computing>>;
export type LoadFlags = Partial<Arguments<typeof loading>> & FormatFlags;
export type SharedFlags = Partial<Arguments<typeof shared>> & FormatFlags;

interface FormatFlags {
  /** The texts given for the formats' own flags, which are read once the format is known. */
  readonly ofFormats?: ReadonlyMap<string, readonly string[]>;
}

export const SHORT: Readonly<Record<string, string>> = { output: "-o", outputDir: "-o", inputDir: "-i" };

export const kebab = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const flagOf = (name: string, parameter?: Parameter): string =>
  `--${parameter?.onByDefault ? "no-" : ""}${parameter?.flag ?? kebab(name)}`;

/** As a shell needs it. */
export const quoted = (word: string): string =>
  /^[\w=.,:/@%+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
