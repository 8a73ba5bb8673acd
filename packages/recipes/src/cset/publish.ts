// What the operators that plot share.
import type { Cube, CubeList } from "@cubes/core";
import type { Figure } from "@cubes/plot";
import * as z from "zod/mini";
import { endToEnd, sortedBy } from "../cubes/cycles.js";
import { coordName, findName } from "../cubes/grid.js";
import type { RunContext } from "../operator.js";
import { text } from "../operators/schemas.js";
import { slugOf } from "../run/file-names.js";

export const sequence_coordinate = z._default(text, "time");
export const stamp_coordinate = z._default(text, "realization");

/** A coordinate that spans cases and lead times gives a frame for each field, in its own order. */
export function inSequence(cube: Cube, name: string): Cube {
  const own = findName(cube, name);
  return own && cube.coordDims(own).length > 1 ? sortedBy(endToEnd(cube, own), own) : cube;
}

/** The coordinate's name, if the cube varies with it. Time and realization may be absent. */
export function varying(cube: Cube, name: string): string | undefined {
  if ((name === "time" || name === "realization") && !findName(cube, name)) return undefined;
  const own = coordName(cube, name);
  return cube.coordDims(own).some((dim) => cube.shape[dim] > 1) ? own : undefined;
}

export function firstOf(cubes: CubeList): Cube {
  if (cubes.length === 0) throw new Error("there are no cubes to plot");
  return cubes[0];
}

export function labelsOf(cubes: CubeList): string[] | undefined {
  const models = Array.from(cubes, (cube) => cube.attribute("model_name")).filter((name) => typeof name === "string");
  return cubes.length > 1 && new Set(models).size === cubes.length ? models : undefined;
}

type Draw = (
  plots: typeof import("@cubes/plot"),
  options: RunContext["compute"] & { title: string | undefined },
) => Promise<Figure>;

/** A picture becomes a PNG. A sequence becomes a page with a slider, and a numbered PNG for each frame. */
export async function publish(name: string | undefined, context: RunContext, draw: Draw, suffix = ""): Promise<void> {
  const figure = await draw(await import("@cubes/plot"), { ...context.compute, title: context.title });
  const [, given = slugOf(context.title), type = "png"] = /^(.+?)(?:\.(png|svg))?$/is.exec(name ?? "") ?? [];
  const stem = given + suffix;
  const show = { width: figure.width, height: figure.height, caption: figure.title };
  const count = figure.frames.length;
  if (count === 1) return context.output(`${stem}.${type}`, (path) => figure.save(path), { show });
  await context.output(`${stem}.html`, (path) => figure.save(path), { show });
  for (let frame = 0; frame < count; frame++) {
    context.compute.signal?.throwIfAborted();
    const number = String(frame + 1).padStart(String(count).length, "0");
    await context.output(`${stem}_${number}.${type}`, (path) => figure.save(path, { frame }));
  }
}
