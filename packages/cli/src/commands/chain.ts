// Verbs in a row: one load, one lazy expression, and one result to save, print, describe or draw.
import { readFile } from "node:fs/promises";
import type { Cube, CubeList } from "@cubes/core";
import type { Progress } from "@cubes/lazy";
import { isHttp } from "@cubes/lazy/plugin";
import { catalogue, type Operation, type Picture, preparePipeline, type Step } from "@cubes/operations";
import { computeOptionsOf } from "../computing.js";
import type { SharedFlags } from "../line/flags.js";
import type { CommandLine } from "../line/read.js";
import { httpOf, loadFiles, requireCubes, warnIfApart } from "../loading.js";
import { UsageError, warn, withProgress } from "../terminal.js";
import { info, loadingForInfo } from "./info.js";

/** Verbs that are given cubes which did not combine, on purpose. */
const JOINING = ["stack", "align", "join"];

const builtIn = (name: string) => catalogue.find((operation) => operation.name === name) as Operation;

/** The verbs' steps, and those that the flags for selecting and stacking stand for. */
function stepsOf({ calls, flags, words }: CommandLine): Step[] {
  const align = flags.align ?? calls[0].args.align;
  const isOwn = (call: (typeof calls)[number]) => "align" in call.command.parameters;
  const joining: Step[] = [];
  if (flags.stack !== undefined) joining.push({ operation: builtIn("stack"), args: { along: flags.stack, align } });
  else if (flags.align && !calls.some(isOwn)) joining.push({ operation: builtIn("align"), args: { by: align } });
  if (joining.length > 0 && words.length === 0) throw new UsageError("--stack needs files");
  return calls.flatMap((call, i) => {
    const { command, selection } = call;
    const args = isOwn(call) ? { align: flags.align, ...call.args } : call.args;
    const selects = Object.keys(selection).length > 0 && (i > 0 || words.length > 0);
    const before = selects ? [{ operation: builtIn("select"), args: { ...selection } }] : [];
    const own = command.operation ? [{ operation: command.operation, args, selection }] : [];
    if (i > 0) return [...before, ...own];
    // A selection comes before the stacking, so that it can go to load.
    return command.name === "select" ? [...own, ...joining] : [...before, ...joining, ...own];
  });
}

const originOf = (location: string) =>
  isHttp(location) && URL.canParse(location) ? new URL(location).origin : undefined;

/** The files' format and way of combining need not be those of a further input, and their headers are for their server. */
function flagsForFurther(location: string, files: readonly string[], flags: SharedFlags): SharedFlags {
  const [origin, origins] = [originOf(location), files.map(originOf)];
  const isAddressed = origin !== undefined && (files.length === 0 || origins.includes(origin));
  return { ...flags, inputFormat: undefined, combine: undefined, header: isAddressed ? flags.header : undefined };
}

function checkPictureFile(output: string | undefined): string {
  if (output === undefined) throw new UsageError("a picture needs -o, and a .png, .svg, .pdf or .html file");
  if (!/\.(png|svg|pdf|html?)$/i.test(output)) throw new UsageError("the output must end in .png, .svg, .pdf or .html");
  return output;
}

const isPdf = (file = "") => /\.pdf$/i.test(file);

async function readFont(path: string, pictureFile: string | undefined): Promise<Uint8Array> {
  if (!isPdf(pictureFile)) throw new UsageError("--font is for a .pdf");
  return readFile(path).catch((error: Error) => {
    throw new UsageError(`--font cannot be read: ${error.message}`);
  });
}

export async function runChain(line: CommandLine): Promise<void> {
  const { calls, words: files } = line;
  const last = calls[calls.length - 1];
  const isInfo = !last.command.operation;
  const flags = isInfo ? loadingForInfo(line.flags, last.args) : line.flags;
  const [{ command: first }] = calls;
  if (files.length === 0 && first.operation?.inputs !== "optional")
    throw new UsageError(`${first.name} needs files: paths, glob patterns or URLs`);
  const pictureFile = last.command.operation?.gives === "picture" ? checkPictureFile(flags.output) : undefined;
  if (/\{[^{}]+\}/.test(pictureFile ?? "")) warn("a picture is one file, so the braces in its name stay as they are");
  const font = flags.font === undefined ? undefined : await readFont(flags.font, pictureFile);
  const write = isInfo || pictureFile ? undefined : await (await import("../output/saving.js")).prepareOutput(line);
  const compute = await computeOptionsOf(flags);
  let showProgress: ((progress: Progress) => void) | undefined;
  const steps = stepsOf(line);
  const flagsFor = (location: string) => flagsForFurther(location, files, flags);
  const context = {
    compute: pictureFile ? { ...compute, onProgress: (progress: Progress) => showProgress?.(progress) } : compute,
    httpFor: (location: string) => httpOf(flagsFor(location)),
    // A PDF has a page for each frame, but only on request.
    isPage: /\.html?$/i.test(pictureFile ?? "") || (isPdf(pictureFile) && last.args.sequence !== undefined),
    warn,
    load: async (location: string, name?: string) =>
      requireCubes(await loadFiles([location], { name }, flagsFor(location), compute), [location]),
  };
  const pipeline = await preparePipeline(steps, context, { willLoad: files.length > 0 });

  const wanted = { ...pipeline.leading, uses: pipeline.uses };
  // Info lists the problems in full, so their warning is left out.
  const loaded: CubeList | undefined =
    files.length > 0 ? await loadFiles(files, wanted, flags, compute, isInfo ? () => undefined : undefined) : undefined;
  const areJoined = steps.some(({ operation }) => JOINING.includes(operation.name));
  if (loaded && first.operation) requireCubes(loaded, files);
  if (loaded && write && !areJoined && flags.combine !== "none") warnIfApart(loaded);

  if (pictureFile) {
    const picture = await withProgress((onProgress) => {
      showProgress = onProgress;
      return pipeline.run(loaded ?? []);
    });
    return (picture as Picture).save(pictureFile, { overwrite: flags.overwrite ?? true, ...(font && { font }) });
  }
  const cubes = (await pipeline.run(loaded ?? [])) as readonly Cube[];
  if (write) return write(cubes, compute);
  return info(cubes, { loaded, explains: !areJoined && flags.combine !== "none" }, last.args, compute);
}
