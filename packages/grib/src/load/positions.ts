// Gives fields on an unstructured grid their positions, from ICON's grid file or from fields of latitude and longitude.
import { AuxCoord, type Coord, type Cube } from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, sizeOf } from "@cubes/lazy";

/** Where to look beyond the fields themselves. */
export interface GridFiles {
  /** The file that the user named, which must then fit. */
  readonly named?: string;
  read(): Promise<readonly Cube[]>;
  warn(message: string): void;
}

/** DWD's CLAT and CLON. */
const positionCodes = { latitude: "GRIB2:d000c191n001", longitude: "GRIB2:d000c191n002" };

export const mayBePosition = (code: string): boolean => Object.values(positionCodes).includes(code);

const isUnstructured = ({ attributes }: Cube) => attributes.number_of_grid_used !== undefined;
const uuidOf = (cube: Cube) =>
  String(cube.attribute("uuidOfHGrid") ?? "")
    .replaceAll("-", "")
    .toLowerCase();

type Axis = keyof typeof positionCodes;

function position(standardName: Axis, points: AnyArray, bounds: AnyArray | undefined, scale: number): Coord {
  const inDegrees = (array: AnyArray) => binary("multiply", cast(array, "float64"), scale);
  return new AuxCoord({
    standardName,
    units: "degrees",
    points: inDegrees(points),
    bounds: bounds && inDegrees(bounds),
  });
}

/** A variable of a grid file is a coordinate if another variable refers to it, and otherwise a cube. */
function fromGridFile(cubes: readonly Cube[], varName: string, axis: Axis, size: number): Coord | undefined {
  const fits = (found: Cube | Coord) => found.varName === varName && found.shape.join() === String(size);
  const coord = cubes.flatMap((cube) => cube.auxCoords).find(fits);
  const cube = cubes.find(fits);
  const [points, units] = coord ? [coord.lazyPoints, coord.units] : [cube?.data, cube?.units];
  if (!points || !units) return undefined;
  // The bounds of vertices and edges are those of other cells.
  const bounds = varName.startsWith("c") ? coord?.lazyBounds : undefined;
  return position(axis, points, bounds, /^deg/.test(units.text) ? 1 : 180 / Math.PI);
}

function fromFields(cubes: readonly Cube[], axis: Axis, field: Cube): Coord | undefined {
  const found = cubes.find(
    ({ attributes, shape }) =>
      attributes.GRIB_PARAM === positionCodes[axis] &&
      attributes.number_of_grid_used === field.attributes.number_of_grid_used &&
      shape.join() === field.shape.join(),
  );
  return found && position(axis, found.data, undefined, 1);
}

function positionsFor(field: Cube, sources: readonly Cube[]): Coord[] | undefined {
  const uuid = uuidOf(field);
  const cubes = sources.filter((cube) => !uuid || [uuid, ""].includes(uuidOf(cube)));
  const axes = ["latitude", "longitude"] as const;
  // Cells, vertices and edges differ in number.
  const inFile = ["c", "v", "e"].map((kind) =>
    axes.map((axis) => fromGridFile(cubes, kind + axis.slice(0, 3), axis, sizeOf(field.shape))),
  );
  const pairs = [...inFile, axes.map((axis) => fromFields(cubes, axis, field))];
  return pairs.find((pair): pair is Coord[] => pair.every(Boolean));
}

export async function addPositions(cubes: readonly Cube[], files: GridFiles | undefined): Promise<readonly Cube[]> {
  if (!cubes.some(isUnstructured)) {
    if (files?.named && cubes.length > 0) files.warn(`${files.named} is not used: no field is on an unstructured grid`);
    return cubes;
  }
  const given = (await files?.read()) ?? [];
  const sources = files?.named ? given : [...given, ...cubes];
  const byGrid = new Map<string, Coord[] | undefined>();
  return cubes.map((cube) => {
    if (!isUnstructured(cube)) return cube;
    const key = `${cube.shape} ${cube.attributes.number_of_grid_used} ${uuidOf(cube)}`;
    if (!byGrid.has(key)) byGrid.set(key, positionsFor(cube, sources));
    const positions = byGrid.get(key);
    if (positions) return positions.reduce((placed, coord) => placed.addAuxCoord(coord, [0]), cube);
    if (!files?.named) return cube;
    const grid = `grid ${cube.attributes.number_of_grid_used} (UUID ${cube.attributes.uuidOfHGrid ?? "not given"})`;
    const cause = `it does not hold the ${cube.shape} positions of ${grid}, which "${cube.name}" is on`;
    throw new CubesError("bad-option", cause, { file: files.named });
  });
}
