import type { Cube } from "@cubes/core";
import type { NdArray, Scalar } from "@cubes/lazy";
import { quickplot } from "@cubes/plot";
import type { Choice, Picture } from "../messages.js";
import { formatValue } from "./labels.js";

function factsOf({ values, mask }: NdArray, { units }: Cube): Picture["facts"] {
  let least: Scalar | null = null;
  let greatest: Scalar | null = null;
  let missing = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (mask?.[i] || Number.isNaN(value)) missing++;
    else {
      if (least === null || value < least) least = value;
      if (greatest === null || value > greatest) greatest = value;
    }
  }
  if (values.length === 1) return [["Value", formatValue(least, units)]];
  return [
    ["Minimum", formatValue(least, units)],
    ["Maximum", formatValue(greatest, units)],
    ["Missing", `${missing.toLocaleString("en")} of ${values.length.toLocaleString("en")}`],
  ];
}

/** Reads the chosen slice, and nothing else of the file. */
export async function draw(cube: Cube, { positions, projection }: Choice, signal: AbortSignal): Promise<Picture> {
  const slice = cube.index(...cube.shape.map((_, dim) => positions.get(dim) ?? null));
  const data = await slice.values({ signal });
  const facts = factsOf(data, slice);
  if (data.values.length === 1) return { title: cube.name, svg: undefined, facts };
  const figure = await quickplot(slice.with({ data }), { signal, ...(projection && { projection }) });
  return { title: figure.title, svg: figure.toSvg(), facts };
}
