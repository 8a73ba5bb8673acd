// The rings in a .shp file. It has no checksum, so each record is held to the lengths and the box that it states.
import { CubesError } from "@cubes/lazy";
import type { ShapeFile } from "../files.js";
import type { Ring } from "../rings.js";

const HEADER_BYTES = 100;
const [NO_SHAPE, POLYGON] = [0, 5];
/** Types ten and twenty higher also have heights or measures, which follow the points. */
const POLYGONS = [POLYGON, 15, 25];
const OTHER_KINDS: Readonly<Record<number, string>> = { 1: "points", 3: "lines", 8: "points" };

export const isShp = ([a, b, c, d]: Uint8Array): boolean => a === 0 && b === 0 && c === 0x27 && d === 0x0a;

/** Undefined if the record contradicts itself. */
function ringsIn(record: DataView): Ring[] | undefined {
  const type = record.getInt32(0, true);
  if (type === NO_SHAPE) return record.byteLength === 4 ? [] : undefined;
  if (!POLYGONS.includes(type) || record.byteLength < 44) return undefined;
  const [west, south, east, north] = [4, 12, 20, 28].map((at) => record.getFloat64(at, true));
  const [parts, points] = [36, 40].map((at) => record.getUint32(at, true));
  const first = 44 + 4 * parts;
  const spare = record.byteLength - first - 16 * points;
  if (spare < 0 || (type === POLYGON && spare > 0) || (parts === 0) !== (points === 0)) return undefined;
  const slack = 1e-6 * (Math.abs(west) + Math.abs(east) + Math.abs(south) + Math.abs(north));
  const rings: Ring[] = [];
  for (let part = 0; part < parts; part++) {
    const start = record.getUint32(44 + 4 * part, true);
    const end = part + 1 < parts ? record.getUint32(48 + 4 * part, true) : points;
    if (end < start || end > points || (part === 0 && start !== 0)) return undefined;
    const ring: number[] = [];
    for (let at = first + 16 * start; at < first + 16 * end; at += 16) {
      const x = record.getFloat64(at, true);
      const y = record.getFloat64(at + 8, true);
      if (!(x >= west - slack && x <= east + slack && y >= south - slack && y <= north + slack)) return undefined;
      ring.push(x, y);
    }
    rings.push(ring);
  }
  return rings;
}

/** The rings of each record, in the file's own coordinates. */
export function readShp({ name: file, bytes }: ShapeFile): Ring[][] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isShp(bytes)) throw new CubesError("corrupt", "it does not begin as a .shp file does", { file });
  const size = bytes.length < HEADER_BYTES ? HEADER_BYTES : 2 * view.getUint32(24);
  if (size > bytes.length) {
    throw new CubesError("truncated", `the file is truncated: it has ${bytes.length} bytes of ${size}`, { file });
  }
  const type = view.getInt32(32, true);
  if (!POLYGONS.includes(type)) {
    const kind = (type < 30 && OTHER_KINDS[type % 10]) || `shapes of type ${type}`;
    throw new CubesError("bad-shape", `it holds ${kind}, and only polygons have an inside`, { file });
  }
  const records: Ring[][] = [];
  for (let at = HEADER_BYTES; at < size; ) {
    const length = at + 8 <= size ? 2 * view.getUint32(at + 4) : 0;
    const isWhole = length >= 4 && at + 8 + length <= size;
    const rings = isWhole ? ringsIn(new DataView(bytes.buffer, bytes.byteOffset + at + 8, length)) : undefined;
    if (!rings) throw new CubesError("corrupt", `shape ${records.length + 1} is corrupt`, { file });
    records.push(rings);
    at += 8 + length;
  }
  return records;
}
