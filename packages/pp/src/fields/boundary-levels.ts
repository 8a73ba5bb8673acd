// In a lateral boundary file, one header stands for all the levels of a quantity, and only their edges are stored.
import { CubesError } from "@cubes/lazy";
import { type Frame, frameSize } from "../packing/boundary.js";
import type { ExtraData, Vector } from "./extra-data.js";
import { isUnset } from "./file-grid.js";
import { wordIndex } from "./header.js";

const { lbtim, lbvc, lbhem, lblev, lbrow, lbnpt, lbuser3, bzx, bdx, bzy, bdy } = wordIndex;

/** Extends irregular points over a halo, at the spacing of each end. */
function withHalo(points: Vector | undefined, halo: number): Vector | undefined {
  if (!points || points.length < 2) return points;
  const last = points.length - 1;
  return Float64Array.from({ length: points.length + 2 * halo }, (_, index) => {
    const i = index - halo;
    if (i < 0) return points[0] + i * (points[1] - points[0]);
    return i > last ? points[last] + (i - last) * (points[last] - points[last - 1]) : points[i];
  });
}

/** The header of each level, widened by the halos, for a record of `valueCount` values. */
export function boundaryLevels(
  stored: Float64Array,
  extra: ExtraData,
  valueCount: number,
): { headers: Float64Array[]; extra: ExtraData; frame: Frame } {
  const [xHalo, yHalo, rim] = [1, 100, 10_000].map((place) => Math.floor(stored[lbuser3] / place) % 100);
  const levels = stored[lbhem] - 100;
  const header = stored.slice();
  header[lbtim] ||= 11;
  header[lbvc] ||= 65;
  header[lbrow] += 2 * yHalo;
  header[lbnpt] += 2 * xHalo;
  if (!isUnset(header, bdx)) header[bzx] -= xHalo * header[bdx];
  if (!isUnset(header, bdy)) header[bzy] -= yHalo * header[bdy];
  const frame = { rows: header[lbrow], columns: header[lbnpt], height: yHalo + rim, width: xHalo + rim };
  const fits = rim > 0 && 2 * frame.height <= frame.rows && 2 * frame.width <= frame.columns;
  if (!fits || levels < 1 || levels * frameSize(frame) > valueCount) {
    const claim = `${levels} levels (LBHEM) of a boundary with rim and halos ${stored[lbuser3]} (LBUSER3)`;
    throw new CubesError("corrupt", `its ${valueCount} values cannot be ${claim}`);
  }
  return {
    headers: Array.from({ length: levels }, (_, level) => header.with(lblev, level)),
    extra: { ...extra, x: withHalo(extra.x, xHalo), y: withHalo(extra.y, yHalo) },
    frame,
  };
}
