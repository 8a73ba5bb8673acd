import { type AnyArray, CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { stashFromWords, wordsFromStash } from "../stash/stash.js";
import { type ExtraData, NO_EXTRA_DATA } from "./extra-data.js";
import { HEADER_WORDS, INTEGER_WORDS, type PPHeader, RMDI, wordIndex, wordNames } from "./header.js";

/** Where a field was read from. */
export interface FieldOrigin {
  readonly file: string;
  /** Its place in the file, from 1. */
  readonly number: number;
  /** The bytes in a word of the file, and so the precision of the header's real words. */
  readonly wordSize: 4 | 8;
  /** The grid staggering of a FieldsFile: 3 for New Dynamics, 6 for ENDGame. */
  readonly gridStaggering?: number;
}

/** What `PPField.with` can change: any header word, the STASH code as text, the values and the extra data. */
export interface FieldChanges extends Partial<PPHeader> {
  readonly stash?: string;
  readonly data?: AnyArray;
  readonly extra?: ExtraData;
}

/** Gives the words by name without making an object of 64 properties for each field. */
class NamedWords {
  constructor(readonly words: Float64Array) {}
}
for (const [index, name] of wordNames.entries()) {
  Object.defineProperty(NamedWords.prototype, name, {
    get(this: NamedWords) {
      return this.words[index];
    },
  });
}
const Header = NamedWords as new (words: Float64Array) => PPHeader & { readonly words: Float64Array };

/**
 * One field of a PP file or FieldsFile: its header words by name, its extra data and its lazy values. It is immutable.
 *
 * ```ts
 * import { loadFields } from "@cubes/pp";
 *
 * const [field] = await loadFields("forecast.pp");
 * const member = field.with({ lbrsvd4: 3 });
 * console.log(member.stash, member.lbvc, member.blev, member.data.shape);
 * ```
 */
export class PPField extends Header {
  readonly #data: AnyArray | ((words: Float64Array) => AnyArray);

  /** Prefer {@link PPField.of}, which checks what it is given. `words` are the 64 of the header, in order. */
  constructor(words: Float64Array, data: AnyArray, extra?: ExtraData, origin?: FieldOrigin);
  /** @internal */
  constructor(words: Float64Array, data: (words: Float64Array) => AnyArray, extra: ExtraData, origin: FieldOrigin);
  constructor(
    words: Float64Array,
    data: AnyArray | ((words: Float64Array) => AnyArray),
    readonly extra: ExtraData = NO_EXTRA_DATA,
    readonly origin?: FieldOrigin,
  ) {
    super(words);
    this.#data = data;
  }

  /** The values. A field of a file describes them only when asked, since there may be very many fields. */
  get data(): AnyArray {
    return typeof this.#data === "function" ? this.#data(this.words) : this.#data;
  }

  /** A new field. Words that are not given are 0, but for those of release 3, an unrotated grid and the usual BMDI. */
  static of(parts: FieldChanges & { readonly data: AnyArray }): PPField {
    const usual = { lbrel: 3, lbcode: 1, bplat: 90, bmdi: RMDI, bmks: 1 };
    return new PPField(new Float64Array(HEADER_WORDS), parts.data).with({ ...usual, ...parts });
  }

  /** The STASH code of LBUSER7 and LBUSER4, such as `"m01s03i236"`. */
  get stash(): string {
    return stashFromWords(this.lbuser7, this.lbuser4);
  }

  /** All the words, as a plain object. */
  get header(): PPHeader {
    return Object.fromEntries(wordNames.map((name, index) => [name, this.words[index]])) as PPHeader;
  }

  /** A copy with changes. New `data` also sets LBROW and LBNPT. */
  with(changes: FieldChanges): PPField {
    checkOptions("A PP field", changes, changeNames);
    const { stash, data = this.data, extra = this.extra, ...named } = changes;
    if (data.shape.length !== 2 || data.dtype === "string") {
      throw new CubesError(
        "bad-shape",
        `A PP field holds rows and columns of numbers, not ${data.dtype} [${data.shape}]`,
      );
    }
    const [lbrow, lbnpt] = data.shape;
    if ((named.lbrow ?? lbrow) !== lbrow || (named.lbnpt ?? lbnpt) !== lbnpt) {
      throw new CubesError("bad-shape", `LBROW and LBNPT must be ${lbrow} and ${lbnpt}, the shape of the field's data`);
    }
    const words = this.words.slice();
    for (const [name, value] of Object.entries({ ...named, ...(stash && wordsFromStash(stash)), lbrow, lbnpt })) {
      if (value === undefined) continue;
      const index = wordIndex[name as keyof PPHeader];
      if (index < INTEGER_WORDS ? !Number.isInteger(value) : typeof value !== "number") {
        throw new CubesError(
          "bad-option",
          `${name} must be ${index < INTEGER_WORDS ? "an integer" : "a number"}, not ${value}`,
        );
      }
      words[index] = value;
    }
    return new PPField(words, data, extra, this.origin);
  }
}

const changeNames = [...wordNames, "stash", "data", "extra"];
