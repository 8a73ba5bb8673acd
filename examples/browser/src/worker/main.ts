// Holds the cubes of one set of files, and does all the reading, computing and drawing.
import { type Cube, FormatRegistry, load } from "@cubes/core";
import { grib } from "@cubes/grib";
import { netcdf } from "@cubes/netcdf";
import { fieldsFile, pp } from "@cubes/pp";
import { type Answer, type Call, type Calls, messageOf, type Question } from "../messages.js";
import { describe } from "./describe.js";
import { draw } from "./draw.js";
import { unitSuffix } from "./labels.js";

type Handlers = { [C in Call]: (input: Calls[C]["input"], signal: AbortSignal) => Promise<Calls[C]["output"]> };

const registry = new FormatRegistry([netcdf, grib, pp, fieldsFile]);
let cubes: readonly Cube[] = [];

const handlers: Handlers = {
  async open(files, signal) {
    // The page lists the problems, so the console need not.
    const loaded = await load(files, undefined, { registry, signal, onWarning: () => undefined });
    cubes = [...loaded];
    return {
      cubes: cubes.map(({ name, shape, units }) => ({
        name,
        detail: [shape.join(" × ") || "scalar", unitSuffix(units).trim()].filter(Boolean).join(" · "),
      })),
      problems: loaded.problems.map(({ file, place, cause }) => `${file}, ${place}: ${cause}`),
    };
  },
  describe: (cube, signal) => describe(cubes[cube], signal),
  draw: (choice, signal) => draw(cubes[choice.cube], choice, signal),
};

async function answer<C extends Call>({ id, call, input }: Question<C>, signal: AbortSignal): Promise<Answer> {
  try {
    // Lets questions that have queued up behind this one cancel it before it costs anything.
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    return { id, output: await handlers[call](input, signal) };
  } catch (error) {
    return { id, error: messageOf(error) };
  }
}

let current: AbortController | undefined;

addEventListener("message", async ({ data }: MessageEvent<Question>) => {
  current?.abort();
  current = new AbortController();
  postMessage(await answer(data, current.signal));
});
