// The centres and corners of HEALPix's pixels, worked out on demand. In the projection of Górski et al. (2005) each
// pixel is a diamond of one size. Here x is in degrees, and y runs from -2 at the south pole to 2 at the north.
import type { LazyArray } from "@cubes/lazy";
import { defineKernel, lazyArray } from "@cubes/lazy/plugin";

export interface Pixels {
  /** How many pixels lie along a side of each of the twelve faces. */
  readonly side: number;
  readonly isNested: boolean;
}

type Point = readonly [x: number, y: number];

function centreInRings(side: number, pixel: number): Point {
  const inCap = 2 * side * (side - 1);
  const fromEnd = 12 * side * side - 1 - pixel;
  if (fromEnd < inCap) {
    const [x, y] = centreInRings(side, fromEnd);
    return [360 - x, -y];
  }
  if (pixel >= inCap) {
    const ring = Math.floor((pixel - inCap) / (4 * side));
    const along = ((pixel - inCap) % (4 * side)) + (ring % 2 === 0 ? 0.5 : 0);
    return [(along * 90) / side, 1 - ring / side];
  }
  const ring = Math.floor((1 + Math.sqrt(1 + 2 * pixel)) / 2);
  const along = pixel - 2 * ring * (ring - 1);
  const fromMiddle = (along % ring) + (1 - ring) / 2;
  return [90 * Math.floor(along / ring) + 45 + (fromMiddle * 90) / side, 2 - ring / side];
}

function centreInNests(side: number, pixel: number): Point {
  const face = Math.floor(pixel / (side * side));
  let [northEast, northWest] = [0, 0];
  for (let bits = pixel % (side * side), weight = 1; bits > 0; bits >>>= 2, weight *= 2) {
    northEast += (bits & 1) * weight;
    northWest += ((bits >>> 1) & 1) * weight;
  }
  const row = Math.floor(face / 4);
  const x = 90 * (face % 4) + (row === 1 ? 0 : 45) + ((northEast - northWest) * 45) / side;
  return [x < 0 ? x + 360 : x, 1 - row + (northEast + northWest + 1 - side) / side];
}

function latitudeAt(y: number): number {
  const sine = Math.abs(y) <= 1 ? (2 * y) / 3 : Math.sign(y) * (1 - (2 - Math.abs(y)) ** 2 / 3);
  return (Math.asin(sine) * 180) / Math.PI;
}

/** The longitude of a point of the pixel whose centre is at `centreX`. */
function longitudeAt(x: number, y: number, centreX: number): number {
  if (Math.abs(y) <= 1) return x;
  const middle = 90 * Math.floor(centreX / 90) + 45;
  const width = 2 - Math.abs(y);
  return width < 1e-9 ? middle : middle + (x - middle) / width;
}

/** In halves of a pixel's width and height. The corners go anticlockwise from the north. */
const offsets: Readonly<Record<"centre" | "corners", readonly Point[]>> = {
  centre: [[0, 0]],
  corners: [
    [0, 1],
    [-1, 0],
    [0, -1],
    [1, 0],
  ],
};

interface Params extends Pixels {
  readonly axis: "latitude" | "longitude";
  readonly of: keyof typeof offsets;
}

const healpixKernel = defineKernel<Params>(
  { module: "@cubes/grib", name: "healpix", url: import.meta.url },
  {
    async read({ params: { side, isNested, axis, of } }, { start, shape }, _context, allocate) {
      const values = allocate() as Float64Array;
      const wanted = of === "centre" ? offsets.centre : offsets.corners.slice(start[1], start[1] + shape[1]);
      let at = 0;
      for (let pixel = start[0]; pixel < start[0] + shape[0]; pixel++) {
        const [x, y] = isNested ? centreInNests(side, pixel) : centreInRings(side, pixel);
        for (const [east, north] of wanted) {
          // Rounding must not take a point on the edge of the tropical band into a cap.
          const row = Math.round(y * side + north) / side;
          values[at++] = axis === "latitude" ? latitudeAt(row) : longitudeAt(x + (east * 45) / side, row, x);
        }
      }
      return { dtype: "float64", shape, values };
    },
  },
);

export function healpixArray(params: Params): LazyArray {
  const size = 12 * params.side ** 2;
  return lazyArray(healpixKernel, { dtype: "float64", shape: params.of === "centre" ? [size] : [size, 4], params });
}
