// Holds the cubes of one set of files, and does all the reading, computing and drawing.
import type { Cube } from "@cubes/core";
import { type Answer, type Call, type Calls, laneOf, messageOf, type Question, READY } from "../messages.js";
import { describe } from "./describe.js";
import { type Drawn, draw, seriesOf } from "./draw.js";
import { listingOf } from "./listing.js";
import { open, withoutScheme } from "./open.js";
import { readingAt } from "./reading.js";

type Handlers = { [C in Call]: (input: Calls[C]["input"], signal: AbortSignal) => Promise<Calls[C]["output"]> };

let cubes: readonly Cube[] = [];
let drawn: Drawn | undefined;

const read: Handlers["read"] = async (spot, signal) => drawn && readingAt(drawn, spot, signal);

const handlers: Handlers = {
  async open(entries, signal) {
    [cubes, drawn] = [[], undefined];
    const opened = await open(entries, signal);
    signal.throwIfAborted();
    cubes = [...opened.cubes];
    return { ...(await listingOf(opened.cubes, signal)), problems: opened.problems };
  },
  describe: (cube, signal) => describe(cubes[cube], signal),
  async draw(choice, signal) {
    const [picture, made] = await draw(cubes[choice.cube], choice, signal);
    signal.throwIfAborted();
    drawn = made;
    return picture;
  },
  read,
  pick: read,
  series: (choice, signal) => seriesOf(cubes[choice.cube], choice, signal),
  async pdf() {
    if (!drawn?.figure) throw new Error("There is no picture to save.");
    return new Blob([(await drawn.figure.toPdf()).slice()], { type: "application/pdf" });
  },
};

async function answer<C extends Call>({ id, call, input }: Question<C>, signal: AbortSignal): Promise<Answer> {
  try {
    // Lets questions that have queued up behind this one cancel it before it costs anything.
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    return { id, output: await handlers[call](input, signal) };
  } catch (error) {
    return { id, error: withoutScheme(messageOf(error)) };
  }
}

const running = new Map<Call, AbortController>();

addEventListener("message", async ({ data }: MessageEvent<Question>) => {
  const [lane, controller] = [laneOf(data.call), new AbortController()];
  running.get(lane)?.abort();
  running.set(lane, controller);
  postMessage(await answer(data, controller.signal));
});
postMessage(READY);
