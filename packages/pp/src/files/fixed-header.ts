// The 256 words that open a FieldsFile, dump or ancillary, by their numbers (from 1) in UM documentation paper F3.
import { IMDI } from "../fields/header.js";
import { type WordLayout, Words } from "./words.js";

export const FIXED_HEADER_WORDS = 256;

/** A component's word holds its start, counted from 1, and the next one or two hold its dimensions. */
export const fixedWords = {
  formatVersion: 1,
  subModel: 2,
  verticalCoordType: 3,
  horizontalGridType: 4,
  datasetType: 5,
  calendar: 8,
  gridStaggering: 9,
  timeType: 10,
  modelVersion: 12,
  firstTime: 21,
  lastTime: 28,
  timeInterval: 35,
  integerConstants: 100,
  realConstants: 105,
  rowConstants: 115,
  columnConstants: 120,
  lookup: 150,
  data: 160,
} as const;

export const datasetTypes = { ancillary: 4, boundary: 5 } as const;
export const staggerings = { newDynamics: 3, endGame: 6 } as const;

/** The first word of a lookup entry that is not in use. */
export const UNUSED_ENTRY = -99;

const layouts: WordLayout[] = ([8, 4] as const).flatMap((wordSize) =>
  [false, true].map((littleEndian) => ({ wordSize, littleEndian })),
);

/** The layout of a FieldsFile that starts with these bytes. */
export function fieldsFileLayoutOf(head: Uint8Array): WordLayout | undefined {
  return layouts.find((layout) => {
    const words = new Words(head, layout);
    if (words.length < fixedWords.datasetType) return false;
    const [version, model, type] = [fixedWords.formatVersion, fixedWords.subModel, fixedWords.datasetType].map((word) =>
      words.integer(word - 1),
    );
    const isCode = (value: number) => value === IMDI || (value >= 1 && value <= 10);
    return [15, 20, IMDI].includes(version) && isCode(model) && isCode(type);
  });
}
