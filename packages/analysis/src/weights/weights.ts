import {
  AncillaryVariable,
  type ArrayInput,
  CellMeasure,
  Coord,
  type CoordQuery,
  Cube,
  TimeCells,
  Unit,
} from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, type Remedy, sameShape, unary } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { endOf } from "../arrays/cells.js";
import { spread, stepUnits, timeCoord } from "../common/cubes.js";
import { alignTo } from "../maths/align.js";
import { type AlignedWeights, areasFromBounds, cosinesOfLatitude, distinctColumns } from "./area.js";
import { beyondArea } from "./beyond-area.js";

/**
 * A source of weights that knows its dimensions. Text is one of the words below, or the name of a cell measure,
 * ancillary variable or coordinate of the cube. `{ extent }` is the distance between the bounds of a coordinate.
 */
export type WeightSource =
  | "area"
  | "cosineLatitude"
  | "time"
  | "thickness"
  | "volume"
  | (string & {})
  | { readonly extent: CoordQuery }
  | Cube
  | Coord
  | CellMeasure
  | AncillaryVariable;

/** A source, a list of sources to multiply, or an array with the shape of the cube or of the reduced dimensions. */
export type Weights = WeightSource | readonly WeightSource[] | Exclude<ArrayInput, string | number | bigint | boolean>;

/** An array that is lined up already, so that it can stand in a list of sources. */
class ArrayWeights implements AlignedWeights {
  readonly units = Unit.of("1");
  constructor(readonly array: AnyArray) {}
}

const refusal = (cube: Cube, reason: string, remedies: readonly Remedy[] = []) =>
  new CubesError("bad-weights", `Cannot weight "${cube.name}": ${reason}`, { remedies });

/** A time in units of a fixed step. Dates that are one to a month or a year stand for those periods. */
function measurable(coord: Coord): Coord {
  const cells = TimeCells.ifDated(coord);
  if (!cells) return coord;
  return !coord.hasBounds && coord.ndim === 1 && cells.cadence ? cells.coord.guessBounds() : cells.coord;
}

function extentOf(cube: Cube, given: Coord): AlignedWeights {
  const coord = measurable(given);
  if (coord.climatological) throw refusal(cube, `the bounds of "${coord.name}" are those of a climatology`);
  if (coord.lazyBounds?.shape.at(-1) !== 2) {
    const hint = coord.units.isTimeReference ? ", with { monthly: true } for months" : "";
    const remedy = { option: "guessBounds", values: [coord.name], wording: `guessBounds${hint}` };
    throw refusal(cube, `"${coord.name}" needs two bounds for each cell; see ${remedy.wording}`, [remedy]);
  }
  const bounds = cast(coord.lazyBounds, "float64");
  const extent = unary("abs", binary("subtract", endOf(bounds, 1), endOf(bounds, 0)));
  return { array: spread(extent, cube.coordDims(given), cube.ndim), units: stepUnits(coord.units) };
}

/** A derived coordinate has the true thickness, where its terms have only a nominal one. */
function verticalCoord(cube: Cube): Coord {
  const vertical = (coords: readonly Coord[]) =>
    coords.filter((coord) => coord.axis === "Z" || /^(depth|height|altitude)$/.test(coord.name));
  const ranked = [cube.derivedCoords, vertical(cube.dimCoords), vertical(cube.auxCoords)];
  const best = ranked.map((coords) => coords.filter((coord) => coord.hasBounds)).find((coords) => coords.length > 0);
  if (best?.length === 1) return best[0];
  const remedy = { option: "guessBounds", wording: "guessBounds" };
  if (!best) throw refusal(cube, `it has no vertical coordinate with bounds; see ${remedy.wording}`, [remedy]);
  throw refusal(cube, `choose among ${best.map((coord) => coord.name).join(" and ")} with { extent: name }`);
}

const product = (a: AlignedWeights, b: AlignedWeights): AlignedWeights => ({
  array: binary("multiply", cast(a.array, "float64"), b.array),
  units: a.units.multiply(b.units),
});

