import { CubesError, type Shape } from "@cubes/lazy";
import { coordSystemsEqual } from "../coord-systems/index.js";
import { formatShape } from "../coords/arrays.js";
import { Coord } from "../coords/coord.js";
import { AncillaryVariable, CellMeasure, type CubeVariable } from "../coords/cube-variables.js";
import { DimCoord } from "../coords/dim-coord.js";
import { checkDerivation, type Derivation, derivedName } from "../derived/derivation.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import { sameDescription } from "../metadata/described.js";

/** Something with the dimensions of a cube that its axes follow. A scalar has none. */
export type Placed<Part> = readonly [part: Part, dims: readonly number[]];

/** What a cube holds beside its data, in the form that its constructor and `with` take. */
export interface CubeParts {
  readonly dimCoords: readonly (readonly [coord: DimCoord, dim: number])[];
  /** These may be `DimCoord`s too, as scalar coordinates often are. */
  readonly auxCoords: readonly Placed<Coord>[];
  readonly cellMeasures: readonly Placed<CellMeasure>[];
  readonly ancillaryVariables: readonly Placed<AncillaryVariable>[];
  readonly derived: readonly Derivation[];
}

export const sameCoordDescription = (a: Coord, b: Coord): boolean =>
  sameDescription(a, b) && a.climatological === b.climatological && coordSystemsEqual(a.coordSystem, b.coordSystem);

const invalid = (message: string) => new CubesError("bad-cube", message);

function checkFit(part: Coord | CubeVariable, dims: readonly number[], shape: Shape): void {
  if (!Array.isArray(dims))
    throw invalid(`The dimensions of "${part.name}" must be a list, such as [0], or [] for a scalar`);
  const own = part.shape;
  let fits = dims.length === 0 ? own.length === 1 && own[0] === 1 : own.length === dims.length;
  for (let axis = 0; axis < dims.length; axis++) {
    if (shape[dims[axis]] === undefined || typeof dims[axis] !== "number") {
      throw invalid(`"${part.name}" cannot follow dimension ${dims[axis]} of a cube of shape ${formatShape(shape)}`);
    }
    if (dims.indexOf(dims[axis]) < axis) throw invalid(`"${part.name}" follows dimension ${dims[axis]} twice`);
    fits &&= own[axis] === shape[dims[axis]];
  }
  if (fits) return;
  const place = dims.length === 0 ? "a scalar" : `dimensions [${dims.join(", ")}] of the shape ${formatShape(shape)}`;
  throw new CubesError("bad-shape", `"${part.name}" has the shape ${formatShape(own)}, which does not fit ${place}`);
}

function checkVariables(
  placed: readonly Placed<CubeVariable>[],
  kind: abstract new (options: never) => CubeVariable,
  shape: Shape,
): void {
  for (let i = 0; i < placed.length; i++) {
    const [variable, dims] = placed[i];
    if (!(variable instanceof kind)) throw invalid(`Expected pairs of a ${kind.name} and its dimensions`);
    checkFit(variable, dims, shape);
    if (placed.some(([other], j) => j < i && sameDescription(other, variable))) {
      throw invalid(`The cube has the ${kind.name} "${variable.name}" twice`);
    }
  }
}

function checkMesh(parts: CubeParts): void {
  const placed = parts.auxCoords.filter(([coord]) => coord instanceof MeshCoord) as Placed<MeshCoord>[];
  const [[first, [dim]]] = placed;
  for (const [coord, dims] of placed) {
    if (coord.mesh !== first.mesh || coord.location !== first.location || dims.length !== 1 || dims[0] !== dim) {
      throw invalid("A cube's mesh coordinates must share one mesh, one location and one dimension");
    }
  }
}

/** This runs for every field of a file, so it allocates little and builds text only to throw it. */
export function checkParts(parts: CubeParts, shape: Shape): void {
  const { dimCoords, auxCoords } = parts;
  const coords: Coord[] = [];
  for (let i = 0; i < dimCoords.length; i++) {
    const coord = dimCoords[i][0];
    const dim = dimCoords[i][1];
    if (!(coord instanceof DimCoord)) throw invalid("dimCoords must be pairs of a DimCoord and its dimension");
    if (typeof dim !== "number" || coord.shape[0] !== shape[dim]) checkFit(coord, [dim], shape);
    for (let j = 0; j < i; j++) {
      if (dimCoords[j][1] === dim)
        throw invalid(`Both "${coords[j].name}" and "${coord.name}" describe dimension ${dim}`);
    }
    coords.push(coord);
  }
  let meshed = false;
  for (const pair of auxCoords) {
    const coord = pair[0];
    if (!(coord instanceof Coord)) throw invalid("auxCoords must be pairs of a coordinate and its dimensions");
    checkFit(coord, pair[1], shape);
    meshed ||= coord instanceof MeshCoord;
    coords.push(coord);
  }
  const names = coords.map((coord) => coord.name);
  for (let i = 1; i < coords.length; i++) {
    for (let j = 0; j < i; j++) {
      if (names[i] === names[j] && sameCoordDescription(coords[i], coords[j])) {
        throw new CubesError("duplicate-coord", `The cube has the coordinate "${names[i]}" twice`);
      }
    }
  }
  if (meshed) checkMesh(parts);
  checkVariables(parts.cellMeasures, CellMeasure, shape);
  checkVariables(parts.ancillaryVariables, AncillaryVariable, shape);
  for (const derivation of parts.derived) checkDerivation(derivation, (coord) => coords.includes(coord));
  if (parts.derived.length > 1 && new Set(parts.derived.map(derivedName)).size < parts.derived.length) {
    throw new CubesError("duplicate-coord", "Two of the cube's derived coordinates have the same name");
  }
}
