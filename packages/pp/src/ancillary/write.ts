// Writes a UM ancillary file: 64-bit big-endian words, unpacked, with each field starting on a disk sector.
import type { Cube, SaveContext } from "@cubes/core";
import type { ByteSink } from "@cubes/lazy";
import { levelTypes, sectionOf } from "../fields/codes.js";
import type { Vector } from "../fields/extra-data.js";
import { HEADER_WORDS, IMDI, RMDI, type WordName, wordIndex } from "../fields/header.js";
import { datasetTypes, FIXED_HEADER_WORDS, fixedWords, staggerings } from "../files/fixed-header.js";
import { streamFields } from "../files/stream-fields.js";
import { Words } from "../files/words.js";
import { type FieldStack, stackCubes } from "../to-fields/field-stack.js";
import { orderFields, refuseAncillary } from "./field-order.js";
import { deriveExtent } from "./prepare.js";
import { timeHeaderOf } from "./time-header.js";

const layout = { wordSize: 8, littleEndian: false } as const;
const SECTOR_WORDS = 512;
const INTEGER_CONSTANTS = 15;
const gridWords: WordName[] = ["lbcode", "lbhem", "lbrow", "lbnpt", "bplat", "bplon", "bzy", "bdy", "bzx", "bdx"];
const { lblrec, lbegin, lbnrec, lbuser2, lbuser4, lbvc, lbtim, lbcode, lbhem, lbrow, lbnpt } = wordIndex;
const { bzx, bdx, bzy, bdy, bplat, bplon } = wordIndex;

const toSectors = (words: number) => Math.ceil(words / SECTOR_WORDS) * SECTOR_WORDS;

function staggeringOf(cubes: readonly Cube[]): number {
  const found = new Set<number>();
  for (const cube of cubes) {
    if (cube.attribute("STASH") === undefined) throw refuseAncillary(`"${cube.name}" has no STASH attribute`);
    const staggering = Number(String(cube.attribute("grid_staggering")));
    if (![2, staggerings.newDynamics, staggerings.endGame].includes(staggering)) {
      throw refuseAncillary(
        `"${cube.name}" needs the attribute grid_staggering: 6 for ENDGame, 3 for New Dynamics or 2 for a B grid`,
      );
    }
    found.add(staggering);
  }
  if (found.size > 1) throw refuseAncillary(`their grid staggerings differ (${[...found].join(", ")})`);
  return [...found][0];
}

function checkAlike(stacks: readonly FieldStack[]): void {
  const describe = ({ headers: [header], extra }: FieldStack) => [
    gridWords.map((name) => header[wordIndex[name]]),
    extra.x,
    extra.y,
  ];
  if (new Set(stacks.map((stack) => describe(stack).join(";"))).size > 1)
    throw refuseAncillary("they are not all on one grid");
  if (new Set(stacks.map(({ headers }) => headers[0][lbtim] % 10)).size > 1)
    throw refuseAncillary("their calendars differ");
  if (sectionOf(stacks[0].headers[0][lbcode]))
    throw refuseAncillary("they are not on a grid of latitude and longitude");
  if (stacks.some(({ headers }) => headers[0][lbvc] === levelTypes.hybridPressure)) {
    throw refuseAncillary("it cannot hold hybrid pressure levels");
  }
}

