import { type Coord, type Cube, DimCoord } from "@cubes/core";
import { CubesError, sameShape, toList } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { namingItsDimension } from "../common/cubes.js";
import { type Aligned, align as lineUpWith } from "../maths/align.js";
import { withTemperatureKind } from "../maths/temperature.js";
import { type AlignBy, align } from "./align.js";
import { cubesIn, describeMember } from "./cube-lists.js";
import { defaultLabels, labelCoord } from "./labels.js";
import { checkSameQuantity, sharedMetadata, sharedTemperatureKind } from "./shared-metadata.js";
import { coordOfEach, stackMembers } from "./stack-parts.js";

export interface StackOptions {
  /** Matches the cubes' times first, as `align` does. Without it they must be the same. */
  readonly align?: AlignBy;
  /** A different label for each cube. */
  readonly labels?: readonly string[] | readonly number[];
}

function asMember(first: Cube, cube: Cube, index: number): Aligned {
  const refusal = (reason: string, cause?: unknown) =>
    new CubesError("coord-mismatch", `Cannot stack ${describeMember(cube, index)}: ${reason}`, { cause });
  let member: Aligned;
  try {
    member = lineUpWith(first, cube);
  } catch (error) {
    throw error instanceof CubesError && error.code === "coord-mismatch" ? refusal(error.message, error) : error;
  }
  if (sameShape(member.data.shape, first.shape)) return member;
  throw refusal(`its shape is (${cube.shape.join(", ")}), and that of the first is (${first.shape.join(", ")})`);
}

/** The scalar coordinates of this name, if they tell the members apart. */
function ownLabels(members: readonly Aligned[], name: string): Coord | undefined {
  const scalar = members[0].cube.findCoord({ name, dimensions: [] });
  const joined = scalar && coordOfEach(scalar, [], members);
  if (!joined || joined.isLazy) return joined;
  const points = toList(joined.points);
  const areDistinct = !points.includes(null) && new Set(points).size === points.length;
  return areDistinct ? DimCoord.orAux(joined.toOptions()) : undefined;
}

/** Files of single members often have a dimension of length 1 for the member. */
function withoutDimension(cube: Cube, name: string, index: number): Cube {
  const coord = cube.findCoord({ name });
  if (!coord || cube.coordDims(coord).length === 0) return cube;
  if (sameShape(coord.shape, [1])) return cube.indexBy({ [name]: 0 });
  const reason = `it has a dimension "${name}" already; choose another name, or concatenate the cubes`;
  throw new CubesError("duplicate-coord", `Cannot stack ${describeMember(cube, index)}: ${reason}`);
}

/**
 * ```ts
 * import { Cube } from "@cubes/core";
 * import { collapse, stack } from "@cubes/analysis";
 * const models = stack([new Cube({ data: [1, 2] }), new Cube({ data: [3, 6] })], "model", { labels: ["a", "b"] });
 * await collapse(models, "model", "mean").values(); // 2, 4
 * ```
 * Puts cubes of one quantity and one grid on a new first dimension, in the order given. Attributes that differ are
 * dropped, and other coordinates that differ follow the new dimension. The labels are by default the first to tell the
 * cubes apart of: a scalar coordinate or attribute called `name`, CMIP's attribute for it, the files' names, and 0, 1….
 */
export function stack(cubes: Iterable<Cube>, name: string, options: StackOptions = {}): Cube {
  const given = cubesIn("stack", cubes);
  if (typeof name !== "string" || name === "") {
    throw new CubesError("bad-option", 'stack needs a name for the new dimension, such as "model"');
  }
  checkOptions("stack", options, ["align", "labels"]);
  checkSameQuantity(given);
  const single = given.map((cube, i) => withoutDimension(cube, name, i));
  const list = options.align === undefined ? single : [...align(single, { by: options.align })];
  const members = list.map((cube, i) => asMember(list[0], cube, i));
  const own = options.labels === undefined ? ownLabels(members, name) : undefined;
  const labels = own ?? labelCoord(name, options.labels ?? defaultLabels(given, name), given.length);
  const stacked = stackMembers(members, name).with(sharedMetadata(given));
  const labelled =
    labels instanceof DimCoord ? stacked.addDimCoord(labels, 0) : stacked.addAuxCoord(namingItsDimension(labels), 0);
  return withTemperatureKind(labelled, sharedTemperatureKind(given));
}
