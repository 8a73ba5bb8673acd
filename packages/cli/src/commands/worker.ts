import { once } from "node:events";
import { startWorker } from "@cubes/cluster";
import { redisUrl } from "../computing.js";
import { builtInKernels } from "../kernel-modules.js";
import type { CommandLine } from "../line/read.js";
import { registerFormats } from "../registering.js";
import { interruption, UsageError, warn } from "../terminal.js";

interface WorkerFlags {
  readonly redis: string;
  readonly root?: readonly string[];
  readonly writeRoot?: readonly string[];
}

export async function worker({ words, calls, flags: { plugin = [], workers, clusterName } }: CommandLine) {
  if (words.length > 0) throw new UsageError("worker takes only flags");
  const { redis, root = [process.cwd()], writeRoot } = calls[0].args as unknown as WorkerFlags;
  // Jobs may call any export of a plugin.
  const plugins = await registerFormats(plugin, () => true);
  const modules = [...builtInKernels(), ...plugins.map(({ url }) => url)];
  let lastTrouble = "";
  const onError = ({ message }: Error) => {
    if (message !== lastTrouble) warn(message);
    lastTrouble = message;
  };
  const started = await startWorker({
    url: redisUrl(redis),
    name: clusterName,
    roots: root,
    writeRoots: writeRoot,
    modules,
    workers,
    onError,
  });
  console.error(`cubes: worker ready on ${new URL(redis).host}, with ${started.threads} threads`);
  if (!interruption.signal.aborted) await once(interruption.signal, "abort");
  await started.close();
}
