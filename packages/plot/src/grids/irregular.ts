// Curvilinear grids, meshes and scattered points.
import type { Coord, Mesh } from "@cubes/core";
import { compute, toFloat64 } from "@cubes/lazy";
import { cannotPlot } from "../options.js";
import { guessedPolygons, withoutFillers } from "./guessed-corners.js";
import { isPlain, type MapGrid, movesOf, numbersOf, type Places, systemOf } from "./horizontal.js";
import { PixelTree } from "./pixel-tree.js";
import { coverOf, type Polygons, samplePolygons } from "./polygons.js";
import { squaredDistance, toDegrees, toPlaces, toVectors } from "./vectors.js";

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
export async function irregularGrid(x: Coord, y: Coord, nodeMesh: Mesh | undefined, isMesh: boolean): Promise<MapGrid> {
  const { toTrue } = await movesOf(x);
  const [xs, ys] = [numbersOf(x), numbersOf(y)];
  const centers = toVectors(toTrue(x.ndim === 2 ? withoutFillers(xs.points, ys.points) : xs.points, ys.points));
  const count = xs.points.length;
  let polygons = nodeMesh && (await nodalPolygons(centers, nodeMesh));
  if (xs.bounds && ys.bounds && xs.bounds.length >= 3 * count)
    polygons = boundedPolygons(toTrue(xs.bounds, ys.bounds), count);
  else if (x.ndim === 2) polygons = guessedPolygons(centers, x.shape);
  const grid = {
    system: isPlain(systemOf(x)) ? undefined : systemOf(x),
    footprint: toPlaces(polygons ? coverOf(polygons) : centers),
    centerOf: (cell: number) => toDegrees(centers, cell),
    stepsFrom: x.ndim === 2 ? gridSteps(centers, x.shape) : undefined,
  };
  if (!polygons) return count > MOST_MARKERS || isMesh ? { ...grid, sample: nearestSampler(centers) } : grid;
  return {
    ...grid,
    sample: (raster, placesOf) => samplePolygons(polygons, raster, new PixelTree(toVectors(placesOf()), raster)),
  };
}
