// Gives fields on an unstructured grid their positions, from ICON's grid file or from fields of latitude and longitude.
import { AuxCoord, type Coord, type Cube, type FieldRow, Interner } from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, sizeOf } from "@cubes/lazy";
import type { Built } from "./hybrid.js";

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

/** What says which grid a field or a cube is on. */
interface OnGrid {
  readonly attributes: Cube["attributes"];
  readonly globalAttributes?: Cube["attributes"];
  readonly shape: readonly number[];
}
type Source = OnGrid & Pick<Cube, "data">;

const isUnstructured = ({ description }: Built) => description.attributes.number_of_grid_used !== undefined;
const uuidOf = ({ attributes, globalAttributes }: OnGrid) =>
  String(attributes.uuidOfHGrid ?? globalAttributes?.uuidOfHGrid ?? "")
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

function fromFields(cubes: readonly Source[], axis: Axis, field: OnGrid): Coord | undefined {
  const found = cubes.find(
    ({ attributes, shape }) =>
      attributes.GRIB_PARAM === positionCodes[axis] &&
      attributes.number_of_grid_used === field.attributes.number_of_grid_used &&
      shape.join() === field.shape.join(),
  );
  return found && position(axis, found.data, undefined, 1);
}

function positionsFor(field: OnGrid, given: readonly Cube[], loaded: readonly Source[]): Coord[] | undefined {
  const uuid = uuidOf(field);
  const fits = (source: OnGrid) => !uuid || [uuid, ""].includes(uuidOf(source));
  const cubes = given.filter(fits);
  const axes = ["latitude", "longitude"] as const;
  // Cells, vertices and edges differ in number.
  const inFile = ["c", "v", "e"].map((kind) =>
    axes.map((axis) => fromGridFile(cubes, kind + axis.slice(0, 3), axis, sizeOf(field.shape))),
  );
  const pairs = [...inFile, axes.map((axis) => fromFields([...cubes, ...loaded.filter(fits)], axis, field))];
  return pairs.find((pair): pair is Coord[] => pair.every(Boolean));
}

export async function addPositions(fields: readonly Built[], files: GridFiles | undefined): Promise<FieldRow[]> {
  if (!fields.some(isUnstructured)) {
    if (files?.named && fields.length > 0)
      files.warn(`${files.named} is not used: no field is on an unstructured grid`);
    return fields.map(({ row }) => row);
  }
  const given = (await files?.read()) ?? [];
  const loaded = (files?.named ? [] : fields)
    .filter(({ description }) => mayBePosition(String(description.attributes.GRIB_PARAM)))
    .map(({ row, shape, description }) => ({ attributes: description.attributes, shape, data: row.data() }));
  const byGrid = new Interner<Coord[] | undefined>();
  return fields.map((field) => {
    const { row, shape, description } = field;
    if (!isUnstructured(field)) return row;
    const { attributes } = description;
    const key = [...shape, attributes.number_of_grid_used, attributes.uuidOfHGrid];
    const positions = byGrid.get(key, () => positionsFor({ attributes, shape }, given, loaded));
    if (positions) return { ...row, auxCoords: [...row.auxCoords, ...positions.map((coord) => [coord, [0]] as const)] };
    if (!files?.named) return row;
    const grid = `grid ${attributes.number_of_grid_used} (UUID ${attributes.uuidOfHGrid ?? "not given"})`;
    const name = row.quantity.standardName ?? row.quantity.longName;
    const cause = `it does not hold the ${shape} positions of ${grid}, which "${name}" is on`;
    throw new CubesError("bad-option", cause, { file: files.named });
  });
}
