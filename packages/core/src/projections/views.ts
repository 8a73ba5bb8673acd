// Views of the Earth from space. proj4 has no ellipsoidal orthographic and no firm horizon, so these are ours.
// Space has x through the central meridian at the equator, y to the east and z to the north.
import type { Geostationary, Orthographic, VerticalPerspective } from "../coord-systems/types.js";
import { type Axes, type Point, type Projection, radians, wrapLongitude } from "./projection.js";

type Vector = readonly [number, number, number];

const dot = (u: Vector, v: Vector) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const along = (start: Vector, direction: Vector, distance: number): Vector => [
  start[0] + direction[0] * distance,
  start[1] + direction[1] * distance,
  start[2] + direction[2] * distance,
];

function normalAt(longitude: number, latitude: number): Vector {
  const cosLatitude = Math.cos(latitude * radians);
  return [
    cosLatitude * Math.cos(longitude * radians),
    cosLatitude * Math.sin(longitude * radians),
    Math.sin(latitude * radians),
  ];
}

function surfaceAt([x, y, z]: Vector, { a, b }: Axes): Vector {
  const radius = (a * a) / Math.sqrt(a * a * (x * x + y * y) + b * b * z * z);
  return [radius * x, radius * y, (radius * z * b * b) / (a * a)];
}

/** Sets the point to where a ray first meets the ellipsoid; a miss gives NaN through the square root. */
function strike(point: Point, start: Vector, direction: Vector, { a, b }: Axes, meridian: number): void {
  const stretch = (a * a) / (b * b);
  const product = (u: Vector, v: Vector) => u[0] * v[0] + u[1] * v[1] + stretch * u[2] * v[2];
  const [square, cross] = [product(direction, direction), product(start, direction)];
  const distance = (-cross - Math.sqrt(cross * cross - square * (product(start, start) - a * a))) / square;
  const [x, y, z] = along(start, direction, distance >= 0 ? distance : Number.NaN);
  point.x = wrapLongitude(Math.atan2(y, x) / radians + meridian);
  point.y = Math.atan2(stretch * z, Math.sqrt(x * x + y * y)) / radians;
}

/** Coordinates are the scanning angles, in radians. */
export function geostationaryView(system: Geostationary, axes: Axes): Projection {
  const meridian = system.longitudeOfProjectionOrigin;
  const satellite: Vector = [axes.a + system.perspectivePointHeight, 0, 0];
  const sweepsX = system.sweepAngleAxis === "x";
  return {
    forward(point) {
      const normal = normalAt(point.x - meridian, point.y);
      const surface = surfaceAt(normal, axes);
      const isVisible = dot(normal, satellite) >= dot(normal, surface);
      const [depth, east, north] = [isVisible ? satellite[0] - surface[0] : Number.NaN, surface[1], surface[2]];
      point.x = Math.atan(east / (sweepsX ? Math.sqrt(north * north + depth * depth) : depth));
      point.y = Math.atan(north / (sweepsX ? depth : Math.sqrt(east * east + depth * depth)));
    },
    inverse(point) {
      const looksAway = Math.abs(point.x) > Math.PI / 2 || Math.abs(point.y) > Math.PI / 2;
      const [tanX, tanY] = [looksAway ? Number.NaN : Math.tan(point.x), Math.tan(point.y)];
      const direction: Vector = sweepsX ? [-1, tanX / Math.cos(point.y), tanY] : [-1, tanX, tanY / Math.cos(point.x)];
      strike(point, satellite, direction, axes, meridian);
    },
  };
}

/** The view onto the plane that touches the Earth at the origin. As in PROJ, a perspective is of a sphere. */
export function planeView(system: Orthographic | VerticalPerspective, ellipsoid: Axes): Projection {
  const height = system.gridMappingName === "orthographic" ? Infinity : system.perspectivePointHeight;
  const axes = height === Infinity ? ellipsoid : { a: ellipsoid.a, b: ellipsoid.a };
  const meridian = system.longitudeOfProjectionOrigin;
  const up = normalAt(0, system.latitudeOfProjectionOrigin);
  const north: Vector = [-up[2], 0, up[0]];
  const origin = surfaceAt(up, axes);
  return {
    forward(point) {
      const normal = normalAt(point.x - meridian, point.y);
      const offset = along(surfaceAt(normal, axes), origin, -1);
      const isVisible = dot(normal, up) - dot(normal, offset) / height >= -1e-12;
      const scale = isVisible ? 1 / (1 - dot(offset, up) / height) : Number.NaN;
      point.x = scale * offset[1];
      point.y = scale * dot(offset, north);
    },
    inverse(point) {
      const offset = along([0, point.x, 0], north, point.y);
      const direction = along([-up[0], 0, -up[2]], offset, 1 / height);
      // Stepping back from the plane keeps the ray's start clear of the surface.
      strike(point, along(along(origin, offset, 1), direction, -1), direction, axes, meridian);
    },
  };
}
