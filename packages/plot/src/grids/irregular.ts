// Curvilinear grids, meshes and scattered points.
import type { Mesh } from "@cubes/core";
import {
  cellCorners,
  cornerCount,
  type Grid,
  gridPoints,
  isPlain,
  toPlaces,
  toVectors,
  withoutFillers,
} from "@cubes/core/grid";
import { compute, toFloat64 } from "@cubes/lazy";
import { cannotPlot } from "../options.js";
import { type MapGrid, movesOf, type Places } from "./horizontal.js";
import { PixelTree } from "./pixel-tree.js";
import { coverOf, type Polygons, samplePolygons } from "./polygons.js";
import { squaredDistance, toDegrees } from "./vectors.js";

/** Up to this many scattered points are markers. More are taken to be a grid, such as a reduced Gaussian one. */
const MOST_MARKERS = 3000;

function boundedPolygons(corners: Places, count: number): Polygons {
  const nodes = toVectors(corners);
  const sides = corners.x.length / count;
  return { nodes, sides, corners: Int32Array.from(corners.x, (_, k) => (Number.isNaN(nodes[3 * k]) ? -1 : k)) };
}

/** The faces of a mesh whose data are at the nodes. */
async function nodalPolygons(nodes: Float64Array, mesh: Mesh): Promise<Polygons | undefined> {
  const faces = mesh.connectivity("face_node_connectivity");
  if (!faces) return undefined;
  const indices = await compute(faces.indicesByLocation);
  const corners = Int32Array.from(toFloat64(indices), (node) => (Number.isNaN(node) ? -1 : node - faces.startIndex));
  return { nodes, corners, sides: indices.shape[1], isNodal: true };
}

/** How far a point reaches: about the distance to its fourth neighbour, where the points are sparse. */
function reachOf(centers: Float64Array): number {
  const count = centers.length / 3;
  const reaches = Array.from({ length: 40 }, (_, sample) => {
    const from = Math.floor(count * ((sample * 0.618034) % 1));
    const nearest = [4, 4, 4, 4];
    for (let i = 0; i < count; i++) {
      const squared = squaredDistance(centers, from, centers, i);
      if (squared > 0 && squared < nearest[3]) nearest.fill(squared, 3).sort((a, b) => a - b);
    }
    return Math.sqrt(nearest[3]);
  });
  return 0.85 * reaches.sort((a, b) => a - b)[32];
}

function nearestSampler(centers: Float64Array): MapGrid["sample"] {
  const reach = reachOf(centers);
  return (raster, placesOf) => {
    const tree = new PixelTree(toVectors(placesOf()), raster);
    const cells = new Int32Array(raster.width * raster.height).fill(-1);
    const distances = new Float64Array(cells.length).fill(Infinity);
    for (let cell = 0; cell < centers.length / 3; cell++) {
      tree.near(centers, cell, reach, (p, squared) => {
        if (squared >= distances[p]) return;
        distances[p] = squared;
        cells[p] = cell;
      });
    }
    const smooth = () => {
      throw cannotPlot("contours need cells, but these points have no bounds: use pcolormesh, or regrid them");
    };
    return { ...raster, cells, smooth };
  };
}

function gridSteps(centers: Float64Array, [rows, columns]: readonly number[]): MapGrid["stepsFrom"] {
  return (cell) => {
    const [j, i] = [Math.floor(cell / columns), cell % columns];
    const pairs = [
      [cell - Number(i > 0), cell + Number(i < columns - 1)],
      [cell - columns * Number(j > 0), cell + columns * Number(j < rows - 1)],
    ];
    const steps = pairs.flatMap(([before, after]) =>
      [0, 1, 2].map(
        (part) => centers[3 * cell + part] + (centers[3 * after + part] - centers[3 * before + part]) / 200,
      ),
    );
    return toPlaces(Float64Array.from(steps));
  };
}

/** `nodeMesh` is given, in memory, for data at a mesh's nodes. */
export async function irregularGrid(given: Grid, nodeMesh: Mesh | undefined, isMesh: boolean): Promise<MapGrid> {
  const { toTrue } = movesOf(given);
  const { x, y } = gridPoints(given);
  const isCurvilinear = given.dims.length === 2;
  const centers = toVectors(toTrue(isCurvilinear ? withoutFillers(x, y) : x, y));
  const count = x.length;
  const corners = isCurvilinear || cornerCount(given) > 0 ? cellCorners(given) : undefined;
  const polygons = corners
    ? boundedPolygons(toTrue(corners.x, corners.y), count)
    : nodeMesh && (await nodalPolygons(centers, nodeMesh));
  const grid = {
    system: isPlain(given.system) ? undefined : given.system,
    footprint: toPlaces(polygons ? coverOf(polygons) : centers),
    centerOf: (cell: number) => toDegrees(centers, cell),
    stepsFrom: isCurvilinear ? gridSteps(centers, given.shape) : undefined,
  };
  if (!polygons) return count > MOST_MARKERS || isMesh ? { ...grid, sample: nearestSampler(centers) } : grid;
  return {
    ...grid,
    sample: (raster, placesOf) => samplePolygons(polygons, raster, new PixelTree(toVectors(placesOf()), raster)),
  };
}
