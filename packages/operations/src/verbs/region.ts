import { extractBox } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { misuse } from "../errors.js";
import type { OperationContext, Selection } from "../operation.js";
import { located, needsGrid } from "./each.js";

export async function cutRegion(
  cube: Cube,
  [west, east, south, north]: NonNullable<Selection["region"]>,
  context: OperationContext,
): Promise<Cube> {
  if (!needsGrid.isMetBy(cube))
    throw misuse(
      `\`region\` needs latitude and longitude, which ${cube.name} lacks; choose another cube with \`name\``,
    );
  return extractBox(await located(cube, context), { west, east, south, north });
}
