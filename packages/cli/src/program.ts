// The command line's grammar. Each command's code is imported when it runs, which keeps start-up short.
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import {
  choice,
  commaList,
  number,
  numbers,
  repeated,
  withComputeFlags,
  withInputFlags,
  withOutputFlags,
  withPlugins,
} from "./flags.js";
import { refuseRepeats } from "./repeats.js";
import { complain } from "./terminal.js";

const FILES = ["<files...>", "paths, glob patterns or URLs"] as const;

const EXIT_CODES = `
Exit codes: 0 success, 1 failure, 2 a mistake in the command, 130 interrupted.
For diff: 0 the same, 1 different, 2 failure. Set CUBES_TRACE=1 for stack traces.`;

function addInfo(program: Command): void {
  const command = program
    .command("info")
    .description("Print the cubes in files")
    .argument(...FILES)
    .option("--raw", "one cube for each field, not combined")
    .option("--stats", "read the data for its minimum, mean, maximum and missing count")
    .option("--json", "print JSON");
  withInputFlags(command).action(async (files, flags) => (await import("./commands/info.js")).info(files, flags));
}

function addWriter(
  program: Command,
  name: string,
  description: string,
  addOwn: (command: Command) => Command,
): Command {
  const command = program
    .command(name)
    .description(description)
    .argument(...FILES);
  return withInputFlags(withOutputFlags(addOwn(command)));
}

function addConvert(program: Command): void {
  addWriter(program, "convert", "Combine, select from and save files", (command) => command).action(
    async (files, flags) => (await import("./commands/convert.js")).convert(files, flags),
  );
}

function addCollapse(program: Command): void {
  addWriter(program, "collapse", "Reduce over coordinates", (command) =>
    command
      .requiredOption("--over <coords>", "such as time, latitude,longitude, or area, which weights by area", commaList)
      .requiredOption("--method <method>", "mean, sum, minimum, maximum, variance, standardDeviation, percentile…")
      .option(
        "--weights <weights>",
        "area (guesses missing bounds), time, thickness, volume, or a coordinate or measure",
      )
      .option("--percent <percents>", "for percentile, such as 90 or 10,50,90", numbers)
      .option("--ddof <n>", "for variance and standardDeviation (default: 1)", number)
      .option("--above <value>", "for count, proportion and longestRun", number)
      .option("--below <value>", "for the same", number)
      .option("--mdtol <fraction>", "a result is missing if more of its values are (default: 1)", number),
  ).action(async (files, flags) => (await import("./commands/collapse.js")).collapseFiles(files, flags));
}

function addRegrid(program: Command): void {
  const schemes = ["linear", "nearest", "areaWeighted", "pointInCell"];
  addWriter(program, "regrid", "Move to another horizontal grid", (command) =>
    command
      .requiredOption("--to <grid>", "a global spacing in degrees, such as 1x1, or a file on the grid")
      .addOption(choice("--scheme <scheme>", "how values are found", schemes).makeOptionMandatory())
      .option("--mdtol <fraction>", "for areaWeighted: a cell is missing if more of it is (default: 1)", number),
  ).action(async (files, flags) => (await import("./commands/regrid.js")).regridFiles(files, flags));
}

function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("Compare the cubes in two files")
    .argument("<expected>", "a path, glob pattern or URL")
    .argument("<actual>", "the same")
    .option("--rtol <fraction>", "the relative difference that values may have (default: 0)", number)
    .option("--atol <amount>", "the absolute difference that values may have (default: 0)", number);
  withInputFlags(command).action(async (expected, actual, flags) =>
    (await import("./commands/diff.js")).diff(expected, actual, flags),
  );
}

