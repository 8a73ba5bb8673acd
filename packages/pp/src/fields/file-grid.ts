// The fields of a FieldsFile may leave their grid to the file's constants.
import { staggerings } from "../files/fixed-header.js";
import type { FileConstants } from "../files/scan-result.js";
import { lookUpStash } from "../stash/look-up.js";
import { stashFromWords } from "../stash/stash.js";
import type { ExtraData, Vector } from "./extra-data.js";
import { wordIndex } from "./header.js";

const { bzx, bdx, bzy, bdy, bplat, bplon, bmdi, lbrow, lbnpt, lbuser4, lbuser7 } = wordIndex;

/** STASHmaster grid codes of quantities that lie on the cells' eastern or western, and northern or southern, edges. */
const uGrids = [11, 18, 27];
const vGrids = [11, 19, 28];

export const isUnset = (header: Float64Array, word: number): boolean =>
  header[word] === 0 || header[word] === header[bmdi];

/** Gives a function that completes a header's grid in place, and returns the extra data with any irregular points. */
export function gridCompleter(constants: FileConstants): (header: Float64Array, extra: ExtraData) => ExtraData {
  const { rows, columns, reals, gridStaggering } = constants;
  const shared = new Map<string, ExtraData>();
  // A vector may have one point more than the field: all of a file's vectors have the length of the longest.
  const cut = (vector: Vector | undefined, count: number) =>
    vector && vector.length - count === 1 ? vector.subarray(0, count) : vector;
  return (header, extra) => {
    const code = lookUpStash(stashFromWords(header[lbuser7], header[lbuser4]))?.gridCode ?? 1;
    const [u, v] = [Number(uGrids.includes(code)), Number(vGrids.includes(code))];
    const x = extra.x ?? cut(columns[u], header[lbnpt]);
    const y = extra.y ?? cut(rows[v], header[lbrow]);
    if (!x && !y) {
      if (reals && reals.length >= 6 && isUnset(header, bzx) && isUnset(header, bzy)) {
        const [dx, dy, firstY, firstX, poleY, poleX] = reals;
        const vShift = gridStaggering === staggerings.endGame ? -0.5 : 0.5;
        [header[bzx], header[bdx]] = [firstX - dx + 0.5 * u * dx, dx];
        [header[bzy], header[bdy]] = [firstY - dy + vShift * v * dy, dy];
        [header[bplat], header[bplon]] = [poleY, poleX];
      }
      return extra;
    }
    if (Object.keys(extra).length > 0) return { ...extra, x, y };
    const key = `${u} ${v} ${header[lbrow]} ${header[lbnpt]}`;
    if (!shared.has(key)) shared.set(key, { x, y });
    return shared.get(key) as ExtraData;
  };
}