/** Everything before the first field. It also gives each header its address. */
function leadingWords(
  times: readonly Float64Array[][],
  x: Vector | undefined,
  y: Vector | undefined,
  staggering: number,
): Words {
  const headers = times.flat();
  const [first] = headers;
  const start = (zeroth: number, step: number) => (first[step] === RMDI ? RMDI : first[zeroth] + first[step]);
  const reals = [first[bdx], first[bdy], start(bzy, bdy), start(bzx, bdx), first[bplat], first[bplon]];
  // ENDGame has one more row of v points than of pressure points, and the table is as long as that.
  const rows = y && (staggering === staggerings.endGame ? [...y, RMDI] : y);
  const components = [
    [fixedWords.realConstants, reals, []],
    [fixedWords.rowConstants, rows ?? [], [1]],
    [fixedWords.columnConstants, x ?? [], [1]],
  ] as const;
  const lookupStart = components.reduce(
    (sum, [, values]) => sum + values.length,
    FIXED_HEADER_WORDS + INTEGER_CONSTANTS,
  );
  const dataStart = toSectors(lookupStart + headers.length * HEADER_WORDS);
  const [valueCount, fieldSize] = [first[lbrow] * first[lbnpt], toSectors(first[lbrow] * first[lbnpt])];
  const words = Words.allocate(dataStart, layout);
  for (let at = 0; at < FIXED_HEADER_WORDS + INTEGER_CONSTANTS; at++) words.setInteger(at, IMDI);
  const set = (word: number, ...values: readonly (number | undefined)[]) => {
    for (const [i, value] of values.entries()) words.setInteger(word - 1 + i, value ?? IMDI);
  };

  const time = timeHeaderOf(times.map(([header]) => header));
  const isDeep = headers.some((header) => header[lbvc] === levelTypes.depth || header[lbvc] === levelTypes.soil);
  set(fixedWords.formatVersion, 20);
  set(fixedWords.subModel, 1);
  set(fixedWords.verticalCoordType, isDeep ? 4 : 1);
  set(fixedWords.horizontalGridType, first[lbhem] + (first[lbcode] === 101 ? 100 : 0));
  set(fixedWords.datasetType, datasetTypes.ancillary);
  set(fixedWords.calendar, time.calendar);
  set(fixedWords.gridStaggering, staggering);
  set(fixedWords.timeType, time.type);
  set(fixedWords.modelVersion, Math.floor(first[wordIndex.lbsrce] / 10_000));
  for (const [word, date] of [
    [fixedWords.firstTime, time.first],
    [fixedWords.lastTime, time.last],
    [fixedWords.timeInterval, time.interval],
  ] as const) {
    set(word, ...(date ?? [0, 0, 0, 0, 0, 0]), 0);
  }
  set(fixedWords.integerConstants, FIXED_HEADER_WORDS + 1, INTEGER_CONSTANTS);
  set(fixedWords.lookup, lookupStart + 1, HEADER_WORDS, headers.length);
  set(fixedWords.data, dataStart + 1, headers.length * fieldSize);

  const levelCounts = new Map<number, number>();
  for (const header of times[0]) {
    levelCounts.set(header[lbuser4], (levelCounts.get(header[lbuser4]) ?? 0) + Number(header[wordIndex.lbuser5] === 0));
  }
  const integerConstants = {
    3: times.length,
    6: first[lbnpt],
    7: first[lbrow],
    8: Math.max(1, ...levelCounts.values()),
    15: levelCounts.size,
  };
  for (const [number, value] of Object.entries(integerConstants)) set(FIXED_HEADER_WORDS + Number(number), value);
  let at = FIXED_HEADER_WORDS + INTEGER_CONSTANTS;
  for (const [word, values, otherDims] of components) {
    if (values.length > 0) set(word, at + 1, values.length, ...otherDims);
    for (const value of values) words.setReal(at++, value);
  }
  for (const [i, header] of headers.entries()) {
    [header[lblrec], header[lbnrec]] = [valueCount, fieldSize];
    [header[lbegin], header[lbuser2]] = [dataStart + i * fieldSize, 1 + i * fieldSize];
    words.setHeader(lookupStart + i * HEADER_WORDS, header);
  }
  return words;
}

export async function writeAncillary(
  cubes: readonly Cube[],
  sink: ByteSink,
  { compute, warn }: SaveContext,
): Promise<void> {
  const staggering = staggeringOf(cubes);
  const stacks = await stackCubes(cubes.map(deriveExtent), { wordSize: 8, keepsHeaders: false, compute, warn });
  checkAlike(stacks);
  const { x, y, xLowerBound, yLowerBound } = stacks[0].extra;
  if (xLowerBound || yLowerBound) warn("an ancillary file cannot hold the bounds of an irregular grid");
  const headers = stacks.flatMap((stack) => stack.headers);
  const times = orderFields(headers);
  for (const header of headers) {
    header[lbvc] ||= levelTypes.surface;
    if (x) [header[bzx], header[bdx]] = [RMDI, RMDI];
    if (y) [header[bzy], header[bdy]] = [RMDI, RMDI];
  }
  await sink.write(0, leadingWords(times, x, y, staggering).bytes);
  for await (const { stack, field, bytes } of streamFields(stacks, layout, compute)) {
    await sink.write(8 * stacks[stack].headers[field][lbegin], bytes);
  }
  const last = times.flat().at(-1) as Float64Array;
  await sink.write(8 * (last[lbegin] + last[lblrec]), new Uint8Array(8 * (last[lbnrec] - last[lblrec])));
}
