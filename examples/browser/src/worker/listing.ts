// Describes the cubes for the list, and tells apart those that have one name.
import { type Coord, type Cube, type CubeList, formatCellMethods } from "@cubes/core";
import type { Listing } from "../messages.js";
import { formatValue, unitSuffix } from "./labels.js";
import { withoutScheme } from "./open.js";

const MOST_COORDS = 2;
const LONGEST_ATTRIBUTE = 60;

/** "pressure 1000 hPa to 100 hPa". A single layer goes by its bounds. */
async function spanOf(given: Coord, signal: AbortSignal): Promise<string> {
  const coord = await given.compute({ signal });
  const [first, length] = [coord.cell(0), coord.shape[0] ?? 1];
  const layer = coord.axis === "Z" && length === 1 ? first.bounds : undefined;
  const ends = (layer ?? [first.point, coord.cell(length - 1).point]).map((end) => formatValue(end, coord.units));
  return `${coord.name.replaceAll("_", " ")} ${[...new Set(ends)].join(" to ").replaceAll(" 00:00:00", "")}`;
}

/** Levels first, then members. */
const rankOf = ({ axis, name }: Coord) => (axis === "Z" ? 0 : name === "realization" ? 1 : 2);

async function coordPhrases(cube: Cube, signal: AbortSignal): Promise<string[]> {
  const isTelling = (coord: Coord) => {
    const dims = cube.coordDims(coord);
    const isGrid = dims.length > 0 && (coord.axis === "X" || coord.axis === "Y");
    return dims.length <= 1 && !isGrid && coord.name !== "unknown" && !cube.shape.includes(0);
  };
  const coords = cube.coords().filter(isTelling);
  return Promise.all(coords.sort((a, b) => rankOf(a) - rankOf(b)).map((coord) => spanOf(coord, signal)));
}

function filesOf({ origin }: Cube): string {
  return withoutScheme(origin.length > 2 ? `${origin[0]} and ${origin.length - 1} more` : origin.join(", "));
}

const attributePhrases = (cube: Cube) =>
  Object.entries({ ...cube.globalAttributes, ...cube.attributes, variable: cube.varName })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${String(value).slice(0, LONGEST_ATTRIBUTE)}`.replaceAll("_", " "));

/** Each list, without the phrases that all of them have. */
const ownOf = (lists: readonly string[][]) =>
  lists.map((list) => list.filter((phrase) => phrase && !lists.every((other) => other.includes(phrase))));

async function distinguish(cubes: readonly Cube[], signal: AbortSignal): Promise<string[]> {
  // A coordinate that cannot be read is reported when its cube is chosen.
  const coords = ownOf(await Promise.all(cubes.map((cube) => coordPhrases(cube, signal).catch(() => []))));
  const others = ownOf(cubes.map((cube) => [formatCellMethods(cube.cellMethods), filesOf(cube)]));
  const attributes = ownOf(cubes.map(attributePhrases));
  const join = (...phrases: string[]) => phrases.filter(Boolean).join(" · ");
  const extend = (labels: string[], more: (i: number) => string[]) =>
    labels.map((label, i) =>
      label && labels.indexOf(label) === labels.lastIndexOf(label) ? label : join(label, ...more(i)),
    );
  // Forecast periods and reference times mostly repeat what the times and files say.
  const leading = coords.map((own) => own.filter((phrase) => !phrase.startsWith("forecast ")).slice(0, MOST_COORDS));
  let labels = cubes.map((_, i) => join(...leading[i], ...others[i]));
  labels = extend(labels, (i) => coords[i].filter((phrase) => !leading[i].includes(phrase)));
  labels = extend(labels, (i) => attributes[i].slice(0, 2));
  return extend(labels, (i) => [`${i + 1} of ${cubes.length}`]);
}

export async function listingOf(cubes: CubeList, signal: AbortSignal): Promise<Omit<Listing, "problems">> {
  const distinctions = new Map<Cube, string>();
  for (const name of new Set(Array.from(cubes, (cube) => cube.name))) {
    const namesakes = [...cubes].filter((cube) => cube.name === name);
    if (namesakes.length === 1) continue;
    for (const [i, label] of (await distinguish(namesakes, signal)).entries()) distinctions.set(namesakes[i], label);
  }
  return {
    cubes: Array.from(cubes, (cube) => ({
      name: cube.name,
      detail: [cube.shape.join(" × ") || "scalar", unitSuffix(cube.units).trim()].filter(Boolean).join(" · "),
      distinction: distinctions.get(cube) ?? "",
    })),
    apart: cubes.explain().map(({ cubes: [a, b], obstacles }) => ({
      pair: `${a.name} (${distinctions.get(a)}) and (${distinctions.get(b)}) differ in:`,
      reasons: obstacles.map(({ subject, values }) => `${subject}: ${[...new Set(values)].join(" versus ")}`),
    })),
  };
}
