// Small cubes whose values say where they are, and ways to read a finished figure.
import { AuxCoord, Cube, DimCoord, rotatedGeogCS, Unit } from "@cubes/core";
import { decode } from "fast-png";

export const steps = (start, step, length) => Array.from({ length }, (_, i) => start + i * step);
export const dim = (standardName, units, points, more = {}) => new DimCoord({ standardName, units, points, ...more });
export const aux = (standardName, units, points, more = {}) => new AuxCoord({ standardName, units, points, ...more });

/** A cube with `valueAt(...points)` in each cell of the given dimension coordinates. */
export function cubeOf(coords, valueAt, more = {}) {
  const fill = (points) =>
    points.length === coords.length
      ? valueAt(...points)
      : Array.from(coords[points.length].points.values, (point) => fill([...points, point]));
  const dimCoords = coords.map((coord, i) => [coord, i]);
  return new Cube({ standardName: "air_temperature", units: "K", data: fill([]), dimCoords, ...more });
}

export const latitudes = (points = steps(-75, 30, 6)) => dim("latitude", "degrees", points);
export const longitudes = (points = steps(0, 30, 12)) => dim("longitude", "degrees", points);
export const days = (points, calendar = "360_day") =>
  dim("time", "1", points).with({ units: Unit.of("days since 2000-01-01", calendar) });

/** Nothing but the data, and small enough to be quick. */
export const bare = { coastlines: false, graticule: false, width: 560, scale: 1 };
export const WHITE = "#ffffff";

/** Gives the colour of the rendered PNG at a place, or at a pixel. */
export async function colorsOf(figure, frame?) {
  const { data, width, channels } = decode(await figure.toPng({ frame }));
  const scale = width / figure.width;
  const pixel = (x, y) => {
    const at = (Math.floor(y * scale) * width + Math.floor(x * scale)) * channels;
    return `#${Buffer.from(data.subarray(at, at + 3)).toString("hex")}`;
  };
  return Object.assign((x, y, panel = 0) => pixel(...figure.locate(x, y, panel)), { pixel });
}

const plain = (markup) => markup.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

export const textsOf = (figure, frame?) =>
  [...figure.toSvg({ frame }).matchAll(/<text[^>]*>([^<]*)/g)].map(([, content]) => plain(content));

/** The top left corner of the first panel. */
export const originOf = (figure, frame?) =>
  /.*translate\(([\d.]+),([\d.]+)\)/s.exec(figure.toSvg({ frame }).split("<use")[0]).slice(1).map(Number);

/** The lines of the paths that have `marker` among their attributes, in the figure's pixels. */
export function linesOf(figure, marker, frame?) {
  const [left, top] = originOf(figure, frame);
  return [...figure.toSvg({ frame }).matchAll(/<path d="([^"]*)"([^>]*)>/g)]
    .filter(([, , attributes]) => attributes.includes(marker))
    .flatMap(([, d]) => d.split("M").slice(1))
    .map((line) => [...line.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [left + +x, top + +y]));
}

export const distanceTo = (lines, [x, y]) =>
  lines.flat().reduce((least, point) => Math.min(least, Math.hypot(point[0] - x, point[1] - y)), Infinity);

export const RADIANS = Math.PI / 180;
const rotated = rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 });

/** By spherical trigonometry: the grid's origin is at 52.5°N, 2.5°W. */
export function unrotate(x, y) {
  const [a, b, tilt] = [x * RADIANS, y * RADIANS, 52.5 * RADIANS];
  const up = Math.sin(b) * Math.cos(tilt) + Math.cos(b) * Math.cos(a) * Math.sin(tilt);
  const out = Math.cos(b) * Math.cos(a) * Math.cos(tilt) - Math.sin(b) * Math.sin(tilt);
  return [Math.atan2(Math.cos(b) * Math.sin(a), out) / RADIANS - 2.5, Math.asin(up) / RADIANS];
}
export const rotatedAxes = (ys, xs) => [
  dim("grid_latitude", "degrees", ys, { coordSystem: rotated }),
  dim("grid_longitude", "degrees", xs, { coordSystem: rotated }),
];
