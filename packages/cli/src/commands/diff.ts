import { diffCubes, formatDifferences, type Tolerance } from "@cubes/cml-testing";
import type { Cube } from "@cubes/core";
import { catalogue, preparePipeline } from "@cubes/operations";
import { computeOptionsOf } from "../computing.js";
import type { CommandLine } from "../line/read.js";
import { loadFiles } from "../loading.js";
import { withoutCommands } from "../output/history.js";
import { print, UsageError, warn } from "../terminal.js";

export async function diff({ words, flags, calls: [{ args, selection }] }: CommandLine): Promise<void> {
  if (words.length !== 2) throw new UsageError(`diff takes two files, and was given ${words.length}`);
  const compute = await computeOptionsOf(flags);
  const steps = catalogue
    .filter(({ name }) => name === "select")
    .map((operation) => ({ operation, args: { ...selection } }));
  const pipeline = await preparePipeline(steps, { compute, warn, load: async () => [] }, { willLoad: true });
  const open = async (file: string) => {
    const cubes = (await pipeline.run(await loadFiles([file], pipeline.leading, flags, compute))) as readonly Cube[];
    return Array.from(cubes, withoutCommands);
  };
  const [before, after] = [await open(words[0]), await open(words[1])];
  const { ignoreAttributes } = flags;
  const differences = await diffCubes(before, after, { ...(args as Tolerance), ignoreAttributes, ...compute });
  if (differences.length === 0) return;
  print(formatDifferences(differences));
  process.exitCode = 1;
}
