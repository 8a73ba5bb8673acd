// Coordinates, cell measures and ancillary variables, each written once however many cubes have it.
import type { Axis, Coord, CubeVariable } from "@cubes/core";
import { type AnyArray, isLazy, reshape } from "@cubes/lazy";
import { defined } from "../dataset/attributes.js";
import type { DatasetAttributes } from "../dataset/model.js";
import { sameCoordMetadata, sameMetadata } from "../dataset/parts.js";
import { sameValues } from "../dataset/values.js";
import { describe } from "./attributes.js";
import { type Builder, variableNameOf } from "./builder.js";
import { hasOpenInterval } from "./open-bounds.js";
import type { SurveyRequest } from "./survey.js";
import { needsExtent, storeValues } from "./values.js";

export const requestFor = (name: string, array: AnyArray, attributes: DatasetAttributes): SurveyRequest => ({
  name,
  array,
  needsExtent: needsExtent(array, attributes),
});

export const coordRequests = ({ name, lazyPoints, lazyBounds, attributes }: Coord): SurveyRequest[] => [
  requestFor(name, lazyPoints, attributes),
  ...(lazyBounds ? [requestFor(`${name} bounds`, lazyBounds, {})] : []),
];

export function sameArray(builder: Builder, a: AnyArray | undefined, b: AnyArray | undefined): boolean {
  if (!a || !b) return a === b;
  const [ours, theirs] = [builder.settled(a), builder.settled(b)];
  return (
    ours === theirs || (ours.dtype === theirs.dtype && !isLazy(ours) && !isLazy(theirs) && sameValues(ours, theirs))
  );
}

export const sameCoords = (builder: Builder, a: readonly Coord[], b: readonly Coord[]): boolean =>
  a.length === b.length &&
  a.every(
    (coord, i) =>
      coord === b[i] ||
      (sameArray(builder, coord.lazyPoints, b[i].lazyPoints) &&
        sameArray(builder, coord.lazyBounds, b[i].lazyBounds) &&
        sameCoordMetadata(coord, b[i])),
  );

/** Adds a variable. The model gives scalars an axis of length 1, which a file does not. */
export function addValues(
  builder: Builder,
  name: string,
  dimensions: readonly string[],
  attributes: DatasetAttributes,
  given: AnyArray,
): void {
  const array = builder.settled(given);
  const shaped = array.shape.length > dimensions.length ? reshape(array, array.shape.slice(1)) : array;
  const extent = builder.surveyed.extents.get(array);
  if (extent) builder.surveyed.extents.set(shaped, extent);
  builder.add(storeValues(builder, { name, dimensions, attributes }, shaped));
}

const directions = new Map([
  ["latitude", "degrees_north"],
  ["longitude", "degrees_east"],
]);

function boundsToWrite(builder: Builder, { name, lazyBounds }: Coord): AnyArray | undefined {
  if (!lazyBounds || !hasOpenInterval(builder.settled(lazyBounds))) return lazyBounds;
  builder.warn(`the bounds of ${name} are left out, because some are missing and CF needs both ends of an interval`);
  return undefined;
}

function addCoord(builder: Builder, coord: Coord, name: string, dimensions: readonly string[], axis?: Axis): void {
  const { units, standardName = "" } = coord;
  const lazyBounds = boundsToWrite(builder, coord);
  const bounds = lazyBounds && builder.claim(`${name}_${coord.climatological ? "climatology" : "bnds"}`);
  const attributes = {
    ...defined({ axis }),
    ...describe(builder, coord, name),
    ...defined({
      units: directions.has(standardName) && units.equals("degrees") ? directions.get(standardName) : undefined,
      [coord.climatological ? "climatology" : "bounds"]: bounds,
    }),
  };
  addValues(builder, name, dimensions, attributes, coord.lazyPoints);
  if (!lazyBounds || !bounds) return;
  const count = lazyBounds.shape[coord.ndim];
  const vertices = builder.plainDimension(count === 2 ? "bnds" : `bnds_${count}`, count);
  addValues(builder, bounds, [...dimensions, vertices], {}, lazyBounds);
}

/** What, besides itself, must be the same for two coordinates to be one variable. */
export interface Ties {
  readonly key: string;
  readonly coords: readonly Coord[];
}

const noTies: Ties = { key: "", coords: [] };

/** Adds a dimension with its coordinate variable, and gives its name. */
export function addDimCoord(
  builder: Builder,
  coord: Coord,
  options: { unlimited: boolean; axis?: Axis; ties?: Ties },
): string {
  const { unlimited, axis, ties = noTies } = options;
  const preferred = variableNameOf(coord);
  const key = `dim ${preferred} ${unlimited} ${ties.key}`;
  return builder.share(
    key,
    [coord, ...ties.coords],
    (a, b) => sameCoords(builder, a, b),
    () => {
      const name = builder.addDimension(preferred, coord.shape[0], unlimited);
      addCoord(builder, coord, name, [name], axis);
      return name;
    },
  );
}

export function addAuxCoord(builder: Builder, coord: Coord, dimensions: readonly string[], ties = noTies): string {
  const preferred = variableNameOf(coord);
  const key = `aux ${preferred} ${dimensions.join(" ")} ${ties.key}`;
  return builder.share(
    key,
    [coord, ...ties.coords],
    (a, b) => sameCoords(builder, a, b),
    () => {
      const name = builder.claim(preferred);
      addCoord(builder, coord, name, dimensions);
      return name;
    },
  );
}

export function addCubeVariable(builder: Builder, variable: CubeVariable, dimensions: readonly string[]): string {
  const preferred = variableNameOf(variable);
  const same = (a: CubeVariable, b: CubeVariable) => sameMetadata(a, b) && sameArray(builder, a.data, b.data);
  return builder.share(`variable ${preferred} ${dimensions.join(" ")}`, variable, same, () => {
    const name = builder.claim(preferred);
    addValues(builder, name, dimensions, describe(builder, variable, name), variable.data);
    return name;
  });
}
