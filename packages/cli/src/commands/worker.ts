import { once } from "node:events";
import { startWorker } from "@cubes/cluster";
import { redisUrl } from "../computing.js";
import type { ComputeFlags } from "../flags.js";
import { registerFormats } from "../formats.js";
import { builtInKernels } from "../kernel-modules.js";
import { interruption, warn } from "../terminal.js";

interface WorkerFlags extends ComputeFlags {
  readonly redis: string;
  readonly root?: readonly string[];
}

export async function worker({ redis, root = [process.cwd()], plugin = [], workers, clusterName }: WorkerFlags) {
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
    modules,
    workers,
    onError,
  });
  console.error(`cubes: worker ready on ${new URL(redis).host}, with ${started.threads} threads`);
  if (!interruption.signal.aborted) await once(interruption.signal, "abort");
  await started.close();
}
