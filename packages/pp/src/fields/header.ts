// The 64 words that head every field, named as in UM documentation paper F3. The table serves reading and writing.

// biome-ignore format: a row for each group of words
const integerNames = [
  "lbyr", "lbmon", "lbdat", "lbhr", "lbmin", "lbsec",
  "lbyrd", "lbmond", "lbdatd", "lbhrd", "lbmind", "lbsecd",
  "lbtim", "lbft", "lblrec", "lbcode", "lbhem", "lbrow", "lbnpt", "lbext", "lbpack", "lbrel",
  "lbfc", "lbcfc", "lbproc", "lbvc", "lbrvc", "lbexp", "lbegin", "lbnrec", "lbproj", "lbtyp", "lblev",
  "lbrsvd1", "lbrsvd2", "lbrsvd3", "lbrsvd4", "lbsrce",
  "lbuser1", "lbuser2", "lbuser3", "lbuser4", "lbuser5", "lbuser6", "lbuser7",
] as const;

// biome-ignore format: a row for each group of words
const realNames = [
  "brsvd1", "brsvd2", "brsvd3", "brsvd4", "bdatum", "bacc",
  "blev", "brlev", "bhlev", "bhrlev",
  "bplat", "bplon", "bgor", "bzy", "bdy", "bzx", "bdx", "bmdi", "bmks",
] as const;

export const wordNames = [...integerNames, ...realNames] as const;
export type WordName = (typeof wordNames)[number];

/** A field's header words by name. In header release 2, `lbsec` and `lbsecd` hold day numbers and not seconds. */
export type PPHeader = { readonly [Name in WordName]: number };

export const INTEGER_WORDS = integerNames.length;
export const HEADER_WORDS = wordNames.length;

/** The UM's marks for an integer and a real that are missing. */
export const IMDI = -32768;
export const RMDI = -(2 ** 30);

/** The place of each word, from 0. */
export const wordIndex = Object.fromEntries(wordNames.map((name, index) => [name, index])) as PPHeader;

const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000, 100_000];

/** One decimal digit of a word that holds several codes; place 0 is the units. */
export const digit = (word: number, place: number): number => Math.floor(word / POWERS_OF_TEN[place]) % 10;

/** Whether LBUSER1 says that the values are integers or logical. A time series has the negative of its type. */
export function holdsWholeNumbers(header: Float64Array): boolean {
  const type = Math.abs(header[wordIndex.lbuser1]);
  return type === 2 || type === 3;
}
