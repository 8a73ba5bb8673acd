// From the coordinates that a .prj file describes to longitude and latitude. As for grids, there is no datum shift.
import { coordSystemFromCf, Unit } from "@cubes/core";
import { mover, naturalFrame, type Points } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import type { ShapeFile } from "../files.js";

export interface Placing {
  /** In the file's units, the length over which a straight side stays straight; undefined if there is no projection. */
  readonly straight: number | undefined;
  toDegrees(points: Points): Points;
}

const STRAIGHT_METRES = 2000;
const DEGREE = Math.PI / 180;

const scaled = ({ x, y }: Points, factor: number): Points => ({
  x: x.map((value) => value * factor),
  y: y.map((value) => value * factor),
});

/** The size of the unit of the axes, in metres or radians. It is the last that the horizontal system names. */
function unitIn(text: string): number | undefined {
  const [horizontal] = text.split(/VERT_?CR?S/i);
  const size = Number([...horizontal.matchAll(/UNIT\s*\[\s*"[^"]*"\s*,\s*([^,\]]+)/gi)].at(-1)?.[1]);
  return size > 0 ? size : undefined;
}

export async function readPrj({ name: file, bytes }: ShapeFile): Promise<Placing> {
  const text = new TextDecoder().decode(bytes).trim();
  const unit = unitIn(text);
  const brackets = text.replace(/"[^"]*"/g, "");
  if (!unit || brackets.split("[").length !== brackets.split("]").length) {
    throw new CubesError("corrupt", "it is not a whole coordinate system in well-known text", { file });
  }
  const system = coordSystemFromCf({ crs_wkt: text }, { units: Unit.of("m") });
  if (system?.gridMappingName === "latitude_longitude") {
    const factor = Math.abs(unit / DEGREE - 1) < 1e-6 ? 1 : unit / DEGREE;
    const toDegrees = (points: Points) => {
      const { x, y } = scaled(points, factor);
      return { x: x.map((longitude) => longitude + system.longitudeOfPrimeMeridian), y };
    };
    return { straight: undefined, toDegrees };
  }
  if (system?.gridMappingName === "orthographic" && system.ellipsoid?.inverseFlattening) {
    const fault = "programs differ by kilometres on the orthographic projection of an ellipsoid";
    throw new CubesError("unsupported", `${fault}; convert it to longitude and latitude`, { file });
  }
  const straight = STRAIGHT_METRES / unit;
  if (system && system.gridMappingName !== "unknown") {
    const move = mover(naturalFrame(system), naturalFrame(undefined));
    return { straight, toDegrees: (points) => move(scaled(points, unit)) };
  }
  const { inverseOf } = await import("./other-projections.js");
  const toDegrees = inverseOf(text, straight / 100);
  if (toDegrees) return { straight, toDegrees };
  const fault = `its coordinate system cannot be used (${system?.reason}); convert it to longitude and latitude`;
  throw new CubesError("unsupported", fault, { file });
}