function named(cube: Cube, name: string, relative: boolean): AlignedWeights {
  const measures = cube.cellMeasures.filter(({ measure }) => measure === name);
  if (measures.length > 1) throw refusal(cube, `it has ${measures.length} ${name} cell measures, so name one`);
  if (measures.length === 1) {
    const [measure, counts] = [fromSource(cube, measures[0], relative), distinctColumns(cube)];
    return counts ? product(measure, { array: counts, units: Unit.of("1") }) : measure;
  }
  if (name === "area") return areasFromBounds(cube, relative);
  if (name === "cosineLatitude") return cosinesOfLatitude(cube);
  if (name === "time") return extentOf(cube, timeCoord(cube));
  if (name === "thickness") return extentOf(cube, verticalCoord(cube));
  if (name === "volume") return product(named(cube, "area", relative), named(cube, "thickness", relative));
  const part =
    [...cube.cellMeasures, ...cube.ancillaryVariables].find((own) => own.hasName(name)) ?? cube.findCoord(name);
  if (part) return fromSource(cube, part, relative);
  const words = "area, cosineLatitude, time, thickness or volume";
  throw refusal(cube, `"${name}" is not one of its cell measures, ancillary variables or coordinates, nor ${words}`);
}

function fromSource(cube: Cube, source: WeightSource | ArrayWeights, relative: boolean): AlignedWeights {
  if (source instanceof ArrayWeights) return source;
  if (typeof source === "string") return named(cube, source, relative);
  if ("extent" in source) {
    checkOptions("weights", source, ["extent"]);
    return extentOf(cube, cube.coord(source.extent));
  }
  const array = alignTo(cube, source);
  if (array.shape.some((length, dim) => length > cube.shape[dim]))
    throw refusal(cube, "the weights are larger than it");
  return { array, units: source.units.isUnknown ? Unit.of("1") : source.units };
}

const isSource = (weights: unknown): weights is WeightSource =>
  typeof weights === "string" ||
  [Cube, Coord, CellMeasure, AncillaryVariable, ArrayWeights].some((kind) => weights instanceof kind) ||
  (typeof weights === "object" && weights !== null && "extent" in weights);

/** The weights as an array, if they are given as one. */
export function bareWeights(weights: Weights) {
  if (isSource(weights) || (Array.isArray(weights) && weights.some(isSource))) return undefined;
  return new Cube({ data: weights as ArrayInput }).data;
}

/** `dims` are the dimensions to be reduced. `relative` says that the scale of the weights does not matter. */
export function alignWeights(cube: Cube, weights: Weights, dims: readonly number[], relative: boolean): AlignedWeights {
  const array = bareWeights(weights);
  if (!array) {
    const sources = [weights].flat() as WeightSource[];
    if (!sources.every(isSource)) throw refusal(cube, "a list of weights cannot mix arrays with other kinds");
    return sources.map((source) => fromSource(cube, source, relative)).reduce(product);
  }
  const units = Unit.of("1");
  const reduced = dims.toSorted((a, b) => a - b);
  const lengths = reduced.map((dim) => cube.shape[dim]);
  if (sameShape(array.shape, lengths)) return { array: spread(array, reduced, cube.ndim), units };
  const fits = array.shape.length === cube.ndim && array.shape.every((n, dim) => n === 1 || n === cube.shape[dim]);
  if (fits) return { array, units };
  throw refusal(
    cube,
    `the weights have the shape (${array.shape.join(", ")}), not (${cube.shape.join(", ")}) or (${lengths.join(", ")})`,
  );
}

/** Whether weights stand for the size of each cell already. */
function holdsArea(cube: Cube, source: WeightSource): boolean {
  if (typeof source === "string") {
    const part = [...cube.cellMeasures, ...cube.ancillaryVariables, ...cube.coords()].find((own) =>
      own.hasName(source),
    );
    return ["area", "volume", "cosineLatitude"].includes(source) || (part !== undefined && holdsArea(cube, part));
  }
  if ("extent" in source) return false;
  if (source instanceof CellMeasure || /^(cell_area|area_weights|cosine_latitude_weights)$/.test(source.name))
    return true;
  return ["m2", "m3"].some((units) => source.units.isConvertible(units));
}

/** The weights of a statistic over "area": the area of each cell, times any others. */
export function timesArea(cube: Cube, weights: Weights | undefined, dims: readonly number[]): Weights {
  if (weights === undefined) return "area";
  if (bareWeights(weights)) {
    const further = beyondArea(alignWeights(cube, weights, dims, true).array, named(cube, "area", true).array);
    return ["area", new ArrayWeights(further)] as Weights;
  }
  const sources = [weights].flat() as WeightSource[];
  return sources.every(isSource) && sources.some((source) => holdsArea(cube, source)) ? weights : ["area", ...sources];
}
