// The flags that several commands share, and the parsers of their values.
import { type Command, InvalidArgumentError, Option } from "commander";

export interface ComputeFlags {
  readonly workers?: number;
  readonly memory?: string;
  readonly cluster?: string;
  readonly clusterName?: string;
  readonly plugin?: readonly string[];
}

export interface InputFlags extends ComputeFlags {
  readonly name?: string;
  readonly where?: readonly string[];
  readonly region?: readonly number[];
  readonly combine?: "none" | "merge" | "auto";
  readonly ignoreAttribute?: readonly string[];
  readonly coordTolerance?: number;
  readonly overlap?: "apart" | "error" | "first" | "last";
  readonly strict?: boolean;
  readonly header?: readonly string[];
  readonly inputFormat?: string;
  readonly loadOption?: readonly string[];
}

export interface OutputFlags {
  readonly output: string;
  readonly format?: string;
  readonly deflate?: number;
  readonly wgdos?: number;
  readonly unlimited?: readonly string[];
  readonly append?: boolean;
  readonly overwrite?: boolean;
  readonly saveOption?: readonly string[];
}

export function number(text: string): number {
  if (/^-?\d*,\d+$/.test(text))
    throw new InvalidArgumentError(`It must be one number, such as ${text.replace(",", ".")}.`);
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export const repeated = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

export const commaList = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((item) => item.trim()),
];

export const numbers = (text: string): number[] => commaList(text).map(number);

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

export const withPlugins = (command: Command): Command =>
  command.option("--plugin <package>", "load the formats of a package or file (repeatable)", repeated);

export const withComputeFlags = (command: Command): Command =>
  withPlugins(command.optionsGroup("Computing:"))
    .option("--workers <n>", "the most threads to use (default: the cores allowed)", number)
    .option("--memory <size>", "the budget for data in flight, such as 512MB")
    .option("--cluster <url>", "compute on the workers of a Redis server; a password may be in CUBES_REDIS_PASSWORD")
    .option("--cluster-name <name>", "which of that server's clusters (default: cubes)");

export const withInputFlags = (command: Command): Command =>
  withComputeFlags(
    command
      .optionsGroup("Loading:")
      .option("--name <name>", "only cubes with this name, variable name or STASH code")
      .option("--where <constraint>", "such as time=1991..2020 or 'latitude>30' (repeatable)", repeated)
      .option("--region <w,e,s,n>", "only the points in this box, in degrees; longitudes wrap", numbers)
      .addOption(choice("--combine <policy>", "how fields become cubes (default: auto)", ["none", "merge", "auto"]))
      .option("--ignore-attribute <names>", "combine cubes that differ in these attributes", commaList)
      .option("--coord-tolerance <distance>", "combine cubes whose coordinates differ by this much", number)
      .addOption(
        choice("--overlap <policy>", "for cubes that cover the same cells", ["apart", "error", "first", "last"]),
      )
      .option("--input-format <format>", "such as csv, for files that their content does not identify")
      .option("--load-option <format.name=value>", "such as csv.dateOrder=dmy (repeatable)", repeated)
      .option("--strict", "fail on content that cannot be interpreted")
      .option("--header <'Name: value'>", "send a header when reading URLs (repeatable)", repeated),
  );

export const withOutputFlags = (command: Command): Command =>
  command
    .optionsGroup("Saving:")
    .requiredOption("-o, --output <file>", "the file to write")
    .option(
      "--format <format>",
      "netcdf, grib, csv…; or classic, 64bit-offset, cdf5, netcdf4-classic (default: by extension)",
    )
    .option("--deflate <level>", "compress NetCDF-4, from 1 to 9", number)
    .option("--wgdos <exponent>", "pack PP in steps of 2 to this power, such as -6", number)
    .option("--unlimited <coords>", "NetCDF dimensions that can grow, such as time", commaList)
    .option("--save-option <name=value>", "an option of the format, such as across=station (repeatable)", repeated)
    .option("--append", "add to the file if it exists; NetCDF needs --unlimited")
    .option("--no-overwrite", "fail if the file exists");