function addPlot(program: Command): void {
  const kinds = "auto pcolormesh contourf contour section hovmoller line profile histogram quiver scatter quantile";
  const countOrEdges = (text: string) => (text.includes(",") ? numbers(text) : number(text));
  const command = program
    .command("plot")
    .description("Draw a map, a section or a graph")
    .argument(...FILES)
    .requiredOption("-o, --output <file>", "the .png, .svg or .html file to write")
    .option("--no-overwrite", "fail if the file exists")
    .addOption(choice("--kind <kind>", "the picture (default: by the cube's coordinates)", kinds.split(" ")))
    .option("--cube <number>", "which of several cubes, from 0", number)
    .option("--with <name>", "the second cube, for quiver, scatter and quantile")
    .option("--index <coord=position>", "one point of a dimension, such as time=0 or time=-1 (repeatable)", repeated)
    .option("--stamps <coord>", "a panel for each of its points")
    .option("--columns <n>", "how many stamps make a row", number)
    .option("--sequence <coord>", "a frame for each of its points, in a page with a slider")
    .option("--x <coord>", "the coordinate along the bottom")
    .option("--y <coord>", "the coordinate up the side")
    .optionsGroup("Appearance:")
    .option("--projection <name>", "native, plateCarree, robinson, orthographic, northPolar…")
    .option("--center <lon[,lat]>", "the projection's centre", numbers)
    .option("--extent <w,e,s,n>", "the region to show, in degrees", numbers)
    .option("--no-coastlines", "leave out the coasts")
    .option("--colormap <name>", "viridis, magma, RdBu_r, BrBG…")
    .option("--range <min,max>", "the ends of the colour bar", numbers)
    .option("--color-log", "a logarithmic colour bar, with values of zero or less left blank")
    .option("--levels <n|edges>", "contour levels or colour bands", countOrEdges)
    .option("--bins <n|edges>", "for histogram", countOrEdges)
    .option("--density", "for histogram: probability density instead of counts")
    .addOption(choice("--components <axes>", "for quiver: true east and north, or along the grid", ["true", "grid"]))
    .option("--title <text>", "instead of the cube's name")
    .option("--width <pixels>", "before --scale", number)
    .option("--height <pixels>", "before --scale", number)
    .option("--scale <factor>", "image pixels to each of those (default: 2)", number);
  withInputFlags(command).action(async (files, flags) => (await import("./commands/plot.js")).plot(files, flags));
}

function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("Run a recipe in CSET's form; set its variables with --NAME=value")
    .argument("<recipe>", "a YAML file")
    .argument("[inputs...]", "the files, folders, patterns or URLs that it reads")
    .option("-i, --input-dir <path>", "an input (repeatable)", repeated)
    .option("-o, --output-dir <folder>", "for its files and index page (default: the recipe's name and -output)")
    .option("--check", "look for mistakes, and run nothing")
    .allowUnknownOption();
  withComputeFlags(command).action(async () => (await import("./commands/run.js")).run(command.args, command.opts()));
}

function addWorker(program: Command): void {
  const command = program
    .command("worker")
    .description("Compute for --cluster jobs until interrupted")
    .requiredOption("--redis <url>", "redis:// or rediss://; a password may be in CUBES_REDIS_PASSWORD")
    .option("--root <folder|url>", "where jobs may read (repeatable; default: the current folder)", repeated)
    .option("--workers <n>", "threads to compute on (default: the cores allowed)", number)
    .option("--cluster-name <name>", "which of that server's clusters to serve (default: cubes)");
  withPlugins(command).action(async (flags) => (await import("./commands/worker.js")).worker(flags));
}

/** Commander's own way would have every command find and read the manifest. */
function printVersion(): never {
  const { version } = createRequire(import.meta.url)("@cubes/cli/package.json") as { version: string };
  console.log(version);
  throw new CommanderError(0, "commander.version", version);
}

/** The value of a misspelt flag is left out, since it may be a header. */
const reportMisuse = (text: string) =>
  complain(
    text
      .trimEnd()
      .replace(/^error:/, "cubes:")
      .replace(/(unknown option '[^=']*)=.*'/s, "$1'"),
  );

export function createProgram(): Command {
  const program = new Command("cubes")
    .description("Inspect, convert, reduce and draw weather, climate and ocean data.")
    .option("-V, --version", "output the version number")
    .on("option:version", printVersion)
    .exitOverride()
    .configureOutput({ outputError: reportMisuse })
    .addHelpText("after", EXIT_CODES);
  for (const add of [addInfo, addConvert, addCollapse, addRegrid, addPlot, addDiff, addRun, addWorker]) add(program);
  for (const command of program.commands) refuseRepeats(command);
  return program;
}
